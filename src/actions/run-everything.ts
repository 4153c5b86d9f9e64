import type { RipleyResult } from "../engine/spatial/ripley";
import type { SpacingResult } from "../engine/spatial/spacing-distribution";
import { checkOverrides } from "../parameters/check-overrides";
import { readSystem } from "../parameters/outline-spec";
import { ParameterReader } from "../parameters/reader";
import { createStand } from "./create-stand";
import { generated, type CurrentStand } from "./support/current-stand";
import { OpenWorkbook, exampleInputs } from "./support/open-workbook";
import { readStandPlan } from "./support/new-stand";
import { readRipleyPlan, readSpacingPlan, RIPLEY, runRipley, runSpacing } from "./pattern";
import { readSurveyPlans, runSurveys, unlessTooSmall, type SurveyReport } from "./run-survey";
import type { BookSession } from "./support/session";
import { setUpWorkbook } from "./set-up";
import { drawStemMap, readChartPlan } from "./stem-map";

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
  readStandPlan(reader);
  readSurveyPlans(reader, "all");
  for (const readPlan of [readRipleyPlan, readSpacingPlan, readChartPlan]) readPlan(reader);
  const system = readSystem(reader);
  checkOverrides(values, reader);

  const { changes } = await setUpWorkbook(session);
  const current = generated(await createStand(session));
  const { surveys, skipped } = await runSurveys(session, "all", current);
  const [ripley] = await unlessTooSmall(RIPLEY, runRipley(session, current), skipped);
  const spacing = await runSpacing(session, current);
  const map = await drawStemMap(session, current);
  const warnings = [
    ...(isNewBook ? [] : changes),
    ...current.warnings,
    ...surveys.flatMap(({ summary }) => summary.warnings),
    ...[ripley, spacing, map].flatMap((step) => step?.warnings ?? []),
    ...skipped,
  ];
  return {
    current: { ...current, system },
    surveys,
    ripley: ripley?.result ?? null,
    spacing: spacing.result,
    warnings: [...new Set(warnings)],
  };
}
