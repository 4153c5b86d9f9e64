import { listed, some } from "../../wording";
import { classSpecies, type SpeciesRules } from "../species/classing";
import { spreadOf, type PlotCounts } from "./counts";
import { predictCounts } from "./prediction";
import type { CohortRecipe, StandRecipe } from "./recipe";
import { effectOn, type Target, type Variable } from "./search";

// What a fit to a map and a fit to tallies share.

export interface Fit {
  recipe: StandRecipe;
  /** What was found, and what was assumed. */
  notes: string[];
  /** Where the model cannot follow the data. */
  warnings: string[];
}

/** The forms have room for ten of each origin. */
const MOST_COHORTS = 10;
/** Rarer species share one pattern. */
const MOST_PATTERNS = 4;

export function speciesOf(cohorts: CohortRecipe[]): string {
  const codes = cohorts.map(({ species }) => species);
  return some(codes, 6);
}

/** A note about some cohorts, if there are any. */
export const saidOf = (cohorts: CohortRecipe[], text: string): string[] =>
  cohorts.length > 0 ? [`${speciesOf(cohorts)}: ${text}`] : [];

/**
 * Gives each species the index of its cohort, commonest first, or −1 where it is ignored or absent.
 * Species past the forms' room join the commonest of their group.
 */
export function cohortsFor(
  codes: string[],
  totals: number[],
  rules: SpeciesRules,
): { names: string[]; cohortOf: number[]; notes: string[] } {
  const classings = classSpecies(codes, rules);
  const nameOf = (i: number): string => classings[i]?.code ?? codes[i];
  const used = [...codes.keys()]
    .filter((i) => totals[i] > 0 && classings[i]?.group !== "Ignored")
    .sort((a, b) => totals[b] - totals[a]);
  const leader = (i: number): number => used.find((other) => classings[other]?.group === classings[i]?.group) ?? i;
  const names = [...new Set([...used.map(leader), ...used].map(nameOf))].slice(0, MOST_COHORTS);
  const joined = used.filter((i) => !names.includes(nameOf(i)));
  const leaders = [...new Set(joined.map(leader).map(nameOf))];
  const note = `The forms have room for ${MOST_COHORTS} species, so ${some(joined.map(nameOf), 12)} joined ${listed(leaders)}.`;
  return {
    names,
    cohortOf: codes.map((_, i) => (used.includes(i) ? names.indexOf(nameOf(joined.includes(i) ? leader(i) : i)) : -1)),
    notes: joined.length > 0 ? [note] : [],
  };
}

export interface Pattern extends Omit<Fit, "recipe"> {
  targets: Target[];
  variables: Variable[];
}

/** Tests for clumping first, so that only trees that show it are given any. */
export function naturalPattern(
  everyCohort: CohortRecipe[],
  targetOf: (cohorts: CohortRecipe[]) => Omit<Target, "weight">,
): Pattern {
  const natural = everyCohort.filter(({ isPlanted }) => !isPlanted);
  if (natural.length === 0) return { targets: [], variables: [], notes: [], warnings: [] };
  const byDensity = [...natural].sort((a, b) => b.density - a.density);
  const groups = [
    ...byDensity.slice(0, MOST_PATTERNS - 1).map((cohort) => [cohort]),
    byDensity.slice(MOST_PATTERNS - 1),
  ].filter((group) => group.length > 0);
  const all = { ...targetOf(natural), weight: 1 };
  const own = groups.length > 1 ? groups.map((group) => ({ ...targetOf(group), weight: 0.3 })) : [all];
  const alone = own.filter(({ sizes }) => spreadOf(sizes) === "clumped");
  const clumped = alone.length === 0 && spreadOf(all.sizes) === "clumped" ? [all] : alone;
  const cohorts = clumped.flatMap((target) => target.cohorts);
  const random = natural.filter((cohort) => !cohorts.includes(cohort));
  const even = own.filter(({ sizes }) => spreadOf(sizes) === "even").flatMap((target) => target.cohorts);
  return {
    targets: clumped.length > 0 ? [...new Set([all, ...clumped])] : [],
    variables: clumped.flatMap((target) => [0, 1, 2].map((layer) => effectOn(target.cohorts, layer))),
    notes: [
      ...saidOf(cohorts, "natural and clumped."),
      ...saidOf(random, "natural, with no clumping beyond chance, so placed at random."),
    ],
    warnings: saidOf(
      even,
      "more evenly spaced than random, but not in rows. The model cannot grow that, so its stands will be less well stocked than yours.",
    ),
  };
}

/** Whether counts vary more than the recipe's planting explains. Its prediction is good to about a tenth. */
export function hasPatchyDeaths(planted: CohortRecipe[], recipe: StandRecipe, sizes: PlotCounts[]): boolean {
  const expected = ({ area }: PlotCounts): ReturnType<typeof predictCounts> => predictCounts(planted, recipe, area);
  // One empty plot among full ones adds little variance, but chance alone seldom gives it.
  const hasGaps = sizes.some((size) => size.empty * size.plots >= 1 && expected(size).empty * size.plots < 0.05);
  return hasGaps || spreadOf(sizes, (size) => 1.1 * expected(size).variance) === "clumped";
}
