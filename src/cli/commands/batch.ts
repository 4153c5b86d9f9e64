import { resolve } from "node:path";
import type { Command } from "commander";
import { readBatchSheet } from "../../actions/batch/batch-sheet";
import { STATUS_COLUMN, type BatchColumn, type Outcome } from "../../actions/batch/columns";
import { batchRows, describeRows, standGroups, type Group } from "../../actions/batch/execute";
import { planBatch, type BatchPlan } from "../../actions/batch/plan";
import { describeSummary, summariseBatch } from "../../actions/batch/summary";
import type { Inputs } from "../../actions/support/open-workbook";
import type { Session } from "../../actions/support/session";
import type { Cell } from "../../cells/cell";
import { faultsIn, InputError } from "../../faults";
import { mainMeasures, measureTable, runsWith, summaryColumns, type BatchSummary } from "../../figures/batch-summary";
import { headersOf, rowsIn } from "../../figures/figure";
import { checkOverrides } from "../../parameters/check-overrides";
import { counted, quoted } from "../../wording";
import { EXAMPLE_BATCH } from "../../sheets/forms/batch-forms";
import { OwnSheets } from "../../sheets/own-sheets";
import { BATCH_RESULTS, BatchResultsSheet } from "../../sheets/results/batch-results";
import { BATCH_SUMMARY, writeSummary } from "../../sheets/results/batch-summary";
import { setListStatus } from "../../sheets/results/list-sheet";
import { hasRunId, readBatchTable, type BatchRun } from "../../files/tables/batch-reader";
import { csvPieces } from "../../files/tables/csv";
import { fileSource } from "../../files/tables/file-source";
import { rowsSource } from "../../files/tables/sheet-source";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { checkOutput, makeFolder, readFile, requireExtension, writePieces } from "../files";
import { inputFiles, openInputs, saveBook } from "../open";
import { bookCommand, type CommonOptions } from "../options";
import { saveRunWorkbook, type WorkbookSaving } from "../run-workbooks";
import { print, printError, tableLines, warn } from "../terminal";
import { onWorkers, withWorkersOption } from "../workers";

interface BatchOptions extends CommonOptions {
  out: string;
  runs?: string;
  workers?: string;
  saveWorkbooks?: string;
  shard?: string;
  summary?: string;
}

const RUNS_PRINTED = 20;

async function readRuns({ workbook }: Inputs, { runs }: BatchOptions): Promise<BatchRun[]> {
  if (runs !== undefined) return readBatchTable(await fileSource(readFile(runs), hasRunId));
  return workbook
    ? readBatchSheet(workbook)
    : readBatchTable(rowsSource(EXAMPLE_BATCH, () => ({ place: "the example batch" })));
}

/** Stands are dealt out in turn, so that each is built by one shard. */
function shardOf(plan: BatchPlan, shard: string | undefined): Group[] {
  const groups = standGroups(plan);
  if (shard === undefined) return groups;
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(shard.trim()) ?? []).map(Number);
  if (!(index >= 1 && index <= count))
    throw new InputError({
      place: "--shard",
      message: `${quoted(shard)} is not a shard. Write I/N with I from 1 to N, as in 2/8.`,
    });
  const message = "it is blank, so each shard would draw a different one. Give a seed, as with --seed 1.";
  if (plan.drawn.length > 0) throw new InputError(plan.drawn.map((name) => ({ parameter: name, message })));
  return groups.filter((_, group) => group % count === index - 1);
}

function writeCsv(file: string, columns: { header: string }[], rows: Cell[][]): Promise<void> {
  const pieces = csvPieces(headersOf(columns), rows.length, (index) => rows[index]);
  return writePieces(file, pieces);
}

async function writeResults(
  file: string,
  columns: BatchColumn[],
  rows: Cell[][],
  summary?: BatchSummary,
): Promise<void> {
  if (/\.csv$/i.test(file)) return writeCsv(file, columns, rows);
  const book = XlsxWorkbook.create();
  const results = new BatchResultsSheet(book, await (await OwnSheets.of(book)).ensure(BATCH_RESULTS));
  await results.begin(columns, 0, "");
  await results.write(columns, rows);
  await results.setStatus(describeRows(rows).text);
  if (summary) {
    const sheet = await (await OwnSheets.of(book)).ensure(BATCH_SUMMARY);
    await book.setCharts(sheet, await writeSummary(book, sheet, summary));
    await setListStatus(book, sheet, describeSummary(summary));
  }
  await saveBook(book, file);
}

function summaryLines(summary: BatchSummary): string[] {
  return mainMeasures(summary).flatMap((measure) => {
    const runs = runsWith(measure).length;
    const more = runs > RUNS_PRINTED ? [`  and ${counted(runs - RUNS_PRINTED, "more run")}`] : [];
    return runs > 0 ? [measure.label, ...tableLines(measureTable(summary, measure, RUNS_PRINTED)), ...more, ""] : [];
  });
}

/** A workbook that cannot be saved fails its own row. */
function savingWorkbooks(session: Session, saving: WorkbookSaving): (outcome: Outcome) => Promise<void> {
  makeFolder(saving.folder);
  let queue = Promise.resolve();
  return (outcome) => {
    const { replicate, seeds, faults } = outcome;
    if (!seeds || faults.length > 0) return Promise.resolve();
    // One at a time, as each holds a whole stand.
    queue = queue
      .then(() => saveRunWorkbook(session, saving, replicate, seeds))
      .catch((error: unknown) => void (outcome.faults = faultsIn(error)));
    return queue;
  };
}

/** Ctrl+C, or a scheduler's time limit. A second one ends the command at once. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => controller.abort());
  return controller.signal;
}

async function batch(file: string | undefined, options: BatchOptions): Promise<void> {
  const { out, saveWorkbooks: folder } = options;
  const given = [...inputFiles(file, options), options.runs];
  requireExtension(out, ".csv", ".xlsx");
  checkOutput(out, given);
  if (options.summary !== undefined) {
    requireExtension(options.summary, ".csv");
    checkOutput(options.summary, given);
    if (resolve(options.summary) === resolve(out))
      throw new InputError({ place: "--summary", message: "this is the file that --out names. Give it another name." });
  }
  const inputs = await openInputs(file, options);
  checkOverrides(inputs.values);
  const plan = await planBatch(inputs, await readRuns(inputs, options));
  warn(plan.warnings);
  const groups = shardOf(plan, options.shard);
  const signal = stopSignal();
  const { columns, rows, findings } = await onWorkers({ ...inputs.session, signal }, options.workers, (session) => {
    const book = file === undefined || folder === undefined ? undefined : readFile(file);
    const save = folder === undefined ? undefined : savingWorkbooks(session, { folder, book, inputs: [...given, out] });
    return batchRows(session, plan, { groups, alsoDo: save, keepOnCancel: true, withTruths: true });
  });
  if (signal.aborted) {
    const partial = `${out}.partial.csv`;
    checkOutput(partial, given);
    await writeResults(partial, columns, rows);
    throw new InputError(`The batch was stopped. Its ${counted(rows.length, "finished row")} went to ${partial}.`);
  }
  const summary = summariseBatch(plan, inputs.values, columns, findings);
  await writeResults(out, columns, rows, summary);
  const byRun = summaryColumns(summary);
  if (options.summary !== undefined) await writeCsv(options.summary, byRun, rowsIn(byRun));

  const { failed, text } = describeRows(rows);
  const problems = [...new Set(failed.map((row) => `Run ${quoted(String(row[0]))}. ${row[STATUS_COLUMN]}`))];
  for (const problem of problems.slice(0, 10)) printError(problem);
  print(...summaryLines(summary), describeSummary(summary) + (options.shard ? " It is of this shard alone." : ""));
  print(`Base seeds: stand ${plan.base.Stand_Seed}, survey ${plan.base.Survey_Seed}.`, `Wrote ${out}: ${text}`);
  if (options.summary !== undefined) print(`Wrote ${options.summary}.`);
  if (failed.length > 0) process.exitCode = 1;
}

export function addBatch(program: Command): void {
  withWorkersOption(bookCommand(program, "batch", "run a table of runs, each a stand and a survey"))
    .option("--runs <file>", "the batch table, as CSV or .xlsx (default: the workbook's Batch sheet)")
    .requiredOption("--out <file>", "the .csv or .xlsx file to write")
    .option("--summary <file>", "also write a row for each run, with its means and SDs, to a .csv file")
    .option("--save-workbooks <folder>", "also save a workbook for each run, named by its Run ID")
    .option("--shard <i/n>", "run only part i of n, counted from 1")
    .action(batch);
}
