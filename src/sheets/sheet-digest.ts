import { cellText, type CellValue } from "../cells/cell";
import { digestOf } from "../engine/digest";
import type { Workbook } from "../workbook/workbook";
import { readTop } from "./forms/find-again";

/** Of the cells that hold something, and their places. */
export const digestOfCells = (rows: CellValue[][]): string =>
  digestOf(rows.flatMap((cells, row) => cells.flatMap((it, i) => (it === "" ? [] : [[row, i, cellText(it)]]))));

/** A sheet that is not there has the digest of an empty one. */
export async function sheetDigest(book: Workbook, sheet: string | undefined): Promise<string> {
  return digestOfCells(sheet ? await readTop(book, sheet, { rows: Infinity, columns: Infinity }) : []);
}
