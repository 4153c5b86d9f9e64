import { batchColumns } from "../actions/batch/columns";
import { batchRows } from "../actions/batch/execute";
import { planBatch } from "../actions/batch/plan";
import { planTrees } from "../actions/plan";
import { fromTable, type CurrentStand } from "../actions/support/current-stand";
import { evaluateTrees, readEvaluationPlan } from "../actions/evaluate";
import { orderFor, readStandPlan } from "../actions/support/new-stand";
import type { Inputs } from "../actions/support/open-workbook";
import type { Session } from "../actions/support/session";
import { orBlank, type Cell } from "../cells/cell";
import { columnDigest, digestOf } from "../engine/digest";
import { ESTIMATE_PARTS } from "../engine/estimate";
import { stemTable } from "../engine/growth-models/csv-map";
import type { StandOrder } from "../engine/stand/generate";
import type { Stand } from "../engine/stand/stand";
import type { StandFigures, StandSummary } from "../engine/stand/summary";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import type { SurveySummary } from "../engine/surveys/compile";
import { InputError } from "../faults";
import { judgementParts } from "../figures/evaluation-text";
import { planSentences } from "../figures/plan-text";
import type { JobInput, JobOutput } from "../jobs/jobs";
import { checkOverrides } from "../parameters/check-overrides";
import { readFrame } from "../parameters/landscape-spec";
import { withOverrides } from "../parameters/overrides";
import { readPlanSpec } from "../parameters/plan-spec";
import { ParameterReader } from "../parameters/reader";
import { readSurveySpec } from "../parameters/survey-spec";
import { PARAMETERS } from "../parameters/table";
import { grouped, listed, quoted } from "../wording";
import { readBatchTable } from "../files/tables/batch-reader";
import { simplified } from "../files/tables/headers";
import type { TableSource } from "../files/tables/source";
import { settingsIn, treesIn, type Matrix } from "./arguments";
import { blankSeed, nodesOnSheet, sharing, valuesOf } from "./call";

/** Larger spills have left Excel stuck at #BUSY!. */
const MOST_TREES = 4000;
const MOST_BATCH_CELLS = 50_000;
const STAND_FIGURES = ["trees", "hectares", "stemsPerHa", "meanHeight", "meanDbh"] as const;

export async function readerOf(parameters: Matrix, settings: Matrix[] | null): Promise<ParameterReader> {
  return new ParameterReader(withOverrides(await valuesOf(parameters), settingsIn(settings, parameters)), blankSeed);
}

/** It finishes the reader. */
async function orderOf(reader: ParameterReader): Promise<StandOrder> {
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
  return [
    ["Plots", "plots", plots, "", "", ""],
    ...figures.map(({ key, label }) => [label, key, ...ESTIMATE_PARTS.map((part) => orBlank(estimates[key][part]))]),
    ...(decision
      ? [
          ["Decision", "", decision.verdict, "", "", ""],
          ["Further plots", "", orBlank(decision.furtherPlots), "", "", ""],
        ]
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
  const plan = await planBatch(
    { session, values: await valuesOf(parameters) },
    await readBatchTable(table),
    nodesOnSheet,
    blankSeed,
  );
  const headers = batchColumns(plan).map(({ header }) => header);
  const most = Math.floor(MOST_BATCH_CELLS / headers.length);
  if (plan.replicates.length > most)
    throw new InputError(
      `This batch has ${grouped(plan.replicates.length)} result rows, and a formula can spill ${grouped(most)}. Press Run Batch in the pane.`,
    );
  return [headers, ...(await batchRows(session, plan)).rows];
}

/** Runs an experiment on the trees of a range, in the frame that the parameters give, or else on a generated stand. */
async function onTrees<Plan, Result>(
  session: Session,
  reader: ParameterReader,
  source: TableSource | null,
  plan: Plan,
  work: (inputs: Inputs, current: Pick<CurrentStand, "stand" | "seed" | "locateTree">, plan: Plan) => Promise<Result>,
): Promise<Result> {
  const { values } = reader;
  const frame = readFrame(reader);
  checkOverrides(values, reader);
  const idle = source && PARAMETERS.find(({ name, subject }) => subject === "stand" && values[name].setBy);
  if (idle)
    throw new InputError({
      parameter: idle.name,
      message: "this shapes a new stand, so it would do nothing to the trees given. Leave one or the other out.",
    });
  const given = source && fromTable(await treesIn(source, SURVEY_COLUMNS), frame);
  const order = given ? null : await orderOf(reader);
  return sharing(session, [plan, order, given?.digest, given && columnDigest(given.stand, "number")], async (own) => {
    const grown =
      order &&
      (await own.jobs.run("copyOfStand", { order, most: Infinity }, { signal: own.signal, affinity: digestOf(order) }));
    return work({ session: own, values }, given ?? { stand: grown as Stand, seed: order?.seed ?? null }, plan);
  });
}

export async function planResults(
  session: Session,
  reader: ParameterReader,
  source: TableSource | null,
): Promise<Cell[][]> {
  const plan = await onTrees(session, reader, source, readPlanSpec(reader), planTrees);
  const rows = plan.units.map(({ name = "Block", best, truth, risks }) => {
    const design = best?.design;
    const figures = [
      best?.plots,
      design?.kind === "Grid" ? design.interval : null,
      best?.hours,
      best?.right,
      truth,
      risks?.passingPoor,
      risks?.missingGood,
    ];
    return [name, design?.kind ?? "No plan", ...figures.map(orBlank)];
  });
  const headers = [
    "Stratum",
    "Design",
    "Plots",
    "Grid interval",
    "Hours",
    "Right",
    "Truth",
    "Passes poor",
    "Misses good",
  ];
  return [headers, ...rows, headers.map((_, i) => (i === 0 ? planSentences(plan).join(" ") : ""))];
}

export async function evaluationTable(
  session: Session,
  reader: ParameterReader,
  source: TableSource | null,
): Promise<Cell[][]> {
  const found = await onTrees(session, reader, source, readEvaluationPlan(reader), (...given) =>
    evaluateTrees(...given, nodesOnSheet),
  );
  const { figures, measures, decision, precision } = found;
  const parts = judgementParts(found);
  const line = (label: string, value: Cell | null): Cell[] => [label, value ?? "", ...parts.slice(1).map(() => "")];
  return [
    ["Measure", ...parts.map(([, header]) => header)],
    ...figures.map(({ key, label }) => [label, ...parts.map(([part]) => orBlank(measures[key][part]))]),
    line("Random plots needed", precision.random),
    line("Grid plots needed", precision.grid),
    ...(decision
      ? [
          line("True status", decision.truth),
          line("Chance of pass", decision.pass),
          line("Chance of fail", decision.fail),
          line("Chance of undecided", decision.undecided),
        ]
      : []),
    ...found.strata.flatMap(({ name, ...own }) => [
      ...figures.map(({ key, label }) => [
        `${label}@${name}`,
        ...parts.map(([part]) => orBlank(own.measures[key][part])),
      ]),
      ...(own.decision ? [line(`Chance of pass@${name}`, own.decision.pass)] : []),
    ]),
  ];
}
