import { contains, type Frame, type Point } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import type { Stream } from "../random/stream";

/** No pair weighs more than this, or one at opposite edges would swamp the rest. */
const GREATEST_WEIGHT = 100;

/** The ground over which a pattern is judged. */
export interface Window {
  bounds: Frame;
  area: number;
  contains(x: number, y: number): boolean;
  distanceToEdge(x: number, y: number): number;
  /** For a tree at this point, Ripley's isotropic weight by distance: 1 over the share of that circle in the window. */
  edgeWeight(x: number, y: number): (distance: number) => number;
  randomPoint(random: Stream): Point;
}

function weightOf(shareInside: number): number {
  return shareInside > 1 / GREATEST_WEIGHT ? 1 / shareInside : GREATEST_WEIGHT;
}

export function rectangleWindow(frame: Frame): Window {
  const edges = (x: number, y: number): number[] =>
    [x - frame.x, y - frame.y, frame.x + frame.width - x, frame.y + frame.height - y].map((gap) => Math.max(0, gap));
  return {
    bounds: frame,
    area: frame.width * frame.height,
    contains: (x, y) => contains(frame, x, y),
    distanceToEdge: (x, y) => Math.min(x - frame.x, y - frame.y, frame.x + frame.width - x, frame.y + frame.height - y),
    edgeWeight(x, y) {
      const [toWest, toSouth, toEast, toNorth] = edges(x, y);
      const QUARTER = Math.PI / 2;
      return (distance) => {
        // Each edge cuts this angle from the two quarters beside it. In a quarter with a corner, the cuts may meet.
        const west = toWest < distance ? Math.acos(toWest / distance) : 0;
        const south = toSouth < distance ? Math.acos(toSouth / distance) : 0;
        const east = toEast < distance ? Math.acos(toEast / distance) : 0;
        const north = toNorth < distance ? Math.acos(toNorth / distance) : 0;
        const outside =
          Math.min(QUARTER, west + south) +
          Math.min(QUARTER, south + east) +
          Math.min(QUARTER, east + north) +
          Math.min(QUARTER, north + west);
        return weightOf(1 - outside / (2 * Math.PI));
      };
    },
    randomPoint: (random) => ({ x: frame.x + random.next() * frame.width, y: frame.y + random.next() * frame.height }),
  };
}

export function circleWindow(centre: Point, radius: number): Window {
  const fromCentre = (x: number, y: number): number => Math.sqrt((x - centre.x) ** 2 + (y - centre.y) ** 2);
  return {
    bounds: { x: centre.x - radius, y: centre.y - radius, width: 2 * radius, height: 2 * radius },
    area: Math.PI * radius * radius,
    contains: (x, y) => fromCentre(x, y) <= radius + TOLERANCE,
    distanceToEdge: (x, y) => radius - fromCentre(x, y),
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
