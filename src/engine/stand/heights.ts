import { InputError } from "../../faults";
import { plain } from "../../wording";
import type { Progress } from "../progress";
import { cutNormal } from "../random/draws";
import { rounded } from "../rounding";
import { curveAt } from "./curves";
import { eachSpacingFactor, type Canopy } from "./spacing-factor";
import { cohortPrefix, cohortStream, type Cohort, type Competition } from "./spec";

const LEAST_HEIGHT = 0.01;

function toHeight(metres: number): number {
  return Math.max(LEAST_HEIGHT, rounded(metres, 100));
}

/** Hmax: three standard deviations above the mean. */
export function topHeight(cohort: Cohort): number {
  return cohort.heightMean + 3 * cohort.heightSD;
}

export function drawHeights(cohorts: Cohort[], cohortOf: Uint16Array, seed: number): Float64Array {
  const streams = cohorts.map((cohort) => cohortStream(seed, cohort, "height"));
  const means = Float64Array.from(cohorts, ({ heightMean }) => heightMean);
  const sds = Float64Array.from(cohorts, ({ heightSD }) => heightSD);
  const heights = new Float64Array(cohortOf.length);
  for (let tree = 0; tree < heights.length; tree++) {
    const cohort = cohortOf[tree];
    heights[tree] = toHeight(cutNormal(streams[cohort], means[cohort], sds[cohort]));
  }
  return heights;
}

/** The final heights. Every tree is judged against drawn heights, so the order of trees cannot matter. */
export function overtop(
  drawn: Canopy,
  cohorts: Cohort[],
  cohortOf: Uint16Array,
  competition: Competition,
  progress: Progress,
): Float64Array {
  if (!cohorts.some((cohort) => cohort.overtopping)) return drawn.heights;
  const heights = drawn.heights.slice();
  const holdBack = (tree: number, factor: number): void => {
    const { overtopping, id } = cohorts[cohortOf[tree]];
    if (!overtopping || Number.isNaN(factor)) return;
    const kept = curveAt(overtopping, factor);
    if (Number.isNaN(kept)) {
      throw new InputError({
        parameter: `${cohortPrefix(id)}_HeightModel`,
        message: `cohort ${id}'s model has no value at a spacing factor of ${plain(rounded(factor, 1000))}. Check its code and coefficients.`,
      });
    }
    heights[tree] = toHeight(heights[tree] * Math.min(1, Math.max(0, kept)));
  };
  const isHeldBack = cohorts.map(({ overtopping }) => overtopping !== null);
  eachSpacingFactor(drawn, competition, (tree) => isHeldBack[cohortOf[tree]], holdBack, progress);
  return heights;
}
