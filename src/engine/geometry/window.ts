import type { Stream } from "../random/stream";
import type { Frame, Point, Ring } from "./frame";
import { TOLERANCE } from "./tolerance";

/** The ground over which a pattern is judged. */
export interface Window {
  bounds: Frame;
  area: number;
  contains(x: number, y: number): boolean;
  /** The distance to the edge, or anything from `most` up where it is further. */
  clearance(x: number, y: number, most: number): number;
  /** For a tree at this point, Ripley's isotropic weight by distance: 1 over the share of that circle in the window. */
  edgeWeight(x: number, y: number, most: number): (distance: number) => number;
  /** Whether all of the edge within `most` of a point is one straight line, where that is quick to tell. */
  hasOneEdge?(x: number, y: number, most: number): boolean;
  randomPoint(random: Stream): Point;
}

/** Ground that trees, plots and maps can ask about, whatever its shape. */
export interface Region extends Window {
  rings: Ring[];
  /** Frames that do not overlap, and that hold all of it. Distant parts have one each. */
  boxes: Frame[];
  /** The area of the part of a circle that lies in it. The centre is in it. */
  areaWithin(x: number, y: number, radius: number): number;
  /** The stretches of X, from west to east, that hold all of it between two values of Y. */
  spans(south: number, north: number): { x: number; width: number }[];
  /** The ground at least this far from its edge, or null if there is none. */
  inset(distance: number): Region | null;
}

/** No pair weighs more than this, or one at opposite edges would swamp the rest. */
const GREATEST_WEIGHT = 100;

export function weightOf(shareInside: number): number {
  return shareInside > 1 / GREATEST_WEIGHT ? 1 / shareInside : GREATEST_WEIGHT;
}

export function circleWindow(centre: Point, radius: number): Window {
  const fromCentre = (x: number, y: number): number => Math.sqrt((x - centre.x) ** 2 + (y - centre.y) ** 2);
  return {
    bounds: { x: centre.x - radius, y: centre.y - radius, width: 2 * radius, height: 2 * radius },
    area: Math.PI * radius * radius,
    contains: (x, y) => fromCentre(x, y) <= radius + TOLERANCE,
    clearance: (x, y) => radius - fromCentre(x, y),
    edgeWeight(x, y) {
      const offset = Math.min(radius, fromCentre(x, y));
      return (distance) => {
        if (distance <= radius - offset + TOLERANCE) return 1;
        const cosine = (distance * distance + offset * offset - radius * radius) / (2 * distance * offset);
        return weightOf(Math.acos(Math.min(1, Math.max(-1, cosine))) / Math.PI);
      };
    },
    randomPoint(random) {
      const [distance, angle] = [radius * Math.sqrt(random.next()), 2 * Math.PI * random.next()];
      return { x: centre.x + distance * Math.sin(angle), y: centre.y + distance * Math.cos(angle) };
    },
  };
}
