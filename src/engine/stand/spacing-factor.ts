import type { CellGrid } from "../geometry/cell-grid";
import { areaInside } from "../geometry/circle";
import type { Frame } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import type { Progress } from "../progress";
import { rounded } from "../rounding";
import type { Competition } from "./spec";

/** Neighbours count within this share of the stand's tallest height. */
const RADIUS_PER_HEIGHT = 0.7;

export function searchRadius(heights: Float64Array): number {
  let tallest = 0;
  for (let tree = 0; tree < heights.length; tree++) if (heights[tree] > tallest) tallest = heights[tree];
  return RADIUS_PER_HEIGHT * tallest;
}

/** Mean distance between trees over their mean height. NaN with no trees. */
export function spacingFactor(area: number, trees: number, heightSum: number): number {
  return trees === 0 ? NaN : Math.sqrt(area / trees) / (heightSum / trees);
}

/** A stand's trees as competitors. `heights` are whole centimetres, written in metres. */
export interface Canopy {
  frame: Frame;
  grid: CellGrid;
  heights: Float64Array;
  selected: Uint8Array;
}

// A neighbour adds this plus its height in centimetres, so that one exact sum holds both the count and the heights.
const ONE_TREE = 2 ** 32;

function factorOfSum(area: number, sum: number): number {
  const trees = Math.floor(sum / ONE_TREE);
  return spacingFactor(area, trees, (sum - trees * ONE_TREE) / 100);
}

/** What each slot of the grid adds to its neighbours' sums: as any tree, and as one of a selected cohort. */
function slotWeights({ grid, heights, selected }: Canopy): { any: Float64Array; chosen: Float64Array } {
  const any = new Float64Array(heights.length);
  const chosen = new Float64Array(heights.length);
  for (let slot = 0; slot < any.length; slot++) {
    const tree = grid.order[slot];
    any[slot] = ONE_TREE + Math.round(heights[tree] * 100);
    chosen[slot] = selected[tree] * any[slot];
  }
  return { any, chosen };
}

const PROGRESS_EVERY = 0x1fff;

/** One spacing factor, not rounded, for the trees that `wanted` marks. The others get NaN. */
export function spacingFactorsOf(
  canopy: Canopy,
  wanted: Uint8Array,
  competition: Competition,
  progress: Progress,
): Float64Array {
  const { grid, frame } = canopy;
  const { x, y, order } = grid;
  const radius = searchRadius(canopy.heights);
  const reach = radius + TOLERANCE;
  const { any, chosen } = slotWeights(canopy);
  const weights = competition === "selected" ? chosen : any;
  const factors = new Float64Array(order.length).fill(NaN);
  for (let slot = 0; slot < order.length; slot++) {
    if ((slot & PROGRESS_EVERY) === 0) progress(slot / order.length);
    if (!wanted[order[slot]]) continue;
    const above = competition === "taller" ? any[slot] : 0;
    // The search meets the tree itself.
    let sum = competition === "taller" ? 0 : -weights[slot];
    for (let row = grid.rowAt(y[slot] - reach), last = grid.rowAt(y[slot] + reach); row <= last; row++) {
      grid.findRun(row, x[slot], y[slot], reach);
      for (let other = grid.runStart; other < grid.runEnd; other++) {
        const east = x[other] - x[slot];
        const north = y[other] - y[slot];
        sum += weights[other] * (+(east * east + north * north <= reach * reach) & +(weights[other] > above));
      }
    }
    factors[order[slot]] = factorOfSum(areaInside(frame, x[slot], y[slot], radius), sum);
  }
  return factors;
}

/** All three spacing factors of every tree, to three decimals. */
export function spacingFactors(canopy: Canopy, progress: Progress): Record<Competition, Float64Array> {
  const { grid, frame } = canopy;
  const count = grid.order.length;
  const radius = searchRadius(canopy.heights);
  const { any, chosen } = slotWeights(canopy);
  const column = (): Float64Array => new Float64Array(count);
  const [allSums, tallerSums, selectedSums] = [column(), column(), column()];
  const factors = { all: column(), taller: column(), selected: column() };
  const neighbours = new Int32Array(count + 1);

  for (let slot = 0; slot < count; slot++) {
    if ((slot & PROGRESS_EVERY) === 0) progress(slot / count);
    const own = any[slot];
    const ownChosen = chosen[slot];
    // Earlier slots have added themselves already, so this tree is finished once it has met the later ones.
    let all = allSums[slot];
    let taller = tallerSums[slot];
    let selected = selectedSums[slot];
    for (let i = grid.laterNeighbours(slot, radius + TOLERANCE, neighbours) - 1; i >= 0; i--) {
      const other = neighbours[i];
      const weight = any[other];
      all += weight;
      taller += weight * +(weight > own);
      selected += chosen[other];
      allSums[other] += own;
      tallerSums[other] += own * +(own > weight);
      selectedSums[other] += ownChosen;
    }
    const tree = grid.order[slot];
    const area = areaInside(frame, grid.x[slot], grid.y[slot], radius);
    factors.all[tree] = rounded(factorOfSum(area, all), 1000);
    factors.taller[tree] = rounded(factorOfSum(area, taller), 1000);
    factors.selected[tree] = rounded(factorOfSum(area, selected), 1000);
  }
  return factors;
}
