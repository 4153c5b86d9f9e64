import { isBlank } from "../cells/cell";
import { readOutline } from "./outline-spec";
import { ParameterReader } from "./reader";
import { OUTLINE } from "./table/block";
import type { ParameterValues } from "./values";

/** Checks every overridden cell, used or not, before it is written to a workbook. */
export function checkOverrides(values: ParameterValues, reader = new ParameterReader(values)): void {
  for (const [name, given] of Object.entries(values)) {
    if (name === OUTLINE) continue;
    given.setBy?.forEach((sources, row) =>
      sources.forEach((source, column) => {
        if (source && !isBlank(given.values[row][column])) reader.value(name, row, column);
      }),
    );
  }
  if (values[OUTLINE].setBy) readOutline(reader);
  reader.finish();
}
