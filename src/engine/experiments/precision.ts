import { sumOf } from "../../collections";
import { normalMultiplier, standardDeviation } from "../estimate";
import { union } from "../geometry/frame";
import { gridCentres } from "../geometry/plot-centres";
import type { Region } from "../geometry/window";
import { namedStream } from "../random/stream";
import { pooled, type PlotColumns } from "./sampling";

const LATTICE_PLOTS = 10_000;
/** A grid is judged from all of its starts on the lattice, and this gives 16 of them. */
const LEAST_STRIDE = 4;
const LEAST_GRID_PLOTS = 3;

/** A very dense grid. Every kth plot of it, each way, is a whole grid survey, so one set of tallies serves all intervals. */
export interface Lattice {
  interval: number;
  /** Each plot's place along the grid's two axes. */
  steps: [number, number][];
  /** The X and Y of its plots in each unit, in the same order. */
  byUnit: Float64Array[];
}

/** One lattice over all the units' grounds. */
export function latticeOver(grounds: (Region | null)[], angle: number, seed: number): Lattice {
  const present = grounds.filter((ground) => ground !== null);
  const interval = Math.sqrt(sumOf(present, ({ area }) => area) / LATTICE_PLOTS);
  const about = present.map(({ bounds }) => bounds).reduce(union);
  // Centres are rounded to 1 mm, and a square grid can miss a sliver of ground.
  const isTooThin = interval < 0.01 || Math.min(about.width, about.height) < interval;
  const own = grounds.map((ground) =>
    !ground || isTooThin ? [] : gridCentres(ground, { interval, angle }, namedStream(seed, "lattice"), about),
  );
  const centres = own.flat();
  const [sin, cos] = [Math.sin((angle * Math.PI) / 180) / interval, Math.cos((angle * Math.PI) / 180) / interval];
  const steps = centres.map(({ x, y }): [number, number] => {
    const [east, north] = [x - centres[0].x, y - centres[0].y];
    return [Math.round(east * cos - north * sin), Math.round(east * sin + north * cos)];
  });
  return { interval, byUnit: own.map((points) => Float64Array.from(points.flatMap(({ x, y }) => [x, y]))), steps };
}

/** `precision` is the margin, as a share of the truth, within which estimates fall as often as the confidence says. */
export interface PrecisionPoint {
  plots: number;
  precision: number;
}

export interface GridPoint extends PrecisionPoint {
  interval: number;
}

export interface Precision {
  target: number;
  /** The plots that reach the target. null where the measure is 0, or where no grid that was tried reaches it. */
  random: number | null;
  grid: number | null;
  /** The precision of a single random plot. That of n is this over √n. */
  ofOnePlot: number | null;
  /** From few plots to many. */
  gridCurve: GridPoint[];
}

/** The SD of the estimates of every grid with this stride, or NaN if some start gives no estimate. */
function gridError({ steps }: Lattice, { values, weights }: PlotColumns, figure: number, stride: number): number {
  const [sums, totals] = [new Float64Array(stride * stride), new Float64Array(stride * stride)];
  const wrapped = (step: number): number => ((step % stride) + stride) % stride;
  steps.forEach(([along, across], plot) => {
    const start = wrapped(along) * stride + wrapped(across);
    sums[start] += values[figure][plot];
    totals[start] += weights[figure][plot];
  });
  return standardDeviation(sums.map((sum, start) => sum / totals[start]));
}

/** The curve without its spikes, which are grids in step with the planting rows: a running median of precision × √plots. */
function typical(curve: PrecisionPoint[]): PrecisionPoint[] {
  const perPlot = curve.map(({ plots, precision }) => precision * Math.sqrt(plots));
  return curve.map(({ plots }, i) => {
    const near = perPlot.slice(Math.max(0, i - 3), i + 4).sort((a, b) => a - b);
    return { plots, precision: near[(near.length - 1) >> 1] / Math.sqrt(plots) };
  });
}

/** The fewest plots from which every denser grid meets the target too. */
function gridPlotsFor(curve: PrecisionPoint[], target: number): number | null {
  const short = curve.map(({ precision }) => precision > target).lastIndexOf(true);
  const [few, enough] = [curve[short], curve.at(short + 1)];
  if (!enough) return null;
  if (short < 0) return Math.floor(enough.plots);
  return Math.ceil(
    few.plots + ((enough.plots - few.plots) * (few.precision - target)) / (few.precision - enough.precision),
  );
}

/** `tallied` are the lattice's plots, or any dense set of plots where there is no lattice. */
export function precisionOf(
  lattice: Lattice,
  tallied: PlotColumns,
  figure: number,
  truth: number,
  { target, confidence }: { target: number; confidence: number },
): Precision {
  const scale = normalMultiplier(confidence) / Math.abs(truth);
  const ofOnePlot = scale * standardDeviation(pooled(tallied, figure).residuals);
  if (!Number.isFinite(ofOnePlot)) return { target, random: null, grid: null, ofOnePlot: null, gridCurve: [] };
  const gridCurve: GridPoint[] = [];
  for (let stride = LEAST_STRIDE; lattice.steps.length / stride ** 2 >= LEAST_GRID_PLOTS; stride++) {
    const precision = scale * gridError(lattice, tallied, figure, stride);
    if (Number.isNaN(precision)) break;
    gridCurve.unshift({ interval: stride * lattice.interval, plots: lattice.steps.length / stride ** 2, precision });
  }
  const random = Math.max(LEAST_GRID_PLOTS, Math.ceil((ofOnePlot / target) ** 2));
  const grid = gridPlotsFor(typical(gridCurve), target);
  return { target, random, grid, ofOnePlot, gridCurve };
}
