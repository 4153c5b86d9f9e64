import type { Cell } from "../../cells/cell";
import { groupBy } from "../../collections";
import { mean, standardDeviation } from "../../engine/estimate";
import { surveyMethod } from "../../engine/surveys/methods";
import type { BatchSummary, MeasureSummary } from "../../figures/batch-summary";
import type { ParameterValues } from "../../parameters/values";
import { counted } from "../../wording";
import { STATUS_COLUMN, SUCCEEDED, type BatchColumn, type Outcome } from "./columns";
import type { BatchPlan, Replicate } from "./plan";
import { variedInputs } from "./varied-inputs";

/** What has been found so far, by each replicate's place in the plan. */
export interface Findings {
  rows: (Cell[] | null)[];
  truths: Outcome["truths"][];
}

const isNumber = (value: unknown): value is number => typeof value === "number" && Number.isFinite(value);
/** To the 15 digits that a sheet keeps. */
const kept = (value: number): number => Number(value.toPrecision(15));
const meanOf = (values: number[]): number | null => (values.length > 0 ? kept(mean(values)) : null);
const sdOf = (values: number[]): number | null =>
  values.length < 2 ? null : values.every((value) => value === values[0]) ? 0 : kept(standardDeviation(values));

/** Each run's places in the plan. Runs are told apart by their rows, since a faulty table may repeat an ID. */
function placesByRun({ replicates }: BatchPlan): number[][] {
  return [...groupBy(replicates.keys(), (index) => replicates[index].run).values()];
}

function mainLabel({ plan }: Replicate): string | undefined {
  if (Array.isArray(plan)) return undefined;
  const { measures, main } = surveyMethod(plan.survey.type);
  return measures.find(({ key }) => key === main)?.label;
}

/** A row for each run. It is worked out from the rows of the results, so kept rows count just as new ones do. */
export function summariseBatch(
  plan: BatchPlan,
  values: ParameterValues,
  columns: BatchColumn[],
  { rows, truths }: Findings,
): BatchSummary {
  const places = placesByRun(plan);
  const runs = places.map(([first]) => plan.replicates[first]);
  const cell = (index: number, column: number): Cell | undefined => rows[index]?.[column];
  const sound = places.map((own) => own.filter((index) => cell(index, STATUS_COLUMN) === SUCCEEDED));
  const failed = places.map((own) => own.filter((index) => rows[index] && cell(index, STATUS_COLUMN) !== SUCCEEDED));
  const numbersIn = (column: number): number[][] =>
    sound.map((own) => own.map((index) => cell(index, column)).filter(isNumber));
  const [plots, decision, warnings] = ["Plots", "Decision", "Warnings"].map((name) =>
    columns.findIndex(({ header }) => header === name),
  );

  const rateOf = (verdict: string): (number | null)[] =>
    sound.map((own) => meanOf(own.flatMap((it) => (cell(it, decision) ? [+(cell(it, decision) === verdict)] : []))));
  const truthsOf = (column: number): MeasureSummary["truths"] => {
    const pairs = sound.map((own) =>
      own
        .map((index) => [cell(index, column), truths[index]?.[columns[column].header]])
        .filter((pair): pair is number[] => pair.every(isNumber)),
    );
    const errors = pairs.map((own) => own.map(([estimate, truth]) => estimate - truth));
    return {
      truth: pairs.map((own) => meanOf(own.map(([, truth]) => truth))),
      bias: errors.map(meanOf),
      biasSe: errors.map((own) => (own.length < 2 ? null : kept(Number(sdOf(own)) / Math.sqrt(own.length)))),
    };
  };
  const hasTruth = runs.some((run) => !Array.isArray(run.plan) && run.plan.truthPlots > 0);
  const mains = runs.map(mainLabel);
  const measuresOf = (what: BatchColumn["measureOf"]): MeasureSummary[] =>
    columns.flatMap(({ header: label, format, measureOf }, column) => {
      if (measureOf !== what) return [];
      const numbers = numbersIn(column);
      return {
        label,
        format,
        mainOf: what === "survey" ? mains.filter((main) => main === label).length : 0,
        mean: numbers.map(meanOf),
        sd: numbers.map(sdOf),
        truths: hasTruth && what === "survey" ? truthsOf(column) : undefined,
      };
    });
  const noteOn = (run: number): string => {
    const warned = sound[run].filter((index) => cell(index, warnings));
    if (failed[run].length > 0) return String(cell(failed[run][0], STATUS_COLUMN));
    return warned.length > 0 ? `${counted(warned.length, "replicate")} warned: ${cell(warned[0], warnings)}` : "";
  };

  return {
    ids: runs.map(({ run }) => run.id),
    inputs: variedInputs(runs, values),
    replicates: sound.map((own) => own.length),
    errors: failed.map((own) => own.length),
    plots: numbersIn(plots).map(meanOf),
    rates: decision < 0 ? undefined : { pass: rateOf("Pass"), undecided: rateOf("Undecided") },
    measures: [...measuresOf("survey"), ...measuresOf("stand")],
    notes: runs.map((_, run) => noteOn(run)),
  };
}

export function describeSummary({ ids, replicates, errors }: BatchSummary): string {
  const [sound, failed] = [replicates, errors].map((counts) => counts.reduce((sum, count) => sum + count, 0));
  const left = failed > 0 ? ` It leaves out ${counted(failed, "replicate")} with an error: see Notes.` : "";
  return `The summary is of ${counted(sound, "replicate")} of ${counted(ids.length, "run")}.${left}`;
}
