import { radiusOfArea } from "../geometry/circle";
import { HECTARE } from "../geometry/frame";
import type { PlotCounts } from "./counts";
import { plainDensity, plantedDensity, type CohortRecipe, type Patches, type StandRecipe } from "./recipe";

// What plots would find in a recipe's stand, worked out and not simulated, so that a search can try thousands a second.

/** How much of a plot one layer covers: none with the chance `missed`, and otherwise a share with a beta distribution. */
export interface PlotCover {
  variance: number;
  missed: number;
  alpha: number;
  beta: number;
}

/** The share of a circle that an equal one overlaps, at this distance between their centres. */
function overlap(distance: number, radius: number): number {
  const half = Math.min(1, distance / (2 * radius));
  return (2 / Math.PI) * (Math.acos(half) - half * Math.sqrt(1 - half * half));
}

/** Of being in a patch, at two points this far apart. */
function covariance({ radius, cover }: Patches, distance: number): number {
  return (1 - cover) ** 2 * ((1 - cover) ** -overlap(distance, radius) - 1);
}

export function plotCover(layer: Patches, area: number): PlotCover {
  const STEPS = 16;
  const { radius, cover } = layer;
  const plot = radiusOfArea(area);
  const step = (2 * Math.min(radius, plot)) / STEPS;
  let [sum, whole] = [0, 0];
  for (let distance = step / 2; distance < STEPS * step; distance += step) {
    const pairs = (2 * distance * step * overlap(distance, plot)) / plot ** 2;
    sum += pairs * covariance(layer, distance);
    whole += pairs;
  }
  const variance = radius >= plot ? sum / whole : sum;
  const missed = (1 - cover) ** ((1 + plot / radius) ** 2);
  const share = cover / (1 - missed);
  const size = Math.max(1e-3, (share * (1 - share)) / ((variance + cover ** 2) / (1 - missed) - share ** 2) - 1);
  return { variance, missed, alpha: share * size, beta: (1 - share) * size };
}

/** The mean of exp(−rate × share) for a beta share, by Kummer's series. */
function meanDecay(rate: number, alpha: number, beta: number): number {
  const capped = Math.min(rate, 600);
  let term = Math.exp(-capped);
  let sum = term;
  for (let k = 0; k < capped || term > 1e-7 * sum; k++)
    sum += term *= (capped * (beta + k)) / ((k + 1) * (alpha + beta + k));
  return sum;
}

/** The chance that a plot gets none of the trees that grow at one rate outside the patches, and at another inside. */
function chanceOfNone({ missed, alpha, beta }: PlotCover, outside: number, inside: number): number {
  const covered =
    inside >= outside
      ? Math.exp(-outside) * meanDecay(inside - outside, alpha, beta)
      : Math.exp(-inside) * meanDecay(outside - inside, beta, alpha);
  return missed * Math.exp(-outside) + (1 - missed) * covered;
}

/** Trees in a plot outside every patch, and what each layer would take or add if it covered the plot. */
function ratesOf(cohorts: CohortRecipe[], layers: Patches[], area: number): number[] {
  const rates = [0, 0, 0, 0];
  for (const cohort of cohorts) {
    const plain = (plainDensity(cohort, layers) * area) / HECTARE;
    rates[0] += plain;
    for (let layer = 0; layer < 3; layer++) rates[layer + 1] += plain * cohort.effects[layer];
  }
  return rates;
}

/** The likeness between the positions of two trees, each moved by up to a share of their spacing. */
export function coherenceAt(tolerance: number): number {
  return tolerance > 0 ? (Math.sin(2 * Math.PI * tolerance) / (2 * Math.PI * tolerance)) ** 2 : 1;
}

/** The cohorts are all planted or all natural. `covers` are those of the recipe's layers, for this area. */
export function predictCounts(
  cohorts: CohortRecipe[],
  { layers, rows }: StandRecipe,
  area: number,
  covers = layers.map((layer) => plotCover(layer, area)),
): Omit<PlotCounts, "area" | "plots"> {
  const [plain, a, b, c] = ratesOf(cohorts, layers, area);
  const [A, B, C] = covers;
  const mean = plain - a * layers[0].cover + b * layers[1].cover + c * layers[2].cover;
  const fromPatches = a * a * A.variance + b * b * B.variance + c * c * C.variance;
  if (!cohorts[0].isPlanted) {
    const empty = chanceOfNone(A, plain, plain - a) * chanceOfNone(B, 0, b) * chanceOfNone(C, 0, c);
    return { mean, variance: mean + fromPatches, empty };
  }
  const spots = (cohorts.reduce((sum, cohort) => sum + plantedDensity(cohort), 0) * area) / HECTARE;
  const [outside, inside] = [plain, plain - a].map((trees) => trees / spots);
  const squared = outside ** 2 * (1 - layers[0].cover) + inside ** 2 * layers[0].cover;
  // The spots in a plot vary with its perimeter: by 0.46 R for a square grid of unit spacing, and more as trees stray.
  const ofSpots = Math.sqrt(spots / Math.PI) * (0.46 * coherenceAt(rows.tolerance) + 2.09 * rows.tolerance);
  // A sliver of living ground may hold no spot, however sure its trees are to live.
  const rate = (survival: number): number => -spots * Math.log(1 - Math.min(0.8, survival));
  return {
    mean,
    variance: mean - spots * squared + ofSpots * squared + fromPatches,
    empty: chanceOfNone(A, rate(outside), rate(inside)),
  };
}

/** The covariance of the counts in two plots that do not overlap. */
export function predictCovariance(cohorts: CohortRecipe[], layers: Patches[], area: number, distance: number): number {
  const [, ...effects] = ratesOf(cohorts, layers, area);
  return effects.reduce((sum, effect, i) => sum + effect ** 2 * covariance(layers[i], distance), 0);
}
