import { Delaunay } from "d3-delaunay";
import type { Frame } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import type { NodeSet } from "./nodes";

/**
 * Corners round the nodes, in diagonals of the surround. The library misjoins nodes that are nearly in a line,
 * and with these they never are. They are too far off to be the nearest or second-nearest node of any point.
 */
const FAR_CORNERS = [-4, 4].flatMap((east) => [-4, 4].map((north): [number, number] => [east, north]));

/** Each node's Delaunay neighbours. A node that repeats an earlier one, to 1 µm, has none, and is nobody's. */
function neighbourLists({ x, y }: NodeSet, surround: Frame): number[][] {
  const seen = new Set<string>();
  const spot = (node: number): string => `${Math.round(x[node] / TOLERANCE)} ${Math.round(y[node] / TOLERANCE)}`;
  const distinct = x.map((_, node) => node).filter((node) => seen.size < seen.add(spot(node)).size);
  // Local coordinates, because UTM values would swamp the library's tests.
  const diagonal = Math.hypot(surround.width, surround.height);
  const local = distinct.map((node): [number, number] => [(x[node] - x[0]) / diagonal, (y[node] - y[0]) / diagonal]);
  const delaunay = Delaunay.from(local.concat(FAR_CORNERS));
  const lists: number[][] = x.map(() => []);
  distinct.forEach((node, index) => {
    for (const other of delaunay.neighbors(index)) if (other < distinct.length) lists[node].push(distinct[other]);
  });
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
  /** For each edge, the vector whose dot product with a point's offset is 1 on the bisector. */
  private readonly towards: Float64Array;

  constructor(
    nodes: NodeSet,
    private readonly surround: Frame,
  ) {
    const lists = neighbourLists(nodes, surround);
    this.x = Float64Array.from(nodes.x);
    this.y = Float64Array.from(nodes.y);
    this.edgeTo = Int32Array.from(lists.flat());
    this.firstEdge = new Int32Array(lists.length + 1);
    this.perSquaredLength = new Float64Array(this.edgeTo.length);
    this.towards = new Float64Array(2 * this.edgeTo.length);
    lists.forEach((list, node) => {
      this.firstEdge[node + 1] = this.firstEdge[node] + list.length;
      list.forEach((other, i) => {
        const edge = this.firstEdge[node] + i;
        this.perSquaredLength[edge] = 1 / this.squaredDistance(other, this.x[node], this.y[node]);
        this.towards[2 * edge] = 2 * (this.x[other] - this.x[node]) * this.perSquaredLength[edge];
        this.towards[2 * edge + 1] = 2 * (this.y[other] - this.y[node]) * this.perSquaredLength[edge];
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

  /** Whether a point's relative radius is at most this. It is quicker than `locate`, as it needs no second node. */
  isWithin(x: number, y: number, relativeRadius: number): boolean {
    const { towards, firstEdge } = this;
    const node = this.nearest;
    const east = x - this.x[node];
    const north = y - this.y[node];
    let relative = 0;
    for (let at = 2 * firstEdge[node], end = 2 * firstEdge[node + 1]; at < end; at += 2) {
      const along = east * towards[at] + north * towards[at + 1];
      if (along > relative) relative = along;
    }
    // The point has left the last one's cell.
    if (relative >= 1) return this.locate(x, y) <= relativeRadius;
    return relative <= relativeRadius && this.alongToSurround(node, x, y) <= relativeRadius;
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
