import { area, box, type Area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { CellBuffer } from "../cell-buffer";
import { widePage } from "../printing";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { INCOMPLETE, setStatuses } from "./status";

/** Sheets of long lists have a title, a status line, a note, and then headers in row 4. */
export const STATUS_ROW = 1;
export const NOTE_ROW = 2;
export const HEADER_ROW = 3;
export const FIRST_ROW = 4;

/** Dresses a list's sheet. An empty header is a narrow gap between blocks. */
export function layOutList(headers: string[], widthOf: (header: string) => number, headerHeight = 32): CellBuffer {
  const buffer = new CellBuffer();
  buffer.style(box(0, 0), STYLES.title);
  buffer.block(HEADER_ROW, 0, [headers.map((header) => header || null)]);
  for (let first = 0; first < headers.length; first++) {
    if (headers[first] === "") continue;
    const end = [...headers, ""].indexOf("", first);
    buffer.style(box(HEADER_ROW, first, 1, end - first), STYLES.header);
    first = end;
  }
  buffer.format.rowHeights.push({ row: HEADER_ROW, height: headerHeight });
  const columnWidths = buffer.widths(headers.map((header) => (header ? widthOf(header) : 3)));
  Object.assign(buffer.format, { frozenRows: FIRST_ROW, page: widePage(columnWidths) });
  return buffer;
}

/** Empties some columns from a row to the end of what the sheet holds, so that no stale row is left. */
export async function clearDown(
  book: Workbook,
  sheet: string,
  row: number,
  column = 0,
  columns?: number,
): Promise<void> {
  const used = await book.usedBox(sheet);
  if (!used || used.row + used.rows <= row) return;
  const width = columns ?? Math.max(1, used.column + used.columns - column);
  await book.clear(area(sheet, row, column, used.row + used.rows - row, width));
}

/** Gives the status cell. */
export async function setListStatus(book: Workbook, sheet: string, text: string): Promise<Area> {
  const cell = area(sheet, STATUS_ROW, 0);
  await setStatuses(book, [{ cell, text }]);
  return cell;
}

/** Names a list's status cell, so that a record can find it again. */
export async function nameListStatus(
  book: Workbook,
  sheet: string,
  name: string,
): Promise<{ cell: Area; name: string }> {
  const cell = area(sheet, STATUS_ROW, 0);
  await book.defineNames([{ name, area: cell }]);
  return { cell, name };
}

/** Marks a list as incomplete, and clears it from a row down. It gives the status cell, for the caller to finish. */
export async function beginList(book: Workbook, sheet: string, row: number, columns?: number): Promise<Area> {
  const status = await setListStatus(book, sheet, INCOMPLETE);
  await clearDown(book, sheet, row, 0, columns);
  return status;
}

/** Writes rows from a cell downward, with a number format for each column. */
export async function writeBlock(book: Workbook, corner: Area, numberFormats: string[], rows: Cell[][]): Promise<void> {
  const where = { ...corner, rows: rows.length, columns: numberFormats.length };
  if (rows.length > 0) await book.writeRows(where, { numberFormats, row: (index) => [...rows[index]] });
}
