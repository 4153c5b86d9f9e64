import type { Frame } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import type { Stream } from "../random/stream";
import { pooled, type PlotColumns } from "./sampling";

/** Equal cells over the ground on which a centre may fall, row by row from the north-west, with two random places in each. */
export interface TruthPlaces {
  ground: Frame;
  columns: number;
  rows: number;
  xy: Float64Array;
}

/** Spreading the places evenly makes the truth precise, and having two to a cell shows how precise. */
export function truthPlaces(ground: Frame, atLeast: number, random: Stream): TruthPlaces {
  const cells = Math.ceil(atLeast / 2);
  const shape = (ground.width + TOLERANCE) / (ground.height + TOLERANCE);
  const rows = Math.min(cells, Math.max(1, Math.round(Math.sqrt(cells / shape))));
  const columns = Math.ceil(cells / rows);
  const xy = new Float64Array(4 * rows * columns);
  for (let place = 0; place < xy.length / 2; place++) {
    const cell = place >> 1;
    xy[2 * place] = ground.x + (((cell % columns) + random.next()) * ground.width) / columns;
    xy[2 * place + 1] = ground.y + ground.height * (1 - (Math.floor(cell / columns) + random.next()) / rows);
  }
  return { ground, columns, rows, xy };
}

/** NaN where a ratio has no trees. */
export interface Truth {
  value: number;
  se: number;
}

export function truthsOf(tallied: PlotColumns): Truth[] {
  return tallied.values.map((_, figure) => {
    const { value, residuals } = pooled(tallied, figure);
    let sum = 0;
    for (let place = 0; place < residuals.length; place += 2) sum += (residuals[place] - residuals[place + 1]) ** 2;
    return { value, se: Math.sqrt(sum) / residuals.length };
  });
}

/** A figure across the stand. NaN is a cell with no value. */
export interface MeasureMap extends Omit<TruthPlaces, "xy"> {
  values: Float32Array;
}

/** Each cell is averaged with the eight round it, since two plots alone would be mostly noise. */
export function measureMap({ ground, columns, rows }: TruthPlaces, tallied: PlotColumns, figure: number): MeasureMap {
  const [own, weights] = [tallied.values[figure], tallied.weights[figure]];
  const values = new Float32Array(columns * rows).map((_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    let [sum, weight] = [0, 0];
    for (let down = Math.max(0, row - 1); down <= Math.min(rows - 1, row + 1); down++) {
      const end = 2 * (down * columns + Math.min(columns, column + 2));
      for (let place = 2 * (down * columns + Math.max(0, column - 1)); place < end; place++) {
        sum += own[place];
        weight += weights[place];
      }
    }
    return sum / weight;
  });
  return { ground, columns, rows, values };
}
