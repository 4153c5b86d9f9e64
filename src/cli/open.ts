import { fromTable, generated, readTreeList, type CurrentStand } from "../actions/support/current-stand";
import { OpenWorkbook, exampleInputs, type Inputs } from "../actions/support/open-workbook";
import { newStand, readStandPlan } from "../actions/support/new-stand";
import type { Question, Session } from "../actions/support/session";
import type { ColumnKey } from "../engine/stand/stand";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import { InputError } from "../faults";
import { inlineRunner } from "../jobs/inline-runner";
import { readFrame } from "../parameters/landscape-spec";
import type { Override } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { parameter } from "../parameters/table";
import { readTreeFile } from "../sheets/results/tree-file";
import { treeListSheets } from "../sheets/results/tree-list";
import { readCentres } from "../files/tables/centre-reader";
import { XlsxWorkbook } from "../workbook/xlsx/xlsx-workbook";
import { readFile, writeFile } from "./files";
import { overridesOf, SEED_SOURCE, type CommonOptions } from "./options";
import { showProgress, warn } from "./terminal";

/** A command never changes its input, so replacing trees loses nothing. A new frame must be given on purpose. */
async function standingAnswer({ topic, text }: Question, overrides: Override[]): Promise<number> {
  if (topic === "replace trees")
    warn(["The workbook's TreeList was edited or pasted. The copy has a new stand in its place."]);
  if (topic === "new frame" && !overrides.some(({ name }) => parameter(name).subject === "frame")) {
    throw new InputError(`${text} If it does, state the frame with --set, as in --set Stand_MaxX=200.`);
  }
  return 0;
}

export async function sessionFor(options: CommonOptions): Promise<Session> {
  const overrides = overridesOf(options);
  if (options.plots !== undefined) {
    const source = options.plots;
    overrides.push(
      { name: "Survey_Design", value: "Listed", source },
      { name: "Survey_Centres", value: await readCentres(readFile(source)), source },
    );
  }
  return {
    jobs: inlineRunner,
    signal: new AbortController().signal,
    overrides,
    report: showProgress,
    ask: (question) => standingAnswer(question, overrides),
  };
}

export function openBook(file: string): XlsxWorkbook {
  showProgress(`Opening ${file}`, 0);
  return XlsxWorkbook.open(readFile(file).bytes, file);
}

/** Excel refuses a file whose extension does not say whether it may have macros. */
export function bookExtension(input: string | undefined, book: XlsxWorkbook): string {
  return book.hasMacros || input?.toLowerCase().endsWith(".xlsm") ? ".xlsm" : ".xlsx";
}

export function saveBook(book: XlsxWorkbook, file: string): Promise<void> {
  showProgress(`Saving ${file}`, 0);
  return writeFile(file, (write) => book.save(write));
}

export async function openInputs(file: string | undefined, options: CommonOptions): Promise<Inputs> {
  const session = await sessionFor(options);
  return file === undefined ? exampleInputs(session) : OpenWorkbook.open({ ...session, book: openBook(file) });
}

export function inputFiles(book: string | undefined, { params, trees, plots }: CommonOptions): (string | undefined)[] {
  return [book, params, trees, plots];
}

function refuseGeneration({ overrides }: Session, list: string): void {
  const idle = new Map(
    overrides
      .filter(({ name, source }) => parameter(name).subject === "stand" && source !== SEED_SOURCE)
      .map(({ name, source }) => [name, source]),
  );
  if (idle.size === 0) return;
  const message = `this shapes a new stand, so it would do nothing to the trees of ${list}. Leave it out, or make a new stand with the run or stand command.`;
  throw new InputError([...idle].map(([name, place]) => ({ parameter: name, place, message })));
}

/** The trees of --trees, or else the workbook's TreeList, or else a new stand. It finishes the reader. */
export async function treesFor(
  inputs: Inputs,
  reader: ParameterReader,
  { trees }: CommonOptions,
  { extra = [], wantsNewStand = false }: { extra?: ColumnKey[]; wantsNewStand?: boolean },
): Promise<CurrentStand> {
  const { session, workbook } = inputs;
  const frame = readFrame(reader);
  if (trees !== undefined) {
    refuseGeneration(session, trees);
    reader.finish();
    showProgress(`Reading ${trees}`, 0);
    return fromTable(await readTreeFile(readFile(trees), [...SURVEY_COLUMNS, ...extra]), frame);
  }
  if (workbook && !wantsNewStand && treeListSheets(workbook.sheets).length > 0) {
    reader.finish();
    const current = await readTreeList(workbook, frame, extra);
    if (current) refuseGeneration(session, "the workbook's TreeList");
    if (current) return current;
  }
  const plan = readStandPlan(reader);
  reader.finish();
  return generated(await newStand(inputs, plan));
}

/** The start of any command that works on trees. `extra` are the columns wanted beside a survey's. */
export async function openTrees<Plan>(
  file: string | undefined,
  options: CommonOptions,
  readPlan: (reader: ParameterReader) => Plan,
  extra: (plan: Plan) => ColumnKey[] = () => [],
): Promise<{ inputs: Inputs; current: CurrentStand; plan: Plan }> {
  const inputs = await openInputs(file, options);
  const reader = new ParameterReader(inputs.values);
  const plan = readPlan(reader);
  return { inputs, plan, current: await treesFor(inputs, reader, options, { extra: extra(plan) }) };
}
