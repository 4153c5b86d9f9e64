import { box, within } from "../cells/area";
import { isBlank, type Cell } from "../cells/cell";
import { TREE_COLUMNS, type ColumnKey } from "../engine/stand/columns";
import { InputError } from "../faults";
import { fixedLayout } from "../files/tables/layout";
import { hasPositions } from "../files/tables/positions";
import { rowsSource } from "../files/tables/sheet-source";
import { HEAD_ROWS, type TableSource } from "../files/tables/source";
import { readTreeTable, type TreeTable } from "../files/tables/tree-reader";
import { readField } from "../parameters/field";
import { allOrFaults, fieldOf, type Override } from "../parameters/overrides";
import { parseSetting } from "../parameters/setting-text";
import { decimalReader } from "../sheets/forms/function-inputs";
import { parseAddress } from "../workbook/excel/address";
import { cellsOnSheet } from "./blank-cells";

/** A range as Excel passes it. A blank cell is 0 on the desktop, and null on the web. */
export type Matrix = unknown[][];

/** Excel passes no errors. A cell with a rich data type comes as an object, which has its plain value inside. */
export function cellsOf(range: Matrix): Cell[][] {
  return range.map((cells) =>
    cells.map((cell) => ((cell as { basicValue?: Cell } | null)?.basicValue ?? cell ?? "") as Cell),
  );
}

/** A range with its blanks as "". Its address, where it has one, is what tells a blank from a 0. */
export async function rangeSource(range: Matrix, name: string, address: string | undefined): Promise<TableSource> {
  const where = address ? parseAddress(address) : null;
  const hasZero = range.some((cells) => cells.includes(0));
  const onSheet = hasZero && address ? await cellsOnSheet(address, name) : null;
  const isEmpty = (cell: unknown, row: number, column: number): boolean =>
    (cell ?? "") === "" || (cell === 0 && onSheet !== null && (onSheet[row]?.[column] ?? "") === "");
  // A whole column has a million empty rows, and copying them would hold up the page.
  let end = range.length;
  while (end > 1 && range[end - 1].every((cell, column) => isEmpty(cell, end - 1, column))) end--;
  const rows = cellsOf(range.slice(0, end)).map((cells, row) =>
    cells.map((cell, column) => (isEmpty(cell, row, column) ? "" : cell)),
  );
  return rowsSource(rows, (row, column) => {
    if (row === undefined) return { place: name };
    return where ? { area: within(where, box(row, column ?? 0)) } : { place: `${name}, row ${row + 1}` };
  });
}

/** Trees under the usual headers, or else in the columns X, Y and Height. */
export async function treesIn(source: TableSource, wanted: ColumnKey[]): Promise<TreeTable> {
  const keys: ColumnKey[] = ["x", "y", "height"];
  const width = source.head[0]?.length ?? 0;
  if (source.head.slice(0, HEAD_ROWS).some(hasPositions)) return readTreeTable([{ source }], { wanted });
  if (width < 2 || width > keys.length)
    throw new InputError({
      ...source.locate(),
      message: "include the header row, or give just the columns X, Y and Height.",
    });
  const order = TREE_COLUMNS.filter(({ key }) => keys.slice(0, width).includes(key));
  return readTreeTable([{ source, layout: fixedLayout(-1, 0, order) }], { wanted });
}

/** Checks a number against the bounds of the parameter that it stands for. `otherwise` is for an omitted argument. */
export function numberIn(value: number | null | undefined, name: string, like: string, otherwise?: number): number {
  const reading = readField(fieldOf({ name: like }), value ?? otherwise ?? "");
  if ("problem" in reading) throw new InputError(`${name} ${reading.problem}`);
  return Number(reading.value);
}

/** The cells of a repeating argument, as one list. */
export function repeatedCells(ranges: Matrix[] | null | undefined): Cell[] {
  return cellsOf((ranges ?? []).flat().filter(Boolean)).flat();
}

/** Each setting is the text Name=value. Blank cells among them are passed over. */
export function settingsIn(ranges: Matrix[] | null | undefined, parameters: Matrix): Override[] {
  const withDecimalPoint = decimalReader(cellsOf(parameters));
  const texts = repeatedCells(ranges).filter((cell) => cell !== 0 && !isBlank(cell));
  return allOrFaults(
    texts.map((text) => () => {
      const setting = parseSetting(String(text), "a setting");
      const { value } = setting;
      return typeof value === "string" ? { ...setting, value: withDecimalPoint(fieldOf(setting), value) } : setting;
    }),
  );
}
