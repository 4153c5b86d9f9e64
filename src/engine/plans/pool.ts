import type { PlotColumns } from "../experiments/sampling";
import type { Point } from "../geometry/frame";
import type { Stream } from "../random/stream";
import type { PlotValues } from "../surveys/compile";
import type { Standard } from "../surveys/method";

/** Thousands of plots that were tallied once. A trial survey takes the tallies of those beside its own centres. */
export interface Pool {
  xy: Float64Array;
  tallied: PlotColumns;
}

/** A centre draws from about this many plots, so that chance differences between neighbours are kept. */
const PLOTS_A_CELL = 3;

export function lookUpIn({ xy, tallied }: Pool, area: number): (centre: Point, random: Stream) => PlotValues {
  const side = Math.sqrt((PLOTS_A_CELL * area) / (xy.length / 2));
  const cellOf = (x: number, y: number): number => Math.floor(x / side) * 2 ** 26 + Math.floor(y / side);
  const [all, cells] = [[] as PlotValues[], new Map<number, PlotValues[]>()];
  for (let plot = 0; plot < xy.length / 2; plot++) {
    if (Number.isNaN(xy[2 * plot])) continue;
    const cell = cellOf(xy[2 * plot], xy[2 * plot + 1]);
    all.push({
      values: tallied.values.map((column) => column[plot]),
      weights: tallied.weights.map((column) => column[plot]),
    });
    cells.set(cell, [...(cells.get(cell) ?? []), all[all.length - 1]]);
  }
  return ({ x, y }, random) => {
    const near = cells.get(cellOf(x, y)) ?? all;
    return near[Math.floor(random.next() * near.length)];
  };
}

/**
 * Turns a plot of a stand whose truth is `from` into one of a stand whose truth is `to`. A poorer stand loses counted
 * trees at random, and a better one fills empty places at random. `values` are those of the standards.
 */
export function shifted(
  values: number[],
  { step, most }: Standard,
  from: number,
  to: number,
  random: Stream,
): number[] {
  const moved = [...values];
  // Each later standard counts some of the trees of the first.
  for (let level = step / 2; level < most; level += step) {
    const isFilled = level < values[0];
    const chance = isFilled ? 1 - to / from : (to - from) / (most - from);
    if (!(chance > 0 && random.next() < chance)) continue;
    for (let i = 0; i < moved.length; i++) moved[i] += !isFilled ? step : level < values[i] ? -step : 0;
  }
  return moved;
}
