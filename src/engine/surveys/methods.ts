import { densityCount } from "./density-count";
import { fiveFiveTwoTwo } from "./five-five-two-two";
import type { SurveyMethod } from "./method";
import { mixedwoodWellSpaced } from "./mixedwood-well-spaced";
import { stockedQuadrats } from "./stocked-quadrats";
import { wellSpacedStocking } from "./well-spaced-stocking";

/** Add a new survey at the end: a survey's place here fixes its columns on Survey Outcomes. */
export const SURVEY_METHODS: SurveyMethod[] = [
  stockedQuadrats,
  fiveFiveTwoTwo,
  mixedwoodWellSpaced,
  wellSpacedStocking,
  densityCount,
];

export function surveyMethod(name: string): SurveyMethod {
  const method = SURVEY_METHODS.find((candidate) => candidate.name === name);
  if (!method) throw new Error(`There is no survey called ${name}.`);
  return method;
}
