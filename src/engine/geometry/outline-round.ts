import { Delaunay } from "d3-delaunay";
import { InputError } from "../../faults";
import { median } from "../estimate";
import { areaOf, merged, offset, ringArea } from "./clipping";
import { cornersOf, type Point, type Ring } from "./frame";

/** A triangle with a side this many times the usual longest side spans a gap. */
const GAP = 3.5;
const SPECK = cornersOf({ x: -0.02, y: -0.02, width: 0.04, height: 0.04 });

export const DRAWN_CAUTION =
  "The outline was drawn round the trees, so it cuts away any real gaps at the edge and between groups. Stocking may be too high. Use the block's own outline if you have it.";

/** An outline half a tree spacing beyond the outermost trees, with a part for each separate group and no holes. */
export function outlineRound(x: ArrayLike<number>, y: ArrayLike<number>): Ring[] {
  const local = Float64Array.from({ length: 2 * x.length }, (_, i) => (i % 2 ? y[i >> 1] - y[0] : x[i >> 1] - x[0]));
  const { triangles, halfedges } = new Delaunay(local);
  const at = (edge: number): Point => ({ x: x[triangles[edge]], y: y[triangles[edge]] });
  const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
  const lengthOf = (edge: number): number => Math.hypot(at(edge).x - at(next(edge)).x, at(edge).y - at(next(edge)).y);
  const longest = Float64Array.from({ length: triangles.length / 3 }, (_, i) =>
    Math.max(...[0, 1, 2].map((side) => lengthOf(3 * i + side))),
  );
  const limit = GAP * median(longest);
  const isKept = (edge: number): boolean => edge >= 0 && longest[Math.floor(edge / 3)] <= limit;

  const rings: Ring[] = [];
  const [isTraced, isJoined] = [new Uint8Array(triangles.length), new Uint8Array(x.length)];
  for (let start = 0; start < triangles.length; start++) {
    if (!isKept(start)) continue;
    isJoined[triangles[start]] = 1;
    if (isTraced[start] || isKept(halfedges[start])) continue;
    const ring: Ring = [];
    for (let edge = start; !isTraced[edge];) {
      isTraced[edge] = 1;
      ring.push(at(edge));
      for (edge = next(edge); isKept(halfedges[edge]);) edge = next(halfedges[edge]);
    }
    rings.push(ring);
  }
  const outer = (found: Ring[]): Ring[] => merged(found.filter((ring) => ringArea(ring) > 0));
  const groups = outer(merged(rings));
  const spacing = Math.sqrt(areaOf(groups) / x.length);
  if (!(spacing > 0.01))
    throw new InputError(
      "These trees are too few, or lie in a line, so no outline can be drawn round them. Give the stand's size.",
    );
  // A tree far from all others gets a speck, which the margin then widens.
  const specks = [...isJoined.keys()]
    .filter((tree) => !isJoined[tree])
    .map((tree) => SPECK.map((corner) => ({ x: x[tree] + corner.x, y: y[tree] + corner.y })));
  return outer(offset(merged([...groups, ...specks]), spacing / 2, "sharp"));
}
