import { sumOf } from "../../collections";
import { InputError } from "../../faults";
import { grouped, shown } from "../../wording";
import { mean, median, standardDeviation } from "../estimate";
import { HECTARE, hectares } from "../geometry/frame";
import { noProgress, span, type Progress } from "../progress";
import type { SpeciesRules } from "../species/classing";
import type { Stand } from "../stand/stand";
import { cohortsFor, hasPatchyDeaths, naturalPattern, speciesOf, type Fit } from "./cohorts";
import { countInPlots, placesOf, PLOT_AREAS, type Places } from "./counts";
import { SQUARE_GRID, type CohortRecipe, type StandRecipe } from "./recipe";
import { findRows, standsInRows, type Rows } from "./rows";
import { coverOf, effectOn, LARGEST_RADIUS, radiusOf, search, type Target } from "./search";

export const ASSUMED_HEIGHT = 2;
const LEAST_TREES = 30;
const PLOTS_A_SIDE = 70;

function heightsOf(heights: number[]): Pick<CohortRecipe, "height" | "heightSD"> {
  const height = heights.length > 0 ? mean(heights) : ASSUMED_HEIGHT;
  return { height, heightSD: heights.length > 1 ? standardDeviation(heights) : 0.2 * height };
}

/** The species that stand in rows, and those rows. */
function findPlanting(
  { frame }: Stand,
  cohorts: CohortRecipe[],
  places: (some: CohortRecipe[]) => Places,
): { planted: CohortRecipe[]; rows: Rows } | null {
  const [best] = [...cohorts.map((cohort) => [cohort]), ...(cohorts.length > 1 ? [cohorts] : [])]
    .flatMap((planted) => {
      const rows = findRows(frame, places(planted));
      return rows ? [{ planted, rows }] : [];
    })
    .sort((a, b) => a.rows.tolerance - b.rows.tolerance);
  if (!best || cohorts.length === 1) return best ?? null;
  const planted = cohorts.filter(
    (cohort) => best.planted.includes(cohort) || standsInRows(frame, places([cohort]), places(best.planted), best.rows),
  );
  return { planted, rows: findRows(frame, places(planted)) ?? best.rows };
}

/** Puts the rows in the recipe. Trees beyond what the rows hold are ingress, and become natural cohorts. */
function plant(recipe: StandRecipe, planted: CohortRecipe[], { spacing, along, bearing, tolerance }: Rows): string {
  const living = sumOf(planted, ({ density }) => density);
  const spots = along === null ? living : HECTARE / spacing / along;
  for (const cohort of planted) {
    Object.assign(cohort, { isPlanted: true, deadShare: Math.max(0, 1 - living / spots) });
    if (living < 1.05 * spots) continue;
    const ingress = cohort.density * (1 - spots / living);
    recipe.cohorts.push({ ...cohort, isPlanted: false, effects: [0, 0, 0], density: ingress });
    cohort.density *= spots / living;
  }
  const degrees = (Math.round((bearing * 1800) / Math.PI + 1800) % 1800) / 10;
  recipe.rows = { spacing, bearing: degrees, tolerance };
  const rows = `${speciesOf(planted)}: planted, in rows ${spacing.toFixed(1)} m apart at a bearing of ${degrees.toFixed(0)}°`;
  return along === null
    ? `${rows}. Spacing along the rows is irregular, so the deaths cannot be counted.`
    : `${rows} and ${along.toFixed(1)} m along them: ${grouped(spots)}/ha, of which ${shown(planted[0].deadShare, "0%")} are missing.${living < 1.05 * spots ? "" : " The trees beyond that number were made natural."}`;
}

export interface MapOrder {
  stand: Stand;
  rules: SpeciesRules;
  seed: number;
}

/** Finds a recipe whose stands give the empty plots, and the spread of counts, that a stem map gives. */
export function fitMap({ stand, rules, seed }: MapOrder, progress: Progress = noProgress): Fit {
  const { frame, trees, speciesCodes } = stand;
  const totals = speciesCodes.map((_, code) => trees.species?.filter((own) => own === code).length ?? 0);
  const { names, cohortOf, notes } = cohortsFor(speciesCodes, totals, rules);
  const cohortAt = (tree: number): number => cohortOf[trees.species?.[tree] ?? -1] ?? -1;
  const cohorts = names.map((species, index): CohortRecipe => {
    const own = [...trees.x.keys()].filter((tree) => cohortAt(tree) === index);
    const heights = own.map((tree) => trees.height?.[tree] ?? NaN).filter((height) => height > 0);
    if (heights.length === 0) notes.push(`${species} has no heights, so ${ASSUMED_HEIGHT} m was assumed.`);
    return {
      species,
      isPlanted: false,
      density: own.length / hectares(frame),
      deadShare: 0,
      effects: [0, 0, 0],
      ...heightsOf(heights),
      // A cohort has one code, so it takes its middle tree's.
      preference: Math.floor(median(own.map((tree) => trees.preference?.[tree] || 1))),
    };
  });
  const places = (wanted: CohortRecipe[]): Places => {
    const isWanted = cohorts.map((cohort) => wanted.includes(cohort));
    return placesOf(trees, (tree) => isWanted[cohortAt(tree)]);
  };
  if (places(cohorts).x.length < LEAST_TREES)
    throw new InputError(
      `A fit needs at least ${LEAST_TREES} trees that have a species. Give a larger map, or describe the block.`,
    );

  const layers = [0, 1, 2].map(() => ({ radius: 5, cover: 0.2 }));
  const recipe: StandRecipe = { layers, rows: SQUARE_GRID, cohorts: [...cohorts] };
  const targetOf = (some: CohortRecipe[], areas = PLOT_AREAS): Omit<Target, "weight"> => ({
    cohorts: some,
    sizes: countInPlots(frame, places(some), PLOTS_A_SIDE, areas).filter((size) => size.mean > 0),
  });
  const planting = findPlanting(stand, cohorts, places);
  progress(0.3);
  if (planting) notes.push(plant(recipe, planting.planted, planting.rows));
  const pattern = naturalPattern(cohorts, targetOf);
  const { targets, variables } = pattern;
  if (planting && planting.planted[0].deadShare > 0.01) {
    const { planted } = planting;
    // In smaller plots the counts hang on where the rows fall, which no search can change.
    const leastArea = (3 * HECTARE * (1 - planted[0].deadShare)) / sumOf(planted, ({ density }) => density);
    const areas = PLOT_AREAS.filter((area) => area >= leastArea);
    const target = targetOf(planted, areas);
    if (hasPatchyDeaths(planted, recipe, target.sizes)) {
      targets.push({ ...target, weight: 3 });
      variables.push(effectOn(planted, 0));
      notes.push("The planted trees died in patches.");
    }
  }
  const largest = Math.max(2, Math.min(LARGEST_RADIUS, Math.sqrt(hectares(frame) * HECTARE) / 3));
  if (variables.length > 0) variables.push(...layers.flatMap((layer) => [radiusOf(layer, largest), coverOf(layer)]));
  search(recipe, { targets, variables }, seed, span(progress, 0.4, 1));
  return { recipe, notes: [...notes, ...pattern.notes], warnings: pattern.warnings };
}
