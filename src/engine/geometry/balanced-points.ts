import type { Stream } from "../random/stream";
import type { Point } from "./frame";
import type { Region } from "./window";

/** Candidates for each point. More would spread the points only a little better. */
const RUN = 8;
const SIDE = 2 ** 15;
/** A candidate's index is packed under its place on the curve, so that a typed array can sort both. */
const INDEXES = 2 ** 22;

/** How far a cell of a square lies along the Hilbert curve through it. */
function alongCurve(x: number, y: number): number {
  let distance = 0;
  for (let half = SIDE >> 1; half > 0; half >>= 1) {
    const east = x & half ? 1 : 0;
    const north = y & half ? 1 : 0;
    distance += half * half * ((3 * east) ^ north);
    if (north) continue;
    const flip = east ? SIDE - 1 : 0;
    const turned = x ^ flip;
    x = y ^ flip;
    y = turned;
  }
  return distance;
}

/**
 * Evenly spread points. Uniform candidates are ordered along a curve that fills the ground, and each run of them gives
 * one at random. Every candidate has the same chance, and so every place has.
 */
export function balancedPoints(ground: Region, count: number, random: Stream): Point[] {
  const { x, y, width, height } = ground.bounds;
  const scale = (SIDE - 1) / Math.max(width, height);
  const candidates: Point[] = [];
  const order = new Float64Array(RUN * count);
  for (let i = 0; i < order.length; i++) {
    const point = ground.randomPoint(random);
    candidates.push(point);
    order[i] = alongCurve(((point.x - x) * scale) | 0, ((point.y - y) * scale) | 0) * INDEXES + i;
  }
  order.sort();
  return Array.from(
    { length: count },
    (_, run) => candidates[order[RUN * run + Math.floor(RUN * random.next())] % INDEXES],
  );
}
