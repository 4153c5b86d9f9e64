import { area, type Area } from "../../cells/area";
import type { ModelTable } from "../../engine/growth-models/format";
import type { Progress } from "../../engine/progress";
import { statusName } from "./result-page";
import { beginList, FIRST_ROW, layOutList, NOTE_ROW } from "./list-sheet";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { rowSourceOf } from "../../files/exports/render";

export const LISTS_SHEET = "Model Lists";

export const listsWidth = (tables: ModelTable[]): number =>
  tables.reduce((width, { headers }) => width + headers.length + 1, -1);

/** Writes tables side by side. `owned` is how many columns the last ones took. It gives the status cell, still incomplete. */
export async function writeLists(
  book: Workbook,
  sheet: string,
  key: string,
  tables: ModelTable[],
  owned: number,
  progress: Progress,
): Promise<Area> {
  const status = await beginList(book, sheet, NOTE_ROW, Math.max(owned, listsWidth(tables)));
  const starts = tables.map((_, i) => listsWidth(tables.slice(0, i)) + 1);
  const allHeaders = tables.flatMap(({ headers }) => [...headers, ""]).slice(0, -1);
  const buffer = layOutList(allHeaders, (header) => Math.max(11, header.length + 2));
  tables.forEach(({ name, headers }, i) => buffer.put(NOTE_ROW, starts[i], name, STYLES.banner, headers.length));
  buffer.names.push({ name: statusName(key), box: status });
  await buffer.drawOn(book, sheet);
  for (const [i, table] of tables.entries()) {
    if (table.count === 0) continue;
    const where = area(sheet, FIRST_ROW, starts[i], table.count, table.headers.length);
    await book.writeRows(where, rowSourceOf(table), (done) => progress((i + done / table.count) / tables.length));
  }
  return status;
}
