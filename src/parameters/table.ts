import type { Parameter, Subject } from "./definition";
import { BATCH_PARAMETERS } from "./table/batch";
import { BLOCK_PARAMETERS } from "./table/block";
import { COHORT_PARAMETERS } from "./table/cohorts";
import { DESCRIBE_PARAMETERS } from "./table/describe";
import { MODEL_PARAMETERS } from "./table/growth-models";
import { FRAME_PARAMETERS, LANDSCAPE_PARAMETERS } from "./table/landscape";
import { MAP_PARAMETERS, PATTERN_PARAMETERS } from "./table/pattern";
import { PLAN_PARAMETERS } from "./table/plan";
import { EVALUATION_PARAMETERS, STOCKING_PARAMETERS } from "./table/stocking";
import { SPECIES_PARAMETERS, SURVEY_PARAMETERS } from "./table/survey";

/** Every parameter. The forms, their validation, error messages, overrides and the reference page all come from here. */
export const PARAMETERS: Parameter[] = [
  ...FRAME_PARAMETERS,
  ...BLOCK_PARAMETERS,
  ...LANDSCAPE_PARAMETERS,
  ...COHORT_PARAMETERS,
  ...SURVEY_PARAMETERS,
  ...SPECIES_PARAMETERS,
  ...STOCKING_PARAMETERS,
  ...EVALUATION_PARAMETERS,
  ...PLAN_PARAMETERS,
  ...MAP_PARAMETERS,
  ...PATTERN_PARAMETERS,
  ...MODEL_PARAMETERS,
  ...BATCH_PARAMETERS,
  ...DESCRIBE_PARAMETERS,
];

const BY_NAME = new Map(PARAMETERS.map((entry) => [entry.name.toLowerCase(), entry]));

/** Names ignore letter case, as they do in Excel. */
export function findParameter(name: string): Parameter | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** For a name that is written in the code. */
export function parameter(name: string): Parameter {
  const found = findParameter(name);
  if (!found) throw new Error(`There is no parameter called ${name}.`);
  return found;
}

export const parametersAbout = (...subjects: Subject[]): Parameter[] =>
  PARAMETERS.filter(({ subject }) => subjects.includes(subject));
