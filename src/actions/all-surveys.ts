import { SURVEY_METHODS } from "../engine/surveys/methods";
import { InputError } from "../faults";
import { withOverrides, type Override } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import { runStep, treesUpToDate } from "./steps/run-step";
import { openForSteps } from "./steps/sources";
import { readStep, type Done, type StepSession } from "./steps/step";
import { action } from "./support/action";
import type { CurrentStand } from "./support/current-stand";
import { countPlots, RUN_SURVEY, surveyStep, type SurveyReport } from "./survey";

/** Runs a step, or gives the reason that it does not fit the stand. */
export async function unlessTooSmall<T>(what: string, work: Promise<T>, skipped: string[]): Promise<T[]> {
  try {
    return [await work];
  } catch (error) {
    if (!(error instanceof InputError) || !error.faults.every((fault) => fault.standTooSmall)) throw error;
    skipped.push(`${what} was skipped. ${error.message}`);
    return [];
  }
}

const withType = (name: string): Override => ({ name: "Survey_Type", value: name, source: "Run all surveys" });

/** Notes the faults of every type of survey in the reader. */
export function checkAllSurveys(reader: ParameterReader): void {
  for (const { name } of SURVEY_METHODS) {
    const own = reader.withValues(withOverrides(reader.values, [withType(name)]));
    countPlots(own, surveyStep.read(own));
  }
}

/** Runs every type of survey with one seed. `skipped` says why any was left out. */
export const runAllSurveys = action(
  async (session: StepSession, known?: CurrentStand): Promise<{ surveys: Done<SurveyReport>[]; skipped: string[] }> => {
    const workbook = await openForSteps(session);
    const earlier = session.isUpdate ? workbook.latest(RUN_SURVEY) : undefined;
    const { spec: survey, reader } = readStep(surveyStep, workbook, earlier);
    checkAllSurveys(reader);
    reader.finish();
    const current = known ?? (await treesUpToDate(session, workbook, [])).current;
    const types = SURVEY_METHODS.map(({ name }) => name);
    const surveys: Done<SurveyReport>[] = [];
    const skipped: string[] = [];
    // The chosen survey goes last, so that its plots are the ones that are mapped and saved.
    for (const type of [...types.filter((name) => name !== survey.spec.type), survey.spec.type]) {
      const overrides = [
        ...session.overrides,
        withType(type),
        { ...withType(type), name: "Survey_Seed", value: survey.seed },
      ];
      surveys.push(...(await unlessTooSmall(type, runStep({ ...session, overrides }, surveyStep, current), skipped)));
    }
    surveys.sort((a, b) => types.indexOf(a.result.spec.type) - types.indexOf(b.result.spec.type));
    return { surveys, skipped };
  },
);
