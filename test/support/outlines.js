import { range, sum, UTM } from "./stands";

const points = (pairs) => pairs.map(([x, y]) => ({ x, y }));
const toMillimetre = (value) => Math.round(value * 1000) / 1000;

export const boxRing = (x, y, width, height) =>
  points([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);

/** Turned clockwise about the origin, and then moved. */
export function placed(ring, degrees, to = { x: 0, y: 0 }) {
  const [sin, cos] = [Math.sin, Math.cos].map((part) => part((degrees * Math.PI) / 180));
  return ring.map(({ x, y }) => ({
    x: toMillimetre(to.x + x * cos + y * sin),
    y: toMillimetre(to.y - x * sin + y * cos),
  }));
}

const star = range(90).map((i) => placed([{ x: 0, y: 45 + 18 * Math.sin(i * i) }], 4 * i)[0]);

/** Awkward blocks, each as rings in which one inside another is a hole. */
export const BLOCKS = {
  "a turned rectangle": [placed(boxRing(0, 0, 140, 60), 33)],
  "holes, and an island in one": [
    boxRing(0, 0, 120, 100),
    boxRing(20, 20, 50, 50),
    boxRing(30, 30, 25, 25),
    placed(boxRing(0, 0, 1, 60), 10, { x: 90, y: 20 }),
  ],
  "two distant parts": [boxRing(0, 0, 70, 60), placed(boxRing(0, 0, 60, 60), 45, { x: 9000, y: 7000 })],
  "a sliver and a spike": [
    points([
      [0, 0],
      [80, 0],
      [80, 30],
      [300, 90],
      [80, 30.4],
      [80, 70],
      [40.2, 70],
      [40, 10],
      [39.8, 70],
      [0, 70],
    ]),
  ],
  "a jagged ring in UTM metres": [placed(star, 0, UTM), placed(boxRing(-4, -4, 8, 8), 20, UTM)],
};

/** The rows of Stand_Outline. */
export const outlineOf = (rings, stratum = "") =>
  rings.flatMap((ring, i) => ring.map(({ x, y }) => [stratum, i + 1, x, y]));

const edgesOf = (rings) => rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));

/** Slow and plain answers about the ground within some rings. */
export function bruteForce(rings) {
  const edges = edgesOf(rings);
  const crossings = (y, some = edges) =>
    some.filter(([a, b]) => a.y > y !== b.y > y).map(([a, b]) => a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x));
  const contains = ({ x, y }, some) => crossings(y, some).filter((at) => at > x).length % 2 === 1;
  const shoelace = (ring) =>
    Math.abs(sum(edgesOf([ring]).map(([a, b]) => (a.x - b.x) * (a.y + b.y - 2 * ring[0].y)))) / 2;
  return {
    contains: (point) => contains(point),
    area: sum(
      rings.map((ring) => shoelace(ring) * (contains(ring[0], edgesOf(rings.filter((it) => it !== ring))) ? -1 : 1)),
    ),
    clearance: ({ x, y }) =>
      Math.min(
        ...edges.map(([a, b]) => {
          const [east, north] = [b.x - a.x, b.y - a.y];
          const t = Math.min(1, Math.max(0, ((x - a.x) * east + (y - a.y) * north) / (east ** 2 + north ** 2)));
          return Math.hypot(a.x + t * east - x, a.y + t * north - y);
        }),
      ),
    /** By adding up thin slices. */
    circleArea({ x, y }, radius, slices = 600) {
      const slice = (i) => {
        const up = radius * ((2 * i + 1) / slices - 1);
        const half = Math.sqrt(radius ** 2 - up ** 2);
        const cuts = crossings(y + up).sort((a, b) => a - b);
        return sum(cuts.map((at, cut) => (cut % 2 ? 1 : -1) * Math.min(half, Math.max(-half, at - x))));
      };
      return (sum(range(slices).map(slice)) * 2 * radius) / slices;
    },
    /** By cutting the circle wherever it meets an edge's line, and trying the middle of each arc. */
    arcShare({ x, y }, radius) {
      const cuts = edges.flatMap(([a, b]) => {
        const normal = Math.atan2(b.x - a.x, a.y - b.y);
        const gap = (a.x - x) * Math.cos(normal) + (a.y - y) * Math.sin(normal);
        const half = Math.acos(gap / radius);
        return Number.isNaN(half) ? [] : [-half, half].map((turn) => (normal + turn + 4 * Math.PI) % (2 * Math.PI));
      });
      const angles = [0, ...cuts.sort((a, b) => a - b), 2 * Math.PI];
      const arcs = angles.slice(1).map((to, i) => {
        const middle = (angles[i] + to) / 2;
        return contains({ x: x + radius * Math.cos(middle), y: y + radius * Math.sin(middle) }) ? to - angles[i] : 0;
      });
      return sum(arcs) / (2 * Math.PI);
    },
  };
}
