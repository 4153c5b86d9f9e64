import jStat from "jstat";

/** A mean over plots, with its standard error and two-sided interval. One plot gives only the mean. */
export interface Estimate {
  mean: number | null;
  se: number | null;
  lower: number | null;
  upper: number | null;
}

export const ESTIMATE_PARTS: (keyof Estimate)[] = ["mean", "se", "lower", "upper"];

function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function mean(values: ArrayLike<number>): number {
  return total(values) / values.length;
}

/** NaN for no values. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** With n − 1 in the divisor. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum / (values.length - 1));
}

const multipliers = new Map<string, number>();

/** Student's t for a two-sided interval from this many plots. Remembered, since repeated surveys ask for the same few. */
export function tMultiplier(confidence: number, plots: number): number {
  const key = `${confidence} ${plots}`;
  if (multipliers.size > 10_000) multipliers.clear();
  // Rounded, because JavaScript engines differ in the last digit, and the pane must agree with the command line.
  const t = multipliers.get(key) ?? Number(jStat.studentt.inv((1 + confidence) / 2, plots - 1).toPrecision(10));
  multipliers.set(key, t);
  return t;
}

function meanOnly(value: number | null): Estimate {
  return { mean: value, se: null, lower: null, upper: null };
}

export function estimate(values: ArrayLike<number>, confidence: number): Estimate {
  const centre = mean(values);
  if (values.length < 2) return meanOnly(values.length ? centre : null);
  const se = standardDeviation(values) / Math.sqrt(values.length);
  const margin = tMultiplier(confidence, values.length) * se;
  return { mean: centre, se, lower: centre - margin, upper: centre + margin };
}

/** Σ values / Σ weights, with the usual first-order standard error of a ratio. */
export function ratioEstimate(values: number[], weights: number[], confidence: number): Estimate {
  const meanWeight = mean(weights);
  if (!(meanWeight > 0)) return meanOnly(null);
  const ratio = total(values) / total(weights);
  // With trees in one plot alone the residuals are all 0, which would pass for certainty.
  if (weights.filter((weight) => weight > 0).length < 2) return meanOnly(ratio);
  return {
    ...estimate(
      values.map((value, plot) => ratio + (value - ratio * weights[plot]) / meanWeight),
      confidence,
    ),
    mean: ratio,
  };
}

/** A stratum's estimate, with its weight in the whole. */
export interface WeightedEstimate extends Estimate {
  weight: number;
  plots: number;
}

/** The weighted mean of strata, with Satterthwaite's degrees of freedom for its interval. */
export function stratifiedEstimate(strata: WeightedEstimate[], confidence: number): Estimate {
  const known = strata.filter((it) => it.mean !== null && it.weight > 0);
  const sum = (term: (stratum: WeightedEstimate, share: number) => number): number =>
    total(known.map((it) => term(it, it.weight / total(known.map(({ weight }) => weight)))));
  const centre = sum((it, share) => share * Number(it.mean));
  if (known.length === 0 || known.some(({ se }) => se === null)) return meanOnly(known.length > 0 ? centre : null);
  const variance = sum(({ se }, share) => (share * Number(se)) ** 2);
  const freedom = variance ** 2 / sum(({ se, plots }, share) => (share * Number(se)) ** 4 / (plots - 1));
  const margin = variance > 0 ? tMultiplier(confidence, Math.floor(freedom + 1e-9) + 1) * Math.sqrt(variance) : 0;
  return { mean: centre, se: Math.sqrt(variance), lower: centre - margin, upper: centre + margin };
}

/** The two-sided multiplier for a known SD. */
export function normalMultiplier(confidence: number): number {
  return Number(jStat.normal.inv((1 + confidence) / 2, 0, 1).toPrecision(10));
}

/** Blanks are passed over, and it is never under 0. */
export function greatest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}
