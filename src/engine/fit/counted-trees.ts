import { sumOf } from "../../collections";
import { listed, plain } from "../../wording";
import { HECTARE } from "../geometry/frame";
import { rounded } from "../rounding";
import { classSpecies, type Classing } from "../species/classing";
import type { CountRules } from "../surveys/method";
import { surveyMethod } from "../surveys/methods";
import type { SurveySpec } from "../surveys/spec";
import { speciesOf } from "./cohorts";
import { spotSpacing, SQUARE_GRID, type CohortRecipe, type StandRecipe } from "./recipe";
import type { CheckedMeasure } from "./survey-check";

// Tallies hold only the trees that their survey counts. A stand fitted to them must not lose trees to its rules again.

/** How the survey treats a species. Where strata differ, the strictest rule holds. */
interface SpeciesRule {
  isBroadleaf: boolean;
  /** The key of the first measure that its trees add to, if any. */
  measure?: string;
  leastHeight: number;
}

export interface SurveyRules {
  ruleFor: (cohort: CohortRecipe) => SpeciesRule;
  /** For tallies of well-spaced trees, the least distance between them. */
  mitd: number | null;
  freeGrowing: CountRules["freeGrowing"];
}

/** `strata` holds the survey of each. */
export function surveyRules(strata: SurveySpec[], speciesCodes: string[]): SurveyRules {
  const [{ type, counting }] = strata;
  const method = surveyMethod(type);
  const procedures = strata.map(({ settings }) => method.configure(settings));
  const counts = procedures.flatMap((procedure) => procedure.counts ?? []);
  const ruleOf = (species: Classing): SpeciesRule => {
    const isBroadleaf = species.group === "Broadleaf";
    const ofOneTree = counts.map((rules) => rules.tally([{ ...species, trees: 1 }]).values);
    return {
      isBroadleaf,
      measure: method.measures.find(({ key }) => ofOneTree.some((values) => values[key]))?.key,
      leastHeight: Math.max(
        isBroadleaf ? counting.minBroadleafHeight : counting.minConiferHeight,
        ...counts.map((rules) => rules.leastHeight?.(species) ?? 0),
      ),
    };
  };
  const rules = new Map(classSpecies(speciesCodes, counting).flatMap((it) => (it ? [[it.code, ruleOf(it)]] : [])));
  const spacings = procedures.flatMap(({ spacing }) => spacing ?? []);
  const brush = counts.flatMap(({ freeGrowing }) => freeGrowing ?? []);
  const strictest = (key: "ratio" | "radius"): number => Math.max(...brush.map((rule) => rule[key]));
  return {
    ruleFor: ({ species }) => rules.get(species) as SpeciesRule,
    mitd: spacings.length > 0 ? Math.max(...spacings) : null,
    freeGrowing: brush.length > 0 ? { ratio: strictest("ratio"), radius: strictest("radius") } : null,
  };
}

/** Heights are cut at 3 SD. */
const shortest = ({ height, heightSD }: CohortRecipe): number => height - 3 * heightSD;
const tallest = ({ height, heightSD }: CohortRecipe): number => height + 3 * heightSD;
/** Heights are grown to the centimetre, and the forms take none over this. */
const CENTIMETRE = 0.01;
const GREATEST_HEIGHT = 100;

/** Changes heights so that every tallied tree is tall enough and free growing, and says what it changed. */
export function makeHeightsCount(cohorts: CohortRecipe[], { ruleFor, freeGrowing }: SurveyRules): string[] {
  const crop = cohorts.filter((cohort) => ruleFor(cohort).measure);
  const brush = freeGrowing ? cohorts.filter((cohort) => !crop.includes(cohort) && ruleFor(cohort).isBroadleaf) : [];
  const raised = crop.flatMap((cohort) => {
    // Brush needs some room under the crop.
    const least = Math.max(ruleFor(cohort).leastHeight, brush.length > 0 ? cohort.height / 3 : 0);
    if (least === 0 || shortest(cohort) >= least) return [];
    cohort.height = Math.min(GREATEST_HEIGHT, Math.max(cohort.height, rounded(1.25 * least, 100)));
    cohort.heightSD = Math.max(0, Math.min(cohort.heightSD, (cohort.height - least - CENTIMETRE) / 3));
    return [`${cohort.species} ${plain(rounded(least, 100))} m`];
  });
  const ceiling = Math.min(...crop.map(shortest)) / (freeGrowing?.ratio ?? 0) - CENTIMETRE;
  const lowered = brush.filter((cohort) => tallest(cohort) > ceiling);
  for (const cohort of lowered) {
    const scale = Math.max(0, ceiling) / tallest(cohort);
    cohort.height = Math.max(CENTIMETRE, cohort.height * scale);
    cohort.heightSD *= scale;
  }
  return [
    raised.length > 0 &&
      `The tallied trees were tall enough to count, so heights were changed to start at: ${listed(raised)}.`,
    lowered.length > 0 && `The tallied trees were free growing, so ${speciesOf(lowered)} was made too short for brush.`,
  ].filter((note) => note !== false);
}

/**
 * The cohorts of well-spaced tallies that can share one planting: the first group that is spaced by itself, if a square
 * grid can hold it. Any others would crowd it.
 */
export function wellSpacedPlanting(cohorts: CohortRecipe[], { ruleFor, mitd }: SurveyRules): CohortRecipe[] {
  const counted = cohorts.filter((cohort) => ruleFor(cohort).measure);
  const first = counted.find((cohort) => !ruleFor(cohort).isBroadleaf) ?? counted[0] ?? cohorts[0];
  const group = cohorts.filter((cohort) => ruleFor(cohort).measure === ruleFor(first).measure);
  return sumOf(group, ({ density }) => density) * Number(mitd) ** 2 <= HECTARE ? group : [];
}

/** The distance that a planting keeps between its trees. Broadleaves in it must also be too far off to compete. */
export function leastSpacing({ cohorts }: StandRecipe, { ruleFor, mitd, freeGrowing }: SurveyRules): number {
  const hasBroadleaves = cohorts.some((cohort) => cohort.isPlanted && ruleFor(cohort).isBroadleaf);
  return Math.max(mitd ?? 0, freeGrowing && hasBroadleaves ? freeGrowing.radius : 0);
}

/** The greatest tolerance, up to the usual one, at which every planted tree is well spaced. */
export function wellSpacedTolerance(recipe: StandRecipe, rules: SurveyRules): number {
  return Math.max(0, Math.min(SQUARE_GRID.tolerance, (1 - leastSpacing(recipe, rules) / spotSpacing(recipe)) / 2));
}

/** Multiplies each cohort's density. A planting first fills its empty spots, and then closes up. */
export function scaled(
  recipe: StandRecipe,
  rules: SurveyRules,
  factorOf: (cohort: CohortRecipe) => number,
): StandRecipe {
  const cohorts = recipe.cohorts.map((cohort) => {
    const factor = factorOf(cohort);
    const deadInPatches = cohort.effects[0] * recipe.layers[0].cover;
    const deadShare = Math.max(deadInPatches, 1 - factor * (1 - cohort.deadShare));
    return { ...cohort, density: factor * cohort.density, deadShare };
  });
  const tolerance = wellSpacedTolerance({ ...recipe, cohorts }, rules);
  return { ...recipe, cohorts, rows: { ...recipe.rows, tolerance } };
}

/**
 * Moves each cohort's density towards what its measure needs. The cap and the spacing hide some of any trees that are
 * added, so it moves by more than the survey missed by.
 */
export function movedTowardsData(recipe: StandRecipe, rules: SurveyRules, measures: CheckedMeasure[]): StandRecipe {
  return scaled(recipe, rules, (cohort) => {
    const found = measures.find(({ key }) => key === rules.ruleFor(cohort).measure);
    return found ? Math.min(2, (found.data / found.fitted) ** 1.5) : 1;
  });
}

/** A survey this near to the tallies is near enough: as a share of their figure, or of what chance could do to it. */
const NEAR_ENOUGH = { ofData: 0.015, ofChance: 0.25 };

/** How far the fitted stands miss the measures that their cohorts add to. It is under 1 where they are near enough. */
export function worstMiss({ cohorts }: StandRecipe, rules: SurveyRules, measures: CheckedMeasure[]): number {
  const misses = measures
    .filter(({ key, data }) => data > 0 && cohorts.some((cohort) => rules.ruleFor(cohort).measure === key))
    .map(
      ({ data, fitted, chance }) =>
        Math.abs(fitted - data) / Math.max(NEAR_ENOUGH.ofData * data, NEAR_ENOUGH.ofChance * chance),
    );
  return Math.max(0, ...misses);
}
