import { InputError } from "../../faults";
import { grouped, plain } from "../../wording";
import { HECTARE, hectares } from "../geometry/frame";
import type { Landscape } from "../landscape/landscape";
import { LIMITS } from "../limits";
import { namedStream } from "../random/stream";
import { topHeight } from "./heights";
import { searchRadius } from "./spacing-factor";
import { cohortPrefix, cohortsOf, type StandSpec } from "./spec";

const SAMPLES_A_SIDE = 32;

/** The natural trees per hectare, averaged over points spread across the stand. */
function meanDensity(landscape: Landscape, densities: Float64Array[]): number {
  const { frame } = landscape.spec;
  const random = namedStream(0, "workload");
  let sum = 0;
  for (let row = 0; row < SAMPLES_A_SIDE; row++) {
    for (let column = 0; column < SAMPLES_A_SIDE; column++) {
      const x = frame.x + ((column + random.next()) * frame.width) / SAMPLES_A_SIDE;
      const y = frame.y + ((row + random.next()) * frame.height) / SAMPLES_A_SIDE;
      const site = landscape.siteAt(x, y);
      for (const density of densities) sum += density[site];
    }
  }
  return sum / SAMPLES_A_SIDE ** 2;
}

export function checkTreeCount(area: number, perHa: number, how: "about" | "at least"): void {
  if (Math.round(perHa * area) <= LIMITS.trees) return;
  throw new InputError({
    parameter: "Stand_MaxX",
    message: `${plain(Number(area.toPrecision(6)))} ha at ${how} ${grouped(perHa)} stems/ha is ${grouped(perHa * area)} trees, and the limit is ${grouped(LIMITS.trees)}. Lower Stand_MaxX, Stand_MaxY, Natural_Density or Planted_Density.`,
  });
}

/** Refuses a stand that is too large on any landscape, before even its nodes are drawn. */
export function checkLeastTrees({ landscape, planting }: StandSpec, densities: Float64Array[]): void {
  checkTreeCount(
    hectares(landscape.frame),
    densities.reduce((sum, density) => sum + Math.min(...density), planting.density),
    "at least",
  );
}

/** About how many trees the stand will have. It refuses a stand that is past a limit, before any tree is drawn. */
export function expectedTrees(spec: StandSpec, landscape: Landscape, densities: Float64Array[]): number {
  const area = hectares(spec.landscape.frame);
  const perHa = spec.planting.density + meanDensity(landscape, densities);
  const trees = perHa * area;
  const refuse = (parameter: string, message: string): never => {
    throw new InputError({ parameter, message });
  };
  checkTreeCount(area, perHa, "about");
  const densest = densities.reduce((sum, density) => sum + Math.max(...density), spec.planting.density);
  if (densest * area > LIMITS.treesTried) {
    refuse(
      "Natural_Density",
      `the cohorts reach ${grouped(densest)} stems/ha in places, which on ${plain(area)} ha means trying more than the limit of ${grouped(LIMITS.treesTried)} spots. Lower it or Natural_Increase, or make the stand smaller.`,
    );
  }

  const cohorts = cohortsOf(spec);
  if (cohorts.length === 0) return trees;
  const tallest = cohorts.reduce((a, b) => (topHeight(b) > topHeight(a) ? b : a));
  const radius = searchRadius(Float64Array.of(topHeight(tallest)));
  const searched = Math.min(area, (Math.PI * radius * radius) / HECTARE);
  if (densest * searched > LIMITS.neighboursPerTree || (trees * perHa * searched) / 2 > LIMITS.neighbourPairs) {
    refuse(
      `${cohortPrefix(tallest.id)}_HeightMean`,
      `cohort ${tallest.id} is so tall that each tree's spacing factor would count up to ${grouped(densest * searched)} neighbours within ${radius.toFixed(1)} m. The limits are ${grouped(LIMITS.neighboursPerTree)} a tree and ${grouped(LIMITS.neighbourPairs)} pairs in all. Lower its height, the densities or the stand's size.`,
    );
  }
  return trees;
}
