import { digestOf } from "../../engine/digest";
import { withLabels } from "../../parameters/labels";
import { OwnSheets } from "../../sheets/own-sheets";
import type { ResultRecord } from "../../sheets/result-record";
import { OUT_OF_DATE, setStatuses, wrongStatuses, type Status } from "../../sheets/results/status";
import { treeListSheets } from "../../sheets/results/tree-list";
import { action } from "../support/action";
import type { CurrentStand } from "../support/current-stand";
import { OpenWorkbook } from "../support/open-workbook";
import type { BookSession } from "../support/session";
import { changesSince, describeChanges, type Change, type Present } from "./changes";
import { lookAtSources, lookAtTrees } from "./sources";

/** It leaves out values, so that typing in one cell again and again rewrites it only once. */
function outOfDate(changes: Change[]): string {
  const named = changes.map(({ what, isUnknown }) => ({ what, isUnknown }));
  return `${OUT_OF_DATE}. ${withLabels(describeChanges(named))}`;
}

/** The status lines on the sheets that are wrong, given these results. */
export function statusesToMend({ book, cells, records }: OpenWorkbook, results = records.results): Promise<Status[]> {
  const present = { cells, records: { ...records, results } };
  const wanted = results.flatMap((record) => {
    const changes = changesSince(record, present);
    return Object.entries(record.statuses).map(([name, whenTrue]) => ({
      name,
      whenTrue,
      text: changes.length > 0 ? outOfDate(changes) : whenTrue,
    }));
  });
  return wrongStatuses(book, wanted);
}

/** Checks that these sheets and the status lines can be written, and gives the step that mends those lines. */
export async function prepareToWrite(
  workbook: OpenWorkbook,
  sheets: (string | undefined)[],
  results?: ResultRecord[],
): Promise<() => Promise<void>> {
  const statuses = await statusesToMend(workbook, results);
  workbook.requireWritable([...sheets, ...statuses.map(({ cell }) => cell.sheet)]);
  return () => setStatuses(workbook.book, statuses);
}

/** What the pane knows of a workbook between actions. */
export interface Overview extends Present {
  sheets: OwnSheets;
  /** The trees, where they were read. */
  current?: CurrentStand | null;
  /** The status lines that were wrong. */
  mended: string;
}

/**
 * Brings the sheets' status lines into line with the present. It leaves them if the same ones were `mendedBefore`,
 * since the user has then undone that write, on the way to undoing an edit.
 */
export const checkResults = action(
  async (session: BookSession, readsTrees: boolean = false, mendedBefore: string = ""): Promise<Overview> => {
    const workbook = await lookAtSources(await OpenWorkbook.open(session, { allowBare: true }));
    const { book, cells, records, sheets } = workbook;
    const hasTrees = treeListSheets(sheets).length > 0;
    const current = hasTrees && (readsTrees || !records.seen.trees) ? await lookAtTrees(workbook) : undefined;
    const statuses = (await statusesToMend(workbook)).filter(({ cell }) => !sheets.named(cell.sheet)?.isProtected);
    const mended = statuses.length > 0 ? digestOf(statuses) : "";
    if (mended && mended !== mendedBefore) {
      await setStatuses(book, statuses);
      await workbook.saveRecords();
    }
    return { cells, records, sheets, current, mended };
  },
);
