import type { Frame } from "./frame";

export function radiusOfArea(area: number): number {
  return Math.sqrt(area / Math.PI);
}

/** The area under a circle about the origin, from 0 to `x`. */
function areaUnderArc(x: number, radius: number): number {
  return (x * Math.sqrt(radius * radius - x * x) + radius * radius * Math.asin(x / radius)) / 2;
}

/** The area of one quarter of a circle that lies within two distances of its centre, along the axes. */
function quarterWithin(across: number, up: number, radius: number): number {
  const a = Math.min(Math.max(across, 0), radius);
  const b = Math.min(Math.max(up, 0), radius);
  const leavesTop = Math.sqrt(radius * radius - b * b);
  return a <= leavesTop ? a * b : leavesTop * b + areaUnderArc(a, radius) - areaUnderArc(leavesTop, radius);
}

/** The area of the part of a circle that lies in the frame. Its centre is in the frame. */
export function areaInside(frame: Frame, x: number, y: number, radius: number): number {
  const west = x - frame.x;
  const south = y - frame.y;
  const east = frame.width - west;
  const north = frame.height - south;
  if (west >= radius && east >= radius && south >= radius && north >= radius) return Math.PI * radius * radius;
  return (
    quarterWithin(west, south, radius) +
    quarterWithin(west, north, radius) +
    quarterWithin(east, south, radius) +
    quarterWithin(east, north, radius)
  );
}
