import type { Plan, UnitPlan } from "../engine/plans/plan";
import type { Tried } from "../engine/plans/search";
import { classColour, GUIDE_COLOUR, MAIN_COLOUR, SECOND_COLOUR } from "./colours";
import {
  dataColumn,
  FIGURE_SIZE,
  type Axis,
  type DataColumn,
  type DataTable,
  type Figure,
  type ResultPage,
  type Series,
} from "./figure";
import { cheapestOfEach, describeLayout, describePlan, planFindings } from "./plan-text";
import { scaleFor } from "./scale";

const SIZE = { ...FIGURE_SIZE, height: 260 };
const MOST_CHARTED = 6;
/** The class colours that differ most come first. */
const STRATUM_COLOURS = [3, 0, 2, 4, 1, 5];
const PASS_COLOUR = "#009E73";

const chanceAxis = (title: string): Axis => ({ title, numberFormat: "0%", min: 0, max: 1, step: 0.2 });
const suffix = ({ name }: UnitPlan): string => (name === undefined ? "" : `, stratum ${name}`);

interface Chart {
  tables: DataTable[];
  figure: Figure;
}

function lineChart(title: string, xAxis: Axis, yAxis: Axis, series: Series[]): Chart {
  const columns = new Map(series.map(({ x }) => [x, series.filter((it) => it.x === x).map(({ y }) => y)]));
  return {
    tables: [...columns].map(([x, ys]) => ({ title, columns: [x, ...ys] })),
    figure: {
      ...SIZE,
      name: title,
      kind: "scatter",
      title,
      xAxis: { ...xAxis, ...scaleFor(series.flatMap(({ x }) => x.values)) },
      yAxis,
      series,
      legend: "bottom",
    },
  };
}

function verdictChart(unit: UnitPlan): Chart {
  const { kind } = (unit.best ?? unit.tried[0]).design;
  const tried = unit.tried.filter(({ design }) => design.kind === kind);
  const x = dataColumn(
    "Plots",
    "0",
    tried.map(({ plots }) => plots),
  );
  const line = (name: string, colour: string, value: (it: Tried) => number): Series => ({
    name,
    colour,
    x,
    y: dataColumn(name, "0%", tried.map(value)),
    line: "solid",
    marker: { shape: "circle", size: 3 },
  });
  const series = [
    ...(unit.aim.kind === "precision"
      ? []
      : [
          line("Pass", PASS_COLOUR, ({ outcome }) => outcome.pass),
          line("Fail", SECOND_COLOUR, ({ outcome }) => outcome.fail),
          line("Undecided", GUIDE_COLOUR, ({ outcome }) => outcome.undecided),
        ]),
    ...(unit.aim.kind === "verdict"
      ? []
      : [
          line(unit.aim.kind === "risks" ? "Poor and good right" : "Precise enough", MAIN_COLOUR, ({ right }) => right),
        ]),
  ];
  return lineChart(`${kind} plots${suffix(unit)}`, { title: "Plots" }, chanceAxis("Chance"), series);
}

function costChart(plan: Plan): Chart | null {
  const byDesign = plan.designs.map((_, i) =>
    plan.units.filter(({ best }) => best).map((unit) => cheapestOfEach(plan, unit)[i]),
  );
  const costs = byDesign.map((own) =>
    own.length > 0 && own.every(({ right }) => right >= plan.certainty)
      ? own.reduce((sum, { hours }) => sum + hours * (plan.hourlyRate ?? 1), 0)
      : null,
  );
  if (costs.every((cost) => cost === null)) return null;
  const [title, name] = ["What each design takes", plan.hourlyRate === null ? "Hours" : "Cost"];
  const [x, y] = [dataColumn("Design", "@", plan.designs), dataColumn(name, "#,##0.0", costs)];
  return {
    tables: [{ title, columns: [x, y] }],
    figure: {
      ...SIZE,
      name: title,
      kind: "column",
      title,
      xAxis: { title: "Design" },
      yAxis: { title: name, ...scaleFor([0, ...costs]) },
      series: [{ name, x, y, colour: MAIN_COLOUR }],
      legend: "none",
    },
  };
}

/** The chance of passing on poorer and better stands. It is null for a survey with no decision. */
export function riskChart({ units }: Plan): Chart | null {
  const charted = units.filter(({ risk }) => risk.length > 0).slice(0, MOST_CHARTED);
  if (charted.length === 0) return null;
  const { label, format } = charted[0].figure;
  const curves = charted.map(({ name, risk }, i): Series => {
    const y = dataColumn(
      name === undefined ? "Pass" : `Stratum ${name}`,
      "0%",
      risk.map(({ pass }) => pass),
    );
    return {
      name: y.header,
      x: dataColumn(
        label,
        format,
        risk.map(({ truth }) => truth),
      ),
      y,
      colour: name === undefined ? PASS_COLOUR : classColour(STRATUM_COLOURS[i]),
      line: "solid",
    };
  });
  const minimums = [...new Set(charted.map(({ minimum }) => minimum))];
  const x = dataColumn(
    label,
    format,
    minimums.flatMap((minimum) => [minimum, minimum, minimum]),
  );
  const y = dataColumn(
    "Minimum",
    "0%",
    minimums.flatMap(() => [0, 1, null]),
  );
  const xAxis = { title: `True ${label}`, numberFormat: format.endsWith("%") ? "0%" : format };
  return lineChart("Passing poorer and better stands", xAxis, chanceAxis("Chance of passing"), [
    ...curves,
    { name: "Minimum", x, y, colour: GUIDE_COLOUR, line: "dashed" },
  ]);
}

function triedTable({ units }: Plan, title: string, rowsOf: (unit: UnitPlan) => Tried[]): DataTable {
  const rows = units.flatMap((unit) => rowsOf(unit).map((tried) => ({ ...tried, unit })));
  const column = (
    header: string,
    format: string,
    value: (row: (typeof rows)[0]) => string | number | undefined,
  ): DataColumn =>
    dataColumn(
      header,
      format,
      rows.map((row) => value(row) ?? null),
    );
  return {
    title,
    columns: [
      ...(units[0].name === undefined ? [] : [column("Stratum", "@", ({ unit }) => unit.name)]),
      column("Design", "@", describeLayout),
      column("Mean plots", "0.0", ({ outcome }) => outcome.plots),
      column("Hours", "0.0", ({ hours }) => hours),
      column("Right", "0.0%", ({ right }) => right),
      column("Confirmed", "@", ({ isConfirmed }) => (isConfirmed ? "Yes" : "")),
    ],
  };
}

export function planPage(plan: Plan): ResultPage {
  const charts = [riskChart(plan), costChart(plan), ...plan.units.slice(0, MOST_CHARTED).map(verdictChart)].filter(
    (chart) => chart !== null,
  );
  const more = plan.units.length > MOST_CHARTED ? [`The charts show the first ${MOST_CHARTED} strata.`] : [];
  // The tables are not printed.
  const layouts = plan.units.flatMap(({ name, best }) =>
    name !== undefined && best ? [`${name}: ${describeLayout(best)}.`] : [],
  );
  const chosen = triedTable(plan, "The plan", ({ best }) => (best ? [best] : []));
  const planned = plan.units.filter(({ best }) => best);
  if (planned.some(({ risks }) => risks))
    chosen.columns.push(
      dataColumn(
        "Passes poor",
        "0%",
        planned.map(({ risks }) => risks?.passingPoor ?? null),
      ),
      dataColumn(
        "Misses good",
        "0%",
        planned.map(({ risks }) => risks?.missingGood ?? null),
      ),
    );
  return {
    notes: [...planFindings(plan), ...(layouts.length > 0 ? [layouts.join(" ")] : []), describePlan(plan), ...more],
    tables: [
      chosen,
      triedTable(plan, "All that were tried", ({ tried }) => tried),
      ...charts.flatMap(({ tables }) => tables),
    ],
    figures: charts.map(({ figure }) => figure),
  };
}
