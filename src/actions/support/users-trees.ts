// Keeps the user's own work on the TreeList from being replaced unasked.
import { digestOf } from "../../engine/digest";
import { noProgress, type Progress } from "../../engine/progress";
import { EVERY_COLUMN } from "../../engine/stand/columns";
import { Cancelled } from "../../faults";
import { USE_PASTED } from "../../files/tables/choices";
import {
  examineList,
  hasNoRows,
  hasOurHeaders,
  matchesRecord,
  openTreeList,
  TREE_LIST,
  treeListSheets,
} from "../../sheets/results/tree-list";
import type { OpenWorkbook } from "./open-workbook";
import { digestColumns, stage } from "./session";

const CHECKING = "Checking the TreeList for edits";

/** Whether the TreeList holds anything that the user typed, pasted or imported. */
export async function holdsUsersWork(
  { book, sheets, records, session }: OpenWorkbook,
  progress = stage(session, CHECKING),
): Promise<boolean> {
  const list = await openTreeList(book, sheets, progress);
  // Version 4's own headers are worth asking about, even over no trees.
  if (list.isEmpty && !list.parts[0]?.layout) return false;
  if (!hasOurHeaders(list.parts[0].source)) return true;
  // Its owner agreed to lose it before the write that was cut short.
  if (list.isIncomplete) return false;
  const record = records.treeList;
  if (!record || record.seed === null) return true;
  const table = await examineList(list, { choices: { allRows: true } });
  if (record.unwritten) return !hasNoRows(list, table);
  await digestColumns(table);
  // We write nothing that we cannot read back.
  return table.faults.length > 0 || table.statement.rows > table.count || !matchesRecord(table, record, EVERY_COLUMN);
}

function stopReading(): never {
  throw new Cancelled();
}

/**
 * Does the work that leads up to replacing the list, and then asks if the list holds the user's own. A long list is
 * slow to read, so it is read beside the work, and read again only if the user may have changed it meanwhile.
 */
export async function askBeforeReplacing<Made>(workbook: OpenWorkbook, work: () => Promise<Made>): Promise<Made> {
  const { book, sheets, session } = workbook;
  sheets.requireUnprotected(treeListSheets(sheets));
  // Excel reports no renaming, so the tabs are compared too.
  const tabs = digestOf(await book.sheets());
  let progress: Progress = noProgress;
  // A lasting fault is met again by the second reading.
  const early = book.isUnedited?.() ? holdsUsersWork(workbook, (done) => progress(done)).catch(() => null) : null;
  const made = await work().catch((error: unknown) => {
    progress = stopReading;
    throw error;
  });
  progress = stage(session, CHECKING);
  const held = await early;
  await workbook.readAgain({ heads: [TREE_LIST] });
  const isStillSo = held !== null && book.isUnedited?.() && tabs === digestOf(await book.sheets());
  if (!(isStillSo ? held : await holdsUsersWork(workbook))) return made;
  await session.ask({
    topic: "replace trees",
    text: `The TreeList sheet holds trees or other cells that were edited, pasted, imported or made by version 4. Replacing them cannot be undone. To keep them, cancel and copy the sheet first. To go on with them as they stand, cancel and press ${USE_PASTED}.`,
    answers: ["Replace them"],
  });
  return made;
}
