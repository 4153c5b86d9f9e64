import { greatest } from "../estimate";
import type { CellGrid } from "../geometry/cell-grid";
import { TOLERANCE } from "../geometry/tolerance";
import type { Region } from "../geometry/window";
import type { Progress } from "../progress";
import { nearestWhole, rounded } from "../rounding";
import type { Competition } from "./spec";

/** Neighbours count within this share of the stand's tallest height. */
const RADIUS_PER_HEIGHT = 0.7;

export function searchRadius(heights: Float64Array): number {
  return RADIUS_PER_HEIGHT * greatest(heights);
}

/** Mean distance between trees over their mean height. NaN with no trees. */
export function spacingFactor(area: number, trees: number, heightSum: number): number {
  return trees === 0 ? NaN : Math.sqrt(area * trees) / heightSum;
}

/** A stand's trees as competitors. `heights` are whole centimetres, written in metres. */
export interface Canopy {
  region: Region;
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

/** What each slot of the grid adds to its neighbours' sums: as any tree, or as one of a selected cohort. */
function slotWeights({ grid: { order }, heights, selected }: Canopy, which: "all" | "selected"): Float64Array {
  const weights = new Float64Array(order.length);
  for (let slot = 0; slot < weights.length; slot++) {
    const tree = order[slot];
    weights[slot] = (ONE_TREE + nearestWhole(heights[tree] * 100)) * (which === "all" ? 1 : selected[tree]);
  }
  return weights;
}

const PROGRESS_EVERY = 0x1fff;

/** The weights above `least` of the slots within reach of one, its own included. */
function sumAround(grid: CellGrid, slot: number, reach: number, weights: Float64Array, least: number): number {
  const { x, y } = grid;
  const fromX = x[slot];
  const fromY = y[slot];
  let sum = 0;
  for (let row = grid.rowAt(fromY - reach), last = grid.rowAt(fromY + reach); row <= last; row++) {
    grid.findRun(row, fromX, fromY, reach);
    for (let other = grid.runStart, end = grid.runEnd; other < end; other++) {
      const east = x[other] - fromX;
      const north = y[other] - fromY;
      sum += weights[other] * (+(east * east + north * north <= reach * reach) & +(weights[other] > least));
    }
  }
  return sum;
}

/** Gives `onFactor` one spacing factor, not rounded, for each tree that `isWanted`. */
export function eachSpacingFactor(
  canopy: Canopy,
  competition: Competition,
  isWanted: (tree: number) => boolean,
  onFactor: (tree: number, factor: number) => void,
  progress: Progress,
): void {
  const { grid, region } = canopy;
  const { x, y, order } = grid;
  const radius = searchRadius(canopy.heights);
  const weights = slotWeights(canopy, competition === "selected" ? "selected" : "all");
  const isTaller = competition === "taller";
  for (let slot = 0; slot < order.length; slot++) {
    if ((slot & PROGRESS_EVERY) === 0) progress(slot / order.length);
    if (!isWanted(order[slot])) continue;
    const sum = sumAround(grid, slot, radius + TOLERANCE, weights, isTaller ? weights[slot] : 0);
    onFactor(
      order[slot],
      factorOfSum(region.areaWithin(x[slot], y[slot], radius), isTaller ? sum : sum - weights[slot]),
    );
  }
}

/** Every tree's three sums over its neighbours, by slot. Each close pair is met once, and adds to both of its trees. */
class NeighbourSums {
  readonly any: Float64Array;
  readonly chosen: Float64Array;
  readonly all: Float64Array;
  readonly taller: Float64Array;
  readonly selected: Float64Array;
  private readonly neighbours: Int32Array;

  constructor(private readonly canopy: Canopy) {
    const count = canopy.heights.length;
    this.any = slotWeights(canopy, "all");
    this.chosen = slotWeights(canopy, "selected");
    this.all = new Float64Array(count);
    this.taller = new Float64Array(count);
    this.selected = new Float64Array(count);
    this.neighbours = new Int32Array(count + 1);
  }

  meetLater(slot: number, reach: number): void {
    const { any, chosen, all, taller, selected, neighbours } = this;
    const own = any[slot];
    const ownChosen = chosen[slot];
    let allSum = 0;
    let tallerSum = 0;
    let selectedSum = 0;
    for (let i = 0, count = this.canopy.grid.laterNeighbours(slot, reach, neighbours); i < count; i++) {
      const other = neighbours[i];
      const weight = any[other];
      allSum += weight;
      tallerSum += weight * +(weight > own);
      selectedSum += chosen[other];
      all[other] += own;
      taller[other] += own * +(own > weight);
      selected[other] += ownChosen;
    }
    all[slot] += allSum;
    taller[slot] += tallerSum;
    selected[slot] += selectedSum;
  }
}

/** Turns sums by slot into factors by tree, in `into`. */
function factorsOf(order: Int32Array, areas: Float64Array, sums: Float64Array, into: Float64Array): Float64Array {
  for (let slot = 0; slot < order.length; slot++)
    into[order[slot]] = rounded(factorOfSum(areas[slot], sums[slot]), 1000);
  return into;
}

/** All three spacing factors of every tree, to three decimals. */
export function spacingFactors(canopy: Canopy, progress: Progress): Record<Competition, Float64Array> {
  const count = canopy.heights.length;
  const radius = searchRadius(canopy.heights);
  const sums = new NeighbourSums(canopy);
  for (let slot = 0; slot < count; slot++) {
    if ((slot & PROGRESS_EVERY) === 0) progress(slot / count);
    sums.meetLater(slot, radius + TOLERANCE);
  }
  const { x, y, order } = canopy.grid;
  const areas = new Float64Array(count);
  for (let slot = 0; slot < count; slot++) areas[slot] = canopy.region.areaWithin(x[slot], y[slot], radius);
  // Fresh memory is slow, so each result goes into an array that is finished with.
  return {
    all: factorsOf(order, areas, sums.all, sums.any),
    taller: factorsOf(order, areas, sums.taller, sums.chosen),
    selected: factorsOf(order, areas, sums.selected, sums.all),
  };
}
