import { indexWithin } from "../rounding";
import type { Frame, Ring } from "./frame";

const MOST_BANDS = 50_000;
/** About the most edges that an index lists in all. */
const MOST_ENTRIES = 500_000;
const NONE: number[] = [];

/** Finds the edges of some rings that lie at a value of Y, or near a point. An edge is its place in `ends`. */
export class EdgeIndex {
  /** Each edge's start and end as X, Y, X, Y, from the south-west corner of the bounds. */
  readonly ends: Float64Array;
  private readonly perimeter: number;
  private readonly bands: number[][];
  private readonly bandsPerMetre: number;
  private readonly grids = new Map<number, { side: number; cells: Map<number, number[]> }>();
  /** The last answer of `near`, since trees come in spatial order. */
  private last = { reach: NaN, side: 1, cell: NaN, edges: NONE };

  constructor(
    rings: Ring[],
    private readonly bounds: Frame,
  ) {
    this.ends = Float64Array.from(
      rings.flatMap((ring) =>
        ring.flatMap((a, i) => [a, ring[(i + 1) % ring.length]].flatMap(({ x, y }) => [x - bounds.x, y - bounds.y])),
      ),
    );
    const { ends } = this;
    let [perimeter, climb] = [0, 0];
    for (let at = 0; at < ends.length; at += 4) {
      perimeter += Math.hypot(ends[at + 2] - ends[at], ends[at + 3] - ends[at + 1]);
      climb += Math.abs(ends[at + 3] - ends[at + 1]);
    }
    this.perimeter = perimeter;
    this.bandsPerMetre = Math.min(MOST_BANDS / bounds.height, MOST_ENTRIES / climb, ends.length / climb);
    this.bands = Array.from({ length: Math.ceil(bounds.height * this.bandsPerMetre) }, () => []);
    for (let at = 0; at < ends.length; at += 4) {
      const [from, to] = [ends[at + 1], ends[at + 3]].map((y) => this.bandAt(y));
      for (let band = Math.min(from, to); band <= Math.max(from, to); band++) this.bands[band].push(at);
    }
  }

  private bandAt(y: number): number {
    return indexWithin(y * this.bandsPerMetre, this.bands.length);
  }

  /** At least the edges that meet this Y. */
  at(y: number): number[] {
    return this.bands[this.bandAt(y)];
  }

  /** Whether an edge lies within a very small distance of a point. */
  touches(x: number, y: number, distance: number): boolean {
    const { ends } = this;
    for (let band = this.bandAt(y - distance), last = this.bandAt(y + distance); band <= last; band++) {
      for (const at of this.bands[band]) {
        const east = ends[at + 2] - ends[at];
        const north = ends[at + 3] - ends[at + 1];
        const share = ((x - ends[at]) * east + (y - ends[at + 1]) * north) / (east * east + north * north);
        const along = Math.min(1, Math.max(0, share));
        if ((ends[at] + along * east - x) ** 2 + (ends[at + 1] + along * north - y) ** 2 < distance ** 2) return true;
      }
    }
    return false;
  }

  between(south: number, north: number): Set<number> {
    return new Set(this.bands.slice(this.bandAt(south), this.bandAt(north) + 1).flat());
  }

  private cellAt(x: number, y: number, side: number): number {
    return Math.floor(y / side) * Math.ceil(this.bounds.width / side + 8) + Math.floor(x / side);
  }

  /** Squares that list the edges within reach of them. Only those along the edge exist. */
  private gridFor(reach: number): { side: number; cells: Map<number, number[]> } {
    const known = this.grids.get(reach);
    if (known) return known;
    const { ends } = this;
    const side = Math.max(reach, this.perimeter / (MOST_ENTRIES / 25), 1);
    const cells = new Map<number, number[]>();
    for (let at = 0; at < ends.length; at += 4) {
      const [east, north] = [ends[at + 2] - ends[at], ends[at + 3] - ends[at + 1]];
      const steps = Math.ceil(Math.hypot(east, north) / side);
      const [across, up] = [east, north].map((length) => reach + Math.abs(length) / steps / 2);
      for (let step = 0.5; step < steps; step++) {
        const [x, y] = [ends[at] + (east * step) / steps, ends[at + 1] + (north * step) / steps];
        for (let row = Math.floor((y - up) / side); row * side <= y + up; row++) {
          for (let column = Math.floor((x - across) / side); column * side <= x + across; column++) {
            const cell = this.cellAt((column + 0.5) * side, (row + 0.5) * side, side);
            const edges = cells.get(cell) ?? [];
            if (edges.length === 0) cells.set(cell, edges);
            if (edges[edges.length - 1] !== at) edges.push(at);
          }
        }
      }
    }
    if (this.grids.size > 8) this.grids.clear();
    this.grids.set(reach, { side, cells });
    return { side, cells };
  }

  /** At least the edges within reach of a point. */
  near(x: number, y: number, reach: number): number[] {
    if (reach !== this.last.reach || this.cellAt(x, y, this.last.side) !== this.last.cell) {
      const { side, cells } = this.gridFor(reach);
      const cell = this.cellAt(x, y, side);
      this.last = { reach, side, cell, edges: cells.get(cell) ?? NONE };
    }
    return this.last.edges;
  }
}
