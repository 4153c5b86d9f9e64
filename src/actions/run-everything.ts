import { checkOverrides } from "../parameters/check-overrides";
import { ParameterReader } from "../parameters/reader";
import { createStand } from "./create-stand";
import { generated, type CurrentStand } from "./current-stand";
import { Desk, exampleInputs } from "./desk";
import { readStandPlan } from "./new-stand";
import { readSurveyPlans, runSurveys, type SurveyReport } from "./run-survey";
import type { BookSession } from "./session";
import { setUpWorkbook } from "./set-up";

export interface FullReport {
  current: CurrentStand;
  surveys: SurveyReport[];
  warnings: string[];
}

/** A new stand and every survey, with the session's overrides written to their cells so that the workbook agrees with itself. */
export async function runEverything(session: BookSession, isNewBook: boolean): Promise<FullReport> {
  // Checked first, or setting up would put the example's value in the place of a deleted name.
  const { values } = isNewBook ? exampleInputs(session) : await Desk.open(session);
  const reader = new ParameterReader(values);
  readStandPlan(reader);
  readSurveyPlans(reader, "all");
  checkOverrides(values, reader);

  const { changes } = await setUpWorkbook(session);
  const current = generated(await createStand(session));
  const { surveys, skipped } = await runSurveys(session, "all", current);
  const warnings = [
    ...(isNewBook ? [] : changes),
    ...current.warnings,
    ...surveys.flatMap(({ summary }) => summary.warnings),
    ...skipped,
  ];
  return { current, surveys, warnings: [...new Set(warnings)] };
}
