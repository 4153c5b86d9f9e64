import { planSurvey, type Plan, type PlanSpec } from "../engine/plans/plan";
import { planPage } from "../figures/plan";
import { planSentences } from "../figures/plan-text";
import { planSettings } from "../jobs/plan-json";
import { overridesFrom } from "../parameters/overrides";
import { readPlanSpec } from "../parameters/plan-spec";
import { findPagePlace } from "../sheets/results/result-page";
import { runSurveys, type SurveysReport } from "./run-survey";
import { settingCells } from "./set-up";
import { action } from "./support/action";
import { onTreeList, type CurrentStand, type OnStand } from "./support/current-stand";
import { locatingFaults } from "./support/locate-faults";
import { OpenWorkbook, type Inputs } from "./support/open-workbook";
import type { BookSession } from "./support/session";
import { sharedIn } from "./support/split-work";
import { page, writeResult } from "./support/write-result";

export const PLAN_SURVEY = "Plan Survey";
export const USE_PLAN = "Use this plan";

/** Plans a survey of a stand in memory. */
export function planTrees(
  { session, values }: Inputs,
  { stand, locateTree }: Pick<CurrentStand, "stand" | "locateTree">,
  spec: PlanSpec,
): Promise<Plan> {
  return locatingFaults(planSurvey(stand, spec, sharedIn(session)), values, locateTree);
}

export const runPlan = action(async (session: BookSession): Promise<OnStand<Plan>> => {
  const { workbook, current, plan, parameters } = await onTreeList(session, readPlanSpec);
  // A missing sheet is found before the wait, and not after it.
  await findPagePlace(workbook.book, "Plan");
  const result = await planTrees(workbook, current, plan);
  const log = { action: PLAN_SURVEY, plotSeed: plan.seed, result: planSentences(result)[0], parameters };
  const refused = await writeResult(workbook, current, log, page("Plan", planPage(result), result.warnings));
  return { current, result, warnings: [...result.warnings, ...refused] };
});

/** Makes a plan the survey's design, and lays out its plots by running the survey. */
export const usePlan = action(
  async (session: BookSession, plan: Plan): Promise<SurveysReport & { changes: string[] }> => {
    const settings = planSettings(plan);
    const added = await settingCells(await OpenWorkbook.open(session), overridesFrom(settings, "the plan"))();
    const said = Object.entries(settings).map(([name, value]) => `${name} to ${value}`);
    return { ...(await runSurveys(session, "chosen")), changes: [`Set ${said.join(", ")}.`, ...added] };
  },
);
