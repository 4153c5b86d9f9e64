import { standDigest } from "../engine/digest";
import { evaluateSurvey, type EvaluationSpec } from "../engine/experiments/evaluate";
import type { Evaluation } from "../engine/experiments/evaluation";
import { LIMITS } from "../engine/limits";
import type { Stand } from "../engine/stand/stand";
import { InputError } from "../faults";
import { evaluationPage } from "../figures/evaluation";
import { plotsSentence } from "../figures/evaluation-text";
import { ParameterReader } from "../parameters/reader";
import { counted, grouped } from "../wording";
import { findPagePlace } from "../sheets/results/result-page";
import { action } from "./support/action";
import { onTreeList, type CurrentStand, type OnStand } from "./support/current-stand";
import type { Inputs } from "./support/open-workbook";
import { sharedIn } from "./support/split-work";
import { locatingFaults } from "./support/locate-faults";
import { orderFor, readStandPlan, storedNodes, type StandPlan, type StoredNodes } from "./support/new-stand";
import { readSurveyPlans } from "./run-survey";
import { runJob, type BookSession } from "./support/session";
import { page, writeResult } from "./support/write-result";

export const EVALUATE = "Evaluate Survey";

export interface EvaluationPlan extends EvaluationSpec {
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

/** Evaluates a survey on a stand in memory. `loadNodes` gives the stored nodes, for new stands that use them. */
export async function evaluateTrees(
  { session, values }: Inputs,
  current: Pick<CurrentStand, "stand" | "seed" | "locateTree">,
  plan: EvaluationPlan,
  loadNodes: () => Promise<StoredNodes | null>,
): Promise<Evaluation> {
  const { newStands } = plan;
  const evaluate = async (): Promise<Evaluation> => {
    if (!newStands) return evaluateSurvey(current.stand, plan, null, sharedIn(session));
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
    const found = await evaluateSurvey(stand, plan, order, sharedIn(session));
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
