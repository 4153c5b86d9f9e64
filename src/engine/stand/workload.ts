import { bestOf, sumOf } from "../../collections";
import { InputError } from "../../faults";
import { grouped, plain } from "../../wording";
import { HECTARE, hectares } from "../geometry/frame";
import { regionOf, strataOf } from "../geometry/regions";
import type { Region } from "../geometry/window";
import type { Landscape } from "../landscape/landscape";
import { LIMITS } from "../limits";
import { namedStream } from "../random/stream";
import { topHeight } from "./heights";
import { searchRadius } from "./spacing-factor";
import { cohortPrefix, cohortsOf, type Regime, type StandSpec } from "./spec";

const SAMPLES = 2000;

/** A figure of each stratum, averaged over the block by area. */
function byArea(
  { landscape: { frame }, regimes }: StandSpec,
  figure: (regime: Regime, region: Region, index: number) => number,
): number {
  const regions = strataOf(frame).map((stratum) => regionOf(frame, stratum));
  return sumOf(regions, (region, i) => (region.area / HECTARE / hectares(frame)) * figure(regimes[i], region, i));
}

/** The natural trees per hectare, averaged over random points. */
function meanDensity(landscape: Landscape, region: Region, densities: Float64Array[]): number {
  const random = namedStream(0, "workload");
  let sum = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const { x, y } = region.randomPoint(random);
    const site = landscape.siteAt(x, y);
    for (const density of densities) sum += density[site];
  }
  return sum / SAMPLES;
}

export function checkTreeCount(area: number, perHa: number, how: "about" | "at least"): void {
  if (Math.round(perHa * area) <= LIMITS.trees) return;
  throw new InputError({
    parameter: "Stand_MaxX",
    message: `${plain(Number(area.toPrecision(6)))} ha at ${how} ${grouped(perHa)} stems/ha is ${grouped(perHa * area)} trees, and the limit is ${grouped(LIMITS.trees)}. Lower Stand_MaxX, Stand_MaxY, Natural_Density or Planted_Density.`,
  });
}

/** Refuses a stand that is too large on any landscape, before even its nodes are drawn. */
export function checkLeastTrees(spec: StandSpec, densities: Float64Array[][]): void {
  const least = byArea(spec, ({ planting }, _, i) =>
    densities[i].reduce((sum, density) => sum + Math.min(...density), planting.density),
  );
  checkTreeCount(hectares(spec.landscape.frame), least, "at least");
}

/** About how many trees the stand will have. It refuses a stand that is past a limit, before any tree is drawn. */
export function expectedTrees(spec: StandSpec, landscape: Landscape, densities: Float64Array[][]): number {
  const area = hectares(spec.landscape.frame);
  const perHa = byArea(
    spec,
    ({ planting }, region, i) => planting.density + meanDensity(landscape, region, densities[i]),
  );
  const trees = perHa * area;
  const refuse = (parameter: string, message: string): never => {
    throw new InputError({ parameter, message });
  };
  checkTreeCount(area, perHa, "about");
  const densest = Math.max(
    ...spec.regimes.map(({ planting }, i) =>
      densities[i].reduce((sum, density) => sum + Math.max(...density), planting.density),
    ),
  );
  if (densest * area > LIMITS.treesTried) {
    refuse(
      "Natural_Density",
      `the cohorts reach ${grouped(densest)} stems/ha in places, which on ${plain(area)} ha means trying more than the limit of ${grouped(LIMITS.treesTried)} spots. Lower it or Natural_Increase, or make the stand smaller.`,
    );
  }

  const cohorts = cohortsOf(spec);
  if (cohorts.length === 0) return trees;
  const tallest = bestOf(cohorts, topHeight);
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
