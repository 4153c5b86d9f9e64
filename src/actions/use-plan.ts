import type { PlotFormat } from "../files/exports/field-plots";
import { plotsStep, type SavedPlots } from "./field-plots";
import { PLAN_SURVEY, planStep } from "./plan";
import { followAdvice, isFollowed } from "./steps/advice";
import { changesSince } from "./steps/changes";
import { runStep, treesUpToDate } from "./steps/run-step";
import { openForSteps } from "./steps/sources";
import type { Done, StepSession } from "./steps/step";
import { action } from "./support/action";
import { noteTrees } from "./support/current-stand";
import { OpenWorkbook } from "./support/open-workbook";
import { surveyStep, type SurveyReport } from "./survey";

export const USE_PLAN = "Use this plan";

/** Makes the latest plan the survey's design, and lays out its plots by running the survey. */
export const usePlan = action(async (session: StepSession): Promise<Done<SurveyReport>> => {
  const workbook = await openForSteps(session);
  const { current } = await treesUpToDate(session, workbook, [planStep]);
  const now = await openForSteps(session);
  noteTrees(now.records, current);
  const kept = now.latest(PLAN_SURVEY);
  // A plan of an earlier version did not keep its design.
  const isReady = kept?.advice && changesSince(kept, now).length === 0;
  const record = isReady ? kept : (await runStep({ ...session, isUpdate: true }, planStep, current)).record;
  const added = isFollowed(record, (await OpenWorkbook.open(session)).cells) ? [] : await followAdvice(session, record);
  const done = await runStep(session, surveyStep, current);
  return { ...done, warnings: [...added, ...done.warnings] };
});

const PLANS = "The plan's";

/** Saves the plots of the survey as it is now. Where a plan has another design, the user says which is meant. */
export const savePlots = action(async (session: StepSession, format: PlotFormat): Promise<Done<SavedPlots>> => {
  const workbook = await openForSteps(session);
  const plan = workbook.latest(PLAN_SURVEY);
  const step = plotsStep(format);
  const ofPlan = { ...step, needs: [planStep, ...step.needs] };
  if (!plan) return runStep(session, step);
  if (isFollowed(plan, workbook.cells)) return runStep(session, ofPlan);

  const question = plan.advice
    ? {
        text: "The survey does not use the design of your latest plan. Which plots are for the field?",
        answers: [PLANS, "The survey's"],
      }
    : {
        text: `The plots will follow the survey's present design. Your latest plan said: ${plan.headline}`,
        answers: ["Save them"],
      };
  const answer = question.answers[await session.ask({ topic: "update", ...question })];
  if (answer !== PLANS) return runStep(session, step);
  return runStep(session, ofPlan, (await usePlan({ ...session, isUpdate: true })).current);
});
