import { HECTARE } from "../geometry/frame";
import { atSite, effectStrengths, PATCH_FLAGS, shareLeft, siteOf, siteTable, SLOW_FLAGS } from "../landscape/site";
import { exponential } from "../random/draws";
import type { Stream } from "../random/stream";
import { toMillimetre } from "../rounding";
import type { NaturalCohort } from "./spec";
import type { Ground } from "./stems";

/** Trees come strip by strip, so that each is near the last and the layers find it quickly. */
const STRIP_WIDTH = 4;

/** A cohort's trees per hectare at each site. Increases are shares of the original number, and are not thinned. */
export function densityTable(cohort: NaturalCohort, occurrence: number[][]): Float64Array {
  return siteTable((site) => {
    const strengths = effectStrengths(site, occurrence);
    const added = cohort.increase.reduce((sum, increase, layer) => sum + strengths[layer + 2] * increase, 0);
    return atSite(cohort.density, site) * (shareLeft(strengths, cohort.decrease) + added);
  });
}

/** The greatest density of the sites that share these bits. */
function ceilings(density: Float64Array, known: number): Float64Array {
  const most = new Float64Array(density.length);
  density.forEach((value, site) => (most[site & known] = Math.max(most[site & known], value)));
  return most;
}

/** A Poisson process at the cohort's greatest density, thinned to the density of each site. */
export function regenerate(
  cohort: number,
  density: Float64Array,
  { region, landscape, stems }: Ground,
  random: Stream,
): void {
  const greatest = Math.max(...density);
  if (greatest === 0) return;
  const mostInPatches = ceilings(density, PATCH_FLAGS);
  const mostAtPosition = ceilings(density, ~SLOW_FLAGS);
  const frame = region.bounds;
  const strips = Math.ceil(frame.height / STRIP_WIDTH);
  const stripWidth = frame.height / strips;
  const meanGap = HECTARE / (greatest * stripWidth);

  // The strips are laid end to end. Exponential gaps along that line make the count Poisson.
  let along = exponential(random) * meanGap;
  let [wholeStrips, partStrips] = [0, 0];
  for (let strip = 0; strip < strips; strip++) {
    for (const span of region.spans(frame.y + strip * stripWidth, frame.y + (strip + 1) * stripWidth)) {
      const start = wholeStrips * frame.width + partStrips;
      if (span.width === frame.width) wholeStrips++;
      else partStrips += span.width;
      for (; along - start < span.width; along += exponential(random) * meanGap) {
        const x = toMillimetre(span.x + (along - start));
        const y = toMillimetre(frame.y + (strip + random.next()) * stripWidth);
        // Most layers need not be looked up for a place that the quick ones already rule out.
        const draw = random.next() * greatest;
        const patches = landscape.patchesAt(x, y);
        if (draw >= mostInPatches[patches]) continue;
        const partial = siteOf(landscape.positionAt(x, y), patches);
        if (draw >= mostAtPosition[partial]) continue;
        const site = landscape.completed(x, y, partial);
        if (draw < density[site] && region.contains(x, y)) stems.add(x, y, site, cohort);
      }
    }
  }
}
