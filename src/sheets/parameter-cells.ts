import { box, within, type Area } from "../cells/area";
import { isBlank, isErrorCell, type Cell } from "../cells/cell";
import { digestOf } from "../engine/digest";
import { InputError } from "../faults";
import { readField } from "../parameters/field";
import { parameter, PARAMETERS } from "../parameters/table";
import { OUTLINE } from "../parameters/table/block";
import { padded, type Given, type ParameterValues } from "../parameters/values";
import type { Content, Workbook } from "../workbook/workbook";
import { INCOMPLETE } from "./results/status";

/** Every parameter, through its name alone. */
export async function readParameterValues(
  book: Workbook,
  names = PARAMETERS.map(({ name }) => name),
): Promise<ParameterValues> {
  const ranges = await book.readNames(names);
  const given = ranges.map((range, i): Given =>
    range.state === "found"
      ? { values: range.values, area: range.area }
      : { values: padded(parameter(names[i]), []), lost: range.state },
  );
  return Object.fromEntries(names.map((name, i) => [name, given[i]]));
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

/** A parameter's rows as its cells would hold them, without the blank ones at the end. */
export function heldRows(name: string, given: Given): Cell[][] {
  const { columns } = parameter(name);
  const end = given.values.map((cells) => cells.every(isBlank)).lastIndexOf(false) + 1;
  return given.values.slice(0, end).map((_, row) => columns.map((_, i) => cellContent(name, given, row, i) as Cell));
}

export const heldValue = (name: string, given: Given): Cell => heldRows(name, given)[0]?.[0] ?? "";
export const heldDigest = (name: string, given: Given): string => digestOf(heldRows(name, given));

/** Whether a parameter's values fit its named range. A list may have grown too long. */
export function fitsRange(name: string, { area, values }: Given): boolean {
  // An outline's area is only the used part of its name. A workbook from before outlines needs no room for an empty one.
  if (name === OUTLINE && !area) return values.flat().every(isBlank);
  return (
    area !== undefined &&
    (name === OUTLINE || values.length <= area.rows) &&
    area.columns === parameter(name).columns.length
  );
}

/** Its first corner goes in last, since part of an outline would pass for a whole one. */
async function writeOutline(book: Workbook, area: Area, given: Given): Promise<void> {
  const row = (index: number): Cell[] =>
    [0, 1, 2, 3].map((column) => cellContent(OUTLINE, given, index, column) as Cell);
  const numberFormats = ["@", "General", "0.000", "0.000"];
  await book.writeRows(
    { ...area, rows: Math.max(area.rows, given.values.length) },
    { numberFormats, row: (index) => (index === 0 ? ["", "", INCOMPLETE, ""] : row(index)) },
  );
  await book.write([{ area: within(area, box(0, 0, 1, area.columns)), values: [row(0)] }]);
}

/** Puts overridden values in their cells. Other cells, which may hold formulas, are left alone. */
export async function writeOverrides(book: Workbook, values: ParameterValues): Promise<void> {
  const blocks = Object.entries(values).flatMap(([name, given]) => {
    const { area, setBy } = given;
    if (!area || !setBy || name === OUTLINE) return [];
    if (!fitsRange(name, given))
      throw new InputError({
        area,
        parameter: name,
        message: "its values do not fit its cells. Press Set up workbook.",
      });
    const content = Array.from({ length: area.rows }, (_, row) =>
      // Rows past the end of a shorter list are emptied.
      Array.from({ length: area.columns }, (_, column) =>
        row >= setBy.length || setBy[row][column] ? cellContent(name, given, row, column) : null,
      ),
    );
    return [{ area, values: content }];
  });
  if (blocks.length > 0) await book.write(blocks);
  const outline = values[OUTLINE] as Given | undefined;
  if (outline?.area && outline.setBy && (outline.values.length > 0 || outline.area.rows > 1))
    await writeOutline(book, outline.area, outline);
}
