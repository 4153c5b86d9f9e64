import { joinInto, sumOf } from "../../collections";
import { mean } from "../estimate";
import { noProgress, span, type Progress } from "../progress";
import type { Stand } from "../stand/stand";
import { fieldworkOn, type Fieldwork } from "../surveys/fieldwork";
import type { SurveySpec } from "../surveys/spec";

/** Many plots' tallies, a column for each figure. A ratio's weights are its denominators, and any other's are 1. */
export interface PlotColumns {
  values: Float64Array[];
  weights: Float64Array[];
  unproven: number;
}

/** `xy` holds each centre's X and Y in turn. A centre of NaN is off the ground, and weighs nothing. */
export function tallyAll(
  work: Fieldwork,
  xy: Float64Array,
  seed: number | null,
  progress: Progress = noProgress,
): PlotColumns {
  const count = xy.length / 2;
  const columns = (): Float64Array[] => work.figures.map(() => new Float64Array(count));
  const tallied = { values: columns(), weights: columns(), unproven: 0 };
  for (let plot = 0; plot < count; plot++) {
    if (plot % 64 === 0) progress(plot / count);
    if (Number.isNaN(xy[2 * plot])) continue;
    const { values, weights, upperBounds } = work.tally({ x: xy[2 * plot], y: xy[2 * plot + 1] }, seed);
    for (let figure = 0; figure < work.figures.length; figure++) {
      tallied.values[figure][plot] = values[figure];
      tallied.weights[figure][plot] = weights?.[figure] ?? 1;
    }
    if (upperBounds) tallied.unproven++;
  }
  return tallied;
}

/** `places` are those of each unit. A seed of null means a surveyor who makes no errors. */
export function tallyPlaces(
  { stand, spec, places, seed }: { stand: Stand; spec: SurveySpec; places: Float64Array[]; seed: number | null },
  progress: Progress = noProgress,
): PlotColumns[] {
  return fieldworkOn(stand, spec).map((work, unit) =>
    tallyAll(work, places[unit], seed, span(progress, unit / places.length, (unit + 1) / places.length)),
  );
}

export function concatColumns(parts: PlotColumns[]): PlotColumns {
  const join = (key: "values" | "weights"): Float64Array[] =>
    parts[0][key].map((_, figure) => {
      const pieces = parts.map((part) => part[key][figure]);
      return joinInto(new Float64Array(sumOf(pieces, ({ length }) => length)), pieces);
    });
  return { values: join("values"), weights: join("weights"), unproven: sumOf(parts, ({ unproven }) => unproven) };
}

/** A figure over all the plots, and each plot's share of its error. NaN where a ratio has no trees. */
export function pooled({ values, weights }: PlotColumns, figure: number): { value: number; residuals: Float64Array } {
  const [own, weight] = [values[figure], weights[figure]];
  const meanWeight = mean(weight);
  const value = mean(own) / meanWeight;
  return { value, residuals: own.map((it, plot) => (it - value * weight[plot]) / meanWeight) };
}
