import type { Stream } from "../random/stream";
import { areaOf, offset, ringArea } from "./clipping";
import { EdgeIndex } from "./edge-index";
import { apart, boundsOf, contains, grown, union, type Frame, type Point, type Ring } from "./frame";
import { weightOf, type Region } from "./window";

/** Corners are kept to 1 mm, so a tree that near the edge is on it. */
const ON_EDGE = 0.001;
/** An offset's round corners fall short by up to this. */
const ARC_ERROR = 0.003;
/** Less ground than this, in m², is none. */
const LEAST_AREA = 0.01;
/** A point exactly on an edge has no side, so circles are measured from a hair away. */
const NUDGE = { x: 3.1e-7, y: 1.7e-7 };

/** An edge as a point sees it: how far off its line lies, and where its ends lie along that line. */
interface SeenEdge {
  /** 1 where the point is on the ground's side of it, and otherwise −1. */
  side: number;
  gap: number;
  from: number;
  to: number;
}

export class Polygon implements Region {
  readonly bounds: Frame;
  readonly boxes: Frame[];
  readonly area: number;
  private readonly edges: EdgeIndex;
  private readonly reachable: Frame;
  private readonly insets = new Map<number, Region | null>();
  /** Thin strips that cover it, each with the area of all before it. */
  private cover?: (Frame & { before: number })[];

  constructor(readonly rings: Ring[]) {
    this.boxes = apart(rings.filter((ring) => ringArea(ring) > 0).map(boundsOf));
    this.bounds = this.boxes.reduce(union);
    this.reachable = grown(this.bounds, ON_EDGE);
    this.area = areaOf(rings);
    this.edges = new EdgeIndex(rings, this.bounds);
  }

  static of(rings: Ring[]): Polygon | null {
    return areaOf(rings) < LEAST_AREA ? null : new Polygon(rings);
  }

  /** From the south-west corner of the bounds. */
  private encloses(x: number, y: number): boolean {
    const { ends } = this.edges;
    let isInside = false;
    for (const at of this.edges.at(y)) {
      const fromY = ends[at + 1];
      const toY = ends[at + 3];
      if (fromY > y !== toY > y && x < ends[at] + ((y - fromY) / (toY - fromY)) * (ends[at + 2] - ends[at]))
        isInside = !isInside;
    }
    return isInside;
  }

  contains(x: number, y: number): boolean {
    if (!contains(this.reachable, x, y)) return false;
    const east = x - this.bounds.x;
    const north = y - this.bounds.y;
    return this.encloses(east, north) || this.edges.touches(east, north, ON_EDGE);
  }

  private seenFrom(atX: number, atY: number, reach: number): SeenEdge[] {
    const { ends } = this.edges;
    const [x, y] = [atX - this.bounds.x + NUDGE.x, atY - this.bounds.y + NUDGE.y];
    const seen: SeenEdge[] = [];
    for (const at of this.edges.near(x, y, reach)) {
      const east = ends[at + 2] - ends[at];
      const north = ends[at + 3] - ends[at + 1];
      const length = Math.sqrt(east * east + north * north);
      const left = ((ends[at] - x) * north - (ends[at + 1] - y) * east) / length;
      const from = ((ends[at] - x) * east + (ends[at + 1] - y) * north) / length;
      const along = Math.max(from, -from - length, 0);
      if (left * left + along * along < reach * reach)
        seen.push({ side: left < 0 ? -1 : 1, gap: Math.abs(left), from, to: from + length });
    }
    return seen;
  }

  /** The share of a very small circle that is inside. */
  private atCentre(x: number, y: number): number {
    return +this.encloses(x - this.bounds.x + NUDGE.x, y - this.bounds.y + NUDGE.y);
  }

  clearance(x: number, y: number, most: number): number {
    return this.seenFrom(x, y, most).reduce(
      (least, { gap, from, to }) => Math.min(least, Math.hypot(gap, Math.max(from, -to, 0))),
      most,
    );
  }

  /** Each edge within the circle cuts off, or gives back, the part of its sector that lies beyond it. */
  areaWithin(x: number, y: number, radius: number): number {
    const whole = Math.PI * radius * radius;
    if (this.edges.near(x - this.bounds.x + NUDGE.x, y - this.bounds.y + NUDGE.y, radius).length === 0) return whole;
    let area = whole * this.atCentre(x, y);
    for (const { side, gap, from, to } of this.seenFrom(x, y, radius)) {
      const half = Math.sqrt(radius * radius - gap * gap);
      const [start, end] = [Math.max(from, -half), Math.min(to, half)];
      area -= (side * (radius * radius * (Math.atan2(end, gap) - Math.atan2(start, gap)) - gap * (end - start))) / 2;
    }
    return area;
  }

  edgeWeight(x: number, y: number, most: number): (distance: number) => number {
    const atCentre = this.atCentre(x, y);
    const seen = this.seenFrom(x, y, most)
      .map(({ side, gap, from, to }) => ({
        side,
        gap,
        first: Math.atan2(from, gap),
        last: Math.atan2(to, gap),
        nearest: Math.hypot(gap, Math.max(from, -to, 0)),
        furthest: Math.hypot(gap, Math.max(-from, to)),
      }))
      .sort((a, b) => a.nearest - b.nearest);
    return (distance) => {
      let hidden = 0;
      for (let i = 0; i < seen.length && seen[i].nearest < distance; i++) {
        const { side, gap, first, last, furthest } = seen[i];
        const half = furthest <= distance ? Math.PI : Math.acos(gap / distance);
        hidden += side * (Math.min(last, half) - Math.max(first, -half));
      }
      return weightOf(atCentre - hidden / (2 * Math.PI));
    };
  }

  spans(fromY: number, toY: number): { x: number; width: number }[] {
    const { ends } = this.edges;
    const [south, north] = [fromY - this.bounds.y, toY - this.bounds.y];
    const stretches: [number, number][] = [];
    const crossings: number[] = [];
    for (const at of this.edges.between(south, north)) {
      const [ax, ay, bx, by] = ends.subarray(at, at + 4);
      if (Math.max(ay, by) < south || Math.min(ay, by) > north) continue;
      const xAt = (y: number): number => ax + ((Math.min(north, Math.max(south, y)) - ay) / (by - ay)) * (bx - ax);
      const [a, b] = ay === by ? [ax, bx] : [xAt(ay), xAt(by)];
      stretches.push([Math.min(a, b), Math.max(a, b)]);
      if (ay > south !== by > south) crossings.push(xAt(south));
    }
    crossings.sort((a, b) => a - b).forEach((x, i) => i % 2 === 1 && stretches.push([crossings[i - 1], x]));
    const joined: [number, number][] = [];
    for (const [west, east] of stretches.sort(([a], [b]) => a - b)) {
      const last = joined.at(-1);
      if (last && west <= last[1] + ON_EDGE) last[1] = Math.max(last[1], east);
      else joined.push([west, east]);
    }
    return joined.map(([west, east]) => ({ x: this.bounds.x + west, width: east - west }));
  }

  private strips(): (Frame & { before: number })[] {
    const { bounds } = this;
    const rows = Math.min(20_000, Math.ceil(50 * Math.sqrt((bounds.width * bounds.height) / this.area)));
    const height = bounds.height / rows;
    let total = 0;
    return Array.from({ length: rows }, (_, row) => bounds.y + row * height).flatMap((y) =>
      this.spans(y, y + height).map(({ x, width }) => ({
        x,
        y,
        width,
        height,
        before: (total += width * height) - width * height,
      })),
    );
  }

  randomPoint(random: Stream): Point {
    const cover = (this.cover ??= this.strips());
    const last = cover[cover.length - 1];
    for (;;) {
      const draw = random.next() * (last.before + last.width * last.height);
      let [low, high] = [0, cover.length];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (cover[middle].before <= draw) low = middle;
        else high = middle;
      }
      const strip = cover[low];
      const [x, y] = [strip.x + random.next() * strip.width, strip.y + random.next() * strip.height];
      if (this.encloses(x - this.bounds.x, y - this.bounds.y)) return { x, y };
    }
  }

  inset(distance: number): Region | null {
    if (!this.insets.has(distance)) this.insets.set(distance, Polygon.of(offset(this.rings, -distance - ARC_ERROR)));
    return this.insets.get(distance) ?? null;
  }
}
