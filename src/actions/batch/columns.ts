import type { Cell } from "../../cells/cell";
import type { Estimate } from "../../engine/estimate";
import { speciesCodesOf } from "../../engine/stand/spec";
import type { StandSummary } from "../../engine/stand/summary";
import { figuresOf } from "../../engine/surveys/fieldwork";
import type { Measure } from "../../engine/surveys/method";
import { SURVEY_METHODS, surveyMethod } from "../../engine/surveys/methods";
import type { SurveySummary } from "../../engine/surveys/compile";
import { describeFault, type Fault } from "../../faults";
import type { BatchPlan, Replicate, RunPlan, Seeds } from "./plan";

export const SUCCEEDED = "OK";

/** What became of one replicate. */
export interface Outcome {
  replicate: Replicate;
  seeds?: Seeds;
  stand?: StandSummary;
  survey?: SurveySummary;
  /** The stand's true values, by the label of each measure. */
  truths?: Record<string, number>;
  faults: Fault[];
  warnings: string[];
}

export interface BatchColumn {
  header: string;
  format: string;
  /** Set for the columns that a summary takes the mean and SD of. */
  measureOf?: "stand" | "survey";
  value(outcome: Outcome): Cell | null | undefined;
}

/** Messages are cut to what a cell holds. */
const cut = (text: string): string => (text.length > 30_000 ? `${text.slice(0, 30_000)}... and more.` : text);

const LEADING: BatchColumn[] = [
  { header: "Run ID", format: "@", value: ({ replicate }) => replicate.run.id },
  { header: "Replicate", format: "0", value: ({ replicate }) => replicate.number },
  { header: "Stand Seed", format: "0", value: ({ seeds }) => seeds?.Stand_Seed },
  { header: "Survey Seed", format: "0_ _ ", value: ({ seeds }) => seeds?.Survey_Seed },
  {
    header: "Status",
    format: "@",
    value: ({ faults }) => (faults.length > 0 ? cut(`Error: ${faults.map(describeFault).join(" ")}`) : SUCCEEDED),
  },
  { header: "Trees", format: "#,##0", value: ({ stand }) => stand?.trees },
  { header: "Stems/ha", format: "#,##0", measureOf: "stand", value: ({ stand }) => stand?.stemsPerHa },
  { header: "Mean Height", format: "0.00", measureOf: "stand", value: ({ stand }) => stand?.meanHeight },
  { header: "Mean DBH", format: "0.00_ _ ", measureOf: "stand", value: ({ stand }) => stand?.meanDbh },
  { header: "Survey Type", format: "@", value: ({ survey }) => survey?.type },
  { header: "Plots", format: "0", value: ({ survey }) => survey?.plots },
];

const DECISION: BatchColumn[] = [
  { header: "Decision", format: "@", value: ({ survey }) => survey?.decision?.verdict },
  { header: "Further Plots", format: "0", value: ({ survey }) => survey?.decision?.furtherPlots },
];

const WARNINGS: BatchColumn = { header: "Warnings", format: "@", value: ({ warnings }) => cut(warnings.join(" ")) };

export const STATUS_COLUMN = LEADING.findIndex(({ header }) => header === "Status");

const PARTS: [keyof Estimate, string][] = [
  ["mean", ""],
  ["se", " SE"],
  ["lower", " Lower"],
  ["upper", " Upper"],
];

/** The measures of every survey in the table, in the order of the surveys. Those with one label share their columns. */
function measuresIn(plans: RunPlan[]): Measure[] {
  const measures = SURVEY_METHODS.flatMap(({ name }) =>
    plans
      .filter(({ survey }) => survey.type === name)
      .flatMap(({ survey, order }) => figuresOf(survey, speciesCodesOf(order.spec))),
  );
  return [...new Map(measures.map((measure) => [measure.label, measure])).values()];
}

/** The columns follow from the whole table, so that every shard of it has the same. */
export function batchColumns(plan: BatchPlan): BatchColumn[] {
  const plans = [...new Set(plan.replicates.flatMap((it) => (Array.isArray(it.plan) ? [] : [it.plan])))];
  const decides = plans.some(({ survey }) => surveyMethod(survey.type).configure(survey.settings).standards);
  const estimates = measuresIn(plans).flatMap(({ key, label, format }) =>
    PARTS.map(([part, suffix]): BatchColumn => ({
      header: label + suffix,
      format,
      measureOf: part === "mean" ? "survey" : undefined,
      value: ({ survey }) =>
        survey?.figures.some((figure) => figure.label === label) ? survey.estimates[key][part] : null,
    })),
  );
  return [...LEADING, ...estimates, ...(decides ? DECISION : []), WARNINGS];
}

/** Numbers keep the 15 digits that a sheet does, so that a row reads back as it was written. */
export function rowOf(columns: BatchColumn[], outcome: Outcome): Cell[] {
  return columns.map((column) => {
    const value = column.value(outcome) ?? "";
    return typeof value === "number" ? Number(value.toPrecision(15)) : value;
  });
}
