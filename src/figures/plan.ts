import { sumOf } from "../collections";
import type { Plan, UnitPlan } from "../engine/plans/plan";
import type { Tried } from "../engine/plans/search";
import { classColour, GUIDE_COLOUR, MAIN_COLOUR, SECOND_COLOUR } from "./colours";
import {
  axisOver,
  columnChart,
  columnsOver,
  dataColumn,
  figureOf,
  guideLine,
  markedLine,
  seriesOf,
  tablesOf,
  WITH_LEGEND,
  type DataColumn,
  type Figure,
  type ResultPage,
  type Series,
} from "./figure";
import { cheapestOfEach, describeLayout, describePlan, planFindings, riskColumns } from "./plan-text";

const MOST_CHARTED = 6;
/** The class colours that differ most come first. */
const STRATUM_COLOURS = [3, 0, 2, 4, 1, 5];
const PASS_COLOUR = "#009E73";

function chanceChart(title: string, series: Series[], xTitle: string, yTitle: string, xFormat?: string): Figure {
  const places = series.flatMap(({ x }) => x.values);
  const xAxis = axisOver(xTitle, places, xFormat);
  return figureOf({ ...WITH_LEGEND, title, xAxis, yAxis: axisOver(yTitle, [0, 1], "0%"), series });
}

function verdictChart({ name, aim, best, tried }: UnitPlan): Figure {
  const { kind } = (best ?? tried[0]).design;
  const column = columnsOver(tried.filter(({ design }) => design.kind === kind));
  const x = column("Plots", "0", ({ plots }) => plots);
  const line = (header: string, colour: string, value: (it: Tried) => number): Series =>
    seriesOf(x, column(header, "0%", value), colour, markedLine(3));
  const verdicts = [
    line("Pass", PASS_COLOUR, ({ outcome }) => outcome.pass),
    line("Fail", SECOND_COLOUR, ({ outcome }) => outcome.fail),
    line("Undecided", GUIDE_COLOUR, ({ outcome }) => outcome.undecided),
  ];
  const right = line(aim.kind === "risks" ? "Poor and good right" : "Precise enough", MAIN_COLOUR, (it) => it.right);
  const series = { verdict: verdicts, risks: [...verdicts, right], precision: [right] }[aim.kind];
  return chanceChart(`${kind} plots${name === undefined ? "" : `, stratum ${name}`}`, series, "Plots", "Chance");
}

function costChart(plan: Plan): Figure | null {
  const byDesign = plan.designs.map((_, i) =>
    plan.units.filter(({ best }) => best).map((unit) => cheapestOfEach(plan, unit)[i]),
  );
  const costs = byDesign.map((own) =>
    own.length > 0 && own.every(({ right }) => right >= plan.certainty)
      ? sumOf(own, ({ hours }) => hours * (plan.hourlyRate ?? 1))
      : null,
  );
  if (costs.every((cost) => cost === null)) return null;
  const y = dataColumn(plan.hourlyRate === null ? "Hours" : "Cost", "#,##0.0", costs);
  return {
    ...columnChart("What each design takes", dataColumn("Design", "@", plan.designs), y),
    height: WITH_LEGEND.height,
  };
}

/** The chance of passing on poorer and better stands. It is null for a survey with no decision. */
export function riskChart({ units }: Plan): Figure | null {
  const charted = units.filter(({ risk }) => risk.length > 0).slice(0, MOST_CHARTED);
  if (charted.length === 0) return null;
  const { label, format } = charted[0].figure;
  const curves = charted.map(({ name, risk }, i) => {
    const x = columnsOver(risk)(label, format, ({ truth }) => truth);
    const y = columnsOver(risk)(name === undefined ? "Pass" : `Stratum ${name}`, "0%", ({ pass }) => pass);
    return seriesOf(x, y, name === undefined ? PASS_COLOUR : classColour(STRATUM_COLOURS[i]), { line: "solid" });
  });
  // An upright line at each minimum, and then a gap.
  const minimums = [...new Set(charted.map(({ minimum }) => minimum))];
  const column = columnsOver(minimums.flatMap((x) => [0, 1, null].map((y) => ({ x, y }))));
  const x = column(label, format, (point) => point.x);
  const y = column("Minimum", "0%", (point) => point.y);
  const series = [...curves, guideLine(x, y)];
  const xFormat = format.endsWith("%") ? "0%" : format;
  return chanceChart("Passing poorer and better stands", series, `True ${label}`, "Chance of passing", xFormat);
}

function triedColumns({ units }: Plan, rowsOf: (unit: UnitPlan) => Tried[]): DataColumn[] {
  const column = columnsOver(units.flatMap((unit) => rowsOf(unit).map((tried) => ({ ...tried, unit }))));
  return [
    ...(units[0].name === undefined ? [] : [column("Stratum", "@", ({ unit }) => unit.name)]),
    column("Design", "@", describeLayout),
    column("Mean plots", "0.0", ({ outcome }) => outcome.plots),
    column("Hours", "0.0", ({ hours }) => hours),
    column("Right", "0.0%", ({ right }) => right),
    column("Confirmed", "@", ({ isConfirmed }) => (isConfirmed ? "Yes" : "")),
  ];
}

export function planPage(plan: Plan): ResultPage {
  const charts = [riskChart(plan), costChart(plan), ...plan.units.slice(0, MOST_CHARTED).map(verdictChart)];
  const figures = charts.filter((figure) => figure !== null);
  const more = plan.units.length > MOST_CHARTED ? [`The charts show the first ${MOST_CHARTED} strata.`] : [];
  // The tables are not printed.
  const layouts = plan.units.flatMap(({ name, best }) =>
    name !== undefined && best ? [`${name}: ${describeLayout(best)}.`] : [],
  );
  const chosen = triedColumns(plan, ({ best }) => (best ? [best] : []));
  return {
    notes: [...planFindings(plan), ...(layouts.length > 0 ? [layouts.join(" ")] : []), describePlan(plan), ...more],
    tables: [
      { title: "The plan", columns: [...chosen, ...riskColumns(plan.units.filter(({ best }) => best))] },
      { title: "All that were tried", columns: triedColumns(plan, ({ tried }) => tried) },
      ...figures.flatMap((figure) => tablesOf(figure)),
    ],
    figures,
  };
}
