import { area, box } from "../../cells/area";
import { CellBuffer } from "../cell-buffer";
import { widePage } from "../printing";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";

/** Sheets of long lists have a title, a status line, a note, and then headers in row 4. */
export const STATUS_ROW = 1;
export const NOTE_ROW = 2;
export const HEADER_ROW = 3;
export const FIRST_ROW = 4;

/** Dresses a list's sheet. An empty header is a narrow gap between blocks. */
export function layOutList(headers: string[], widthOf: (header: string) => number): CellBuffer {
  const buffer = new CellBuffer();
  buffer.style(box(0, 0), STYLES.title);
  buffer.block(HEADER_ROW, 0, [headers.map((header) => header || null)]);
  for (let first = 0; first < headers.length; first++) {
    if (headers[first] === "") continue;
    const end = [...headers, ""].indexOf("", first);
    buffer.style(box(HEADER_ROW, first, 1, end - first), STYLES.header);
    first = end;
  }
  buffer.format.rowHeights.push({ row: HEADER_ROW, height: 32 });
  const columnWidths = headers.map((header, column) => ({ column, columns: 1, width: header ? widthOf(header) : 3 }));
  Object.assign(buffer.format, {
    columnWidths,
    frozenRows: FIRST_ROW,
    page: widePage(columnWidths),
  });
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
  await book.clear(
    area(sheet, row, column, used.row + used.rows - row, columns ?? Math.max(1, used.column + used.columns - column)),
  );
}
