import { shared } from "./clipping";
import type { Block, Point } from "./frame";
import { Polygon } from "./polygon";
import { rectangleRegion } from "./rectangle";
import type { Region } from "./window";

/** A worker gets a fresh copy of the outline with each job, so regions are remembered by its key. */
const known = new Map<string, Region | null>();

function remembered<Found extends Region | null>(key: string, make: () => Found): Found {
  if (known.size > 600) known.clear();
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Found;
}

/** The ground of a block, or of one of its strata. */
export function regionOf(block: Block, stratum?: number): Region {
  const { outline } = block;
  if (!outline) return rectangleRegion(block);
  return remembered(
    `${outline.key} ${stratum}`,
    () => new Polygon((stratum === undefined ? outline : outline.strata[stratum]).rings),
  );
}

/** The index of each stratum, or one `undefined` for a block that is not divided. */
export function strataOf({ outline }: Block): (number | undefined)[] {
  return outline?.strata.length ? [...outline.strata.keys()] : [undefined];
}

export function stratumName({ outline }: Block, stratum: number | undefined): string | undefined {
  return stratum === undefined ? undefined : outline?.strata[stratum].name;
}

/** Gives the index of the stratum that holds a point of the block, and 0 where there are no strata. */
export function stratumFinder(block: Block): (x: number, y: number) => number {
  const regions = strataOf(block).map((stratum) => regionOf(block, stratum));
  return (x, y) => {
    const found = regions.length === 1 ? 0 : regions.findIndex((region) => region.contains(x, y));
    if (found >= 0) return found;
    // The block closes hairline cracks between its strata.
    const gaps = regions.map((region) => region.clearance(x, y, 1));
    return gaps.indexOf(Math.min(...gaps));
  };
}

/** Where a centre may fall, for a plot to lie whole in its stratum and all that it looks at in the block. */
export function centreGround(
  block: Block,
  { radius, reach }: { radius: number; reach: number },
  stratum?: number,
): Region | null {
  const clear = regionOf(block).inset(reach);
  if (stratum === undefined || !clear) return clear;
  const own = regionOf(block, stratum).inset(radius);
  if (!own || reach <= radius) return own;
  return remembered(`${block.outline?.key} ${stratum} ${radius} ${reach}`, () =>
    Polygon.of(shared(own.rings, clear.rings)),
  );
}

/** How many times over a region would fit in its bounds. */
export function sparseness({ bounds, area }: Pick<Region, "bounds" | "area">): number {
  return area > 0 ? Math.max(1, (bounds.width * bounds.height) / area) : 1;
}

/** The cells of a grid over a region's bounds that may hold some of it, row by row from the north-west. */
export function* cellsOver(region: Region, columns: number, rows: number): Generator<{ column: number; row: number }> {
  const { x, y, width, height } = region.bounds;
  const columnAt = (at: number): number => (width > 0 ? ((at - x) * columns) / width : 0);
  for (let row = 0; row < rows; row++) {
    let column = 0;
    for (const span of region.spans(y + height * (1 - (row + 1) / rows), y + height * (1 - row / rows))) {
      const end = span.width === width ? columns : Math.min(columns, columnAt(span.x + span.width));
      for (column = Math.max(column, Math.floor(columnAt(span.x))); column < end; column++) yield { column, row };
    }
  }
}

/** The centres of a grid's cells, from the south-west: `side` × `side` in a rectangle, and about as many in any region. */
export function spreadPoints(region: Region, side: number): Point[] {
  const { x, y, width, height } = region.bounds;
  for (let across = Math.round(side * Math.sqrt(sparseness(region))); ; across += 1 + (across >> 2)) {
    const points = [...cellsOver(region, across, across)]
      .sort((a, b) => b.row - a.row)
      .map(({ column, row }) => ({
        x: x + ((column + 0.5) * width) / across,
        y: y + ((across - row - 0.5) * height) / across,
      }))
      .filter((point) => region.contains(point.x, point.y));
    // Thin strips can slip between the points.
    if (points.length >= side ** 2 / 2) return points;
  }
}
