import { describeArea } from "../../cells/area";
import { describeFrame, extent, union, type Block, type Frame, type Point } from "../../engine/geometry/frame";
import { convexHull, inHull } from "../../engine/geometry/hull";
import { regionOf, sparseness, spreadPoints } from "../../engine/geometry/regions";
import { indexWithin } from "../../engine/rounding";
import type { Column, Stand } from "../../engine/stand/stand";
import { InputError, type Fault } from "../../faults";
import { counted, grouped, listed, plain, shown } from "../../wording";
import { cure, type ImportOptions } from "./choices";
import { rangesOf } from "./tree-checks";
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

/** Corners and positions are rounded, and a stratum's edge may differ from the block's by a hair. In metres. */
const ROUNDING = 0.01;
const LINES_NAMED = 5;
/** Further than any two positions are apart. */
const ANY_DISTANCE = 4e9;

function holder(block: Block): (x: number, y: number) => boolean {
  const region = regionOf(block);
  return (x, y) => region.contains(x, y) || (!!block.outline && region.clearance(x, y, ROUNDING) < ROUNDING);
}

function treesOutside({ count, trees: { x, y } }: TreeTable, block: Block): number[] {
  const holds = holder(block);
  const outside = [];
  for (let tree = 0; tree < count; tree++) if (!holds(x[tree], y[tree])) outside.push(tree);
  return outside;
}

function outsideFault(table: TreeTable, block: Block, outside: number[], options: ImportOptions): Fault {
  const { x, y } = table.trees;
  const lie = counted(outside.length, "tree lies", "trees lie");
  const span = `The trees span ${describeFrame(extent(x, y))}.`;
  const at = (message: string): Fault => ({ ...table.locate(outside[0]), message });
  if (!block.outline) {
    const fits = frameAround(table);
    return at(
      `${lie} outside the stand (${describeFrame(block)}), starting with this one. ${span} Correct them, or set ` +
        `Stand_OriginX=${fits.x}, Stand_OriginY=${fits.y}, Stand_MaxX=${fits.width} and Stand_MaxY=${fits.height}.`,
    );
  }
  const howFar = (tree: number): string =>
    `${plain(Number(regionOf(block).clearance(x[tree], y[tree], ANY_DISTANCE).toPrecision(2)))} m`;
  if (outside.length === table.count)
    return at(
      `no tree lies in the outline (${describeFrame(block)}), and this one is ${howFar(0)} from it. ${span} Check that both are of one block, and in one coordinate system.`,
    );
  const named = outside.slice(0, LINES_NAMED).map((tree) => {
    const { area, place = "" } = table.locate(tree);
    return `${area ? describeArea(area) : place.split(", ").at(-1)} by ${howFar(tree)}`;
  });
  const more = outside.length > LINES_NAMED ? [`${grouped(outside.length - LINES_NAMED)} more`] : [];
  const clip = options.front ? ` ${cure(options, "leave out trees beyond the outline", "--clip", "Or")}` : "";
  return at(`${lie} beyond the outline: ${listed([...named, ...more])}. Correct the trees or the outline.${clip}`);
}

/** The trees that lie in a block. Any others are a fault, unless the user chose to leave them out. */
export function keptWithin(table: TreeTable, block: Block, options: ImportOptions): TreeTable {
  const outside = treesOutside(table, block);
  if (outside.length === 0) return table;
  const isOutside = new Uint8Array(table.count);
  for (const tree of outside) isOutside[tree] = 1;
  const isKept = (_: number, tree: number): boolean => !isOutside[tree];
  const kept = Uint32Array.from(isOutside.keys()).filter(isKept);
  const columns = Object.entries(table.trees) as [string, Column | undefined][];
  const trees = Object.fromEntries(columns.map(([key, column]) => [key, column?.filter(isKept)])) as Stand["trees"];
  // A species that grows only outside needs no group.
  const species = [...new Set(trees.species)];
  trees.species &&= trees.species.map((index) => species.indexOf(index));
  const { statement } = table;
  const isAllowed = options.choices?.clip && kept.length > 0;
  const said = `Left out ${counted(outside.length, "tree")} beyond the ${block.outline ? "outline" : "stand's edge"}.`;
  return {
    ...table,
    count: kept.length,
    speciesCodes: species.map((index) => table.speciesCodes[index]),
    trees,
    statement: { ...statement, leftOut: { ...statement.leftOut, outside: outside.length }, ranges: rangesOf(trees) },
    faults: isAllowed ? table.faults : [...table.faults, outsideFault(table, block, outside, options)],
    warnings: () => [...table.warnings(), ...(isAllowed ? [said] : [])],
    locate: (tree) => table.locate(kept[tree]),
  };
}

/** Sets trees in a block. None may lie outside it. */
export function framed(table: TreeTable, frame: Block): Stand {
  const { count, speciesCodes, trees } = table;
  const outside = treesOutside(table, frame);
  if (outside.length > 0) throw new InputError(outsideFault(table, frame, outside, {}));
  return { frame, count, speciesCodes, trees };
}

const PROBES_A_SIDE = 60;
/** A random stand leaves a cell that should hold this many trees empty once in 160,000. */
const TREES_A_CELL = 12;

/** The share of a block that lies beyond the outermost trees, or in a gap far too large for chance. */
function emptyShare({ trees, dead: allDead }: Mapped, frame: Block): number {
  const [region, holds] = [regionOf(frame), holder(frame)];
  const isHeld = (_: number, i: number): boolean => holds(allDead.x[i], allDead.y[i]);
  const dead = { x: allDead.x.filter(isHeld), y: allDead.y.filter(isHeld) };
  const count = trees.x.length + dead.x.length;
  const spacing = Math.sqrt(region.area / count);
  const mostCells = Math.min(2000, Math.round((PROBES_A_SIDE / 3) * Math.sqrt(sparseness(region))));
  const cellsAlong = (side: number): number =>
    Math.max(1, Math.min(mostCells, Math.floor(side / spacing / Math.sqrt(TREES_A_CELL))));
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
  const probes = spreadPoints(region, PROBES_A_SIDE);
  return probes.filter((at) => !occupied[cellOf(at.x, at.y)] || !inHull(hull, at, margin)).length / probes.length;
}

/** Ground that was never mapped scores as unstocked, which is how a turned or round plot comes to fail. */
export function emptyGroundWarnings(mapped: Mapped, frame: Block, options: ImportOptions = {}): string[] {
  const share = mapped.trees.x.length === 0 ? 0 : emptyShare(mapped, frame);
  if (share < 0.15) return [];
  const ground = frame.outline ? "the outline" : `the stand (${describeFrame(frame)})`;
  const found = `About ${shown(share, "0%")} of ${ground} has no trees, and counts as bare ground.`;
  const doubt = "If that ground was not mapped, the results are too low:";
  if (frame.outline) return [`${found} ${doubt} use an outline of the mapped ground alone.`];
  const draw = cure(
    options,
    "make the stand an outline round the trees or a circle",
    "--outline-from-trees or --circle RADIUS",
    "For a block at an angle or a round plot, import its outline, or",
  );
  const span = describeFrame(frameAround(mapped));
  // No smaller rectangle holds the trees.
  if (span === describeFrame(frame))
    return [`${found} If that ground was not mapped, the results are too low. ${draw}`];
  return [
    `${found} The trees span ${span}. ${doubt} set Stand_OriginX, Stand_OriginY, Stand_MaxX and Stand_MaxY to the mapped ground. ${draw}`,
  ];
}
