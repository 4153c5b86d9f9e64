import { batchColumns } from "../actions/batch/columns";
import { batchRows } from "../actions/batch/execute";
import { planBatch } from "../actions/batch/plan";
import { orderFor, readStandPlan } from "../actions/support/new-stand";
import type { Session } from "../actions/support/session";
import { orBlank, type Cell } from "../cells/cell";
import { digestOf } from "../engine/digest";
import { ESTIMATE_PARTS } from "../engine/estimate";
import { stemTable } from "../engine/growth-models/csv-map";
import type { StandOrder } from "../engine/stand/generate";
import type { StandFigures, StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { InputError } from "../faults";
import type { JobInput, JobOutput } from "../jobs/jobs";
import { checkOverrides } from "../parameters/check-overrides";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { readSurveySpec } from "../parameters/survey-spec";
import { grouped, listed, quoted } from "../wording";
import { readBatchTable } from "../files/tables/batch-reader";
import { simplified } from "../files/tables/headers";
import type { TableSource } from "../files/tables/source";
import { settingsIn, type Matrix } from "./arguments";
import { blankSeed, nodesOnSheet, sharing, valuesOf } from "./call";

/** Larger spills have left Excel stuck at #BUSY!. */
const MOST_TREES = 4000;
const MOST_BATCH_CELLS = 50_000;
const STAND_FIGURES = ["trees", "hectares", "stemsPerHa", "meanHeight", "meanDbh"] as const;

export async function readerOf(parameters: Matrix, settings: Matrix[] | null): Promise<ParameterReader> {
  return new ParameterReader(withOverrides(await valuesOf(parameters), settingsIn(settings, parameters)), blankSeed);
}

/** It finishes the reader. */
export async function orderOf(reader: ParameterReader): Promise<StandOrder> {
  const plan = readStandPlan(reader);
  checkOverrides(reader.values, reader);
  return orderFor(plan, plan.useExistingNodes ? await nodesOnSheet() : null, reader.values).order;
}

/** Jobs on one stand go to the worker that holds it. */
function onStand<Name extends "growAndSurvey" | "copyOfStand">(
  session: Session,
  name: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name>> {
  return sharing(session, [name, input], ({ jobs, signal }) =>
    jobs.run(name, input, { signal, affinity: digestOf(input.order) }),
  );
}

async function standOf(session: Session, reader: ParameterReader): Promise<StandSummary> {
  return (await onStand(session, "growAndSurvey", { order: await orderOf(reader), surveys: [] })).stand;
}

async function surveyOf(session: Session, reader: ParameterReader): Promise<SurveySummary> {
  const surveys = [{ spec: readSurveySpec(reader), seed: reader.seed("Survey_Seed") }];
  const [survey] = (await onStand(session, "growAndSurvey", { order: await orderOf(reader), surveys })).surveys;
  if (Array.isArray(survey)) throw new InputError(survey);
  return survey;
}

export async function standTable(session: Session, reader: ParameterReader): Promise<Cell[][]> {
  const summary = await standOf(session, reader);
  const figures = ({ trees, stemsPerHa, meanHeight, meanDbh }: StandFigures): Cell[] =>
    [trees, stemsPerHa, meanHeight, meanDbh].map(orBlank);
  return [
    ["Cohort", "Species", "Trees", "Stems/ha", "Mean Height", "Mean DBH"],
    ["All", "", ...figures(summary)],
    ...summary.cohorts.map((row) => [orBlank(row.cohort), row.species, ...figures(row)]),
    ...summary.strata.map((row) => [`Stratum ${row.name}`, "", ...figures(row)]),
  ];
}

export async function treeTable(session: Session, reader: ParameterReader): Promise<Cell[][]> {
  const stand = await onStand(session, "copyOfStand", { order: await orderOf(reader), most: MOST_TREES });
  if (typeof stand === "number")
    throw new InputError(
      `The stand has ${grouped(stand)} trees, and a formula can spill ${grouped(MOST_TREES)}. Add settings such as "Stand_MaxX=50", or press Create New Stand.`,
    );
  const { headers, count, row } = stemTable(stand);
  return [headers, ...Array.from({ length: count }, (_, tree) => row(tree))];
}

function summaryRows({ figures, estimates, plots, decision }: SurveySummary): Cell[][] {
  const single = (label: string, value: Cell, key = ""): Cell[] => [label, key, value, "", "", ""];
  return [
    single("Plots", plots, "plots"),
    ...figures.map(({ key, label }) => [label, key, ...ESTIMATE_PARTS.map((part) => orBlank(estimates[key][part]))]),
    ...(decision
      ? [single("Decision", decision.verdict), single("Further plots", orBlank(decision.furtherPlots))]
      : []),
  ];
}

export async function surveySummaryTable(session: Session, reader: ParameterReader): Promise<Cell[][]> {
  const block = await surveyOf(session, reader);
  return [
    ["Measure", "Key", "Mean", "SE", "Lower", "Upper"],
    ...summaryRows(block),
    ...block.strata.flatMap(({ name, summary }) =>
      summaryRows(summary).map(([label, key, ...cells]) => [`${label}@${name}`, key && `${key}@${name}`, ...cells]),
    ),
  ];
}

/** `measure` is a figure of the stand, or a survey's measure with an optional part, as in "conifer.lower" or "conifer@B". */
export async function oneValue(session: Session, reader: ParameterReader, measure: string): Promise<number> {
  const standFigure = STAND_FIGURES.find((key) => simplified(key) === simplified(measure.replace("/", " per ")));
  const defined = (value: number | null): number => {
    if (value !== null) return value;
    throw new InputError(`${quoted(measure)} has no value here, as there are too few trees or plots.`);
  };
  if (standFigure) return defined((await standOf(session, reader))[standFigure]);
  const block = await surveyOf(session, reader);
  const [, wanted = measure, stratum] = /^(.*?)@(.*)$/.exec(measure) ?? [];
  const own = stratum === undefined ? block : block.strata.find(({ name }) => name === stratum)?.summary;
  if (!own) throw new InputError(`The block has no stratum ${quoted(stratum)}. Use a name from the Outline sheet.`);
  const { figures, estimates, plots, type } = own;
  const values = new Map<string, number | null>([["plots", plots]]);
  for (const { key, label } of figures)
    for (const name of [label, key])
      for (const part of ["", ...ESTIMATE_PARTS] as const)
        values.set(simplified(name + part), estimates[key][part || "mean"]);
  const value = values.get(simplified(wanted));
  if (value !== undefined) return defined(value);
  throw new InputError(
    `${type} has no measure ${quoted(measure)}. Use ${listed([...figures.map(({ key }) => key), "plots", ...STAND_FIGURES], "or")}.`,
  );
}

export async function batchResults(session: Session, parameters: Matrix, table: TableSource): Promise<Cell[][]> {
  const inputs = { session, values: await valuesOf(parameters) };
  const plan = await planBatch(inputs, await readBatchTable(table), nodesOnSheet, blankSeed);
  const headers = batchColumns(plan).map(({ header }) => header);
  const most = Math.floor(MOST_BATCH_CELLS / headers.length);
  if (plan.replicates.length > most)
    throw new InputError(
      `This batch has ${grouped(plan.replicates.length)} result rows, and a formula can spill ${grouped(most)}. Press Run Batch in the pane.`,
    );
  return [headers, ...(await batchRows(session, plan)).rows];
}
