import { digestOf } from "../../engine/digest";
import { SURVEY_METHODS } from "../../engine/surveys/methods";
import { withLabels } from "../../parameters/labels";
import { readFrame } from "../../parameters/landscape-spec";
import { readSystem } from "../../parameters/outline-spec";
import { ParameterReader } from "../../parameters/reader";
import type { Digests, ResultRecord } from "../../sheets/result-record";
import { OUT_OF_DATE, setStatuses, wrongStatuses, type WantedStatus } from "../../sheets/results/status";
import { summaryNames } from "../../sheets/results/survey-summary";
import { treeListSheets } from "../../sheets/results/tree-list";
import { action } from "../support/action";
import { NO_TREES, type CurrentStand } from "../support/current-stand";
import { OpenWorkbook } from "../support/open-workbook";
import type { BookSession } from "../support/session";
import { changesSince, describeChanges, type Change } from "./changes";
import { lookAtSources, lookAtTrees } from "./sources";
import { usedBy } from "./step";

/** It leaves out values, so that typing in one cell again and again rewrites it only once. */
function outOfDate(changes: Change[]): string {
  const named = changes.map(({ what, isUnknown }) => ({ what, isUnknown }));
  return `${OUT_OF_DATE}. ${withLabels(describeChanges(named))}`;
}

/** What each status line should say, given these results. */
function statusLines({ cells, records }: OpenWorkbook, results = records.results): WantedStatus[] {
  const present = { cells, records: { ...records, results } };
  return results.flatMap((record) => {
    const changes = changesSince(record, present);
    return Object.entries(record.statuses).map(([name, whenTrue]) => ({
      name,
      whenTrue,
      text: changes.length > 0 ? outOfDate(changes) : whenTrue,
    }));
  });
}

/** Checks that these sheets and the status lines can be written, and gives the step that mends those lines. */
export async function prepareToWrite(
  workbook: OpenWorkbook,
  sheets: (string | undefined)[],
  results?: ResultRecord[],
): Promise<() => Promise<void>> {
  const statuses = await wrongStatuses(workbook.book, statusLines(workbook, results));
  workbook.requireWritable([...sheets, ...statuses.map(({ cell }) => cell.sheet)]);
  return () => setStatuses(workbook.book, statuses);
}

/** What one check leaves for the next. */
export interface LastCheck {
  /** The digest of what the status lines should say. If they are wrong under the same one, the user has undone our write. */
  judgement?: string;
  /** The data as they were seen. The workbook is not written to for these alone, since that can cost an Undo. */
  seen?: Digests;
  /** The digest of the trees that the workbook had stored. */
  storedTrees?: string;
  /** The TreeList is long, so it is looked through again only when its version is new. */
  listVersion?: string;
  /** The digest of all that reading the TreeList depended on. One that could not be used is not read again in vain. */
  listSettings?: string;
}

/** What the pane knows of a workbook between actions. */
export interface Overview extends Pick<OpenWorkbook, "cells" | "records" | "sheets"> {
  /** The trees, where they were read. */
  current?: CurrentStand | null;
  check: LastCheck;
}

const SUMMARIES = SURVEY_METHODS.flatMap(summaryNames);

function listSettingsOf({ cells, records: { treeList, pasted } }: OpenWorkbook): string {
  const reader = new ParameterReader(cells);
  readFrame(reader);
  readSystem(reader);
  return digestOf([usedBy(reader), reader.isSound, treeList, pasted]);
}

/** Gives the judgement, as `LastCheck` keeps it. `stored` are the digests of the data that the workbook has kept. */
async function mendStatuses(workbook: OpenWorkbook, stored: Digests, lastJudgement?: string): Promise<string> {
  const { book, records } = workbook;
  const lines = statusLines(workbook);
  const locked = (await book.sheets()).filter(({ isProtected }) => isProtected).map(({ name }) => name);
  const judgement = digestOf([lines, locked]);
  const statuses = (await wrongStatuses(book, lines)).filter(({ cell }) => !locked.includes(cell.sheet));
  // Writing again would stand between the user and undoing their own edit.
  if (statuses.length === 0 || judgement === lastJudgement) return judgement;
  await setStatuses(book, statuses);
  // A step that does not read the trees judges by what is stored.
  if (Object.entries(records.seen).some(([need, digest]) => digest !== stored[need])) await workbook.saveRecords();
  return judgement;
}

/** Brings the sheets' status lines into line with the present. Given a `listVersion`, it looks at the trees too. */
export const checkResults = action(
  async (session: BookSession, listVersion?: string, last: LastCheck = {}): Promise<Overview> => {
    const workbook = await OpenWorkbook.open(session, { allowBare: true, names: SUMMARIES });
    const { cells, records, sheets } = workbook;
    const stored = { ...records.seen };
    Object.assign(records.seen, last.seen);
    await lookAtSources(workbook);
    const listSettings = listSettingsOf(workbook);
    // A press that failed at its very end may have left other trees than the pane knows of.
    const isReplaced = !!last.seen && ![last.storedTrees, last.seen.trees].includes(stored.trees);
    const isUnseen = [undefined, NO_TREES].includes(records.seen.trees) && listSettings !== last.listSettings;
    const needsReading =
      treeListSheets(sheets).length > 0 && (listVersion !== last.listVersion || isReplaced || isUnseen);
    const current = needsReading ? await lookAtTrees(workbook) : undefined;
    const judgement = await mendStatuses(workbook, stored, last.judgement);
    const check = { judgement, seen: records.seen, storedTrees: stored.trees, listVersion, listSettings };
    return { cells, records, sheets, current, check };
  },
);
