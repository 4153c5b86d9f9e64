import { sumOf } from "../../collections";
import { mean } from "../estimate";
import { union, type Frame } from "../geometry/frame";
import { cellsOver, sparseness } from "../geometry/regions";
import { TOLERANCE } from "../geometry/tolerance";
import type { Region } from "../geometry/window";
import { namedStream } from "../random/stream";
import { indexWithin } from "../rounding";
import type { SurveyUnit } from "../surveys/units";
import { pooled, type PlotColumns } from "./sampling";

/** Equal cells over some ground, row by row from the north-west. */
interface Raster {
  ground: Frame;
  columns: number;
  rows: number;
}

function rasterOver(ground: Frame, cells: number): Raster {
  const shape = (ground.width + TOLERANCE) / (ground.height + TOLERANCE);
  const rows = Math.min(cells, Math.max(1, Math.round(Math.sqrt(cells / shape))));
  return { ground, rows, columns: Math.ceil(cells / rows) };
}

/** However small a stratum is, its truth takes at least this many plots. */
const LEAST_PLOTS = 400;

function placesOn(region: Region, atLeast: number, random: () => number): Float64Array {
  const { ground, columns, rows } = rasterOver(region.bounds, Math.ceil((atLeast / 2) * sparseness(region)));
  const xy: number[] = [];
  for (const { column, row } of cellsOver(region, columns, rows)) {
    const pair = [0, 1].flatMap(() => {
      const x = ground.x + ((column + random()) * ground.width) / columns;
      const y = ground.y + ground.height * (1 - (row + random()) / rows);
      return region.contains(x, y) ? [x, y] : [NaN, NaN];
    });
    if (pair.some(Number.isFinite)) xy.push(...pair);
  }
  return Float64Array.from(xy);
}

/**
 * For each unit, the X and Y of two random places in each of many equal cells, with NaN for one off its ground.
 * Spreading the places evenly makes the truth precise, and having two to a cell shows how precise.
 */
export function truthPlaces(units: SurveyUnit[], atLeast: number, seed: number, ...purpose: number[]): Float64Array[] {
  const random = namedStream(seed, "truth", ...purpose);
  const hectares = sumOf(units, (unit) => unit.hectares);
  return units.map(({ ground, hectares: own }) =>
    ground
      ? placesOn(ground, Math.max(Math.min(atLeast, LEAST_PLOTS), (atLeast * own) / hectares), () => random.next())
      : new Float64Array(),
  );
}

/** NaN where a ratio has no trees. */
export interface Truth {
  value: number;
  se: number;
}

function truthOf(tallied: PlotColumns, figure: number): Truth {
  const { value, residuals } = pooled(tallied, figure);
  let sum = 0;
  for (let place = 0; place < residuals.length; place += 2) sum += (residuals[place] - residuals[place + 1]) ** 2;
  return { value, se: Math.sqrt(sum) / residuals.length };
}

/** Each figure's truth in each unit, and in the block, where units weigh as they do in a survey. */
export function truthsOf(units: SurveyUnit[], tallied: PlotColumns[]): { block: Truth[]; byUnit: Truth[][] } {
  const byUnit = tallied.map((own) => own.values.map((_, figure) => truthOf(own, figure)));
  const combined = (figure: number): Truth => {
    const parts = units.flatMap(({ hectares }, unit) => {
      const { weights } = tallied[unit];
      // The first figure is never a ratio, so its weights count the places on the ground.
      const weight = (hectares * mean(weights[figure])) / mean(weights[0]);
      return weight > 0 ? [{ ...byUnit[unit][figure], weight }] : [];
    });
    const total = sumOf(parts, ({ weight }) => weight);
    return {
      value: sumOf(parts, ({ value, weight }) => value * weight) / total,
      se: Math.sqrt(sumOf(parts, ({ se, weight }) => (se * weight) ** 2)) / total,
    };
  };
  return { byUnit, block: units.length === 1 ? byUnit[0] : byUnit[0].map((_, figure) => combined(figure)) };
}

/** A figure across the stand. NaN is a cell with no value. */
export interface MeasureMap extends Raster {
  values: Float32Array;
}

const MOST_MAP_CELLS = 500_000;

/** Each cell is averaged with the eight round it, since two plots alone would be mostly noise. */
export function measureMap(
  units: SurveyUnit[],
  atLeast: number,
  places: Float64Array[],
  tallied: PlotColumns[],
  figure: number,
): MeasureMap {
  const grounds = units.flatMap(({ ground }) => ground ?? []);
  const whole = { bounds: grounds.map(({ bounds }) => bounds).reduce(union), area: sumOf(grounds, ({ area }) => area) };
  const raster = rasterOver(whole.bounds, Math.min(MOST_MAP_CELLS, Math.ceil((atLeast / 2) * sparseness(whole))));
  const { ground, columns, rows } = raster;
  const [sums, weights] = [new Float64Array(columns * rows), new Float64Array(columns * rows)];
  places.forEach((xy, unit) => {
    for (let place = 0; place < xy.length / 2; place++) {
      const row = indexWithin(rows * (1 - (xy[2 * place + 1] - ground.y) / ground.height), rows);
      const cell = row * columns + indexWithin((columns * (xy[2 * place] - ground.x)) / ground.width, columns);
      sums[cell] += tallied[unit].values[figure][place];
      weights[cell] += tallied[unit].weights[figure][place];
    }
  });
  const values = new Float32Array(columns * rows).map((_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    let [sum, weight] = [0, 0];
    for (let down = Math.max(0, row - 1); down <= Math.min(rows - 1, row + 1); down++) {
      for (let across = Math.max(0, column - 1); across <= Math.min(columns - 1, column + 1); across++) {
        sum += sums[down * columns + across];
        weight += weights[down * columns + across];
      }
    }
    return sum / weight;
  });
  return { ...raster, values };
}
