// The buttons, as tests press them.
import { runAllSurveys } from "../../src/actions/all-surveys";
import { evaluationStep } from "../../src/actions/evaluate";
import { exportStep } from "../../src/actions/export-lists";
import { ripleyStep, spacingStep } from "../../src/actions/pattern";
import { planStep } from "../../src/actions/plan";
import { reportStep } from "../../src/actions/report";
import { stemMapStep } from "../../src/actions/stem-map";
import { runStep } from "../../src/actions/steps/run-step";
import { surveyStep } from "../../src/actions/survey";

export const runSurvey = (session) => runStep(session, surveyStep);
export const runPlan = (session) => runStep(session, planStep);
export const runEvaluation = (session) => runStep(session, evaluationStep);
export const runRipley = (session) => runStep(session, ripleyStep);
export const runSpacing = (session) => runStep(session, spacingStep);
export const drawStemMap = (session) => runStep(session, stemMapStep);
export const makeReport = (session) => runStep(session, reportStep);
export const exportTreeLists = (session, as) => runStep(session, exportStep(as));

/** The "chosen" survey, or "all". */
export async function runSurveys(session, which) {
  const { surveys, skipped } = which === "all" ? await runAllSurveys(session) : { surveys: [await runSurvey(session)] };
  return { surveys: surveys.map(({ result }) => result), current: surveys[0].current, skipped };
}
