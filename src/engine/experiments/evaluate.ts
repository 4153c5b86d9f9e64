import { sumOf } from "../../collections";
import { InputError } from "../../faults";
import { counted, listed, quoted } from "../../wording";
import { mean } from "../estimate";
import { describeDesign, refuseNoGround } from "../geometry/plot-centres";
import { LIMITS } from "../limits";
import type { StandOrder } from "../stand/generate";
import { withColumns, type Stand } from "../stand/stand";
import { describeSurveyor, unsurveyedWarnings } from "../surveys/compile";
import { fieldworkOn, figuresOf } from "../surveys/fieldwork";
import { inStepWarnings } from "../surveys/grid-in-step";
import type { Measure } from "../surveys/method";
import { surveyMethod } from "../surveys/methods";
import { SURVEY_COLUMNS } from "../surveys/plot";
import type { SurveySpec } from "../surveys/spec";
import { speciesWarnings } from "../surveys/survey";
import { strataNamed, surveyUnits, unitCentres, unreachedShare, type SurveyUnit } from "../surveys/units";
import type { Evaluation, Judged } from "./evaluation";
import {
  coverageWarnings,
  decisionRisk,
  intervalWarnings,
  judge,
  judgeOverStands,
  meetsAll,
  type Judgement,
} from "./judgement";
import { latticeOver, precisionOf } from "./precision";
import { centresOrNone, type Repeat } from "./repeats";
import { concatColumns } from "./sampling";
import { measureMap, truthPlaces, truthsOf, type Truth } from "./truth";
import { tallyShared, type ShareWork } from "./workers";

const ESTIMATES_KEPT = 300;
/** Each new stand's own truth takes at least this many plots. */
const PLOTS_A_NEW_STAND = 400;

/** With a stand, all that fixes an evaluation. */
export interface EvaluationSpec {
  spec: SurveySpec;
  seed: number;
  repeats: number;
  /** A figure's key or label, or "" for the survey's main one. */
  measure: string;
  target: number;
  truthPlots: number;
}

export function focusOf(figures: Measure[], { spec, measure }: Pick<EvaluationSpec, "spec" | "measure">): number {
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = bare(measure || surveyMethod(spec.type).main);
  const focus = figures.findIndex(({ key, label }) => [key, label].map(bare).includes(wanted));
  if (focus >= 0) return focus;
  const labels = figures.slice(0, 12).map(({ label }) => label);
  throw new InputError({
    parameter: "Evaluate_Measure",
    message: `${spec.type} has no measure ${quoted(measure)}. Clear it, or enter ${listed(labels, "or")}.`,
  });
}

function checkSize({ repeats, truthPlots }: EvaluationSpec, figures: number): void {
  if (figures * (repeats + truthPlots / 10) <= LIMITS.evaluatedFigures) return;
  throw new InputError({
    parameter: repeats > truthPlots / 10 ? "Evaluate_Repeats" : "Evaluate_TruthPlots",
    message: `this is too many for a survey with ${counted(figures, "measure")}. Lower it, or count fewer species.`,
  });
}

function warningsOf(units: SurveyUnit[], judged: Judged[], unproven: number): string[] {
  const isClose = units.some(({ procedure }, unit) =>
    procedure.standards?.some(({ key, minimum }) => {
      const { truth, truthSe } = judged[unit].measures[key];
      return Math.abs((truth ?? NaN) - minimum) < 2 * (truthSe ?? 0);
    }),
  );
  return [
    units[0].spec.design.kind === "Listed" &&
      "Listed plots are in the same places at every repeat, so their error shows as bias.",
    isClose && "The truth is within its own error of a minimum, so the true status is in doubt.",
    unproven > 0 &&
      `${counted(unproven, "plot was", "plots were")} too dense to prove the largest well-spaced set, so the figures may be low.`,
  ].filter((warning) => warning !== false);
}

/** Repeats a survey, and judges it against the truth. With `order`, each repeat has a new stand. */
export async function evaluateSurvey(
  whole: Stand,
  plan: EvaluationSpec,
  order: StandOrder | null,
  share: ShareWork,
): Promise<Evaluation> {
  const { spec, seed, repeats: count } = plan;
  const stand = withColumns(whole, SURVEY_COLUMNS);
  const units = surveyUnits(stand.frame, spec);
  const figures = figuresOf(spec, stand.speciesCodes);
  const focus = focusOf(figures, plan);
  if (units.every(({ ground }) => !ground)) refuseNoGround(stand.frame, units[0].procedure.reach);
  const first = centresOrNone(stand.frame, units, seed);
  checkSize(plan, figures.length * (units.length > 1 ? units.length + 1 : 1));

  const places = truthPlaces(units, plan.truthPlots, seed);
  const dense = await tallyShared(share, "Finding the truth", { stand, spec, seed: null }, places);
  const truths = truthsOf(units, dense);
  const [census] =
    units[0].procedure.census && !order
      ? await share("Counting every tree", "censusOf", 1, () => ({ stand, spec }))
      : [];

  const perStand = Math.max(PLOTS_A_NEW_STAND, Math.ceil(plan.truthPlots / count));
  const some = (from: number, to: number): { spec: SurveySpec; seed: number; numbers: number[] } => ({
    spec,
    seed,
    numbers: Array.from({ length: to - from }, (_, i) => from + i + 1),
  });
  const step = "Repeating the survey";
  const repeats = (
    await (order
      ? share(step, "repeatOnNewStands", count, (from, to) => ({ ...some(from, to), order, truthPlots: perStand }))
      : share(step, "repeatSurveys", count, (from, to) => ({ ...some(from, to), stand })))
  ).flat();
  // With no plots in any repeat, this gives the reason.
  if (repeats.every(({ plots }) => plots === 0)) unitCentres(stand.frame, units, seed);

  const measuresOf = (own: Repeat[], truth: Truth[], counts?: (number | null)[]): Record<string, Judgement> =>
    Object.fromEntries(
      figures.map(({ key }, i) => [
        key,
        { ...(order ? judgeOverStands(own, i) : judge(own, i, truth[i])), ...(counts && { census: counts[i] }) },
      ]),
    );
  const plotsIn = (own: Repeat[]): number => mean(own.map(({ plots }) => plots).filter(Boolean)) || 0;
  const byUnit = units.map((unit, i): Judged => {
    const own = repeats.map((repeat) => repeat.strata?.[i] ?? repeat);
    const measures = measuresOf(own, truths.byUnit[i], census?.[i + 1]);
    const { standards } = unit.procedure;
    const decision = standards && unit.ground ? decisionRisk(own, meetsAll(standards, measures)) : null;
    return { plots: plotsIn(own), measures, decision, unreached: unreachedShare([unit]) };
  });
  const decisions = byUnit.flatMap(({ decision }) => decision ?? []);
  const trulyPasses = decisions.every(({ truth }) => truth === "Pass");

  const grounds = units.map(({ ground }) => ground);
  const lattice = latticeOver(grounds, spec.design.kind === "Grid" ? spec.design.angle : 0, seed);
  const compared = lattice.steps.length > 0 ? lattice.byUnit : places;
  const observed = await tallyShared(share, "Comparing designs", { stand, spec, seed }, compared);
  const unproven = sumOf([...repeats, ...dense], (it) => it.unproven);
  const minimums = new Set(
    units.map(({ procedure }) => procedure.standards?.find(({ key }) => key === figures[focus].key)?.minimum ?? null),
  );
  const plotsByUnit = byUnit.map(({ plots }) => plots);
  const ofFocus = repeats.map(({ estimates }) => estimates[focus]);
  const measures = measuresOf(repeats, truths.block, census?.[0]);
  const { key: focusKey } = figures[focus];
  const coverages = [
    ...[figures[focus], ...figures.filter((_, i) => i !== focus)].map(({ key, label }) => ({
      label,
      coverage: measures[key].coverage,
    })),
    ...(units.length > 1 ? units : []).map((unit, i) => ({
      label: strataNamed([unit]),
      coverage: byUnit[i].measures[focusKey].coverage,
    })),
  ];
  return {
    type: spec.type,
    description: surveyMethod(spec.type).configure(spec.settings).description + describeSurveyor(spec),
    design: [...new Set(units.map((unit) => describeDesign(unit.spec.design)))].join(", "),
    seed,
    standSeed: order?.seed ?? null,
    confidence: spec.confidence,
    hasSurveyorErrors: describeSurveyor(spec) !== "",
    isOutlined: !!stand.frame.outline,
    repeats: count,
    plots: plotsIn(repeats),
    furtherPlots: mean(repeats.filter(({ plots }) => plots > 0).map(({ furtherPlots }) => furtherPlots)) || 0,
    truthPlots: order ? perStand * count : sumOf(places, (xy) => xy.filter(Number.isFinite).length / 2),
    figures,
    measures,
    decision: decisions.length > 0 ? decisionRisk(repeats, trulyPasses) : null,
    unreached: unreachedShare(units),
    strata: units.flatMap(({ name, hectares }, i) => (name === undefined ? [] : [{ name, hectares, ...byUnit[i] }])),
    focus: { ...figures[focus], minimum: minimums.size === 1 ? [...minimums][0] : null },
    precision: precisionOf(lattice, concatColumns(observed), focus, truths.block[focus].value, {
      target: plan.target,
      confidence: spec.confidence,
    }),
    estimates: ofFocus.slice(0, ESTIMATES_KEPT),
    map: measureMap(units, plan.truthPlots, places, dense, focus),
    warnings: [
      ...unsurveyedWarnings(units, plotsByUnit),
      ...first.warnings,
      ...speciesWarnings(units, stand.speciesCodes),
      ...(units.some((unit) => unit.spec.design.kind === "Grid") ? inStepWarnings(fieldworkOn(stand, spec)) : []),
      ...(spec.design.kind === "Listed" ? [] : coverageWarnings(coverages, spec.confidence, count, !!order)),
      ...intervalWarnings(ofFocus, truths.block[focus]),
      ...warningsOf(units, byUnit, unproven),
    ],
  };
}
