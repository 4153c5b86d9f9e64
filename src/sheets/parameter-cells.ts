import { isErrorCell } from "../cells/cell";
import { readField } from "../parameters/field";
import { parameter, PARAMETERS } from "../parameters/table";
import { padded, type Given, type ParameterValues } from "../parameters/values";
import type { Content, Workbook } from "../workbook/workbook";

/** Every parameter, through its name alone. */
export async function readParameterValues(book: Workbook): Promise<ParameterValues> {
  const ranges = await book.readNames(PARAMETERS.map(({ name }) => name));
  const given = ranges.map((range, i): Given =>
    range.state === "found"
      ? { values: range.values, area: range.area }
      : { values: padded(PARAMETERS[i], []), lost: range.state },
  );
  return Object.fromEntries(PARAMETERS.map(({ name }, i) => [name, given[i]]));
}

/** A given value as its cell should hold it, so that the text "80%" becomes 0.8. */
export function cellContent(name: string, { values }: Given, row: number, column: number): Content {
  const value = values[row]?.[column] ?? "";
  if (value === "" || isErrorCell(value)) return "";
  const reading = readField(parameter(name).columns[column].field, value);
  return "value" in reading && (typeof reading.value === "number" || typeof reading.value === "string")
    ? reading.value
    : value;
}

/** Whether a parameter's values fit its named range. A list may have grown too long. */
export function fitsRange(name: string, { area, values }: Given): boolean {
  return area !== undefined && values.length <= area.rows && area.columns === parameter(name).columns.length;
}

/** Puts overridden values in their cells. Other cells, which may hold formulas, are left alone. */
export async function writeOverrides(book: Workbook, values: ParameterValues): Promise<void> {
  const blocks = Object.entries(values).flatMap(([name, given]) => {
    const { area, setBy } = given;
    if (!area || !setBy || !fitsRange(name, given)) return [];
    const content = Array.from({ length: area.rows }, (_, row) =>
      // Rows past the end of a shorter list are emptied.
      Array.from({ length: area.columns }, (_, column) =>
        row >= setBy.length || setBy[row][column] ? cellContent(name, given, row, column) : null,
      ),
    );
    return [{ area, values: content }];
  });
  if (blocks.length > 0) await book.write(blocks);
}
