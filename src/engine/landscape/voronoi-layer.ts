import { Delaunay } from "d3-delaunay";
import type { Frame } from "../geometry/frame";
import type { NodeSet } from "./nodes";

/** Each node's Delaunay neighbours. A node that repeats an earlier one has none, and is nobody's. */
function neighbourLists({ x, y }: NodeSet): number[][] {
  const seen = new Set<string>();
  const distinct = x.map((_, node) => node).filter((node) => seen.size < seen.add(`${x[node]} ${y[node]}`).size);
  const lists: number[][] = x.map(() => []);
  if (distinct.length <= 3) {
    for (const node of distinct) lists[node] = distinct.filter((other) => other !== node);
    return lists;
  }
  // A copy, because the library nudges collinear points; and a local one, because UTM values would swamp its tests.
  const delaunay = Delaunay.from(
    distinct,
    (node) => x[node] - x[0],
    (node) => y[node] - y[0],
  );
  distinct.forEach((node, index) => (lists[node] = Array.from(delaunay.neighbors(index), (other) => distinct[other])));
  return lists;
}

/** The Voronoi cells of one or more nodes, clipped to a surround. */
export class VoronoiLayer {
  /** What `locate` last found: two node indexes. `second` is −1 where there is only one node. */
  nearest = 0;
  second = -1;

  readonly x: Float64Array;
  readonly y: Float64Array;
  private readonly firstEdge: Int32Array;
  private readonly edgeTo: Int32Array;
  private readonly perSquaredLength: Float64Array;

  constructor(
    nodes: NodeSet,
    private readonly surround: Frame,
  ) {
    const lists = neighbourLists(nodes);
    this.x = Float64Array.from(nodes.x);
    this.y = Float64Array.from(nodes.y);
    this.edgeTo = Int32Array.from(lists.flat());
    this.firstEdge = new Int32Array(lists.length + 1);
    this.perSquaredLength = new Float64Array(this.edgeTo.length);
    lists.forEach((list, node) => {
      this.firstEdge[node + 1] = this.firstEdge[node] + list.length;
      list.forEach((other, i) => {
        this.perSquaredLength[this.firstEdge[node] + i] = 1 / this.squaredDistance(other, this.x[node], this.y[node]);
      });
    });
  }

  private squaredDistance(node: number, x: number, y: number): number {
    const east = this.x[node] - x;
    const north = this.y[node] - y;
    return east * east + north * north;
  }

  /**
   * A point's relative radius: 0 at its nearest node, and 1 where the ray from that node leaves the cell.
   * It walks from the last answer, so points that come in spatial order cost one step each.
   */
  locate(x: number, y: number): number {
    let node = this.nearest;
    for (;;) {
      const own = this.squaredDistance(node, x, y);
      let second = -1;
      let least = Infinity;
      let relative = 0;
      for (let edge = this.firstEdge[node], end = this.firstEdge[node + 1]; edge < end; edge++) {
        const other = this.edgeTo[edge];
        const distance = this.squaredDistance(other, x, y);
        if (distance < least || (distance === least && other < second)) {
          least = distance;
          second = other;
        }
        // How far the point is along its ray to the bisector of the two nodes.
        const along = 1 - (distance - own) * this.perSquaredLength[edge];
        if (along > relative) relative = along;
      }
      if (least > own || (least === own && second > node)) {
        this.nearest = node;
        this.second = second;
        return Math.min(1, Math.max(relative, this.alongToSurround(node, x, y)));
      }
      node = second;
    }
  }

  private alongToSurround(node: number, x: number, y: number): number {
    const { surround } = this;
    const east = x - this.x[node];
    const north = y - this.y[node];
    const toSide = surround.x + (east > 0 ? surround.width : 0) - this.x[node];
    const toEnd = surround.y + (north > 0 ? surround.height : 0) - this.y[node];
    return Math.max(east === 0 ? 0 : east / toSide, north === 0 ? 0 : north / toEnd);
  }
}
