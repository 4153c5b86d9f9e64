import { area, type Area } from "../../cells/area";
import { cellText, type CellValue } from "../../cells/cell";
import type { Placed } from "../cell-buffer";
import type { Workbook } from "../../workbook/workbook";

/** A form is looked for within this much of its sheet. */
const SEARCHED = { rows: 1000, columns: 60 };

export function overlaps(a: Area, b: Area): boolean {
  const meet = (from: number, size: number, otherFrom: number, otherSize: number): boolean =>
    from < otherFrom + otherSize && otherFrom < from + size;
  return a.sheet === b.sheet && meet(a.row, a.rows, b.row, b.rows) && meet(a.column, a.columns, b.column, b.columns);
}

/** The cells at the top left of a sheet, as far as it is used. */
export async function readTop(book: Workbook, sheet: string, most = SEARCHED): Promise<CellValue[][]> {
  const used = await book.usedBox(sheet);
  const rows: CellValue[][] = [];
  if (!used) return rows;
  const height = Math.min(most.rows, used.row + used.rows);
  const top = area(sheet, 0, 0, height, Math.min(most.columns, used.column + used.columns));
  await book.readRows(top, (chunk) => chunk.forEach((row) => rows.push(row)));
  return rows;
}

/**
 * Finds the cells of deleted names by the labels beside them, so that restoring a name keeps the user's values.
 * `taken` are the ranges that other names hold.
 */
export async function findAgain(
  book: Workbook,
  sheet: string,
  lost: Placed[],
  taken: Area[],
): Promise<{ name: string; area: Area }[]> {
  const cells = await readTop(book, sheet);
  return lost.flatMap(({ name, box, label }) => {
    if (!label) return [];
    const places = cells.flatMap((values, row) =>
      values.flatMap((value, column) => (cellText(value) === label.text ? [{ row, column }] : [])),
    );
    const free = places
      .map(({ row, column }) =>
        area(sheet, box.row + row - label.row, box.column + column - label.column, box.rows, box.columns),
      )
      .filter((found) => found.row >= 0 && found.column >= 0 && !taken.some((other) => overlaps(found, other)));
    const found =
      free.length === 1 ? free[0] : free.find(({ row, column }) => row === box.row && column === box.column);
    return found ? [{ name, area: found }] : [];
  });
}
