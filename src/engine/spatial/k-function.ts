import { CellGrid } from "../geometry/cell-grid";
import { TOLERANCE } from "../geometry/tolerance";
import { noProgress, type Progress } from "../progress";
import type { Window } from "../geometry/window";

/** The distances t: `steps` multiples of `step`. */
export interface Distances {
  step: number;
  steps: number;
}

/**
 * Adds one tree's pairs with later slots to `pairs`, by the first step that reaches them.
 * The last bin takes those too far apart, which saves a branch. Doubles count exactly far past 2³¹.
 */
function countPairs(grid: CellGrid, slot: number, { step, steps }: Distances, pairs: Float64Array): void {
  const { x, y } = grid;
  const [fromX, fromY, reach, perMetre] = [x[slot], y[slot], step * steps + TOLERANCE, 1 / step];
  const [shift, tooFar] = [1 - TOLERANCE * perMetre, steps + 1];
  for (let row = grid.rowAt(fromY), last = grid.rowAt(fromY + reach); row <= last; row++) {
    grid.findRun(row, fromX, fromY, reach);
    for (let other = Math.max(slot + 1, grid.runStart), end = grid.runEnd; other < end; other++) {
      const east = x[other] - fromX;
      const north = y[other] - fromY;
      const bin = (Math.sqrt(east * east + north * north) * perMetre + shift) | 0;
      pairs[Math.min(bin, tooFar)] += 2;
    }
  }
}

/** Adds what a tree's pairs weigh beyond 1, where their circles leave the window. */
function addEdgeWeights(
  grid: CellGrid,
  slot: number,
  window: Window,
  { step, steps }: Distances,
  extra: Float64Array,
): void {
  const { x, y } = grid;
  const [fromX, fromY, reach, perMetre] = [x[slot], y[slot], step * steps + TOLERANCE, 1 / step];
  const clear = Math.max(0, window.clearance(fromX, fromY, reach));
  if (clear >= reach) return;
  const weightAt = window.edgeWeight(fromX, fromY, reach);
  const [nearest, furthest, shift] = [clear * clear, reach * reach, 1 - TOLERANCE * perMetre];
  for (let row = grid.rowAt(fromY - reach), last = grid.rowAt(fromY + reach); row <= last; row++) {
    grid.findRun(row, fromX, fromY, reach);
    for (let other = grid.runStart, end = grid.runEnd; other < end; other++) {
      const east = x[other] - fromX;
      const north = y[other] - fromY;
      const squared = east * east + north * north;
      if (squared <= nearest || squared > furthest) continue;
      const distance = Math.sqrt(squared);
      extra[(distance * perMetre + shift) | 0] += weightAt(distance) - 1;
    }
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
  const [pairs, extra] = [new Float64Array(distances.steps + 2), new Float64Array(distances.steps + 2)];
  for (let slot = 0; slot < count; slot++) {
    if ((slot & 0x3ff) === 0) progress(slot / count);
    countPairs(grid, slot, distances, pairs);
    addEdgeWeights(grid, slot, window, distances, extra);
  }
  let sum = pairs[0] + extra[0];
  return Array.from(
    { length: distances.steps },
    (_, i) => (window.area * (sum += pairs[i + 1] + extra[i + 1])) / (count * (count - 1)),
  );
}

/** Positive where trees are evenly spaced and negative where they clump, which is the reverse of most software. */
export function lFunction(t: number, k: number): number {
  return t - Math.sqrt(k / Math.PI);
}
