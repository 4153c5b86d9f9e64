import { difference, EndType, FillRule, inflatePaths, intersect, JoinType, union, type Paths64 } from "clipper2-ts";
import type { Point, Ring } from "./frame";

// Unions, differences and offsets of rings, to the millimetre. Outer rings come back anticlockwise.

/** The library works in whole numbers, and from a local origin, since UTM values would lose digits. */
function locally(sets: Ring[][], work: (...paths: Paths64[]) => Paths64): Ring[] {
  const first = sets.flat().at(0)?.at(0) ?? { x: 0, y: 0 };
  const [x, y] = [1000 * Math.round(first.x), 1000 * Math.round(first.y)];
  const inward = (point: Point): Point => ({ x: Math.round(point.x * 1000) - x, y: Math.round(point.y * 1000) - y });
  return work(...sets.map((rings) => rings.map((ring) => ring.map(inward))))
    .map((path) => path.map((point) => ({ x: (point.x + x) / 1000, y: (point.y + y) / 1000 })))
    .filter((ring) => Math.abs(ringArea(ring)) > 1e-4);
}

/** Negative for a clockwise ring. */
export function ringArea(ring: Ring): number {
  let twice = 0;
  for (let i = 1, { x, y } = ring[0] ?? {}; i < ring.length - 1; i++)
    twice += (ring[i].x - x) * (ring[i + 1].y - y) - (ring[i + 1].x - x) * (ring[i].y - y);
  return twice / 2;
}

export function areaOf(rings: Ring[]): number {
  return rings.reduce((sum, ring) => sum + ringArea(ring), 0);
}

/** The ground of rings of either winding, in which a ring inside another is a hole. */
export const nested = (rings: Ring[]): Ring[] => locally([rings], (paths) => union(paths, FillRule.EvenOdd));
export const merged = (rings: Ring[]): Ring[] => locally([rings], (paths) => union(paths, FillRule.NonZero));
export const shared = (a: Ring[], b: Ring[]): Ring[] =>
  locally([a, b], (one, other) => intersect(one, other, FillRule.NonZero));
export const without = (a: Ring[], b: Ring[]): Ring[] =>
  locally([a, b], (one, other) => difference(one, other, FillRule.NonZero));

/** A negative distance moves the edge inward. Round corners are true to 2 mm. */
export function offset(rings: Ring[], distance: number, corners: "round" | "sharp" = "round"): Ring[] {
  const join = corners === "round" ? JoinType.Round : JoinType.Miter;
  return locally([rings], (paths) => inflatePaths(paths, distance * 1000, join, EndType.Polygon, 4, 2));
}

/** Fills every crack that is narrower than `width`. */
export const closed = (rings: Ring[], width: number): Ring[] =>
  offset(offset(rings, width / 2, "sharp"), -width / 2, "sharp");
