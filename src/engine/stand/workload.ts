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
      const x = frame.x + ((column + random()) * frame.width) / SAMPLES_A_SIDE;
      const y = frame.y + ((row + random()) * frame.height) / SAMPLES_A_SIDE;
      const site = landscape.siteAt(x, y);
      for (const density of densities) sum += density[site];
    }
  }
  return sum / SAMPLES_A_SIDE ** 2;
}

/** About how many trees the stand will have. It refuses a stand that is past a limit, before any tree is drawn. */
export function expectedTrees(spec: StandSpec, landscape: Landscape, densities: Float64Array[]): number {
  const area = hectares(spec.landscape.frame);
  const perHa = spec.planting.density + meanDensity(landscape, densities);
  const trees = perHa * area;
  const refuse = (parameter: string, message: string): never => {
    throw new InputError({ parameter, message });
  };
  if (trees > LIMITS.trees) {
    refuse(
      "Stand_MaxX",
      `${plain(area)} ha at about ${grouped(perHa)} stems/ha is ${grouped(trees)} trees, and the limit is ${grouped(LIMITS.trees)}. Lower Stand_MaxX, Stand_MaxY, Natural_Density or Planted_Density.`,
    );
  }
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
