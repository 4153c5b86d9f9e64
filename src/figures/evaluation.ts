import type { Evaluation } from "../engine/experiments/evaluation";
import { holds } from "../engine/experiments/judgement";
import type { PrecisionPoint } from "../engine/experiments/precision";
import { GUIDE_COLOUR, MAIN_COLOUR, SECOND_COLOUR } from "./colours";
import { describeEvaluation, findings, judgementParts } from "./evaluation-text";
import {
  columnsOver,
  dataColumn,
  FIGURE_SIZE,
  type DataColumn,
  type DataTable,
  type ResultPage,
  type Figure,
  type Series,
} from "./figure";
import { scaleFor } from "./scale";

const CURVE_POINTS = 40;

function estimatesChart({ estimates, focus, measures, repeats }: Evaluation): { tables: DataTable[]; figure: Figure } {
  const { truth } = measures[focus.key];
  const missed = estimates.map((estimate) => truth !== null && holds(estimate, truth) === false);
  const byRepeat = columnsOver(estimates);
  const column = (header: string, wanted: boolean): DataColumn =>
    byRepeat(header, focus.format, ({ mean }, i) => (missed[i] === wanted ? mean : null));
  const repeat = byRepeat("Repeat", "0", (_, i) => i + 1);
  const [held, notHeld] = [column("Estimate", false), column("Interval missed", true)];
  const ends = dataColumn("Repeat", "0", [0, estimates.length]);
  const levels = [
    dataColumn("Truth", focus.format, [truth, truth]),
    ...(focus.minimum === null ? [] : [dataColumn("Minimum", focus.format, [focus.minimum, focus.minimum])]),
  ];
  const series: Series[] = [
    { name: held.header, x: repeat, y: held, colour: "#56B4E9", marker: { shape: "circle", size: 3 } },
    { name: notHeld.header, x: repeat, y: notHeld, colour: SECOND_COLOUR, marker: { shape: "diamond", size: 4 } },
    ...levels.map((y, i): Series => ({
      name: y.header,
      x: ends,
      y,
      colour: i === 0 ? "#000000" : GUIDE_COLOUR,
      line: i === 0 ? "solid" : "dashed",
    })),
  ];
  return {
    tables: [
      { title: focus.label, columns: [repeat, held, notHeld] },
      { title: "Lines", columns: [ends, ...levels] },
    ],
    figure: {
      ...FIGURE_SIZE,
      height: 260,
      name: "Estimates",
      kind: "scatter",
      title: estimates.length < repeats ? `The first ${estimates.length} estimates` : "The estimates",
      xAxis: { title: "Repeat", ...scaleFor(ends.values) },
      yAxis: {
        title: focus.label,
        numberFormat: focus.format.endsWith("%") ? focus.format : "General",
        ...scaleFor(series.flatMap(({ y }) => y.values)),
      },
      series,
      legend: "bottom",
    },
  };
}

function precisionChart({ precision, plots, focus }: Evaluation): { tables: DataTable[]; figure: Figure } | null {
  const { ofOnePlot, target, random, grid, gridCurve } = precision;
  if (ofOnePlot === null || random === null) return null;
  const xAxis = scaleFor([0, 1.5 * Math.max(10, random, grid ?? 0, plots)]);
  // With very few plots the margin is so wide that it would flatten the rest of the curve.
  const fewest = Math.max(3, Math.min(random, grid ?? random, plots) / 3);
  const counts = [
    ...new Set(
      Array.from({ length: CURVE_POINTS + 1 }, (_, i) =>
        Math.round(fewest * (xAxis.max / fewest) ** (i / CURVE_POINTS)),
      ),
    ),
  ];
  const curves: [string, PrecisionPoint[], string][] = [
    ["Random", counts.map((count) => ({ plots: count, precision: ofOnePlot / Math.sqrt(count) })), MAIN_COLOUR],
    ["Grid", gridCurve.filter((point) => point.plots >= fewest && point.plots <= xAxis.max), SECOND_COLOUR],
    ["Wanted", [0, xAxis.max].map((count) => ({ plots: count, precision: target })), GUIDE_COLOUR],
  ];
  const series = curves
    .filter(([, points]) => points.length > 0)
    .map(([name, points, colour]): Series => ({
      name,
      x: columnsOver(points)("Plots", name === "Grid" ? "0.0" : "0", (point) => point.plots),
      y: columnsOver(points)("Precision", "0.0%", (point) => point.precision),
      colour,
      line: name === "Wanted" ? "dashed" : "solid",
    }));
  const yAxis = scaleFor([0, ...series.flatMap(({ y }) => y.values)]);
  return {
    tables: series.map(({ name, x, y }) => ({ title: name, columns: [x, y] })),
    figure: {
      ...FIGURE_SIZE,
      height: 260,
      name: "Precision",
      kind: "scatter",
      title: `Precision of ${focus.label}`,
      xAxis: { title: "Plots", ...xAxis },
      yAxis: { title: "± share of the truth", numberFormat: yAxis.step < 0.01 ? "0.0%" : "0%", ...yAxis },
      series,
      legend: "bottom",
    },
  };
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
    ...(evaluation.decision
      ? [
          column("True status", "@", ({ decision }) => decision?.truth),
          ...(["pass", "fail", "undecided"] as const).map((says) =>
            column(`Says ${says}`, "0.0%", ({ decision }) => decision?.[says]),
          ),
        ]
      : []),
  ];
  return strata.length > 0 ? [{ title: `${focus.label} in each stratum`, columns }] : [];
}

export function evaluationPage(evaluation: Evaluation): ResultPage {
  const { figures, measures, decision } = evaluation;
  const byFigure = columnsOver(figures);
  const judged: DataTable = {
    title: "Each measure against its truth. Coverage is how often the survey's interval held it.",
    columns: [
      byFigure("Measure", "@", ({ label, format }) => (format.endsWith("%") ? `${label} (share of 1)` : label)),
      ...judgementParts(evaluation).map(([part, header]) =>
        byFigure(
          header,
          part === "coverage" ? "0.0%" : figures.every(({ format }) => format === "#,##0") ? "#,##0.0" : "#,##0.000",
          ({ key }) => measures[key][part],
        ),
      ),
    ],
  };
  const risk: DataTable[] = decision
    ? [
        {
          title: `True status: ${decision.truth}`,
          columns: [
            dataColumn("Survey says", "@", ["Pass", "Fail", "Undecided"]),
            dataColumn("Chance", "0.0%", [decision.pass, decision.fail, decision.undecided]),
          ],
        },
      ]
    : [];
  const charts = [estimatesChart(evaluation), precisionChart(evaluation)].filter((chart) => chart !== null);
  return {
    notes: [...findings(evaluation), describeEvaluation(evaluation)],
    tables: [judged, ...risk, ...strataTable(evaluation), ...charts.flatMap(({ tables }) => tables)],
    figures: charts.map(({ figure }) => figure),
  };
}
