import { area } from "../../cells/area";
import { cellText, isErrorCell, type Cell, type CellValue } from "../../cells/cell";
import { Cancelled } from "../../faults";
import { summaryColumns, type BatchSummary } from "../../figures/batch-summary";
import type { ResultRecord } from "../../sheets/result-record";
import { BATCH_RESULTS, BatchResultsSheet } from "../../sheets/results/batch-results";
import { BATCH_SUMMARY, clearSummary, writeSummary } from "../../sheets/results/batch-summary";
import { clearDown, FIRST_ROW, HEADER_ROW, nameListStatus, STATUS_ROW } from "../../sheets/results/list-sheet";
import { statusName } from "../../sheets/results/result-page";
import { isIncomplete } from "../../sheets/results/status";
import { VERSION } from "../../version";
import { counted, grouped } from "../../wording";
import { settleDescription } from "../describe";
import { lookAtSources } from "../steps/sources";
import { readStep, recordOf, type StepSession } from "../steps/step";
import { writeResult } from "../steps/write-result";
import { action } from "../support/action";
import { OpenWorkbook } from "../support/open-workbook";
import { forThePane, roomOn, type Output, type Written } from "../support/outputs";
import { stage, type BookSession } from "../support/session";
import { batchParts } from "./batch-parts";
import { readBatchSheet } from "./batch-sheet";
import { batchStep } from "./batch-step";
import { batchColumns, rowOf, STATUS_COLUMN, SUCCEEDED, type BatchColumn } from "./columns";
import { describeRows, runGroups, standGroups, type Group } from "./execute";
import { planBatch, type BatchPlan } from "./plan";
import { describeSummary, summariseBatch, type Findings } from "./summary";

const SUMMARY_ROOM = "BatchSummary";
const WRITE_EVERY_MS = 1500;
const UNFINISHED = "INCOMPLETE: this batch has not finished. Press Run Batch to go on from here.";

/** A batch goes on only from the same inputs, in the same version. */
const resumeKey = ({ digest }: ResultRecord): string => `${VERSION} ${digest}`;

const keyOf = (id: CellValue, replicate: CellValue): string => JSON.stringify([cellText(id), replicate]);

/** The rows of an unfinished batch, by their place in the plan. Those that failed are tried again. */
function keptRows(plan: BatchPlan, rows: CellValue[][]): (Cell[] | null)[] {
  const isSound = (row: CellValue[]): row is Cell[] => row[STATUS_COLUMN] === SUCCEEDED && !row.some(isErrorCell);
  const found = new Map(rows.filter(isSound).map((row) => [keyOf(row[0], row[1]), row]));
  return plan.replicates.map(({ run, number, plan: own }) =>
    Array.isArray(own) ? null : (found.get(keyOf(run.id, number)) ?? null),
  );
}

/** The rows to go on from. It asks before any others are replaced. */
async function rowsToKeep(
  workbook: OpenWorkbook,
  plan: BatchPlan,
  columns: BatchColumn[],
  record: ResultRecord,
): Promise<(Cell[] | null)[] | null> {
  const { book, records, session } = workbook;
  const sheet = workbook.sheets.find(BATCH_RESULTS);
  if (!sheet) return null;
  workbook.sheets.requireUnprotected([sheet]);
  const owned = records.tableWidths?.Batch ?? 0;
  const [[[status]]] = await book.read([area(sheet, STATUS_ROW, 0)]);
  const { headers, rows } = await new BatchResultsSheet(book, sheet).read(Math.max(1, owned));
  const isSame = records.batch?.digest === resumeKey(record) && columns.every(({ header }, i) => headers[i] === header);
  if (isSame && isIncomplete(status)) return keptRows(plan, rows);
  if (rows.length > 0) {
    const why = isIncomplete(status)
      ? " That batch did not finish, but its inputs have changed, so it cannot go on."
      : "";
    await session.ask({
      topic: "replace results",
      text: `${sheet} holds ${counted(rows.length, "row")} from an earlier batch.${why} To keep them, cancel and rename that sheet and its summary.`,
      answers: ["Replace them"],
    });
  }
  return null;
}

/** Adds rows under those written so far, a few at a time. A user who sorts the sheet meanwhile loses none. */
class RowAppender {
  private waiting: Cell[][] = [];
  private lastWrite = Date.now();
  private isWriting = false;

  constructor(
    private readonly write: (rows: Cell[][], first: number) => Promise<void>,
    public written: number,
  ) {}

  async add(row: Cell[]): Promise<void> {
    this.waiting.push(row);
    if (!this.isWriting && Date.now() - this.lastWrite >= WRITE_EVERY_MS) await this.flush();
  }

  async flush(): Promise<void> {
    const rows = this.waiting.splice(0);
    this.isWriting = true;
    await this.write(rows, this.written);
    this.written += rows.length;
    this.isWriting = false;
    this.lastWrite = Date.now();
  }
}

/** Fills in the rows that are null, and shows them on the sheet as they come. Truths are not on it, so kept rows need theirs again. */
async function runRemaining(
  session: BookSession,
  plan: BatchPlan,
  columns: BatchColumn[],
  { rows, truths }: Findings,
  results: BatchResultsSheet,
): Promise<void> {
  const show = (more: Cell[][], first: number): Promise<void> =>
    results.write(columns, more, first).then(() => session.book.flush?.());
  const appender = new RowAppender(show, rows.filter(Boolean).length);
  const groupsOf = (isWanted: (index: number) => boolean): Group[] =>
    standGroups(plan)
      .map((group) => group.filter(isWanted))
      .filter((group) => group.length > 0);
  const lacksTruth = (index: number): boolean => {
    const own = plan.replicates[index].plan;
    return !!rows[index] && !Array.isArray(own) && own.truthPlots > 0;
  };
  const [remaining, kept] = [groupsOf((index) => !rows[index]), groupsOf(lacksTruth)];
  try {
    await runGroups(session, plan, remaining, (index, outcome) => {
      truths[index] = outcome.truths;
      return appender.add((rows[index] = rowOf(columns, outcome)));
    });
    await runGroups(session, plan, kept, (index, outcome) => void (truths[index] = outcome.truths));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    await appender.flush();
    throw new Cancelled(
      `${grouped(appender.written)} of ${counted(rows.length, "row")} are on ${results.sheet}. Press Run Batch to go on.`,
    );
  }
}

/** `summarise` is asked twice: before the batch for the room that it needs, and afterwards for its figures. */
function summaryOutput(summarise: () => BatchSummary): Output {
  return {
    async locate({ book, sheets }) {
      return {
        room: roomOn(sheets.find(BATCH_SUMMARY), HEADER_ROW, SUMMARY_ROOM, summaryColumns(summarise()).length),
        async write() {
          const [sheet, summary] = [await sheets.ensure(BATCH_SUMMARY), summarise()];
          const charts = await writeSummary(book, sheet, summary);
          const status = await nameListStatus(book, sheet, statusName(SUMMARY_ROOM));
          return { statuses: [{ ...status, text: describeSummary(summary) }], charts: { sheet, charts } };
        },
      };
    },
  };
}

export interface BatchReport {
  summary: BatchSummary;
  /** What it did. */
  lines: string[];
}

/** Runs the Batch sheet. It writes Batch Results as it goes, and Batch Summary at the end. */
export const runBatch = action(async (session: StepSession): Promise<BatchReport> => {
  await settleDescription(await OpenWorkbook.open(session), session.isUpdate);
  const workbook = await OpenWorkbook.open(session, { tops: [BATCH_RESULTS, BATCH_SUMMARY] });
  const { book, records } = workbook;
  let plan = await planBatch(workbook, await readBatchSheet(workbook));
  const columns = batchColumns(plan);
  const usesNodes = plan.replicates.some((it) => !Array.isArray(it.plan) && it.plan.order.nodes);
  await lookAtSources(workbook, ["batch table", "nodes"]);
  const { reader } = readStep(batchStep, workbook);
  const record = recordOf(batchStep, reader, workbook, { headline: "" }, usesNodes ? ["nodes"] : []);
  const resumed = await rowsToKeep(workbook, plan, columns, record);
  if (resumed) plan = { ...plan, base: { ...plan.base, ...records.batch?.seeds } };
  const rows = resumed ?? plan.replicates.map(() => null);
  const finished = (): Cell[][] => rows.filter((row) => row !== null);
  const kept = finished().length;
  const findings: Findings = { rows, truths: [] };
  const summarise = (): BatchSummary => summariseBatch(plan, workbook.values, columns, findings);

  const { Stand_Seed, Survey_Seed } = plan.base;
  const outcome = (): string => describeRows(finished()).text;

  const begin = async (results: BatchResultsSheet, owned: number): Promise<void> => {
    if (resumed) {
      await results.write(columns, finished());
      return clearDown(book, results.sheet, FIRST_ROW + kept, 0, columns.length);
    }
    // The old rows go before the record changes, so that they can never pass for rows of this batch.
    records.batch = undefined;
    records.results = records.results.filter(({ step }) => step !== record.step);
    await workbook.saveRecords();
    await results.setStatus(UNFINISHED);
    await results.begin(columns, owned);
    records.tableWidths = { ...records.tableWidths, Batch: columns.length };
    records.batch = { digest: resumeKey(record), seeds: plan.base };
    await workbook.saveRecords();
  };
  const write = async (owned: number): Promise<Written> => {
    stage(session, "Preparing Batch Results");
    const results = new BatchResultsSheet(book, await workbook.sheets.ensure(BATCH_RESULTS));
    await clearSummary(book, await workbook.sheets.ensure(BATCH_SUMMARY), records.tableWidths?.[SUMMARY_ROOM] ?? 1);
    await begin(results, owned);
    await book.flush?.();
    await runRemaining(session, plan, columns, findings, results);
    session.report("Putting the rows in order", 0);
    await results.write(columns, finished());
    record.headline = outcome();
    const text = `${outcome()} Base seeds: stand ${Stand_Seed}, survey ${Survey_Seed}.`;
    const status = await nameListStatus(book, results.sheet, statusName("Batch"));
    return { statuses: [{ ...status, text }] };
  };
  const room = roomOn(workbook.sheets.find(BATCH_RESULTS), HEADER_ROW, "Batch", columns.length);
  const log = { standSeed: Stand_Seed, plotSeed: Survey_Seed, parameters: plan.base };
  const output: Output = { locate: async () => ({ room, write }) };
  const card = forThePane(record, () => batchParts(summarise()));
  const refused = await writeResult(workbook, record, log, output, summaryOutput(summarise), card);
  const lines = [
    `${workbook.sheets.find(BATCH_RESULTS)} has ${outcome()}`,
    ...(kept > 0 ? [`${grouped(kept)} were kept from the unfinished batch.`] : []),
    ...plan.warnings,
    ...refused,
  ];
  const summary = summarise();
  session.onDone?.({ result: summary, record, warnings: [] }, workbook);
  return { summary, lines };
});
