// Keeps the user's own work on the TreeList from being replaced unasked.
import { isBlank, type CellValue } from "../../cells/cell";
import { digestOf } from "../../engine/digest";
import { noProgress, type Progress } from "../../engine/progress";
import { EVERY_COLUMN } from "../../engine/stand/columns";
import { Cancelled } from "../../faults";
import { USE_PASTED } from "../../files/tables/choices";
import { sheetSource } from "../../files/tables/sheet-source";
import type { TableSource } from "../../files/tables/source";
import { FIRST_ROW } from "../../sheets/results/list-sheet";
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
/** Every tree that we grow has one. */
const COHORT = EVERY_COLUMN.indexOf("cohort");

/** Of a list's first rows, those with anything under our headers. */
function filledRows({ head }: TableSource): CellValue[][] {
  return head.slice(FIRST_ROW).filter((cells) => !cells.slice(0, EVERY_COLUMN.length).every(isBlank));
}

/** Whether the TreeList holds anything that the user typed, pasted or imported. */
export async function holdsUsersWork(
  { book, sheets, records, session }: OpenWorkbook,
  progress = stage(session, CHECKING),
): Promise<boolean> {
  const list = await openTreeList(book, sheets, progress);
  // Version 4's own headers are worth asking about, even over no trees.
  if (list.isEmpty && !list.parts[0]?.layout) return false;
  if (!hasOurHeaders(list.parts[0].source)) return true;
  const topRows = filledRows(list.parts[0].source);
  // Its owner agreed to lose it before the write that was cut short, but may have pasted other trees since.
  if (list.isIncomplete) return topRows.some((cells) => typeof cells[COHORT] !== "number");
  const record = records.treeList;
  if (!record || record.seed === null) return true;
  const table = await examineList(list, { choices: { allRows: true } });
  if (record.unwritten) return topRows.length > 0 || !hasNoRows(list, table);
  await digestColumns(table);
  // We write nothing that we cannot read back.
  return table.faults.length > 0 || table.statement.rows > table.count || !matchesRecord(table, record, EVERY_COLUMN);
}

/** Excel reports no renaming, and may not report a sort. Those show in the tabs, or in the list's first rows. */
async function glance({ book, sheets }: OpenWorkbook): Promise<string> {
  const [sheet] = treeListSheets(sheets);
  const list = sheet ? await sheetSource(book, sheet) : undefined;
  return digestOf([await book.sheets(), list?.head, list?.rows]);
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
  const atFirst = await glance(workbook);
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
  const isStillSo = held !== null && atFirst === (await glance(workbook)) && book.isUnedited?.();
  if (!(isStillSo ? held : await holdsUsersWork(workbook))) return made;
  await session.ask({
    topic: "replace trees",
    text: `The TreeList sheet holds trees or other cells that were edited, pasted, imported or made by version 4. Replacing them cannot be undone. To keep them, cancel and copy the sheet first. To go on with them as they stand, cancel and press ${USE_PASTED}.`,
    answers: ["Replace them"],
  });
  return made;
}
