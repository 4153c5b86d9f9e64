import type { Evaluation } from "../engine/experiments/evaluation";
import { holds } from "../engine/experiments/judgement";
import type { PrecisionPoint } from "../engine/experiments/precision";
import { GUIDE_COLOUR, MAIN_COLOUR, SECOND_COLOUR } from "./colours";
import { describeEvaluation, findings, judgementParts } from "./evaluation-text";
import {
  axisOver,
  columnsOver,
  dataColumn,
  figureOf,
  guideLine,
  seriesOf,
  tablesOf,
  WITH_LEGEND,
  type DataColumn,
  type DataTable,
  type Figure,
  type ResultPage,
} from "./figure";

const CURVE_POINTS = 40;

function estimatesChart({ estimates, focus, measures, repeats }: Evaluation): Figure {
  const { truth } = measures[focus.key];
  const missed = estimates.map((estimate) => truth !== null && holds(estimate, truth) === false);
  const byRepeat = columnsOver(estimates);
  const repeat = byRepeat("Repeat", "0", (_, i) => i + 1);
  const held = byRepeat("Estimate", focus.format, ({ mean }, i) => (missed[i] ? null : mean));
  const notHeld = byRepeat("Interval missed", focus.format, ({ mean }, i) => (missed[i] ? mean : null));
  const ends = dataColumn("Repeat", "0", [0, estimates.length]);
  const level = (header: string, value: number | null): DataColumn => dataColumn(header, focus.format, [value, value]);
  const series = [
    seriesOf(repeat, held, "#56B4E9", { marker: { shape: "circle", size: 3 } }),
    seriesOf(repeat, notHeld, SECOND_COLOUR, { marker: { shape: "diamond", size: 4 } }),
    seriesOf(ends, level("Truth", truth), "#000000", { line: "solid" }),
    ...(focus.minimum === null ? [] : [guideLine(ends, level("Minimum", focus.minimum))]),
  ];
  const heights = series.flatMap(({ y }) => y.values);
  return figureOf({
    ...WITH_LEGEND,
    name: "Estimates",
    title: estimates.length < repeats ? `The first ${estimates.length} estimates` : "The estimates",
    xAxis: axisOver("Repeat", ends.values),
    yAxis: axisOver(focus.label, heights, focus.format.endsWith("%") ? focus.format : "General"),
    series,
  });
}

function precisionChart({ precision, plots, focus }: Evaluation): Figure | null {
  const { ofOnePlot, target, random, grid, gridCurve } = precision;
  if (ofOnePlot === null || random === null) return null;
  const xAxis = axisOver("Plots", [0, 1.5 * Math.max(10, random, grid ?? 0, plots)]);
  // With very few plots the margin is so wide that it would flatten the rest of the curve.
  const fewest = Math.max(3, Math.min(random, grid ?? random, plots) / 3);
  const steps = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => i / CURVE_POINTS);
  const counts = [...new Set(steps.map((step) => Math.round(fewest * (xAxis.max / fewest) ** step)))];
  const curves: [string, PrecisionPoint[], string][] = [
    ["Random", counts.map((count) => ({ plots: count, precision: ofOnePlot / Math.sqrt(count) })), MAIN_COLOUR],
    ["Grid", gridCurve.filter((point) => point.plots >= fewest && point.plots <= xAxis.max), SECOND_COLOUR],
    ["Wanted", [0, xAxis.max].map((count) => ({ plots: count, precision: target })), GUIDE_COLOUR],
  ];
  const series = curves.flatMap(([name, points, colour]) => {
    const x = columnsOver(points)("Plots", name === "Grid" ? "0.0" : "0", (point) => point.plots);
    const y = columnsOver(points)("Precision", "0.0%", (point) => point.precision);
    return points.length > 0 ? [seriesOf(x, y, colour, { name, line: name === "Wanted" ? "dashed" : "solid" })] : [];
  });
  const yAxis = axisOver("± share of the truth", [0, ...series.flatMap(({ y }) => y.values)]);
  yAxis.numberFormat = yAxis.step < 0.01 ? "0.0%" : "0%";
  return figureOf({ ...WITH_LEGEND, name: "Precision", title: `Precision of ${focus.label}`, xAxis, yAxis, series });
}

function strataTable(evaluation: Evaluation): DataTable[] {
  const { strata, focus } = evaluation;
  const column = columnsOver(strata);
  const columns = [
    column("Stratum", "@", ({ name }) => name),
    column("Hectares", "0.00", ({ hectares }) => hectares),
    column("Plots", "0.0", ({ plots }) => plots),
    column("Out of reach", "0.0%", ({ unreached }) => unreached),
    ...judgementParts(evaluation).map(([part, header]) =>
      column(header, part === "coverage" ? "0.0%" : focus.format, ({ measures }) => measures[focus.key][part]),
    ),
  ];
  const verdicts = [
    column("True status", "@", ({ decision }) => decision?.truth),
    column("Says pass", "0.0%", ({ decision }) => decision?.pass),
    column("Says fail", "0.0%", ({ decision }) => decision?.fail),
    column("Says undecided", "0.0%", ({ decision }) => decision?.undecided),
  ];
  if (evaluation.decision) columns.push(...verdicts);
  return strata.length > 0 ? [{ title: `${focus.label} in each stratum`, columns }] : [];
}

function measuresTable(evaluation: Evaluation): DataTable {
  const { figures, measures } = evaluation;
  const column = columnsOver(figures);
  const finest = figures.every(({ format }) => format === "#,##0") ? "#,##0.0" : "#,##0.000";
  const columns = [
    column("Measure", "@", ({ label, format }) => (format.endsWith("%") ? `${label} (share of 1)` : label)),
    ...judgementParts(evaluation).map(([part, header]) =>
      column(header, part === "coverage" ? "0.0%" : finest, ({ key }) => measures[key][part]),
    ),
  ];
  return { title: "Each measure against its truth. Coverage is how often the survey's interval held it.", columns };
}

function riskTable({ decision }: Evaluation): DataTable[] {
  if (!decision) return [];
  const says = dataColumn("Survey says", "@", ["Pass", "Fail", "Undecided"]);
  const chance = dataColumn("Chance", "0.0%", [decision.pass, decision.fail, decision.undecided]);
  return [{ title: `True status: ${decision.truth}`, columns: [says, chance] }];
}

export function evaluationPage(evaluation: Evaluation): ResultPage {
  const estimates = estimatesChart(evaluation);
  const precision = precisionChart(evaluation);
  const curves = precision?.series.map(({ name, x, y }) => ({ title: name, columns: [x, y] })) ?? [];
  const charted = [...tablesOf(estimates, [evaluation.focus.label, "Lines"]), ...curves];
  return {
    notes: [...findings(evaluation), describeEvaluation(evaluation)],
    tables: [measuresTable(evaluation), ...riskTable(evaluation), ...strataTable(evaluation), ...charted],
    figures: precision ? [estimates, precision] : [estimates],
  };
}
