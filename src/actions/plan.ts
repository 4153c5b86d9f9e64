import { planSurvey, type Plan, type PlanSpec } from "../engine/plans/plan";
import { planPage } from "../figures/plan";
import { planSentences } from "../figures/plan-text";
import { planSettings } from "../jobs/plan-json";
import { readPlanSpec } from "../parameters/plan-spec";
import type { ResultRecord } from "../sheets/result-record";
import { quoted, some } from "../wording";
import { planParts } from "./result-parts";
import type { TreeStep } from "./steps/step";
import { sharedIn } from "./support/split-work";

export const PLAN_SURVEY = "Plan Survey";

/** The design that it recommends. One that leaves some strata out is used only on the user's word. */
function adviceOf(plan: Plan): ResultRecord["advice"] {
  const unplanned = plan.units.filter(({ best }) => !best).map(({ name = "" }) => quoted(name));
  if (unplanned.length === plan.units.length) return undefined;
  const question = `The plan has no answer for ${some(unplanned, 6)}. Plots there would not come from the plan, and might well give the wrong verdict.`;
  return { settings: planSettings(plan), question: unplanned.length > 0 ? question : undefined };
}

export const planStep: TreeStep<PlanSpec, Plan> = {
  name: PLAN_SURVEY,
  result: "the plan",
  needs: ["trees"],
  read: readPlanSpec,
  run: ({ session, current }, spec) => planSurvey(current.stand, spec, sharedIn(session)),
  summarise: (plan) => ({ headline: planSentences(plan)[0], advice: adviceOf(plan) }),
  parts: planParts,
  page: { key: "Plan", of: planPage },
};
