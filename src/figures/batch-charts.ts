import type { Cell } from "../cells/cell";
import { runMarks, runsWith, type BatchSummary, type MeasureSummary, type VariedInput } from "./batch-summary";
import { classColour } from "./colours";
import {
  axisOver,
  columnChart,
  columnsOver,
  figureOf,
  markedLine,
  seriesOf,
  type Axis,
  type DataColumn,
  type ResultPage,
} from "./figure";

const MOST_LINES = 12;
/** Blue, red and green come first, since thin lines of red and orange look alike. */
const FIRST_COLOURS = [3, 0, 2, 1];

function yAxisOf({ header, format }: DataColumn, values: unknown[]): Axis {
  const axis = axisOver(header, values, format);
  return format.endsWith("%") && axis.step >= 0.01 ? { ...axis, numberFormat: "0%" } : axis;
}

function groupedBy(inputs: VariedInput[], runs: number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const run of runs) {
    const key = JSON.stringify(inputs.map(({ values }) => values[run]));
    if (!groups.get(key)?.push(run)) groups.set(key, [run]);
  }
  return [...groups.values()];
}

/** The inputs that tell runs apart. One that only follows those before it, as an aspect density may, is left out. */
function factorsAmong(inputs: VariedInput[], runs: number[]): VariedInput[] {
  const factors: VariedInput[] = [];
  for (const input of inputs)
    if (groupedBy([...factors, input], runs).length > groupedBy(factors, runs).length) factors.push(input);
  return factors;
}

interface Lines {
  across: VariedInput;
  lines: { name: string; runs: number[] }[];
}

/** Lines against the amount that has the most levels, one for each level of the rest. Null where the runs form none. */
function linesOf({ inputs }: BatchSummary, runs: number[]): Lines | null {
  const factors = factorsAmong(inputs, runs);
  const levels = (input: VariedInput): number => groupedBy([input], runs).length;
  const across = factors
    .filter(({ isAmount, values }) => isAmount && runs.every((run) => typeof values[run] === "number"))
    .sort((a, b) => levels(b) - levels(a))[0];
  if (!across || groupedBy(factors, runs).length < runs.length) return null;
  const others = factors.filter((factor) => factor !== across);
  const groups = groupedBy(others, runs);
  if (groups.length > MOST_LINES || groups.some((group) => group.length < 2)) return null;
  const lines = groups.map((group) => ({
    name: others.map(({ texts }) => texts[group[0]]).join(", ") || "All runs",
    runs: group.sort((a, b) => Number(across.values[a]) - Number(across.values[b])),
  }));
  return { across, lines };
}

/** Charts of a measure's mean and SD and of the pass rate, with the one table that they draw from. */
export function measureCharts(summary: BatchSummary, measure: MeasureSummary): ResultPage {
  const { label, format } = measure;
  const plan = linesOf(summary, runsWith(measure));
  const runs = plan ? plan.lines.flatMap((line) => line.runs) : runsWith(measure);
  const column = (header: string, numberFormat: string, values: (Cell | null)[]): DataColumn =>
    columnsOver(runs)(header, numberFormat, (run) => values[run]);
  const x = plan
    ? column("Level", plan.across.format, plan.across.values)
    : column("Run", "@", runMarks(summary).map(String));
  const charted = [
    { title: `${label}: mean`, y: column("Mean", format, measure.mean) },
    { title: `${label}: SD over replicates`, y: column("SD", format, measure.sd) },
    { title: "Replicates that pass", y: column("Pass Rate", "0%", summary.rates?.pass ?? []), most: 1 },
  ].filter(({ y }) => y.values.some((value) => value !== ""));

  const figures = charted.map(({ title, y, most = 0 }) => {
    const name = `${label} ${y.header}`;
    const yAxis = yAxisOf(y, [...(plan && y.header === "Mean" ? [] : [0, most]), ...y.values]);
    if (!plan) return { ...columnChart(title, x, y), name, yAxis };
    const series = plan.lines.map((line, i) => {
      const rows = { first: runs.indexOf(line.runs[0]), count: line.runs.length };
      return seriesOf(x, y, classColour(FIRST_COLOURS[i] ?? i), { name: line.name, rows, ...markedLine(5) });
    });
    const xAxis = axisOver(plan.across.header, x.values, x.format);
    return figureOf({ name, title, xAxis, yAxis, series, legend: series.length > 1 ? "bottom" : "none" });
  });
  const columns = [column("Run ID", "@", summary.ids), x, ...charted.map(({ y }) => y)];
  return { notes: [], tables: runs.length > 0 ? [{ title: `Charted: ${label}`, columns }] : [], figures };
}
