import type { FitCheck } from "../engine/fit/check";
import type { Fit } from "../engine/fit/cohorts";
import type { PlotCounts } from "../engine/fit/counts";
import type { TallyOrder } from "../engine/fit/fit-tallies";
import { rounded } from "../engine/rounding";
import type { SpeciesRules } from "../engine/species/classing";
import { cohortsOf, FIRST_NATURAL } from "../engine/stand/spec";
import { withColumns, type Stand } from "../engine/stand/stand";
import { compileRealPlots, plotStrata, type RealPlots } from "../engine/surveys/real-plots";
import { surveyUnits } from "../engine/surveys/units";
import { misfitWarnings } from "../figures/fit";
import { frameOverrides, readFrame } from "../parameters/landscape-spec";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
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

/** Says a fit as parameters, and checks the stands that those very parameters grow. */
async function checked(
  { session, values }: Inputs,
  { rules, seed }: FitPlan,
  fit: Fit,
  data: Stand | PlotCounts,
): Promise<Fitted> {
  const source = "the fit";
  const overrides = recipeOverrides(fit.recipe, rules, source);
  const stand = "trees" in data ? data : undefined;
  const ground = stand ? [] : frameOverrides({ x: 0, y: 0, width: CHECKED_SIDE, height: CHECKED_SIDE }, source);
  const reader = new ParameterReader(
    withOverrides(values, [...overrides, ...ground, { name: STRATA, value: [], source }]),
  );
  const spec = readStandSpec(reader);
  reader.finish();
  const check = await runJob(session, "Growing fitted stands", "checkFit", { spec, seed, data });
  const isDivided = readFrame(new ParameterReader(values)).outline?.strata.length;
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
  const stand = withColumns(whole, ["species", "height"]);
  const fit = await locatingFaults(runJob(inputs.session, "Fitting", "fitMap", { stand, ...plan }), inputs.values);
  return checked(inputs, plan, fit, stand);
}

/** The origin and heights that the forms give each species. Its first row wins. */
function speciesOnForms(values: ParameterValues): TallyOrder["known"] {
  const reader = new ParameterReader(values);
  const cohorts = cohortsOf(readStandSpec(reader)).reverse();
  reader.finish();
  return Object.fromEntries(
    cohorts.map(({ species, id, heightMean, heightSD }) => [
      species.toUpperCase(),
      { isPlanted: id < FIRST_NATURAL, height: heightMean, heightSD },
    ]),
  );
}

export async function fitPlots(inputs: Inputs, tallies: RealPlots & { warnings: string[] }): Promise<Fitted> {
  const { session, values } = inputs;
  const reader = new ParameterReader(values);
  const [plan, block, spec] = [readFitPlan(reader), readFrame(reader), readSurveySpec(reader)];
  reader.finish();
  // Compiling refuses tallies that the survey cannot have given.
  const { meaning } = compileRealPlots(block, spec, tallies, []);
  const units = surveyUnits(block, spec);
  const homes = plotStrata(block, tallies.plots);
  const sizes = units.map((_, unit) => homes.filter((home) => home === unit).length);
  const { radius, spacing = null } = units[0].procedure;
  const { counts, ...fit } = await runJob(session, "Fitting", "fitTallies", {
    ...plan,
    speciesCodes: tallies.speciesCodes,
    plots: tallies.plots.map((plot, i) => ({ ...plot, weight: units[homes[i]].hectares / sizes[homes[i]] })),
    area: rounded(Math.PI * radius ** 2, 1e6),
    mitd: spacing,
    known: speciesOnForms(values),
  });
  return checked(
    inputs,
    plan,
    { ...fit, notes: [meaning, ...fit.notes], warnings: [...tallies.warnings, ...fit.warnings] },
    counts,
  );
}
