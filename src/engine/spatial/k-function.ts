import { arcCosine } from "../geometry/arc-cosine";
import { CellGrid } from "../geometry/cell-grid";
import { TOLERANCE } from "../geometry/tolerance";
import { noProgress, type Progress } from "../progress";
import type { Window } from "../geometry/window";

/** The distances t: `steps` multiples of `step`. */
export interface Distances {
  step: number;
  steps: number;
}

const MOST_BANDS = 8192;
/** Marks a band that takes no more pairs. A count that overflows comes to this too. */
const CLOSED = -(2 ** 31);

/** False where the pair's band is closed. */
function countInBand(bands: Int32Array, bandsPerSquare: number, east: number, north: number): boolean {
  const tooFar = (bands.length - 1) | 0;
  // The lesser of two, without a branch that the processor would often guess wrong.
  const beyond = ((((east * east + north * north) * bandsPerSquare) | 0) - tooFar) | 0;
  const band = (tooFar + (beyond & (beyond >> 31))) | 0;
  const count = bands[band];
  if (count < 0) return false;
  bands[band] = (count + 1) | 0;
  return true;
}

/**
 * Sums pairs by the first step that reaches them. To save a square root, most are only counted in thin bands of
 * squared distance. A band that lies across two steps is closed, and its pairs are placed one by one.
 */
class PairSums {
  private readonly pairs: Float64Array;
  /** What pairs weigh beyond 1. */
  private readonly extra: Float64Array;
  /** The last takes all that are too far apart. */
  private readonly bands: Int32Array;
  private readonly bandsPerSquare: number;
  private readonly reach: number;
  private readonly perMetre: number;
  /** Room for one tree's neighbours: the slots that met a closed band, and the squared distances to be weighed. */
  private readonly closed: Int32Array;
  private readonly squares: Float64Array;

  constructor(
    private readonly grid: CellGrid,
    private readonly window: Window,
    private readonly distances: Distances,
  ) {
    const { step, steps } = distances;
    this.reach = step * steps + TOLERANCE;
    this.perMetre = 1 / step;
    this.pairs = new Float64Array(steps + 2);
    this.extra = new Float64Array(steps + 2);
    this.closed = new Int32Array(grid.x.length);
    this.squares = new Float64Array(grid.x.length + 1);
    // The band of any two trees in the window must be a 32-bit number.
    const furthest = Math.hypot(window.bounds.width, window.bounds.height) + 1;
    this.bandsPerSquare = Math.min(Math.min(MOST_BANDS, grid.x.length) / this.reach ** 2, 2 ** 30 / furthest ** 2);
    this.bands = new Int32Array(Math.ceil(this.reach ** 2 * this.bandsPerSquare) + 2);
    for (let band = 0; band < this.bands.length; band++) if (this.stepOfBand(band) < 0) this.bands[band] = CLOSED;
  }

  private stepAt(distance: number): number {
    return Math.min((distance * this.perMetre + (1 - TOLERANCE * this.perMetre)) | 0, this.distances.steps + 1);
  }

  /** −1 for a band that lies across two steps, or nearly does. */
  private stepOfBand(band: number): number {
    const first = this.stepAt(Math.sqrt(Math.max(0, band - 0.01) / this.bandsPerSquare));
    return first === this.stepAt(Math.sqrt((band + 1.01) / this.bandsPerSquare)) ? first : -1;
  }

  private countExactly(slot: number, other: number): void {
    const { x, y } = this.grid;
    const east = x[other] - x[slot];
    const north = y[other] - y[slot];
    this.pairs[this.stepAt(Math.sqrt(east * east + north * north))]++;
  }

  /** Counts one tree's pairs with later slots. */
  count(slot: number): void {
    const { grid, bands, bandsPerSquare: scale, reach, closed } = this;
    let left = 0;
    const { x, y } = grid;
    const fromX = x[slot];
    const fromY = y[slot];
    for (let row = grid.rowAt(fromY), last = grid.rowAt(fromY + reach); row <= last; row++) {
      grid.findRun(row, fromX, fromY, reach);
      const end = grid.runEnd;
      let at = Math.max(slot + 1, grid.runStart);
      // Four at a time, and with the rare pairs put off, takes a quarter less time in V8.
      for (; at + 3 < end; at += 4) {
        if (!countInBand(bands, scale, x[at] - fromX, y[at] - fromY)) closed[left++] = at;
        if (!countInBand(bands, scale, x[at + 1] - fromX, y[at + 1] - fromY)) closed[left++] = at + 1;
        if (!countInBand(bands, scale, x[at + 2] - fromX, y[at + 2] - fromY)) closed[left++] = at + 2;
        if (!countInBand(bands, scale, x[at + 3] - fromX, y[at + 3] - fromY)) closed[left++] = at + 3;
      }
      for (; at < end; at++) if (!countInBand(bands, scale, x[at] - fromX, y[at] - fromY)) closed[left++] = at;
    }
    for (let i = 0; i < left; i++) this.countExactly(slot, closed[i]);
  }

  /** Adds what a tree's pairs weigh beyond 1, where their circles leave the window. */
  weighEdge(slot: number): void {
    const { grid, window, reach, squares, extra } = this;
    const { x, y } = grid;
    const fromX = x[slot];
    const fromY = y[slot];
    const clear = Math.max(0, window.clearance(fromX, fromY, reach));
    if (clear >= reach) return;
    let found = 0;
    for (let row = grid.rowAt(fromY - reach), last = grid.rowAt(fromY + reach); row <= last; row++) {
      grid.findRun(row, fromX, fromY, reach);
      for (let other = grid.runStart, end = grid.runEnd; other < end; other++) {
        const east = x[other] - fromX;
        const north = y[other] - fromY;
        const squared = east * east + north * north;
        squares[found] = squared;
        found += +(squared > clear * clear) & +(squared <= reach * reach);
      }
    }
    if (window.hasOneEdge?.(fromX, fromY, reach)) return this.weighBesideLine(found, clear);
    const weightAt = window.edgeWeight(fromX, fromY, reach);
    for (let i = 0; i < found; i++) {
      const distance = Math.sqrt(squares[i]);
      extra[this.stepAt(distance)] += weightAt(distance) - 1;
    }
  }

  /** The usual case, in which a call for each pair would cost more than its sum. */
  private weighBesideLine(found: number, gap: number): void {
    const { squares, extra } = this;
    for (let i = 0; i < found; i++) {
      const distance = Math.sqrt(squares[i]);
      const outside = gap < distance ? arcCosine(gap / distance) : 0;
      extra[this.stepAt(distance)] += outside / (Math.PI - outside);
    }
  }

  /** The weight at each step from 0, with a pair counted from both of its trees. */
  totals(): Float64Array {
    const pairs = this.pairs.slice();
    this.bands.forEach((count, band) => {
      const step = this.stepOfBand(band);
      if (step >= 0) pairs[step] += count >>> 0;
    });
    return pairs.map((count, step) => 2 * count + this.extra[step]);
  }
}

/** Ripley's K at each distance, with the isotropic edge correction. The two or more trees are all in the window. */
export function kFunction(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  window: Window,
  distances: Distances,
  progress: Progress = noProgress,
): number[] {
  const count = x.length;
  const grid = new CellGrid({ ...window.bounds, outline: window }, x, y, distances.step * distances.steps);
  const sums = new PairSums(grid, window, distances);
  for (let slot = 0; slot < count; slot++) {
    if ((slot & 0x3ff) === 0) progress(slot / count);
    sums.count(slot);
    sums.weighEdge(slot);
  }
  const totals = sums.totals();
  let sum = totals[0];
  return Array.from(
    { length: distances.steps },
    (_, i) => (window.area * (sum += totals[i + 1])) / (count * (count - 1)),
  );
}

/** Positive where trees are evenly spaced and negative where they clump, which is the reverse of most software. */
export function lFunction(t: number, k: number): number {
  return t - Math.sqrt(k / Math.PI);
}
