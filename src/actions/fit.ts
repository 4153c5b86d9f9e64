import type { CheckOrder, FitCheck } from "../engine/fit/check";
import type { Fit } from "../engine/fit/cohorts";
import { movedTowardsData, surveyRules, worstMiss, type SurveyRules } from "../engine/fit/counted-trees";
import type { TallyOrder } from "../engine/fit/fit-tallies";
import { rounded } from "../engine/rounding";
import type { SpeciesRules } from "../engine/species/classing";
import { cohortsOf, FIRST_NATURAL } from "../engine/stand/spec";
import { withColumns, type Stand } from "../engine/stand/stand";
import { SURVEY_COLUMNS } from "../engine/surveys/plot";
import { compileRealPlots, plotStrata, type RealPlots } from "../engine/surveys/real-plots";
import { surveyUnits } from "../engine/surveys/units";
import { describeFault } from "../faults";
import { misfitWarnings } from "../figures/fit";
import { frameIn, frameOverrides, readFrame } from "../parameters/landscape-spec";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader, readChecked } from "../parameters/reader";
import { recipeOverrides } from "../parameters/recipe";
import { readStandSpec } from "../parameters/stand-spec";
import { readSpeciesRules, readSurveySpec } from "../parameters/survey-spec";
import { STRATA } from "../parameters/table/block";
import type { ParameterValues } from "../parameters/values";
import { locatingFaults } from "./support/locate-faults";
import type { Inputs } from "./support/open-workbook";
import { propose, type Proposal } from "./support/proposal";
import { runJob } from "./support/session";

export const FIT_TREES = "Fit to my trees";
export const FIT_PLOTS = "Fit to my plots";

export interface Fitted extends Fit {
  seed: number;
  proposal: Proposal;
  check: FitCheck;
  /** The stem map that was fitted, if it was one. */
  stand?: Stand;
}

export interface FitPlan {
  rules: SpeciesRules;
  seed: number;
}

export function readFitPlan(reader: ParameterReader): FitPlan {
  return { rules: readSpeciesRules(reader), seed: reader.seed("Stand_Seed") };
}

/** Tallies are checked against stands of this side, in metres. */
const CHECKED_SIDE = 200;

function surveyIn(values: ParameterValues): CheckOrder["survey"] {
  const reader = new ParameterReader(values);
  const spec = readSurveySpec(reader);
  return reader.isSound ? spec : describeFault(reader.faultsByParameter()[0]);
}

/** Says a fit as parameters, and checks the stands that those very parameters grow. */
async function checked(
  { session, values }: Inputs,
  { rules, seed }: FitPlan,
  fit: Fit,
  data: CheckOrder["data"],
): Promise<Fitted> {
  const source = "the fit";
  const overrides = recipeOverrides(fit.recipe, rules, source);
  const stand = "trees" in data ? data : undefined;
  const ground = stand ? [] : frameOverrides({ x: 0, y: 0, width: CHECKED_SIDE, height: CHECKED_SIDE }, source);
  const undivided = withOverrides(values, [...overrides, ...ground, { name: STRATA, value: [], source }]);
  const spec = readChecked(undivided, readStandSpec);
  const check = await runJob(session, "Growing fitted stands", "checkFit", {
    spec,
    seed,
    data,
    survey: surveyIn(values),
  });
  const isDivided = frameIn(values).outline?.strata.length;
  const notes = [...fit.notes, ...(isDivided ? ["The block was fitted as one stand, whatever its strata."] : [])];
  return {
    ...fit,
    notes,
    seed,
    check,
    stand,
    proposal: propose(values, overrides),
    warnings: [...fit.warnings, ...misfitWarnings(check)],
  };
}

export async function fitTrees(inputs: Inputs, whole: Stand, plan: FitPlan): Promise<Fitted> {
  const stand = withColumns(whole, SURVEY_COLUMNS);
  const fit = await locatingFaults(runJob(inputs.session, "Fitting", "fitMap", { stand, ...plan }), inputs.values);
  return checked(inputs, plan, fit, stand);
}

/** The origin and heights that the forms give each species. Its first row wins. */
function speciesOnForms(values: ParameterValues): TallyOrder["known"] {
  const cohorts = cohortsOf(readChecked(values, readStandSpec)).reverse();
  return Object.fromEntries(
    cohorts.map(({ species, id, heightMean, heightSD }) => [
      species.toUpperCase(),
      { isPlanted: id < FIRST_NATURAL, height: heightMean, heightSD },
    ]),
  );
}

const MOST_MOVES = 6;

/** No formula gives a stand's well-spaced trees under a cap, so densities are moved until the survey itself agrees. */
async function matchedToSurvey(fit: Fit, rules: SurveyRules, check: (fit: Fit) => Promise<Fitted>): Promise<Fitted> {
  const missOf = (it: Fitted): number => worstMiss(it.recipe, rules, it.check.survey.measures);
  const notes = [...fit.notes, "Densities were then adjusted, to bring your survey's figures nearer to the tallies'."];
  let best = await check(fit);
  for (let move = 0; move < MOST_MOVES && missOf(best) > 1; move++) {
    const recipe = movedTowardsData(best.recipe, rules, best.check.survey.measures);
    const next = await check({ ...fit, notes, recipe });
    if (missOf(next) >= missOf(best)) break;
    best = next;
  }
  return best;
}

export async function fitPlots(
  inputs: Inputs,
  tallies: RealPlots & { warnings: string[]; preferred?: string[] },
): Promise<Fitted> {
  const { session, values } = inputs;
  const { speciesCodes, preferred } = tallies;
  const reader = new ParameterReader(values);
  const [plan, block, spec] = [readFitPlan(reader), readFrame(reader), readSurveySpec(reader)];
  reader.finish();
  // Compiling refuses tallies that the survey cannot have given. A fit needs no preferred species.
  const { meaning, summary } = compileRealPlots(block, spec, tallies, preferred ?? []);
  if (!preferred) summary.estimates.preferred = { mean: null, se: null, lower: null, upper: null };
  const units = surveyUnits(block, spec);
  const homes = plotStrata(block, tallies.plots);
  const sizes = units.map((_, unit) => homes.filter((home) => home === unit).length);
  const surveys = units.map((unit) => unit.spec);
  const { counts, ...found } = await runJob(session, "Fitting", "fitTallies", {
    seed: plan.seed,
    speciesCodes,
    plots: tallies.plots.map((plot, i) => ({ ...plot, weight: units[homes[i]].hectares / sizes[homes[i]] })),
    area: rounded(Math.PI * units[0].procedure.radius ** 2, 1e6),
    surveys,
    preferred,
    known: speciesOnForms(values),
  });
  const fit = { ...found, notes: [meaning, ...found.notes], warnings: [...tallies.warnings, ...found.warnings] };
  const strata = units.filter((_, i) => sizes[i] > 0).map((unit) => ({ spec: unit.spec, hectares: unit.hectares }));
  const data = { ...counts, estimates: summary.estimates, strata };
  const check = (it: Fit): Promise<Fitted> => checked(inputs, plan, it, data);
  const rules = surveyRules(surveys, speciesCodes);
  return rules.mitd === null ? check(fit) : matchedToSurvey(fit, rules, check);
}
