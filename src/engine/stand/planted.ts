import { boundsOf, contains, HECTARE } from "../geometry/frame";
import { atSite, effectStrengths, shareLeft, siteTable, type Site } from "../landscape/site";
import type { Stream } from "../random/stream";
import { toMillimetre } from "../rounding";
import type { Planting, Regime } from "./spec";
import type { Ground } from "./stems";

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

/** Plants rows, moves each tree by up to the tolerance, and keeps those that survive. `first` is the first cohort's index. */
export function plantTrees(
  { planting, occurrence }: Regime,
  first: number,
  { region, landscape, stems }: Ground,
  random: Stream,
): void {
  if (planting.density === 0) return;
  const survival = planting.cohorts.map((cohort) =>
    siteTable(
      (site) =>
        (1 - atSite(cohort.mortality, site)) * shareLeft(effectStrengths(site, occurrence), cohort.clusterMortality),
    ),
  );
  const { spacing, bearing = 0 } = planting.rows ?? {};
  const between = spacing ?? Math.sqrt(HECTARE / planting.density);
  const along = spacing ? HECTARE / planting.density / spacing : between;
  const [sideSlack, endSlack] = [planting.tolerance * between, planting.tolerance * along];
  const [sin, cos] = [Math.sin((bearing * Math.PI) / 180), Math.cos((bearing * Math.PI) / 180)];
  const [firstRow, firstSpot] = [random.next() * between - sideSlack, random.next() * along - endSlack];
  const origin = region.bounds;

  for (const box of region.boxes) {
    // The box as the rows see it: X runs across them, and Y along them.
    const corners = [0, box.width].flatMap((east) =>
      [0, box.height].map((north) => [box.x - origin.x + east, box.y - origin.y + north]),
    );
    const turned = boundsOf(
      corners.map(([east, north]) => ({ x: east * cos - north * sin, y: east * sin + north * cos })),
    );
    const lowestRow = Math.ceil((turned.x - sideSlack - firstRow) / between);
    const lowestSpot = Math.ceil((turned.y - endSlack - firstSpot) / along);
    for (let spot = lowestSpot; firstSpot + spot * along <= turned.y + turned.height + endSlack; spot++) {
      for (let row = lowestRow; firstRow + row * between <= turned.x + turned.width + sideSlack; row++) {
        // Every spot takes four draws, so that one cohort's deaths move no other's trees.
        const aside = (2 * random.next() - 1) * sideSlack;
        const onward = (2 * random.next() - 1) * endSlack;
        const cohortDraw = random.next();
        const survivalDraw = random.next();
        const x = toMillimetre(
          origin.x + firstRow * cos + row * between * cos + aside * cos + (firstSpot + spot * along + onward) * sin,
        );
        const y = toMillimetre(
          origin.y + firstSpot * cos + spot * along * cos + onward * cos - (firstRow + row * between + aside) * sin,
        );
        if (!contains(box, x, y) || !region.contains(x, y)) continue;
        const site = landscape.siteAt(x, y);
        const cohort = cohortAt(planting, site, cohortDraw);
        if (survivalDraw < survival[cohort][site]) stems.add(x, y, site, first + cohort);
      }
    }
  }
}
