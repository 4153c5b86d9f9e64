import type { Frame } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import { indexWithin } from "../rounding";
import type { NodeSet } from "./nodes";

/** Circular patches, listed in each square of a grid that they may touch. */
export class PatchLayer {
  private readonly perMetre: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly firstEntry: Int32Array;
  /** X, Y and squared radius for each entry. */
  private readonly circles: Float64Array;

  constructor(
    patches: NodeSet,
    private readonly frame: Frame,
  ) {
    const count = patches.x.length;
    const meanRadius = patches.radius.reduce((sum, radius) => sum + radius, 0) / Math.max(1, count);
    const fewest = Math.sqrt((frame.width * frame.height) / (16 * count + 1));
    this.perMetre = 1 / Math.max(meanRadius / 1.5, fewest);
    this.columns = Math.ceil(frame.width * this.perMetre);
    this.rows = Math.ceil(frame.height * this.perMetre);

    const firstEntry = new Int32Array(this.columns * this.rows + 2);
    this.eachSquare(patches, (square) => firstEntry[square + 2]++);
    for (let square = 2; square < firstEntry.length; square++) firstEntry[square] += firstEntry[square - 1];
    const circles = new Float64Array(3 * firstEntry[firstEntry.length - 1]);
    this.eachSquare(patches, (square, patch) => {
      const at = 3 * firstEntry[square + 1]++;
      circles[at] = patches.x[patch];
      circles[at + 1] = patches.y[patch];
      circles[at + 2] = (patches.radius[patch] + TOLERANCE) ** 2;
    });
    this.firstEntry = firstEntry;
    this.circles = circles;
  }

  private columnAt(x: number): number {
    return indexWithin((x - this.frame.x) * this.perMetre, this.columns);
  }

  private rowAt(y: number): number {
    return indexWithin((y - this.frame.y) * this.perMetre, this.rows);
  }

  private eachSquare({ x, y, radius }: NodeSet, visit: (square: number, patch: number) => void): void {
    for (let patch = 0; patch < x.length; patch++) {
      const reach = radius[patch] + TOLERANCE;
      const [west, east] = [this.columnAt(x[patch] - reach), this.columnAt(x[patch] + reach)];
      for (let row = this.rowAt(y[patch] - reach), last = this.rowAt(y[patch] + reach); row <= last; row++) {
        for (let column = west; column <= east; column++) visit(row * this.columns + column, patch);
      }
    }
  }

  covers(x: number, y: number): boolean {
    const { circles } = this;
    const square = this.rowAt(y) * this.columns + this.columnAt(x);
    for (let at = 3 * this.firstEntry[square], end = 3 * this.firstEntry[square + 1]; at < end; at += 3) {
      const east = circles[at] - x;
      const north = circles[at + 1] - y;
      if (east * east + north * north <= circles[at + 2]) return true;
    }
    return false;
  }
}
