import { digestOf } from "../engine/digest";
import { hectares, type Block } from "../engine/geometry/frame";
import type { PlotDesign } from "../engine/geometry/plot-centres";
import type { Plan } from "../engine/plans/plan";
import type { StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import type { Verdict } from "../engine/surveys/decision";
import { surveyMethod } from "../engine/surveys/methods";
import type { SurveySpec } from "../engine/surveys/spec";
import type { SurveyResult } from "../engine/surveys/survey";
import { surveyUnits, type SurveyUnit } from "../engine/surveys/units";
import { withLabels } from "../parameters/labels";
import type { CoordinateSystem } from "../parameters/outline-spec";
import { VERSION } from "../version";
import { counted, cut, grouped, listed, percent, shown, some } from "../wording";
import type { Figure } from "./figure";
import { riskChart } from "./plan";
import { describePace, layoutColumns, planFindings } from "./plan-text";
import type { MappedTrees, PlotSet } from "./stem-map";
import { surveyStrataTable, unreachedSentence } from "./strata";
import { asText, mainFigure, surveyTable, type TextTable } from "./tables";

/** An "edited" list began as a simulated stand. */
export type TreeOrigin = "simulated" | "edited" | "mapped";

export interface ReportFacts {
  name: string;
  date: Date;
  origin: TreeOrigin;
  standSeed: number | null;
  stand: StandSummary;
  system: CoordinateSystem | null;
  survey: SurveyResult & { spec: SurveySpec };
  plan: Plan;
  mapped: MappedTrees;
  warnings: string[];
}

/** All that the page says, for the sheet and the HTML file alike. No part of it can grow past what a page holds. */
export interface Report {
  title: string;
  date: string;
  /** That this is no field result. */
  caution: string;
  verdict: Verdict | null;
  headline: string;
  table: TextTable;
  surveyNotes: string[];
  /** The first is the answer. */
  plan: string[];
  map: { mapped: MappedTrees; plotSets: PlotSet[] };
  risk: Figure | null;
  /** Labels and their text. */
  facts: [string, string][];
  warnings: string[];
  seeds: string;
}

const MOST_STRATA = 8;
const MOST_WARNINGS = 3;
const WORST_FIRST = ["Fail", "Undecided", "Pass"];

const CAUTIONS: Record<TreeOrigin, string> = {
  simulated:
    "Not a field result. The trees and the survey are both simulated. The verdict holds for a stand like the one assumed, and does not show that the real block is stocked.",
  edited:
    "Not a field result. The trees began as a simulated stand, and were then edited or replaced. The survey of them is simulated too.",
  mapped:
    "Not a field survey. The trees come from a supplied stem map, and the survey of them is simulated. No crew measured these plots.",
};
const ORIGINS: Record<TreeOrigin, string> = {
  simulated: "Simulated",
  edited: "Simulated, then edited",
  mapped: "Mapped",
};

const shortName = (name = ""): string => cut(name, 22);

function describeBlock(block: Block, system: CoordinateSystem | null): string {
  const names = (block.outline?.strata ?? []).map(({ name }) => shortName(name));
  const strata = names.length > 0 ? ` in ${counted(names.length, "stratum", "strata")} (${some(names, 4)})` : "";
  const named = typeof system === "string" ? cut(/"([^"]+)"/.exec(system)?.[1] ?? system, 60) : `EPSG:${system}`;
  const coordinates = system === null ? "local metres, with no coordinate system" : named;
  return `${hectares(block).toFixed(2)} ha${strata}. Coordinates: ${coordinates}.`;
}

function describeTrees({ origin, stand }: ReportFacts): string {
  const bySpecies = new Map<string, number>();
  for (const { species, stemsPerHa } of stand.cohorts)
    bySpecies.set(species, (bySpecies.get(species) ?? 0) + stemsPerHa);
  const mix = [...bySpecies]
    .filter(([species]) => species)
    .sort((a, b) => b[1] - a[1])
    .map(([species, stems]) => `${shortName(species)} ${grouped(stems)}`);
  const height = stand.meanHeight === null ? "" : `, with a mean height of ${shown(stand.meanHeight, "0.0")} m`;
  return `${ORIGINS[origin]}: ${grouped(stand.stemsPerHa)} stems/ha${mix.length > 0 ? ` (${some(mix, 5)})` : ""}${height}.`;
}

/** Says a thing once where the strata agree, and names them where they differ. */
function byStratum(units: SurveyUnit[], say: (unit: SurveyUnit) => string): string {
  const groups = new Map<string, string[]>();
  for (const unit of units) groups.set(say(unit), [...(groups.get(say(unit)) ?? []), shortName(unit.name)]);
  if (groups.size === 1) return `${say(units[0])}.`;
  const each = [...groups].map(([text, names]) => `${some(names, 3)}: ${text}.`);
  return [...each.slice(0, 3), ...(each.length > 3 ? ["The rest are on the Strata sheet."] : [])].join(" ");
}

function describeStandard({ figures }: SurveySummary, { procedure }: SurveyUnit): string {
  const standards = procedure.standards ?? [];
  if (standards.length === 0) return "No pass mark is set";
  const minimums = standards.flatMap(({ key, minimum }) =>
    figures
      .filter((figure) => figure.key === key)
      .map(({ label, format }) => `${label} of at least ${shown(minimum, format)}`),
  );
  const [{ twoStage, byLowerLimit }] = standards;
  return `${listed(minimums)}, by the ${twoStage ? "Two Stage rule" : byLowerLimit ? "lower limit" : "mean"}`;
}

function headlineOf(summary: SurveySummary): string {
  const { decision, estimates, plots, strata } = summary;
  const { key, label, format } = mainFigure(summary);
  const found = `${label} is ${shown(estimates[key].mean, format) || "unknown"}, from ${counted(plots, "plot")}.`;
  if (!decision) return `${found} No pass mark is set, so there is no verdict.`;
  if (strata.length === 0) return `${found} ${decision.reason}`;
  const passes = strata.filter((stratum) => stratum.summary.decision?.verdict === "Pass").length;
  return `${found} Strata that pass: ${passes} of ${strata.length}. The block passes only if all with a standard do.`;
}

/** A row a stratum with its plan, or for a block that has none, a row a measure. */
function resultsOf(summary: SurveySummary, plan: Plan): { table: TextTable; notes: string[] } {
  const rank = ({ summary: { decision } }: SurveySummary["strata"][0]): number =>
    decision ? WORST_FIRST.indexOf(decision.verdict) : WORST_FIRST.length;
  const isCut = summary.strata.length > MOST_STRATA;
  const inOrder = isCut ? [...summary.strata].sort((a, b) => rank(a) - rank(b)) : summary.strata;
  const [strata, rest] = [inOrder.slice(0, MOST_STRATA), inOrder.slice(MOST_STRATA)];
  const table = surveyStrataTable({ ...summary, strata });
  if (!table) {
    const { measures, ratios } = surveyMethod(summary.type);
    const figures = summary.figures.filter(({ key }) => [...measures, ...ratios].some((it) => it.key === key));
    return { table: surveyTable({ ...summary, figures }), notes: [] };
  }
  const layouts = strata.map(({ name }) => plan.units.find((unit) => unit.name === name)?.best);
  const planned = asText(layoutColumns("Plan", layouts));
  const rows = table.rows.map(([name, ...figures], i) => [shortName(name), ...figures, ...planned.rows[i]]);
  const verdicts = WORST_FIRST.flatMap((verdict, i) => {
    const count = rest.filter((stratum) => rank(stratum) === i).length;
    return count > 0 ? [`${count} ${verdict}`] : [];
  });
  const tally = verdicts.length > 0 ? ` (${listed(verdicts)})` : "";
  const note = `Not shown: ${counted(rest.length, "more stratum", "more strata")}${tally}. The survey's and the plan's own results have them all.`;
  return { table: { ...table, headers: [...table.headers, ...planned.headers], rows }, notes: isCut ? [note] : [] };
}

const designKey = (design: PlotDesign): string => digestOf(Object.entries(design).sort());

function planLines(plan: Plan, units: SurveyUnit[]): string[] {
  const unplanned = plan.units.filter(({ best }) => !best).map(({ name }) => shortName(name));
  const findings = planFindings(plan);
  const isOtherSize = plan.plotArea !== null && plan.plotArea !== units[0].spec.settings.Survey_CountArea;
  const differs = plan.units.some(({ name, best }) => {
    const used = units.find((unit) => unit.name === name)?.spec.design;
    return best && (isOtherSize || !used || designKey(used) !== designKey(best.design));
  });
  const lines =
    plan.units.length > 1 && unplanned.length > 1
      ? [
          // A sentence a stratum would not fit.
          ...(unplanned.length < plan.units.length ? findings.filter((line) => !line.startsWith("Stratum ")) : []),
          `No sensible effort gives a sure enough answer in strata ${some(unplanned, 5)}.`,
        ]
      : findings;
  if (unplanned.length === plan.units.length) return lines;
  const use = differs
    ? "does not use the plan's design, so the plan's chances are not its own"
    : "uses the plan's design";
  return [...lines, `The survey on this page ${use}.`];
}

export function describeReport(given: ReportFacts): Report {
  const { survey, plan, mapped, origin, standSeed } = given;
  const { summary, radius, plots: centres, reaches } = survey;
  const units = surveyUnits(mapped.block, survey.spec);
  const { table, notes } = resultsOf(summary, plan);
  const shortened = plan.units.map((unit) => ({ ...unit, name: unit.name && shortName(unit.name) }));
  const risk = riskChart({ ...plan, units: shortened });
  const curves = plan.units.filter((unit) => unit.risk.length > 0).length;
  const charted = (risk?.series.length ?? 1) - 1;
  const standard = byStratum(units, (unit) => describeStandard(summary, unit));
  const more = given.warnings.length - MOST_WARNINGS;
  return {
    title: `Regeneration survey: ${cut(given.name, 40)}`,
    date: given.date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" }),
    caution: CAUTIONS[origin],
    verdict: summary.decision?.verdict ?? null,
    headline: cut(headlineOf(summary), 450),
    table,
    surveyNotes: [...notes, ...(summary.unreached === undefined ? [] : [unreachedSentence(summary.unreached, [])])],
    plan: [
      ...planLines(plan, units).map(withLabels),
      ...(charted < curves ? [`The risk chart shows the first ${charted} strata.`] : []),
    ],
    map: { mapped, plotSets: [{ kind: "Survey", radius, centres, reaches }] },
    risk,
    facts: [
      ["Block", describeBlock(mapped.block, given.system)],
      ["Trees", describeTrees(given)],
      ["Survey", cut(`${summary.type}: ${summary.description}; ${summary.design}.`, 320)],
      ["Standard", `${standard} Limits are of ${percent(summary.confidence)} intervals.`],
      ["Field time", `${describePace(plan)}. These are assumed, and not measured.`],
    ],
    warnings: [
      ...given.warnings.slice(0, MOST_WARNINGS).map((warning) => cut(withLabels(warning), 250)),
      ...(more > 0 ? [`The simulator gave ${counted(more, "more warning")} when it made this report.`] : []),
    ],
    seeds: `Seeds: ${standSeed === null ? "" : `stand ${standSeed}, `}survey ${summary.seed}, plan ${plan.seed}. Silviculture Survey Simulator ${VERSION}, after Farnden (2009).`,
  };
}

export const verdictLine = ({ verdict }: Report): string =>
  verdict ? `Simulated verdict: ${verdict}` : "Simulated survey";
