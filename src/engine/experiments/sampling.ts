import { mean } from "../estimate";
import type { Point } from "../geometry/frame";
import { noProgress, type Progress } from "../progress";
import type { Stand } from "../stand/stand";
import { Fieldwork } from "../surveys/fieldwork";
import type { SurveySpec } from "../surveys/spec";

/** Many plots' tallies, a column for each figure. A ratio's weights are its denominators, and any other's are 1. */
export interface PlotColumns {
  values: Float64Array[];
  weights: Float64Array[];
  unproven: number;
}

export function tallyAll(
  work: Fieldwork,
  centres: Point[],
  seed: number | null,
  progress: Progress = noProgress,
): PlotColumns {
  const columns = (): Float64Array[] => work.figures.map(() => new Float64Array(centres.length));
  const tallied = { values: columns(), weights: columns(), unproven: 0 };
  centres.forEach((centre, plot) => {
    if (plot % 64 === 0) progress(plot / centres.length);
    const { values, weights, upperBounds } = work.tally(centre, seed);
    for (let figure = 0; figure < work.figures.length; figure++) {
      tallied.values[figure][plot] = values[figure];
      tallied.weights[figure][plot] = weights?.[figure] ?? 1;
    }
    if (upperBounds) tallied.unproven++;
  });
  return tallied;
}

/** `xy` holds each centre's X and Y in turn. A seed of null means a surveyor who makes no errors. */
export function tallyPlaces(
  { stand, spec, xy, seed }: { stand: Stand; spec: SurveySpec; xy: Float64Array; seed: number | null },
  progress?: Progress,
): PlotColumns {
  return tallyAll(new Fieldwork(stand, spec), pointsIn(xy), seed, progress);
}

export function pointsIn(xy: Float64Array): Point[] {
  return Array.from({ length: xy.length / 2 }, (_, i) => ({ x: xy[2 * i], y: xy[2 * i + 1] }));
}

export function concatColumns(parts: PlotColumns[]): PlotColumns {
  const join = (key: "values" | "weights"): Float64Array[] =>
    parts[0][key].map((_, figure) => {
      const whole = new Float64Array(parts.reduce((length, part) => length + part[key][figure].length, 0));
      parts.reduce((at, part) => (whole.set(part[key][figure], at), at + part[key][figure].length), 0);
      return whole;
    });
  return {
    values: join("values"),
    weights: join("weights"),
    unproven: parts.reduce((sum, part) => sum + part.unproven, 0),
  };
}

/** A figure over all the plots, and each plot's share of its error. NaN where a ratio has no trees. */
export function pooled({ values, weights }: PlotColumns, figure: number): { value: number; residuals: Float64Array } {
  const [own, weight] = [values[figure], weights[figure]];
  const meanWeight = mean(weight);
  const value = mean(own) / meanWeight;
  return { value, residuals: own.map((it, plot) => (it - value * weight[plot]) / meanWeight) };
}
