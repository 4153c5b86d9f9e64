import Flatbush from "flatbush";
import { InputError } from "../../faults";
import { counted, quoted } from "../../wording";
import { digestOf } from "../digest";
import { toMillimetre } from "../rounding";
import { areaOf, closed, merged, nested, offset, ringArea, shared, without } from "./clipping";
import { boundsOf, grown, overlaps, type Block, type Point, type Ring } from "./frame";
import { turn } from "./hull";
import { Polygon } from "./polygon";

/** A polygon as someone drew it: rings of either winding, in which one inside another is a hole. */
export interface Shape {
  /** "" where the block has no strata. */
  stratum: string;
  /** What a message calls it, such as "feature 3". */
  label: string;
  rings: Ring[];
}

/** A gap or an overlap between neighbours that is narrower than this, in metres, is a slip of the pen. */
const SLIVER = 0.5;
const HAIRLINE = 0.02;

export type DescribePoint = (point: Point) => string;
const asMetres: DescribePoint = ({ x, y }) => `X ${Number(x.toFixed(1))}, Y ${Number(y.toFixed(1))}`;

/** Where two edges of some rings cross by more than rounding would make them. */
function crossing(rings: Ring[]): Point | undefined {
  const edges = rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));
  const index = new Flatbush(edges.length);
  const boxes = edges.map(
    ([a, b]) => [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)] as const,
  );
  for (const box of boxes) index.add(...box);
  index.finish();
  const straddles = ([a, b]: Point[], [c, d]: Point[]): boolean => {
    const [one, other] = [c, d].map((end) => turn(a, b, end) / Math.hypot(b.x - a.x, b.y - a.y));
    return one * other < 0 && Math.min(Math.abs(one), Math.abs(other)) > 0.002;
  };
  for (const [i, edge] of edges.entries()) {
    const [met] = index.search(
      ...boxes[i],
      (other) => other > i && straddles(edge, edges[other]) && straddles(edges[other], edge),
    );
    if (met === undefined) continue;
    const [[a, b], [c, d]] = [edge, edges[met]];
    const share = turn(c, d, a) / (turn(c, d, a) - turn(c, d, b));
    return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
  }
  return undefined;
}

/** A figure of eight may cross at a corner, and then its two loops cancel. */
function crossingAtCorner(ring: Ring): Point | undefined {
  const loops = nested([ring]);
  if (Math.abs(areaOf(loops) - Math.abs(ringArea(ring))) < 1 + 1e-4 * areaOf(loops)) return undefined;
  const seen = new Set<string>();
  return loops.flat().find(({ x, y }) => seen.size === seen.add(`${x} ${y}`).size) ?? ring[0];
}

function withoutRepeats(ring: Ring): Ring {
  const rounded = ring.map(({ x, y }) => ({ x: toMillimetre(x), y: toMillimetre(y) }));
  return rounded.filter(({ x, y }, i) => x !== rounded.at(i - 1)?.x || y !== rounded.at(i - 1)?.y);
}

/** A shape's ground. It refuses one that crosses itself. */
function groundOf({ label, rings: given }: Shape, describe: DescribePoint): Ring[] {
  const rings = given.map(withoutRepeats).filter((ring) => ring.length > 2);
  const crossed = rings.length === 0 ? undefined : (crossing(rings) ?? rings.map(crossingAtCorner).find(Boolean));
  if (crossed) throw new InputError(`${label} crosses itself at ${describe(crossed)}. Put its corners there in order.`);
  const ground = nested(rings);
  if (areaOf(ground) < 0.01)
    throw new InputError(`${label} has no area. Give it three or more corners that are not in a line.`);
  return ground;
}

const sizeOf = (rings: Ring[]): string => `${Number(areaOf(rings).toPrecision(2))} m²`;

/** Gives each thin gap between two shapes to the first of them. */
function fillGaps(grounds: Ring[][]): Ring[] {
  const all = merged(grounds.flat());
  const polygons = grounds.map((rings) => new Polygon(rings));
  const gaps = without(closed(all, SLIVER), all);
  // A gap that runs right round an island has the island as its hole.
  const hasHoles = gaps.some((ring) => ringArea(ring) < 0);
  return gaps.flatMap((outer) => {
    if (ringArea(outer) <= 0.01) return [];
    const gap = hasHoles ? shared([outer], gaps) : [outer];
    const [box, corners] = [grown(boundsOf(outer), HAIRLINE), gap.flat()];
    const beside = polygons.filter(
      (polygon) =>
        overlaps(polygon.bounds, box) && corners.some(({ x, y }) => polygon.clearance(x, y, HAIRLINE) < HAIRLINE),
    );
    if (beside.length < 2) return [];
    grounds[polygons.indexOf(beside[0])].push(...gap);
    return gap;
  });
}

/** Makes a block of shapes, and says what it mended. Those of one stratum may overlap, but two strata may not. */
export function blockOf(shapes: Shape[], describe = asMetres): { block: Required<Block>; notes: string[] } {
  const grounds = shapes.map((shape) => groundOf(shape, describe));
  const gaps = grounds.length > 1 ? fillGaps(grounds) : [];
  const overlapped: Ring[] = [];
  const strata: { name: string; rings: Ring[] }[] = [];
  for (const name of new Set(shapes.map(({ stratum }) => stratum))) {
    let rings = merged(grounds.filter((_, i) => shapes[i].stratum === name).flat());
    const box = boundsOf(rings.flat());
    for (const other of strata.filter((it) => overlaps(box, boundsOf(it.rings.flat())))) {
      const both = shared(rings, other.rings);
      const [core] = offset(both, -SLIVER / 2);
      if (core || areaOf(both) > areaOf(rings) / 2)
        throw new InputError(
          `the strata ${quoted(other.name)} and ${quoted(name)} overlap by ${sizeOf(both)}, at ${describe((core ?? both[0])[0])}. Give that ground to one of them.`,
        );
      if (both.length > 0) rings = without(rings, other.rings);
      overlapped.push(...both.filter((ring) => Math.abs(ringArea(ring)) > 0.01));
    }
    strata.push({ name, rings });
  }

  strata.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const all = strata.flatMap(({ rings }) => rings);
  const rings = strata.length > 1 ? closed(merged(all), HAIRLINE) : all;
  const named = strata[0].name === "" ? [] : strata.map((stratum) => ({ ...stratum, area: areaOf(stratum.rings) }));
  const area = areaOf(all);
  const mended = (found: Ring[], what: string, how: string): string[] => {
    const count = found.filter((ring) => ringArea(ring) > 0).length;
    const note = `${counted(count, what)} between neighbours, under ${SLIVER} m wide and ${sizeOf(found)} in all, ${count > 1 ? "were" : "was"} ${how}.`;
    return areaOf(found) > 0.5 ? [note] : [];
  };
  const { x, y, width, height } = boundsOf(rings.flat());
  const outline = { rings, area, strata: named, key: digestOf(strata) };
  return {
    block: { x, y, width: toMillimetre(width), height: toMillimetre(height), outline },
    notes: [...mended(gaps, "gap", "closed"), ...mended(overlapped, "overlap", "given to the earlier stratum")],
  };
}

/** A circle as a ring that just holds it. */
export function circleRing(centre: Point, radius: number): Ring {
  const CORNERS = 180;
  const reach = radius / Math.cos(Math.PI / CORNERS);
  return Array.from({ length: CORNERS }, (_, i) => ({
    x: centre.x + reach * Math.cos((2 * Math.PI * i) / CORNERS),
    y: centre.y + reach * Math.sin((2 * Math.PI * i) / CORNERS),
  }));
}
