import { contains, describeFrame, extent, union, type Frame, type Point } from "../../engine/geometry/frame";
import { convexHull, inHull } from "../../engine/geometry/hull";
import { indexWithin } from "../../engine/rounding";
import type { Stand } from "../../engine/stand/stand";
import { InputError } from "../../faults";
import { counted, shown } from "../../wording";
import type { TreesRead, TreeTable } from "./tree-reader";

type Mapped = Pick<TreesRead, "trees" | "dead">;

/** The frame in whole metres that just holds the mapped trees, dead ones included. */
export function frameAround({ trees, dead }: Mapped): Frame {
  const spread = [trees, dead].flatMap(({ x, y }) => (x.length > 0 ? [extent(x, y)] : [])).reduce(union);
  const [x, y] = [Math.floor(spread.x), Math.floor(spread.y)];
  return {
    x,
    y,
    width: Math.max(1, Math.ceil(spread.x + spread.width - x - 1e-7)),
    height: Math.max(1, Math.ceil(spread.y + spread.height - y - 1e-7)),
  };
}

/** Sets trees in a frame. None may lie outside it. */
export function framed(table: TreeTable, frame: Frame): Stand {
  const { count, speciesCodes, trees } = table;
  const isOutside = (x: number, tree: number): boolean => !contains(frame, x, trees.y[tree]);
  let first = 0;
  while (first < count && contains(frame, trees.x[first], trees.y[first])) first++;
  if (first === count) return { frame, count, speciesCodes, trees };
  const fits = frameAround(table);
  throw new InputError({
    ...table.locate(first),
    message:
      `${counted(trees.x.filter(isOutside).length, "tree lies", "trees lie")} outside the stand (${describeFrame(frame)}), starting with this one. ` +
      `The trees span ${describeFrame(extent(trees.x, trees.y))}. Correct them, or set ` +
      `Stand_OriginX=${fits.x}, Stand_OriginY=${fits.y}, Stand_MaxX=${fits.width} and Stand_MaxY=${fits.height}.`,
  });
}

const PROBES_A_SIDE = 60;
/** A random stand leaves a cell that should hold this many trees empty once in 160,000. */
const TREES_A_CELL = 12;

/** The share of a frame that lies beyond the outermost trees, or in a gap far too large for chance. */
function emptyShare({ trees, dead }: Mapped, frame: Frame): number {
  const count = trees.x.length + dead.x.length;
  const spacing = Math.sqrt((frame.width * frame.height) / count);
  const cellsAlong = (side: number): number =>
    Math.max(1, Math.min(PROBES_A_SIDE / 3, Math.floor(side / spacing / Math.sqrt(TREES_A_CELL))));
  const [across, up] = [cellsAlong(frame.width), cellsAlong(frame.height)];
  const rowOf = (y: number, rows: number): number => indexWithin(((y - frame.y) * rows) / frame.height, rows);
  const cellOf = (x: number, y: number): number =>
    rowOf(y, up) * across + indexWithin(((x - frame.x) * across) / frame.width, across);
  const occupied = new Uint8Array(across * up);
  // The westmost and eastmost tree of each thin strip give the hull without sorting every tree.
  const ends: Point[][] = [];
  for (const { x, y } of [trees, dead]) {
    for (let i = 0; i < x.length; i++) {
      occupied[cellOf(x[i], y[i])] = 1;
      const strip = (ends[rowOf(y[i], 1000)] ??= []);
      if (!(strip[0]?.x <= x[i])) strip[0] = { x: x[i], y: y[i] };
      if (!(strip[1]?.x >= x[i])) strip[1] = { x: x[i], y: y[i] };
    }
  }
  const hull = convexHull(ends.flat());
  const spread = extent(
    hull.map(({ x }) => x),
    hull.map(({ y }) => y),
  );
  const margin = Math.sqrt((spread.width * spread.height) / count) / 2;
  let empty = 0;
  for (let probe = 0; probe < PROBES_A_SIDE ** 2; probe++) {
    const x = frame.x + (((probe % PROBES_A_SIDE) + 0.5) * frame.width) / PROBES_A_SIDE;
    const y = frame.y + ((Math.floor(probe / PROBES_A_SIDE) + 0.5) * frame.height) / PROBES_A_SIDE;
    if (!occupied[cellOf(x, y)] || !inHull(hull, { x, y }, margin)) empty++;
  }
  return empty / PROBES_A_SIDE ** 2;
}

/** Ground that was never mapped scores as unstocked, which is how a turned or round plot comes to fail. */
export function emptyGroundWarnings(mapped: Mapped, frame: Frame): string[] {
  const share = mapped.trees.x.length === 0 ? 0 : emptyShare(mapped, frame);
  if (share < 0.15) return [];
  return [
    `About ${shown(share, "0%")} of the stand (${describeFrame(frame)}) has no trees, and counts as bare ground. The trees span ${describeFrame(frameAround(mapped))}. If that ground was not mapped, the results are too low: set Stand_OriginX, Stand_OriginY, Stand_MaxX and Stand_MaxY to the mapped ground.`,
  ];
}
