import { standDigest } from "../engine/digest";
import { mean } from "../engine/estimate";
import type { Evaluation } from "../engine/experiments/evaluation";
import {
  decisionRisk,
  intervalWarnings,
  judge,
  judgeOverStands,
  type Judgement,
} from "../engine/experiments/judgement";
import { latticeOver, precisionOf } from "../engine/experiments/precision";
import { centresOrNone } from "../engine/experiments/repeats";
import { concatColumns, type PlotColumns } from "../engine/experiments/sampling";
import { measureMap, truthPlaces, truthsOf } from "../engine/experiments/truth";
import { describeDesign, plotGround } from "../engine/geometry/plot-centres";
import { LIMITS } from "../engine/limits";
import { namedStream } from "../engine/random/stream";
import type { StandOrder } from "../engine/stand/generate";
import { withColumns, type Stand } from "../engine/stand/stand";
import { figuresOf } from "../engine/surveys/fieldwork";
import type { Measure, Standard } from "../engine/surveys/method";
import { surveyMethod } from "../engine/surveys/methods";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import { describeSurveyor, speciesWarnings, surveyCentres } from "../engine/surveys/survey";
import type { SurveySpec } from "../engine/surveys/spec";
import { InputError } from "../faults";
import { evaluationPage } from "../figures/evaluation";
import { plotsSentence } from "../figures/evaluation-text";
import { ParameterReader } from "../parameters/reader";
import { counted, grouped, listed, quoted } from "../wording";
import { findPagePlace } from "../sheets/results/result-page";
import { simplified } from "../files/tables/headers";
import { action } from "./support/action";
import { onTreeList, type CurrentStand, type OnStand } from "./support/current-stand";
import type { Inputs } from "./support/open-workbook";
import { splitWork } from "./support/split-work";
import { locatingFaults } from "./support/locate-faults";
import { orderFor, readStandPlan, storedNodes, type StandPlan, type StoredNodes } from "./support/new-stand";
import { readSurveyPlans } from "./run-survey";
import { runJob, type BookSession, type Session } from "./support/session";
import { page, writeResult } from "./support/write-result";

export const EVALUATE = "Evaluate Survey";

const ESTIMATES_KEPT = 300;
/** Each new stand's own truth takes at least this many plots. */
const PLOTS_A_NEW_STAND = 400;

export interface EvaluationPlan {
  spec: SurveySpec;
  seed: number;
  repeats: number;
  measure: string;
  target: number;
  truthPlots: number;
  newStands: StandPlan | null;
}

export function readEvaluationPlan(reader: ParameterReader): EvaluationPlan {
  const { specs, seed, plots } = readSurveyPlans(reader, "chosen");
  const repeats = reader.number("Evaluate_Repeats");
  if (repeats * plots > LIMITS.repeatedPlots)
    reader.fault(
      "Evaluate_Repeats",
      `${counted(repeats, "repeat")} of ${counted(plots, "plot")} is more than the limit of ${grouped(LIMITS.repeatedPlots)} plots in all. Lower it, or use fewer plots.`,
    );
  return {
    spec: specs[0],
    seed,
    repeats,
    measure: reader.text("Evaluate_Measure"),
    target: reader.number("Evaluate_Precision"),
    truthPlots: reader.number("Evaluate_TruthPlots"),
    newStands: reader.flag("Evaluate_NewStands") ? readStandPlan(reader) : null,
  };
}

function focusOf(figures: Measure[], { spec, measure }: EvaluationPlan): number {
  const wanted = simplified(measure || surveyMethod(spec.type).main);
  const focus = figures.findIndex(({ key, label }) => [key, label].map(simplified).includes(wanted));
  if (focus >= 0) return focus;
  throw new InputError({
    parameter: "Evaluate_Measure",
    message: `${spec.type} has no measure ${quoted(measure)}. Clear it, or enter ${listed(
      figures.slice(0, 12).map(({ label }) => label),
      "or",
    )}.`,
  });
}

function checkSize({ repeats, truthPlots }: EvaluationPlan, figures: number): void {
  if (figures * (repeats + truthPlots / 10) <= LIMITS.evaluatedFigures) return;
  throw new InputError({
    parameter: repeats > truthPlots / 10 ? "Evaluate_Repeats" : "Evaluate_TruthPlots",
    message: `this is too many for a survey with ${counted(figures, "measure")}. Lower it, or count fewer species.`,
  });
}

function warningsOf(
  { spec }: EvaluationPlan,
  standards: Standard[],
  measures: Record<string, Judgement>,
  unproven: number,
): string[] {
  const isClose = ({ key, minimum }: Standard): boolean =>
    Math.abs((measures[key].truth ?? NaN) - minimum) < 2 * (measures[key].truthSe ?? 0);
  return [
    spec.design.kind === "Listed" &&
      "Listed plots are in the same places at every repeat, so their error shows as bias.",
    standards.some(isClose) && "The truth is within its own error of a minimum, so the true status is in doubt.",
    unproven > 0 &&
      `${counted(unproven, "plot was", "plots were")} too dense to prove the largest well-spaced set, so the figures may be low.`,
  ].filter((warning) => warning !== false);
}

async function evaluation(
  session: Session,
  whole: Stand,
  plan: EvaluationPlan,
  order: StandOrder | null,
): Promise<Evaluation> {
  const { spec, seed, repeats: count } = plan;
  const { jobs } = session;
  const stand = withColumns(whole, SURVEY_COLUMNS);
  const { reach, standards, description } = surveyMethod(spec.type).configure(spec.settings);
  const figures = figuresOf(spec, stand.speciesCodes);
  const focus = focusOf(figures, plan);
  const ground = plotGround(stand.frame, reach);
  const first = centresOrNone(stand.frame, spec, seed);
  checkSize(plan, figures.length);

  const tallyAt = async (name: string, xy: Float64Array, errors: number | null): Promise<PlotColumns> =>
    concatColumns(
      await splitWork(session, name, xy.length / 2, (from, to, options) =>
        jobs.run("tallyPlaces", { stand, spec, xy: xy.slice(2 * from, 2 * to), seed: errors }, options),
      ),
    );
  const places = truthPlaces(ground, plan.truthPlots, namedStream(seed, "truth"));
  const dense = await tallyAt("Finding the truth", places.xy, null);
  const truths = truthsOf(dense);

  const perStand = Math.max(PLOTS_A_NEW_STAND, Math.ceil(plan.truthPlots / count));
  const parts = await splitWork(session, "Repeating the survey", count, (from, to, options) => {
    const some = { spec, seed, numbers: Array.from({ length: to - from }, (_, i) => from + i + 1) };
    return order
      ? jobs.run("repeatOnNewStands", { ...some, order, truthPlots: perStand }, options)
      : jobs.run("repeatSurveys", { ...some, stand }, options);
  });
  const repeats = parts.flat();
  // With no plots in any repeat, this gives the reason.
  if (repeats.every(({ plots }) => plots === 0)) surveyCentres(stand.frame, spec, seed);
  const measures = Object.fromEntries(
    figures.map(({ key }, i) => [key, order ? judgeOverStands(repeats, i) : judge(repeats, i, truths[i])]),
  );

  const lattice = latticeOver(
    ground,
    spec.design.kind === "Grid" ? spec.design.angle : 0,
    namedStream(seed, "lattice"),
  );
  const observed = await tallyAt("Comparing designs", lattice.xy.length > 0 ? lattice.xy : places.xy, seed);
  const unproven = repeats.reduce((sum, repeat) => sum + repeat.unproven, dense.unproven);
  return {
    type: spec.type,
    description: description + describeSurveyor(spec),
    design: describeDesign(spec.design),
    seed,
    standSeed: order?.seed ?? null,
    confidence: spec.confidence,
    hasSurveyorErrors: describeSurveyor(spec) !== "",
    repeats: count,
    plots: mean(repeats.map(({ plots }) => plots).filter(Boolean)),
    truthPlots: order ? perStand * count : places.xy.length / 2,
    figures,
    measures,
    decision: standards ? decisionRisk(repeats, standards, measures) : null,
    focus: { ...figures[focus], minimum: standards?.find(({ key }) => key === figures[focus].key)?.minimum ?? null },
    precision: precisionOf(lattice, observed, focus, truths[focus].value, {
      target: plan.target,
      confidence: spec.confidence,
    }),
    estimates: repeats.slice(0, ESTIMATES_KEPT).map(({ estimates }) => estimates[focus]),
    map: measureMap(places, dense, focus),
    warnings: [
      ...first.warnings,
      ...speciesWarnings(spec, stand.speciesCodes),
      ...intervalWarnings(
        repeats.map(({ estimates }) => estimates[focus]),
        truths[focus],
      ),
      ...warningsOf(plan, standards ?? [], measures, unproven),
    ],
  };
}

/** Evaluates a survey on a stand in memory. `loadNodes` gives the stored nodes, for new stands that use them. */
export async function evaluateTrees(
  { session, values }: Inputs,
  current: Pick<CurrentStand, "stand" | "seed" | "locateTree">,
  plan: EvaluationPlan,
  loadNodes: () => Promise<StoredNodes | null>,
): Promise<Evaluation> {
  const { newStands } = plan;
  const evaluate = async (): Promise<Evaluation> => {
    if (!newStands) return evaluation(session, current.stand, plan, null);
    const { order, warnings } = orderFor(newStands, newStands.useExistingNodes ? await loadNodes() : null, values);
    // The precision and the map are of the current stand, so it must be one that these parameters give.
    const stand =
      current.seed === null
        ? null
        : ((await runJob(session, "Checking the stand", "copyOfStand", {
            order: { ...order, seed: current.seed },
            most: Infinity,
          })) as Stand);
    if (!stand || standDigest(stand) !== standDigest(current.stand))
      throw new InputError({
        parameter: "Evaluate_NewStands",
        message:
          "new stands come from the forms' values, but these trees did not. Set this to 0, or create a new stand.",
      });
    const found = await evaluation(session, stand, plan, order);
    return { ...found, warnings: [...warnings, ...found.warnings] };
  };
  return locatingFaults(evaluate(), values, current.locateTree);
}

export const runEvaluation = action(async (session: BookSession): Promise<OnStand<Evaluation>> => {
  const { workbook, current, plan, parameters } = await onTreeList(session, readEvaluationPlan);
  // A missing sheet is found before the wait, and not after it.
  await findPagePlace(workbook.book, "Evaluation");
  const result = await evaluateTrees(workbook, current, plan, () => storedNodes(workbook));
  const log = { action: EVALUATE, plotSeed: plan.seed, result: plotsSentence(result), parameters };
  const refused = await writeResult(
    workbook,
    current,
    log,
    page("Evaluation", evaluationPage(result), result.warnings),
  );
  return { current, result, warnings: [...result.warnings, ...refused] };
});
