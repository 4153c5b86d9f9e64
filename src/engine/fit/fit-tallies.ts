import { sumOf } from "../../collections";
import { InputError } from "../../faults";
import { listed, percent, plain, some } from "../../wording";
import { HECTARE, type Point } from "../geometry/frame";
import { noProgress, type Progress } from "../progress";
import { rounded } from "../rounding";
import { classSpecies } from "../species/classing";
import type { SurveySpec } from "../surveys/spec";
import { cohortsFor, hasPatchyDeaths, naturalPattern, saidOf, speciesOf, type Fit } from "./cohorts";
import {
  leastSpacing,
  makeHeightsCount,
  scaled,
  surveyRules,
  wellSpacedPlanting,
  wellSpacedTolerance,
} from "./counted-trees";
import { spreadOf, summariseCounts, type PlotCounts } from "./counts";
import { ASSUMED_HEIGHT } from "./fit-map";
import { spotSpacing, SQUARE_GRID, type CohortRecipe, type StandRecipe } from "./recipe";
import { coverOf, effectOn, LARGEST_RADIUS, radiusOf, search, type Target } from "./search";

export interface TallyOrder {
  speciesCodes: string[];
  /** `counts` has one for each species. A plot's `weight` is the ground that it stands for. */
  plots: ({ counts: number[]; weight: number } & Partial<Point>)[];
  area: number;
  /** The survey that the tallies are of, in each stratum. */
  surveys: SurveySpec[];
  /** The preferred species, if the user has named them. */
  preferred?: string[];
  /** What the forms say of a species, by its code in capitals, since tallies say nothing of it. */
  known: Record<string, Pick<CohortRecipe, "isPlanted" | "height" | "heightSD"> | undefined>;
  seed: number;
}

const LEAST_PLOTS = 5;
/** Of layers A, B and C, in metres. */
const ASSUMED_RADII = [8, 5, 10];
/** Pairs of plots are put in classes this wide. */
const CLASS_WIDTH = 10;
const GREATEST_PREFERENCE = 99;

/** How alike near plots are. Those further apart than any patch is wide say nothing of patches. */
function likenessOf(plots: TallyOrder["plots"], counts: number[], { mean, variance }: PlotCounts): Target["likeness"] {
  const length = (2 * LARGEST_RADIUS) / CLASS_WIDTH;
  const classes = Array.from({ length }, () => ({ pairs: 0, distance: 0, product: 0 }));
  plots.forEach(({ x = NaN, y = NaN }, plot) => {
    for (let other = 0; other < plot && !Number.isNaN(x); other++) {
      const distance = Math.hypot(x - (plots[other].x ?? NaN), y - (plots[other].y ?? NaN));
      if (!(distance < 2 * LARGEST_RADIUS)) continue;
      const own = classes[Math.floor(distance / CLASS_WIDTH)];
      own.pairs++;
      own.distance += distance;
      own.product += (counts[plot] - mean) * (counts[other] - mean);
    }
  });
  return classes
    .filter(({ pairs }) => pairs >= 10 && variance > 0)
    .map(({ pairs, distance, product }) => ({
      pairs: Math.min(pairs, 2 * plots.length),
      distance: distance / pairs,
      correlation: product / pairs / variance,
    }));
}

/** Gives the species that are not preferred a code that no stratum prefers, and says so. */
function markAcceptable(cohorts: CohortRecipe[], { surveys, speciesCodes, preferred }: TallyOrder): string | false {
  const codes = surveys.flatMap(({ settings }) => Number(settings.Stocking_PreferredCode) || []);
  if (codes.length === 0) return false;
  if (!preferred) return "No species was named as preferred, so all were taken to be.";
  const isNamed = (code?: string): boolean => preferred.some((it) => it.toUpperCase() === code?.toUpperCase());
  const liked = classSpecies(speciesCodes, surveys[0].counting).filter((it) => isNamed(it?.code) || isNamed(it?.like));
  const others = cohorts.filter(({ species }) => !liked.some((it) => it?.code === species));
  const preference = Math.min(GREATEST_PREFERENCE, Math.max(...codes) + 1);
  for (const cohort of others) cohort.preference = preference;
  return others.length > 0 && `${speciesOf(others)}: not preferred, so given the preference code ${preference}.`;
}

/** Finds a recipe whose stands give the tallies' means, their spread and their empty plots. */
export function fitTallies(order: TallyOrder, progress: Progress = noProgress): Fit & { counts: PlotCounts } {
  const { speciesCodes, plots, area, surveys, known, seed } = order;
  const [{ counting, surveyor }] = surveys;
  const rules = surveyRules(surveys, speciesCodes);
  const { mitd } = rules;
  const totals = speciesCodes.map((_, i) => sumOf(plots, ({ counts }) => counts[i]));
  const { names, cohortOf, notes } = cohortsFor(speciesCodes, totals, counting);
  if (plots.length < LEAST_PLOTS || names.length === 0)
    throw new InputError(
      `A fit needs at least ${LEAST_PLOTS} plots, and some trees in them. Add plots, or describe the block.`,
    );
  const ground = sumOf(plots, ({ weight }) => weight);
  const weights = plots.map(({ weight }) => (weight * plots.length) / ground);
  const countsOf = (wanted: string[]): number[] =>
    plots.map(({ counts }) => sumOf(counts, (count, i) => (wanted.includes(names[cohortOf[i]]) ? count : 0)));
  const targetOf = (cohorts: CohortRecipe[]): Omit<Target, "weight"> => {
    const counts = countsOf(cohorts.map(({ species }) => species));
    const size = summariseCounts(area, counts, weights);
    return { cohorts, sizes: [size], likeness: likenessOf(plots, counts, size) };
  };
  const cohorts = names.map((species): CohortRecipe => {
    const size = summariseCounts(area, countsOf([species]), weights);
    const onForms = known[species.toUpperCase()];
    const { height = ASSUMED_HEIGHT, heightSD = 0.2 * height } = onForms ?? {};
    const isPlanted = onForms?.isPlanted || spreadOf([size]) === "even";
    const density = (size.mean * HECTARE) / area;
    return { species, isPlanted, density, deadShare: 0.3, effects: [0, 0, 0], height, heightSD };
  });
  if (mitd !== null) {
    const planting = wellSpacedPlanting(cohorts, rules);
    for (const cohort of cohorts) cohort.isPlanted = planting.includes(cohort);
  }
  const layers = ASSUMED_RADII.map((radius) => ({ radius, cover: 0.2 }));
  const recipe: StandRecipe = { layers, rows: { ...SQUARE_GRID }, cohorts };
  const pattern = naturalPattern(cohorts, targetOf);
  const { targets, variables } = pattern;
  let isPatchy = variables.length > 0;

  const planted = cohorts.filter(({ isPlanted }) => isPlanted);
  if (planted.length > 0) {
    const target = targetOf(planted);
    targets.push({ ...target, weight: 1 });
    if (hasPatchyDeaths(planted, recipe, target.sizes)) isPatchy = variables.push(effectOn(planted, 0)) > 0;
    variables.push((setting) => {
      for (const cohort of planted) cohort.deadShare = rounded(0.8 * setting, 100);
      recipe.rows.tolerance = wellSpacedTolerance(recipe, rules);
    });
  }
  const hasPositions = targets.some(({ likeness = [] }) => likeness.length > 0);
  if (isPatchy)
    variables.push(
      ...layers.flatMap((layer) => [coverOf(layer), ...(hasPositions ? [radiusOf(layer, LARGEST_RADIUS)] : [])]),
    );
  // Of the recipes that fit, the one nearest to what is assumed, with the fewest deaths.
  const cost = (): number =>
    layers.reduce((sum, { radius }, i) => sum + Math.log(radius / ASSUMED_RADII[i]) ** 2, 0) +
    (planted[0]?.deadShare ?? 0) +
    1e5 * Math.max(0, leastSpacing(recipe, rules) - spotSpacing(recipe));
  search(recipe, { targets, variables, cost }, seed, progress);

  const radii = listed(
    layers.filter((_, i) => cohorts.some(({ effects }) => effects[i] > 0)).map(({ radius }) => radius.toFixed(0)),
  );
  const unknown = names.filter((species) => !known[species.toUpperCase()]);
  // A surveyor who misses every tree cannot have made these tallies, which the check then shows.
  const missed = surveyor.missedShare < 1 ? surveyor.missedShare : 0;
  const said = [
    mitd !== null && "Well-spaced tallies say nothing of the other trees, so the fit suits this survey and no other.",
    ...saidOf(
      planted,
      mitd === null
        ? "taken as planted, since the forms say so or the counts are more even than random."
        : `fitted as a planting whose trees are all ${plain(mitd)} m apart.`,
    ),
    ...pattern.notes,
    isPatchy &&
      (hasPositions
        ? `The plots' positions suggest patches with radii of ${radii} m. Patches smaller than the gaps between plots cannot be measured.`
        : `Counts in one plot size cannot tell the size of the patches, so radii of ${radii} m were assumed. The positions of plots under ${2 * LARGEST_RADIUS} m apart would help.`),
    `Tallies have no heights, so those on the forms were used${unknown.length > 0 ? `, and ${ASSUMED_HEIGHT} m was assumed for ${some(unknown, 10)}` : ""}.`,
    ...makeHeightsCount(cohorts, rules),
    markAcceptable(cohorts, order),
    missed > 0 && `The tallies lack the ${percent(missed)} of trees that the surveyor misses, so those were added.`,
  ].filter((note) => note !== false);
  return {
    recipe: missed > 0 ? scaled(recipe, rules, () => 1 / (1 - missed)) : recipe,
    notes: [...notes, ...said],
    // It is the picking that makes well-spaced counts even.
    warnings: mitd === null ? pattern.warnings : [],
    counts: targetOf(cohorts).sizes[0],
  };
}
