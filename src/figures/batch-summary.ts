import type { Cell } from "../cells/cell";
import { columnsOver, dataColumn, type DataColumn } from "./figure";
import { asText, type TextTable } from "./tables";

/** An input that differs between runs. Each list has an entry for each run. */
export interface VariedInput extends DataColumn {
  /** The values in words, for a legend. */
  texts: string[];
  /** Whether it is an amount, which a line can be drawn against. */
  isAmount: boolean;
}

/** One measure over the replicates of each run. It is null for a run that does not have it. */
export interface MeasureSummary {
  label: string;
  format: string;
  /** How many runs have it as their survey's main measure. */
  mainOf: number;
  mean: (number | null)[];
  sd: (number | null)[];
  truths?: Record<"truth" | "bias" | "biasSe", (number | null)[]>;
}

/** Each list has an entry for each run. */
export interface BatchSummary {
  ids: string[];
  inputs: VariedInput[];
  /** The replicates that finished, which all the figures are of, and those that did not. */
  replicates: number[];
  errors: number[];
  plots: (number | null)[];
  /** Left out where no run makes a decision. */
  rates?: Record<"pass" | "undecided", (number | null)[]>;
  measures: MeasureSummary[];
  notes: string[];
}

/** A share this near to 0 or 100% in every run shows no difference between them. */
const NEAR_AN_END = 0.02;

/** How far a share gets from both ends. */
const distanceFromEnds = ({ mean }: MeasureSummary, runs: number[]): number =>
  runs.reduce((most, run) => Math.max(most, Math.min(mean[run] ?? 0, 1 - (mean[run] ?? 0))), 0);

/** The surveys' main measures, with that of the most runs first. One stuck at an end follows a share that is not. */
export function mainMeasures({ measures }: BatchSummary): MeasureSummary[] {
  const shares = measures.filter(({ format }) => format.endsWith("%"));
  const withStandIn = (main: MeasureSummary): MeasureSummary[] => {
    const runs = runsWith(main);
    if (!shares.includes(main) || distanceFromEnds(main, runs) > NEAR_AN_END) return [main];
    const [best] = [...shares].sort((a, b) => distanceFromEnds(b, runs) - distanceFromEnds(a, runs));
    return distanceFromEnds(best, runs) > NEAR_AN_END ? [best, main] : [main];
  };
  const mains = measures.filter(({ mainOf }) => mainOf > 0).sort((a, b) => b.mainOf - a.mainOf);
  return [...new Set(mains.flatMap(withStandIn))];
}

/** The whole summary, for the sheet and for CSV. */
export function summaryColumns(summary: BatchSummary): DataColumn[] {
  const { rates } = summary;
  return [
    dataColumn("Run ID", "@", summary.ids),
    ...summary.inputs,
    dataColumn("Replicates", "0", summary.replicates),
    dataColumn("Errors", "0", summary.errors),
    dataColumn("Mean Plots", "0.0", summary.plots),
    ...(rates ? [dataColumn("Pass Rate", "0%", rates.pass), dataColumn("Undecided Rate", "0%", rates.undecided)] : []),
    ...summary.measures.flatMap(({ label, format, mean, sd, truths }) =>
      Object.entries({
        "": mean,
        " SD": sd,
        ...(truths && { " Truth": truths.truth, " Bias": truths.bias, " Bias SE": truths.biasSe }),
      }).map(([suffix, values]) => dataColumn(label + suffix, format, values)),
    ),
    dataColumn("Notes", "@", summary.notes),
  ];
}

/** More letters than this, in all, do not fit under a chart's columns. */
const LETTERS_ACROSS = 45;

/** What stands under each run's column in a chart: its ID, or its number where those are too long. */
export function runMarks({ ids }: BatchSummary): Cell[] {
  return ids.every((id) => id.length * ids.length <= LETTERS_ACROSS) ? ids : ids.map((_, run) => run + 1);
}

export function runsWith({ mean }: MeasureSummary): number[] {
  return mean.flatMap((value, run) => (value === null ? [] : [run]));
}

/** One measure of the first `most` runs that have it, for the pane and the terminal. */
export function measureTable(summary: BatchSummary, measure: MeasureSummary, most: number): TextTable {
  const { format, truths } = measure;
  const marks = runMarks(summary);
  const column = columnsOver(runsWith(measure).slice(0, most));
  const figures = [
    column("Plots", "0", (run) => summary.plots[run]),
    column("Mean", format, (run) => measure.mean[run]),
    column("SD", format, (run) => measure.sd[run]),
    column("Bias", format, (run) => truths?.bias[run]),
    column("Pass", "0%", (run) => summary.rates?.pass[run]),
  ];
  const names = column(
    "Run",
    "@",
    (run) => (typeof marks[run] === "number" ? `${marks[run]}. ` : "") + summary.ids[run],
  );
  return asText([names, ...figures.filter(({ values }) => values.some((value) => value !== ""))]);
}
