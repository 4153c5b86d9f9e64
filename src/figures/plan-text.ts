import { sumOf } from "../collections";
import type { Plan, UnitPlan } from "../engine/plans/plan";
import type { Tried } from "../engine/plans/search";
import { counted, grouped, percent, plain, quoted, shown } from "../wording";
import { columnsOver, type DataColumn } from "./figure";
import { asText, type TextTable } from "./tables";

const chance = (share: number): string => shown(share, "0%");

function howOften(certainty: number): string {
  const outOf = [10, 20].find((times) => Math.abs(certainty * times - Math.round(certainty * times)) < 1e-9);
  return outOf ? `${Math.round(certainty * outOf)} times in ${outOf}` : `${percent(certainty)} of the time`;
}

export function describeLayout({ design, plots }: Tried): string {
  return design.kind === "Grid"
    ? `${counted(Math.round(plots), "plot")} on ${/^(8|1[18](\.|$))/.test(String(design.interval)) ? "an" : "a"} ${plain(design.interval)} m grid`
    : counted(plots, `${design.kind.toLowerCase()} plot`);
}

export const totalOf = ({ units }: Plan, figure: (best: Tried) => number): number =>
  sumOf(units, ({ best }) => (best ? figure(best) : 0));

function describeEffort(plan: Plan): string {
  const hours = totalOf(plan, (best) => best.hours);
  const time =
    hours < 0.95
      ? `${5 * Math.ceil(12 * hours)} minutes`
      : hours < 3
        ? `${plain(Math.round(2 * hours) / 2)} ${hours < 1.25 ? "hour" : "hours"}`
        : counted(Math.round(hours), "hour");
  return `in about ${time}${plan.hourlyRate === null ? "" : `, at a cost of ${grouped(hours * plan.hourlyRate)}`}`;
}

function describeAim({ precision, margin }: Plan, { aim, figure }: UnitPlan): string {
  if (aim.kind === "precision") return `${quoted(figure.label)} within ${percent(precision)} of the truth`;
  return aim.kind === "verdict"
    ? "the right verdict"
    : `the right verdict for stands ${percent(margin)} under or over the minimum`;
}

function noPlanSentence(plan: Plan, unit: UnitPlan): string {
  const { name, nearest, aim, tried } = unit;
  const surest = tried.reduce((a, b) => (b.right > a.right ? b : a));
  const subject = name === undefined ? "This stand" : `Stratum ${quoted(name)}`;
  const limit = `Up to ${counted(Math.max(...tried.map(({ size }) => size)), "plot")} give ${describeAim(plan, unit)} at most ${chance(surest.right)} of the time.`;
  if (aim.kind !== "verdict" || !nearest)
    return `${subject} needs more than a sensible effort. ${limit} Ask for less certainty, or a wider margin.`;
  const { figure, truth, minimum } = nearest;
  return `${subject} is too near its minimum for any sensible effort: ${figure.label} is truly ${shown(truth, figure.format)}, against ${shown(minimum, figure.format)}. ${limit} Set Plan_Aim to Two Risks for a plan all the same.`;
}

/** The answer, and then any stratum that has none. */
export function planSentences(plan: Plan): string[] {
  const { units, certainty, plotArea } = plan;
  const planned = units.filter(({ best }) => best);
  const unplanned = units.filter(({ best }) => !best).map((unit) => noPlanSentence(plan, unit));
  const [first] = planned;
  if (!first?.best) return unplanned;
  const size = plotArea === null ? "" : `, each of ${plain(plotArea)} m²,`;
  const who = unplanned.length > 0 ? `in ${counted(planned.length, "stratum", "strata")} of ${units.length} ` : "";
  const total = totalOf(plan, ({ plots }) => Math.round(plots));
  const layout =
    units.length === 1
      ? `${describeLayout(first.best)}${size} give`
      : `${counted(total, "plot")}${size} ${who}give each stratum`;
  const average = totalOf(plan, ({ outcome }) => outcome.plots);
  const stages =
    average > totalOf(plan, ({ plots }) => plots) + 0.5
      ? [`With the second stage it takes ${grouped(average)} plots on average, and the time allows for that.`]
      : [];
  const answer = `${layout} ${describeAim(plan, first)} ${howOften(certainty)}, ${describeEffort(plan)}.`;
  return [answer, ...unplanned, ...stages];
}

function truthSentences({ units, margin }: Plan): string[] {
  const [{ figure, truth, minimum, risks, best }] = units;
  if (units.length > 1 || minimum === null || !risks) return [];
  return [
    `${figure.label} is truly ${shown(truth, figure.format)} in this stand, and the minimum is ${shown(minimum, figure.format)}.`,
    `${best ? "This plan" : "The surest design tried"} passes a stand ${percent(margin)} under the minimum ${chance(risks.passingPoor)} of the time, and does not pass one ${percent(margin)} over it ${chance(risks.missingGood)} of the time.`,
  ];
}

export function describePace({ minutesAPlot, minutesATree, walkingSpeed }: Plan): string {
  return `${plain(minutesAPlot)} minutes a plot, ${plain(minutesATree)} a tree and walking at ${plain(walkingSpeed)} km/h`;
}

export function describePlan(plan: Plan): string {
  return `${plan.spec.type}: ${plan.description}. Times rest on ${describePace(plan)}, which are guesses unless you set them. Plot seed ${plan.seed}.`;
}

/** What the plan shows, the most wanted first. */
export const planFindings = (plan: Plan): string[] => [...planSentences(plan), ...truthSentences(plan)];

/** The least work with which each design is right often enough, or else its surest. */
export function cheapestOfEach({ designs, certainty }: Plan, { tried }: UnitPlan): Tried[] {
  return designs.map((kind) => {
    const own = tried.filter(({ design }) => design.kind === kind);
    const enough = own.filter(({ right }) => right >= certainty).sort((a, b) => a.hours - b.hours);
    return enough[0] ?? own.reduce((a, b) => (b.right > a.right ? b : a));
  });
}

/** A row for each layout. One that is missing is "No plan". */
export function layoutColumns(header: string, layouts: (Tried | null | undefined)[]): DataColumn[] {
  const column = columnsOver(layouts);
  return [
    column(header, "@", (tried) => (tried ? describeLayout(tried) : "No plan")),
    column("Right", "0%", (tried) => tried?.right),
    column("Hours", "0.0", (tried) => tried?.hours),
  ];
}

/** None where no unit has the two risks. */
export function riskColumns(units: UnitPlan[]): DataColumn[] {
  const poor = columnsOver(units)("Passes poor", "0%", ({ risks }) => risks?.passingPoor);
  const good = columnsOver(units)("Misses good", "0%", ({ risks }) => risks?.missingGood);
  return units.some(({ risks }) => risks) ? [poor, good] : [];
}

/** Each stratum's plan, or for a block that has none, each design's. */
export function planTable(plan: Plan): TextTable {
  const { units } = plan;
  if (units.length === 1) return asText(layoutColumns("Design", cheapestOfEach(plan, units[0])));
  const names = columnsOver(units)("Stratum", "@", ({ name }) => name);
  const layouts = units.map(({ best }) => best);
  return asText([names, ...layoutColumns("Design", layouts), ...riskColumns(units)], 2);
}
