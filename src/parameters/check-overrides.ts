import { isBlank } from "../cells/cell";
import { ParameterReader } from "./reader";
import type { ParameterValues } from "./values";

/** Checks every overridden cell, used or not, before it is written to a workbook. */
export function checkOverrides(values: ParameterValues, reader = new ParameterReader(values)): void {
  for (const [name, given] of Object.entries(values)) {
    given.setBy?.forEach((sources, row) =>
      sources.forEach((source, column) => {
        if (source && !isBlank(given.values[row][column])) reader.value(name, row, column);
      }),
    );
  }
  reader.finish();
}
