import { area, type Area } from "../../cells/area";
import type { ModelTable } from "../../engine/growth-models/format";
import type { Progress } from "../../engine/progress";
import { statusName } from "./result-page";
import { clearDown, FIRST_ROW, NOTE_ROW, layOutList, STATUS_ROW } from "./list-sheet";
import { INCOMPLETE, setStatuses } from "./status";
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
  const status = area(sheet, STATUS_ROW, 0);
  await setStatuses(book, [{ cell: status, text: INCOMPLETE }]);
  await clearDown(book, sheet, NOTE_ROW, 0, Math.max(owned, listsWidth(tables)));
  const starts = tables.map((_, i) => listsWidth(tables.slice(0, i)) + 1);
  const buffer = layOutList(tables.flatMap(({ headers }) => [...headers, ""]).slice(0, -1), (header) =>
    Math.max(11, header.length + 2),
  );
  tables.forEach(({ name, headers }, i) => buffer.put(NOTE_ROW, starts[i], name, STYLES.banner, headers.length));
  buffer.names.push({ name: statusName(key), box: status });
  await buffer.drawOn(book, sheet);
  for (const [i, table] of tables.entries()) {
    if (table.count === 0) continue;
    await book.writeRows(
      area(sheet, FIRST_ROW, starts[i], table.count, table.headers.length),
      rowSourceOf(table),
      (done) => progress((i + done / table.count) / tables.length),
    );
  }
  return status;
}
