/** The library's public face. Everything exported here keeps working in later releases. */
import { evaluationStep } from "./actions/evaluate";
import { fitPlots, fitTrees, readFitPlan, type Fitted } from "./actions/fit";
import { planStep } from "./actions/plan";
import { compute, readStep, type TreeStep, type Warned } from "./actions/steps/step";
import { readStandPlan } from "./actions/support/new-stand";
import type { Inputs } from "./actions/support/open-workbook";
import { quietSession } from "./actions/support/session";
import { groundOverrides, systemIn } from "./actions/support/stand-system";
import { surveyStep } from "./actions/survey";
import { generateStand } from "./engine/stand/generate";
import type { Stand } from "./engine/stand/stand";
import type { RealPlots } from "./engine/surveys/real-plots";
import { surveyStand } from "./engine/surveys/survey";
import { InputError } from "./faults";
import { evaluationJson, type EvaluationJson } from "./jobs/evaluation-json";
import { inlineRunner } from "./jobs/inline-runner";
import { planJson, type PlanJson } from "./jobs/plan-json";
import { surveyJson, type SurveyJson } from "./jobs/survey-json";
import { idleInputs } from "./parameters/idle-inputs";
import { frameOverrides } from "./parameters/landscape-spec";
import { overridesFrom, withOverrides, type Override } from "./parameters/overrides";
import { ParameterReader, readChecked } from "./parameters/reader";
import { exampleValues, type ParameterValues } from "./parameters/values";

export { InputError };
export type {
  EvaluationJson as EvaluationResult,
  PlanJson as PlanResult,
  RealPlots as Tallies,
  Stand,
  SurveyJson as SurveyResult,
};

type Value = string | number | boolean | null;

/** Parameters by name, as in a --params file. What is left out has the example's value. */
export type Parameters = Record<string, Value | Value[] | Value[][]>;

/** Parameters that were found, to pass to the other functions, with what was found and what is in doubt. */
export interface Found {
  parameters: Parameters;
  notes: string[];
  warnings: string[];
}

const parametersOf = (overrides: Override[]): Parameters =>
  Object.fromEntries(overrides.map(({ name, value }) => [name, value]));

/** A stand brings its own ground. */
function valuesOf(parameters: Parameters, stand?: Stand): ParameterValues {
  const ground = stand ? frameOverrides(stand.frame, "the stand") : [];
  return withOverrides(exampleValues(), [...overridesFrom(parameters, "parameters"), ...ground]);
}

const inputsOf = (values: ParameterValues): Inputs => ({ values, session: quietSession(inlineRunner) });

function runOn<Spec, Result extends Warned>(
  step: TreeStep<Spec, Result>,
  stand: Stand & { seed?: number },
  parameters: Parameters,
): Promise<Result> {
  const inputs = inputsOf(valuesOf(parameters, stand));
  const { spec, reader } = readStep(step, inputs);
  reader.finish();
  return compute(step, { ...inputs, current: { stand, seed: stand.seed ?? null } }, spec);
}

/** Reads a block from a GIS, GPS or table file. `frame` is the ground for a stand of your own trees. */
export async function readOutline(
  file: { name: string; bytes: Uint8Array },
  { where, strata }: { where?: Record<string, string[]>; strata?: string } = {},
  parameters: Parameters = {},
): Promise<Found & Pick<Stand, "frame">> {
  const system = systemIn(valuesOf(parameters));
  const read = await inlineRunner.run("importOutline", { file, where, strata, system });
  if (!read.block) throw new InputError(read.faults);
  const overrides = groundOverrides(read.block, read.system, file.name);
  return { parameters: parametersOf(overrides), frame: read.block, notes: read.lines, warnings: read.warnings };
}

/** Generates a stand. `seed` is Stand_Seed, or the seed that was drawn if that is blank. */
export function createStand(parameters: Parameters = {}): Stand & { seed: number; warnings: string[] } {
  const reader = new ParameterReader(valuesOf(parameters));
  const { spec, seed, useExistingNodes } = readStandPlan(reader);
  if (useExistingNodes) reader.fault("Stand_UseExistingNodes", "stored nodes need a workbook. Set this to 0.");
  reader.finish();
  const { stand, warnings } = generateStand({ spec, seed });
  return { ...stand, seed, warnings: [...idleInputs(spec, reader.values), ...warnings] };
}

/** Runs the survey that Survey_Type names. */
export function runSurvey(stand: Stand, parameters: Parameters = {}): SurveyJson {
  const { spec, seed } = readChecked(valuesOf(parameters, stand), surveyStep.read);
  return surveyJson(surveyStand({ stand, spec, seed }));
}

const foundBy = ({ proposal, notes, warnings }: Fitted): Found => ({
  parameters: parametersOf(proposal.overrides),
  notes,
  warnings,
});

/** Finds the parameters of stands like a stem map, or like the tallies of the survey that Survey_Type names. */
export async function fitStand(data: Stand | RealPlots, parameters: Parameters = {}): Promise<Found> {
  if ("plots" in data) return foundBy(await fitPlots(inputsOf(valuesOf(parameters)), { ...data, warnings: [] }));
  const values = valuesOf(parameters, data);
  return foundBy(await fitTrees(inputsOf(values), data, readChecked(values, readFitPlan)));
}

/** Repeats the survey, and judges it against the truth. */
export async function evaluateSurvey(
  stand: Stand & { seed?: number },
  parameters: Parameters = {},
): Promise<EvaluationJson> {
  return evaluationJson(await runOn(evaluationStep, stand, parameters));
}

/** Finds the least field work that gives the right verdict. */
export async function planSurvey(stand: Stand, parameters: Parameters = {}): Promise<PlanJson> {
  return planJson(await runOn(planStep, stand, parameters));
}
