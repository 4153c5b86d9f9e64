import { digestOf } from "../../engine/digest";
import { EVERY_COLUMN, type ColumnKey } from "../../engine/stand/columns";
import { InputError } from "../../faults";
import { sheetSource } from "../../files/tables/sheet-source";
import { readFrame } from "../../parameters/landscape-spec";
import { ParameterReader } from "../../parameters/reader";
import { BATCH_FORM } from "../../sheets/forms/batch-forms";
import { STATUS_ROW } from "../../sheets/results/list-sheet";
import { MY_PLOTS } from "../../sheets/results/my-plots";
import { isIncomplete } from "../../sheets/results/status";
import { hasOurHeaders, treeListSheets } from "../../sheets/results/tree-list";
import { sheetDigest } from "../../sheets/sheet-digest";
import { Refusal } from "../../workbook/excel/refusals";
import { batchSheetSource } from "../batch/batch-sheet";
import { columnNeed, NO_TREES, readTreeList, type CurrentStand } from "../support/current-stand";
import { storedNodes } from "../support/new-stand";
import { OpenWorkbook } from "../support/open-workbook";
import { myPlotsSheet } from "../support/pasted-tallies";
import type { BookSession } from "../support/session";
import { NOT_OUR_LIST } from "./changes";
import type { Source, Step } from "./step";

/** A fault in the data makes them other data. That Excel would not answer says nothing of them. */
function nullIfUnusable(error: unknown): null {
  if (error instanceof InputError && !(error instanceof Refusal)) return null;
  throw error;
}

/** Finds the present digest of each source that is quick to read. The trees' is found when they are read. */
const DIGESTS: Record<Exclude<Source, "trees">, (workbook: OpenWorkbook) => Promise<string>> = {
  tallies: (workbook) => sheetDigest(workbook.book, myPlotsSheet(workbook)),
  "batch table": async (workbook) => sheetDigest(workbook.book, (await batchSheetSource(workbook))?.locate().place),
  nodes: async (workbook) => digestOf((await storedNodes(workbook).catch(nullIfUnusable)) ?? ""),
};

/** Opens a workbook whose results are to be judged. */
export async function openForSteps(session: BookSession): Promise<OpenWorkbook> {
  return lookAtSources(await OpenWorkbook.open(session, { heads: [MY_PLOTS, BATCH_FORM.sheet] }));
}

/** Notes the digests of the data that the workbook's results need, of the tallies, and of `also`. */
export async function lookAtSources(workbook: OpenWorkbook, also: Step["needs"] = []): Promise<OpenWorkbook> {
  const { book, records, sheets } = workbook;
  const needed = ["tallies", ...also, ...records.results.flatMap(({ needs }) => Object.keys(needs))];
  for (const [source, digestIn] of Object.entries(DIGESTS))
    if (needed.includes(source)) records.seen[source] = await digestIn(workbook);

  const [sheet] = treeListSheets(sheets);
  const list = sheet && (await sheetSource(book, sheet));
  if (!list || isIncomplete(list.head[STATUS_ROW]?.[0])) records.seen.trees = NO_TREES;
  records.seen.list = list && hasOurHeaders(list) ? "ours" : NOT_OUR_LIST;
  return workbook;
}

/** The columns that the pane's stand table needs, beside a survey's. */
const STAND_TABLE: ColumnKey[] = ["cohort", "dbh"];

/** Reads the TreeList for its digests. A list that cannot be used is not the one that any result is of. */
export async function lookAtTrees(workbook: OpenWorkbook): Promise<CurrentStand | null> {
  const { records, cells } = workbook;
  const needs = records.results.flatMap((record) => Object.keys(record.needs));
  const columns = EVERY_COLUMN.filter((key) => STAND_TABLE.includes(key) || needs.includes(columnNeed(key)));
  records.seen.trees = NO_TREES;
  const reader = new ParameterReader(cells);
  const frame = readFrame(reader);
  if (!reader.isSound) return null;
  return readTreeList(workbook, frame, columns).catch(nullIfUnusable);
}
