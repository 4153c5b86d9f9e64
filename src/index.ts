/** The library's public face. Everything exported here keeps working in later releases. */
import { generateStand } from "./engine/stand/generate";
import type { Stand } from "./engine/stand/stand";
import { surveyStand } from "./engine/surveys/survey";
import { surveyJson, type SurveyJson } from "./jobs/survey-json";
import { idleInputs } from "./parameters/idle-inputs";
import { overridesFrom, withOverrides } from "./parameters/overrides";
import { ParameterReader } from "./parameters/reader";
import { readStandSpec } from "./parameters/stand-spec";
import { readSurveySpec } from "./parameters/survey-spec";
import { exampleValues } from "./parameters/values";

export { InputError } from "./faults";
export type { Stand, SurveyJson as SurveyResult };

type Value = string | number | boolean | null;

/** Parameters by name, as in a --params file. What is left out has the example's value. */
export type Parameters = Record<string, Value | Value[] | Value[][]>;

function readerOf(parameters: Parameters): ParameterReader {
  return new ParameterReader(withOverrides(exampleValues(), overridesFrom(parameters, "parameters")));
}

/** Generates a stand. `seed` is Stand_Seed, or the seed that was drawn if that is blank. */
export function createStand(parameters: Parameters = {}): Stand & { seed: number; warnings: string[] } {
  const reader = readerOf(parameters);
  const [spec, seed] = [readStandSpec(reader), reader.seed("Stand_Seed")];
  if (reader.flag("Stand_UseExistingNodes"))
    reader.fault("Stand_UseExistingNodes", "stored nodes need a workbook. Set this to 0.");
  reader.finish();
  const { stand, warnings } = generateStand({ spec, seed });
  return { ...stand, seed, warnings: [...idleInputs(spec, reader.values), ...warnings] };
}

/** Runs the survey that Survey_Type names. */
export function runSurvey(stand: Stand, parameters: Parameters = {}): SurveyJson {
  const reader = readerOf(parameters);
  const [spec, seed] = [readSurveySpec(reader), reader.seed("Survey_Seed")];
  reader.finish();
  return surveyJson(surveyStand({ stand, spec, seed }));
}
