import { measureCharts } from "../../figures/batch-charts";
import {
  mainMeasures,
  measureTable,
  runsWith,
  type BatchSummary,
  type MeasureSummary,
} from "../../figures/batch-summary";
import type { Part } from "../../figures/card-parts";
import { shown } from "../../wording";
import { pageParts } from "../result-parts";
import { describeSummary } from "./summary";

const MOST_ROWS = 40;
const MOST_NOTES = 3;

/** Twice the SE of the difference between two SDs, as a share of them. Each has an SE of 1 / √(2(n - 1)). */
function chanceInSDs({ replicates }: BatchSummary): string {
  const fewest = replicates.reduce((least, count) => Math.min(least, count), Infinity);
  if (replicates.length < 2 || fewest < 2) return "";
  return fewest < 10
    ? ", but these are too few to compare SDs"
    : `, but SDs within ${shown(2 / Math.sqrt(fewest - 1), "0%")} of each other may differ by chance alone`;
}

/** The main ones first. */
export function measuresToShow(summary: BatchSummary): MeasureSummary[] {
  return [...new Set([...mainMeasures(summary), ...summary.measures])].filter((it) => runsWith(it).length > 0);
}

/** What a batch's card shows of one measure. */
export function batchParts(summary: BatchSummary, measure = measuresToShow(summary).at(0)): Part[] {
  const table = measure ? measureTable(summary, measure, MOST_ROWS) : null;
  const cut =
    table && table.rows.length < summary.ids.length ? ` The table shows ${table.rows.length} of the runs.` : "";
  const text = `${describeSummary(summary)}${cut} A smaller SD means that replicates agree more closely${chanceInSDs(summary)}. Every verdict is simulated. The sheet Batch Summary has every run and measure.`;
  const notes = summary.notes.flatMap((note, run) => (note ? [`${summary.ids[run]}. ${note}`] : []));
  return [
    { kind: "wide table", caption: `${measure?.label} in each run`, table },
    ...(measure ? pageParts(measureCharts(summary, measure)) : []),
    { kind: "hint", text },
    { kind: "warnings", lines: notes.slice(0, MOST_NOTES) },
  ];
}
