import type { RipleyResult } from "../engine/spatial/ripley";
import type { SpacingResult } from "../engine/spatial/spacing-distribution";
import { checkOverrides } from "../parameters/check-overrides";
import { readSystem } from "../parameters/outline-spec";
import { ParameterReader } from "../parameters/reader";
import { checkAllSurveys, runAllSurveys, unlessTooSmall } from "./all-surveys";
import { createStand } from "./create-stand";
import { RIPLEY, ripleyStep, spacingStep } from "./pattern";
import { setUpWorkbook } from "./set-up";
import { standStep } from "./stand-step";
import { stemMapStep } from "./stem-map";
import { runStep } from "./steps/run-step";
import type { CurrentStand } from "./support/current-stand";
import { exampleInputs, OpenWorkbook } from "./support/open-workbook";
import type { BookSession } from "./support/session";
import { surveyStep, type SurveyReport } from "./survey";

export interface FullReport {
  current: CurrentStand;
  surveys: SurveyReport[];
  ripley: RipleyResult | null;
  spacing: SpacingResult;
  warnings: string[];
}

/** A new stand, every survey, the spatial statistics and the stem map, with the session's overrides written to their cells so that the workbook agrees with itself. */
export async function runEverything(session: BookSession, isNewBook: boolean): Promise<FullReport> {
  // Checked first, or setting up would put the example's value in the place of a deleted name.
  const { values } = isNewBook ? exampleInputs(session) : await OpenWorkbook.open(session);
  const reader = new ParameterReader(values);
  checkAllSurveys(reader);
  for (const step of [standStep, surveyStep, ripleyStep, spacingStep, stemMapStep]) step.read(reader);
  const system = readSystem(reader);
  checkOverrides(values, reader);

  const { changes } = await setUpWorkbook(session);
  const { current } = await createStand(session);
  const { surveys, skipped } = await runAllSurveys(session, current);
  const [ripley] = await unlessTooSmall(RIPLEY, runStep(session, ripleyStep, current), skipped);
  const spacing = await runStep(session, spacingStep, current);
  const map = await runStep(session, stemMapStep, current);
  const warnings = [
    ...(isNewBook ? [] : changes),
    ...[...surveys, ripley, spacing, map].flatMap((done) => done?.warnings ?? []),
    ...skipped,
  ];
  return {
    current: { ...current, system },
    surveys: surveys.map(({ result }) => result),
    ripley: ripley?.result ?? null,
    spacing: spacing.result,
    warnings: [...new Set(warnings)],
  };
}
