import { InputError } from "../../faults";
import { plain } from "../../wording";
import type { Progress } from "../progress";
import { cutNormal } from "../random/draws";
import { namedStream } from "../random/stream";
import { rounded } from "../rounding";
import { curveAt } from "./curves";
import { spacingFactorsOf, type Canopy } from "./spacing-factor";
import { cohortPrefix, type Cohort, type Competition } from "./spec";

const LEAST_HEIGHT = 0.01;

function toHeight(metres: number): number {
  return Math.max(LEAST_HEIGHT, rounded(metres, 100));
}

/** Hmax: three standard deviations above the mean. */
export function topHeight(cohort: Cohort): number {
  return cohort.heightMean + 3 * cohort.heightSD;
}

export function drawHeights(cohorts: Cohort[], cohortOf: Uint8Array, seed: number): Float64Array {
  const streams = cohorts.map(({ id }) => namedStream(seed, id, "height"));
  const heights = new Float64Array(cohortOf.length);
  for (let tree = 0; tree < heights.length; tree++) {
    const { heightMean, heightSD } = cohorts[cohortOf[tree]];
    heights[tree] = toHeight(cutNormal(streams[cohortOf[tree]], heightMean, heightSD));
  }
  return heights;
}

/** The final heights. Every tree is judged against drawn heights, so the order of trees cannot matter. */
export function overtop(
  drawn: Canopy,
  cohorts: Cohort[],
  cohortOf: Uint8Array,
  competition: Competition,
  progress: Progress,
): Float64Array {
  if (!cohorts.some((cohort) => cohort.overtopping)) return drawn.heights;
  const affected = cohortOf.map((cohort) => (cohorts[cohort].overtopping ? 1 : 0));
  const factors = spacingFactorsOf(drawn, affected, competition, progress);
  const heights = drawn.heights.slice();
  for (let tree = 0; tree < heights.length; tree++) {
    const { overtopping, id } = cohorts[cohortOf[tree]];
    if (!overtopping || Number.isNaN(factors[tree])) continue;
    const kept = curveAt(overtopping, factors[tree]);
    if (Number.isNaN(kept)) {
      throw new InputError({
        parameter: `${cohortPrefix(id)}_HeightModel`,
        message: `cohort ${id}'s model has no value at a spacing factor of ${plain(rounded(factors[tree], 1000))}. Check its code and coefficients.`,
      });
    }
    heights[tree] = toHeight(heights[tree] * Math.min(1, Math.max(0, kept)));
  }
  return heights;
}
