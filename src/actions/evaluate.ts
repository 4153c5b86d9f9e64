import { standDigest } from "../engine/digest";
import { evaluateSurvey, type EvaluationSpec } from "../engine/experiments/evaluate";
import type { Evaluation } from "../engine/experiments/evaluation";
import { LIMITS } from "../engine/limits";
import type { Stand } from "../engine/stand/stand";
import { InputError } from "../faults";
import { evaluationPage } from "../figures/evaluation";
import { plotsSentence } from "../figures/evaluation-text";
import { counted, grouped } from "../wording";
import { evaluationParts } from "./result-parts";
import type { StepInputs, TreeStep } from "./steps/step";
import { orderFor, readStandPlan, storedNodes, type StandPlan } from "./support/new-stand";
import { runJob } from "./support/session";
import { sharedIn } from "./support/split-work";
import { countPlots, surveyStep } from "./survey";

export interface EvaluationPlan extends EvaluationSpec {
  newStands: StandPlan | null;
}

/** Each repeat has a new stand. The precision and the map are of the current one, so it must be one of those. */
async function onNewStands(inputs: StepInputs, plan: EvaluationPlan, newStands: StandPlan): Promise<Evaluation> {
  const { session, values, current, workbook, loadNodes = () => storedNodes(workbook) } = inputs;
  const { order, warnings } = orderFor(newStands, newStands.useExistingNodes ? await loadNodes() : null, values);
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
      message: "new stands come from the forms' values, but these trees did not. Set this to 0, or create a new stand.",
    });
  const found = await evaluateSurvey(stand, plan, order, sharedIn(session));
  return { ...found, warnings: [...warnings, ...found.warnings] };
}

export const evaluationStep: TreeStep<EvaluationPlan, Evaluation> = {
  name: "Evaluate Survey",
  result: "the evaluation",
  needs: ["trees"],
  read: (reader) => ({
    ...surveyStep.read(reader),
    repeats: reader.number("Evaluate_Repeats"),
    measure: reader.text("Evaluate_Measure"),
    target: reader.number("Evaluate_Precision"),
    truthPlots: reader.number("Evaluate_TruthPlots"),
    newStands: reader.flag("Evaluate_NewStands") ? readStandPlan(reader) : null,
  }),
  check(reader, plan) {
    const plots = countPlots(reader, plan);
    if (plan.repeats * plots > LIMITS.repeatedPlots)
      reader.fault(
        "Evaluate_Repeats",
        `${counted(plan.repeats, "repeat")} of ${counted(plots, "plot")} is more than the limit of ${grouped(LIMITS.repeatedPlots)} plots in all. Lower it, or use fewer plots.`,
      );
  },
  run: (inputs, plan) =>
    plan.newStands
      ? onNewStands(inputs, plan, plan.newStands)
      : evaluateSurvey(inputs.current.stand, plan, null, sharedIn(inputs.session)),
  summarise: (evaluation) => ({ headline: plotsSentence(evaluation) }),
  parts: evaluationParts,
  page: { key: "Evaluation", of: evaluationPage },
};
