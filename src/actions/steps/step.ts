import type { Block } from "../../engine/geometry/frame";
import { freshSeed } from "../../engine/random/stream";
import type { ColumnKey } from "../../engine/stand/columns";
import type { Part } from "../../figures/card-parts";
import type { ResultPage } from "../../figures/figure";
import type { PlotKind, PlotSet } from "../../figures/stem-map";
import { fingerprints, type Fingerprints } from "../../parameters/fingerprints";
import { readFrame } from "../../parameters/landscape-spec";
import { ParameterReader } from "../../parameters/reader";
import type { ParameterValues } from "../../parameters/values";
import { makeRecord, type ResultRecord } from "../../sheets/result-record";
import type { CurrentStand } from "../support/current-stand";
import { locatingFaults } from "../support/locate-faults";
import type { StoredNodes } from "../support/new-stand";
import { OpenWorkbook, type Inputs } from "../support/open-workbook";
import type { Output } from "../support/outputs";
import type { BookSession } from "../support/session";

/** Data that are not parameters. */
export type Source = "trees" | "tallies" | "batch table" | "nodes";

/** Anything whose result is kept with a record of what it was made from. */
export interface Step<Spec = unknown> {
  /** On its button and in the Run Log. */
  name: string;
  /** What a message calls its result, such as "the plan". */
  result: string;
  needs: (Source | TreeStep)[];
  /** Whatever it reads here puts its result out of date by changing, and no other parameter does. */
  read: (reader: ParameterReader) => Spec;
  /** Results are kept for other values of these, and stay true of those values. */
  keptFor?: string[];
}

export interface StepInputs extends Inputs {
  current: Pick<CurrentStand, "stand" | "seed"> & Partial<CurrentStand>;
  /** The results of the steps that it needs, where they were only just made. */
  made?: Map<string, unknown>;
  /** The workbook's plots of a kind, if they are up to date. They then count among its needs. */
  plotsOf?: (kind: PlotKind) => Promise<PlotSet | null>;
  /** The stored nodes, where there is no `workbook` to read them from. */
  loadNodes?: () => Promise<StoredNodes | null>;
}

export interface Warned {
  warnings: string[];
}

/** A step on trees. One listed in `TREE_STEPS` is run, written, logged and kept up to date by `runStep`. */
export interface TreeStep<Spec = unknown, Result extends Warned = Warned> extends Step<Spec> {
  /** Notes faults that take some work to find, such as too many plots. */
  check?(reader: ParameterReader, spec: Spec): void;
  /** The columns of the trees that it needs, beside a survey's. */
  columns?(spec: Spec): ColumnKey[];
  run(inputs: StepInputs, spec: Spec): Promise<Result>;
  /** Its line in the Run Log, and anything else that later steps should know of it. */
  summarise(result: Result): Pick<ResultRecord, "headline" | "plots" | "advice">;
  /** What its card shows, given what `page` made. The workbook keeps this for a pane that is opened later. */
  parts?(result: Result, page: ResultPage): Part[];
  /** Its tables and charts, and the key of the form that they go on. */
  page?: { key: string; of(result: Result): ResultPage };
  /** Whatever else it writes. */
  outputs?(result: Result, workbook: OpenWorkbook): Output[];
}

/** A step's result, and what it was made from. */
export interface Made<Result = unknown> {
  result: Result;
  /** What its card shows, where that is more than a line. */
  parts?: Part[];
  record: ResultRecord;
  current?: CurrentStand;
  warnings: string[];
}

/** The result of a step on trees. */
export type Done<Result = unknown> = Made<Result> & { current: CurrentStand };

export interface StepSession extends BookSession {
  /** The user has asked to bring a result up to date. Nothing more is asked about that, and drawn seeds are kept. */
  isUpdate?: boolean;
  /** A logged run is repeated on the TreeList as it stands, and its result is marked if that is out of date. */
  isRepeat?: boolean;
  /** Hears of each step that a press runs, with the workbook as it left it. */
  onDone?: (made: Made, workbook: OpenWorkbook) => void;
}

/** A reader in which a blank seed is the one that the first of these results drew. */
export function readerWithSeeds(values: ParameterValues, ...records: (ResultRecord | undefined)[]): ParameterReader {
  return new ParameterReader(values, (name) => {
    const seed = records.map((record) => record?.used[name]).find((it) => typeof it === "number");
    return seed ?? freshSeed();
  });
}

/** The part of a step that reads parameters. */
export type StepReading<Spec> = Pick<TreeStep<Spec>, "read" | "check" | "columns" | "needs">;

export const stepsNeeded = ({ needs }: Pick<Step, "needs">): TreeStep[] =>
  needs.filter((need) => typeof need !== "string");

/** Reads and checks a step's parameters, leaving any faults in the reader. It has the seeds of the last result that it needs. */
export function readStep<Spec>(
  step: StepReading<Spec>,
  { values, workbook }: Pick<Inputs, "values" | "workbook">,
  earlier?: ResultRecord,
): { spec: Spec; frame: Block; reader: ParameterReader } {
  const needed = stepsNeeded(step).pop();
  const reader = readerWithSeeds(values, needed && workbook?.latest(needed.name), earlier);
  const frame = readFrame(reader);
  const spec = step.read(reader);
  step.check?.(reader, spec);
  return { spec, frame, reader };
}

/** The parameters that a reader has read, and the ground, which every step needs. */
export function usedBy(reader: ParameterReader): Fingerprints {
  const { outline } = readFrame(reader);
  return fingerprints(reader.used(), outline?.key);
}

/** The record of a step that has read its parameters, with its needs as the workbook has them now. */
export function recordOf(
  step: Step,
  reader: ParameterReader,
  workbook: OpenWorkbook,
  summary: ReturnType<TreeStep["summarise"]> & { choices?: unknown },
  alsoNeeds: string[] = [],
): ResultRecord {
  const names = [...step.needs.map((need) => (typeof need === "string" ? need : need.name)), ...alsoNeeds];
  const needs = names.map((name) => [name, workbook.records.seen[name] ?? workbook.latest(name)?.digest] as const);
  const known = Object.fromEntries(needs.filter(([, digest]) => digest !== undefined));
  return makeRecord({ step: step.name, used: usedBy(reader), needs: known, ...summary });
}

/** Runs a step in memory, and names the cells of its faults. */
export function compute<Spec, Result extends Warned>(
  step: TreeStep<Spec, Result>,
  inputs: StepInputs,
  spec: Spec,
): Promise<Result> {
  return locatingFaults(step.run(inputs, spec), inputs.values, inputs.current.locateTree);
}

/** The result of a step that is needed. Unless this press made it, it is worked out again, which gives the same. */
export async function resultOf<Spec, Result extends Warned>(
  step: TreeStep<Spec, Result>,
  inputs: StepInputs,
  spec: Spec,
): Promise<Result> {
  return (inputs.made?.get(step.name) as Result | undefined) ?? step.run(inputs, spec);
}
