import { sumOf } from "../../collections";
import { InputError } from "../../faults";
import { CellGrid } from "../geometry/cell-grid";
import type { Point } from "../geometry/frame";
import { regionOf, spreadPoints } from "../geometry/regions";
import { rounded } from "../rounding";
import { searchRadius, spacingFactor } from "../stand/spacing-factor";
import { treeNumber, type Stand } from "../stand/stand";
import { treesOfSpecies, valuesOf } from "./species-filter";

const POINTS_A_SIDE = 10;
const CLASSES = 10;

export interface SpacingPoint extends Point {
  trees: number;
  /** null where no tree is near. */
  spacingFactor: number | null;
}

export interface SpacingResult {
  radius: number;
  species: string[];
  points: SpacingPoint[];
  /** Classes 0.1 wide. The last is open, and takes the points with no tree. */
  classes: { label: string; share: number; cumulative: number }[];
  warnings: string[];
}

function classLabel(index: number): string {
  const [from, to] = [index / 10, (index + 1) / 10];
  return index === 0 ? `< ${to}` : index === CLASSES - 1 ? `≥ ${from}` : `${from} to ${to}`;
}

/** Spacing factor at the centres of a grid of cells: 10 × 10, or about as many in an outline. */
export function spacingDistribution({ stand, species }: { stand: Stand; species: string[] }): SpacingResult {
  const { frame } = stand;
  const heights = stand.trees.height ?? new Float64Array(stand.count).fill(NaN);
  const { trees, warnings } = treesOfSpecies(stand, species);
  const tree = trees.find((index) => Number.isNaN(heights[index]));
  if (tree !== undefined)
    throw new InputError({
      tree,
      message: `tree ${treeNumber(stand, tree)} has no height, which spacing factor needs. Fill in the Height column.`,
    });

  const radius = searchRadius(heights);
  const grid = new CellGrid(frame, valuesOf(stand.trees.x, trees), valuesOf(stand.trees.y, trees), radius);
  const region = regionOf(frame);
  const points = spreadPoints(region, POINTS_A_SIDE).map(({ x, y }): SpacingPoint => {
    const near = grid.within(x, y, radius);
    const heightSum = sumOf(near, (index) => heights[trees[index]]);
    const factor = spacingFactor(region.areaWithin(x, y, radius), near.length, heightSum);
    return { x, y, trees: near.length, spacingFactor: Number.isFinite(factor) ? rounded(factor, 1000) : null };
  });

  const classOf = points.map((point) =>
    Math.min(CLASSES - 1, Math.floor(Math.round((point.spacingFactor ?? 1) * 1000) / 100)),
  );
  const classes = Array.from({ length: CLASSES }, (_, index) => ({
    label: classLabel(index),
    share: classOf.filter((found) => found === index).length / points.length,
    cumulative: classOf.filter((found) => found <= index).length / points.length,
  }));
  return { radius: rounded(radius, 1e6), species, points, classes, warnings };
}
