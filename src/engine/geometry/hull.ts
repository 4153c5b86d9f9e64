import type { Point } from "./frame";

/** Positive where c lies to the left of the line from a to b. */
export const turn = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** The corners of the convex hull, anticlockwise. */
export function convexHull(points: Point[]): Point[] {
  const half = (sorted: Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  return [...half(sorted), ...half(sorted.reverse())];
}

/** Whether a point is in a hull, or within `margin` of each of its sides. */
export function inHull(hull: Point[], point: Point, margin = 0): boolean {
  return (
    hull.length > 2 &&
    hull.every((a, i) => {
      const b = hull[(i + 1) % hull.length];
      return turn(a, b, point) > -margin * Math.hypot(b.x - a.x, b.y - a.y);
    })
  );
}
