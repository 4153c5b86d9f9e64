import { area } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { noProgress, type Progress } from "../../engine/progress";
import type { Workbook } from "../../workbook/workbook";
import { HEAD_ROWS, type TableSource } from "./source";

export async function sheetSource(
  book: Workbook,
  sheet: string,
  progress: Progress = noProgress,
): Promise<TableSource> {
  const used = await book.usedBox(sheet);
  const rows = used ? used.row + used.rows : 0;
  const columns = used ? used.column + used.columns : 0;
  const head: CellValue[][] = [];
  if (used)
    await book.readRows(area(sheet, 0, 0, Math.min(rows, 3 * HEAD_ROWS), columns), (chunk) => head.push(...chunk));
  return {
    head,
    rows,
    semicolons: false,
    async eachRow(headerRow, wanted, onRow) {
      const first = headerRow + 1;
      if (first >= rows) return;
      const onRows = (chunk: CellValue[][], at: number): void => {
        chunk.forEach((cells, i) => onRow(cells, first + at + i));
        progress((at + chunk.length) / (rows - first));
      };
      await book.readRows(area(sheet, first, 0, rows - first, Math.max(...wanted) + 1), onRows, wanted);
    },
    locate: (row, column) =>
      row === undefined
        ? { place: sheet }
        : { area: area(sheet, row, column ?? 0, 1, column === undefined ? columns : 1) },
  };
}

/** A table that is already in memory, such as the argument of a custom function. */
export function rowsSource(rows: CellValue[][], locate: TableSource["locate"]): TableSource {
  return {
    head: rows.slice(0, 3 * HEAD_ROWS),
    semicolons: false,
    async eachRow(headerRow, wanted, onRow) {
      const cellsOf = (row: number): CellValue[] => wanted.map((column) => rows[row][column] ?? "");
      for (let row = headerRow + 1; row < rows.length; row++) onRow(cellsOf(row), row);
    },
    locate,
  };
}
