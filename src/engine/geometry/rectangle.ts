import { areaInside } from "./circle";
import { contains, cornersOf, grown, type Frame } from "./frame";
import { TOLERANCE } from "./tolerance";
import { weightOf, type Region } from "./window";

export function rectangleRegion(frame: Frame): Region {
  const edges = (x: number, y: number): number[] =>
    [x - frame.x, y - frame.y, frame.x + frame.width - x, frame.y + frame.height - y].map((gap) => Math.max(0, gap));
  return {
    bounds: frame,
    boxes: [frame],
    rings: [cornersOf(frame)],
    area: frame.width * frame.height,
    contains: (x, y) => contains(frame, x, y),
    clearance: (x, y) => Math.min(x - frame.x, y - frame.y, frame.x + frame.width - x, frame.y + frame.height - y),
    areaWithin: (x, y, radius) => areaInside(frame, x, y, radius),
    spans: () => [frame],
    inset(distance) {
      const inner = grown(frame, -distance);
      return Math.min(inner.width, inner.height) < -TOLERANCE
        ? null
        : rectangleRegion({ ...inner, width: Math.max(0, inner.width), height: Math.max(0, inner.height) });
    },
    hasOneEdge: (x, y, most) => edges(x, y).filter((gap) => gap < most).length === 1,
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
