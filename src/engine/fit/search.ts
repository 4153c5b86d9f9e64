import type { Progress } from "../progress";
import { namedStream } from "../random/stream";
import { rounded } from "../rounding";
import type { PlotCounts } from "./counts";
import { plotCover, predictCounts, predictCovariance, type PlotCover } from "./prediction";
import { plainDensity, plantedDensity, type CohortRecipe, type Patches, type StandRecipe } from "./recipe";

/** Counts that some cohorts must give together. */
export interface Target {
  cohorts: CohortRecipe[];
  sizes: PlotCounts[];
  /** How alike the counts of plots are, at some distances. */
  likeness?: { distance: number; pairs: number; correlation: number }[];
  weight: number;
}

/** Something that the search may vary. It takes a setting from 0 to 1. */
export type Variable = (setting: number) => void;

export const LARGEST_RADIUS = 30;
/** Trees are drawn at the greatest density and then thinned, so a greater contrast would make stands slow to grow. */
const GREATEST_CONTRAST = 30;
const RESTARTS = 8;

const between = (least: number, most: number, setting: number): number =>
  Number((least * (most / least) ** setting).toPrecision(3));

export const radiusOf =
  (layer: Patches, most: number): Variable =>
  (setting) =>
    (layer.radius = between(1, most, setting));
export const coverOf =
  (layer: Patches): Variable =>
  (setting) =>
    (layer.cover = between(0.02, 0.85, setting));

/** One layer's effect on cohorts that share it. */
export function effectOn(cohorts: CohortRecipe[], layer: number): Variable {
  return (setting) => {
    const effect = layer === 0 ? setting : between(0.1, 100, setting) - 0.1;
    for (const { effects } of cohorts) effects[layer] = rounded(effect, 100);
  };
}

/** One point of empty plots weighs as much as 4% of the spread. The sizes that surveys use weigh most. */
function mismatch(
  { cohorts, sizes, likeness = [] }: Target,
  recipe: StandRecipe,
  coversAt: (area: number) => PlotCover[],
): number {
  let sum = 0;
  for (const { area, mean, variance, empty } of sizes) {
    const found = predictCounts(cohorts, recipe, area, coversAt(area));
    const spread = Math.log((found.variance / found.mean ** 2 + 1e-3) / (variance / mean ** 2 + 1e-3)) / 2;
    const weight = sizes.length === 1 || (area >= 5 && area <= 50) ? 1 : 0.15;
    sum += weight * (((found.empty - empty) / 0.01) ** 2 + (spread / 0.04) ** 2);
    for (const { distance, pairs, correlation } of likeness)
      sum += pairs * (predictCovariance(cohorts, recipe.layers, area, distance) / found.variance - correlation) ** 2;
  }
  return sum;
}

/** How far a cohort is from what can be grown. */
function excess(cohort: CohortRecipe, layers: Patches[]): number {
  const plain = plainDensity(cohort, layers);
  const [, b, c] = cohort.effects;
  if (cohort.isPlanted) return Math.max(0, plain / plantedDensity(cohort) - 1);
  return Math.max(0, (plain * (1 + b + c)) / cohort.density / GREATEST_CONTRAST - 1);
}

/**
 * Leaves the recipe at the best settings that it finds, by random steps that are kept when they help.
 * `cost` adds what the data cannot settle.
 */
export function search(
  recipe: StandRecipe,
  { targets, variables, cost }: { targets: Target[]; variables: Variable[]; cost?: () => number },
  seed: number,
  progress: Progress,
): void {
  if (variables.length === 0) return;
  const random = namedStream(seed, "fit");
  const known = recipe.layers.map((layer) => ({ ...layer, byArea: new Map<number, PlotCover>() }));
  const coversAt = (area: number): PlotCover[] =>
    recipe.layers.map((layer, i) => {
      if (known[i].radius !== layer.radius || known[i].cover !== layer.cover)
        known[i] = { ...layer, byArea: new Map() };
      const cover = known[i].byArea.get(area) ?? plotCover(layer, area);
      known[i].byArea.set(area, cover);
      return cover;
    });
  const scored = (settings: number[]): { settings: number[]; loss: number } => {
    settings.forEach((setting, i) => variables[i](setting));
    const misses = targets.reduce((sum, target) => sum + target.weight * mismatch(target, recipe, coversAt), 0);
    const beyond = recipe.cohorts.reduce((sum, cohort) => sum + excess(cohort, recipe.layers), 0);
    return { settings, loss: misses + 1e5 * beyond + (cost?.() ?? 0) };
  };
  const improved = (start: number[], steps: number): ReturnType<typeof scored> => {
    let best = scored(start);
    for (let step = 0; step < steps; step++) {
      const reach = 0.01 * 50 ** random.next();
      const moved = (setting: number): number => Math.min(1, Math.max(0, setting + reach * (2 * random.next() - 1)));
      const tried = scored(
        best.settings.map((setting) => (random.next() * variables.length < 2.5 ? moved(setting) : setting)),
      );
      if (tried.loss < best.loss) best = tried;
    }
    return best;
  };
  const steps = 120 * Math.min(12, variables.length);
  const tries = Array.from({ length: RESTARTS }, (_, restart) => {
    progress(restart / (RESTARTS + 3));
    const start = variables.map(() => random.next());
    return improved(start, steps);
  });
  scored(improved(tries.sort((a, b) => a.loss - b.loss)[0].settings, 3 * steps).settings);
}
