import { contains, HECTARE } from "../geometry/frame";
import type { Landscape } from "../landscape/landscape";
import { atSite, effectStrengths, shareLeft, siteTable, type Site } from "../landscape/site";
import { namedStream } from "../random/stream";
import { toMillimetre } from "../rounding";
import type { Planting, StandSpec } from "./spec";
import type { Stems } from "./stems";

function cohortAt({ cohorts }: Planting, site: Site, draw: number): number {
  let left = draw;
  let last = 0;
  for (let cohort = 0; cohort < cohorts.length; cohort++) {
    const share = atSite(cohorts[cohort].share, site);
    if (share === 0) continue;
    if (left < share) return cohort;
    left -= share;
    last = cohort;
  }
  // Shares may add up to a hair under 1.
  return last;
}

/** Plants a square grid, moves each tree by up to the tolerance, and keeps those that survive. */
export function plantTrees(
  { planting, occurrence }: StandSpec,
  landscape: Landscape,
  seed: number,
  stems: Stems,
): void {
  if (planting.density === 0) return;
  const { frame } = landscape.spec;
  const survival = planting.cohorts.map((cohort) =>
    siteTable(
      (site) =>
        (1 - atSite(cohort.mortality, site)) * shareLeft(effectStrengths(site, occurrence), cohort.clusterMortality),
    ),
  );
  const spacing = Math.sqrt(HECTARE / planting.density);
  const slack = planting.tolerance * spacing;
  const random = namedStream(seed, "planting");
  const [west, south] = [random.next() * spacing - slack, random.next() * spacing - slack];

  for (let row = 0; south + row * spacing <= frame.height + slack; row++) {
    for (let column = 0; west + column * spacing <= frame.width + slack; column++) {
      // Every spot takes four draws, so that one cohort's deaths move no other's trees.
      const x = toMillimetre(frame.x + west + column * spacing + (2 * random.next() - 1) * slack);
      const y = toMillimetre(frame.y + south + row * spacing + (2 * random.next() - 1) * slack);
      const cohortDraw = random.next();
      const survivalDraw = random.next();
      if (!contains(frame, x, y)) continue;
      const site = landscape.siteAt(x, y);
      const cohort = cohortAt(planting, site, cohortDraw);
      if (survivalDraw < survival[cohort][site]) stems.add(x, y, site, cohort);
    }
  }
}
