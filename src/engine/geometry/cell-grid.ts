import { indexWithin } from "../rounding";
import type { Frame } from "./frame";
import { TOLERANCE } from "./tolerance";

/**
 * Points sorted into rows of narrow cells, for neighbour search. A row's cells are adjacent in memory,
 * so the points that a circle may hold in one row are one run of slots.
 */
export class CellGrid {
  readonly rows: number;
  readonly columns: number;
  /** The index of the point in each slot. */
  readonly order: Int32Array;
  /** Coordinates by slot. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The slots that `findRun` last found: from `runStart` up to, but without, `runEnd`. */
  runStart = 0;
  runEnd = 0;

  /** Between distant parts, cells would be too few to help. Each row is then sorted by X, and searched by halves. */
  private readonly isSparse: boolean;
  private readonly firstSlot: Int32Array;
  private readonly west: number;
  private readonly south: number;
  private readonly rowHeight: number;
  private readonly rowsPerMetre: number;
  private readonly columnsPerMetre: number;

  /** Searches are quickest when their radius is about `radius`, and right for any. */
  constructor(
    frame: Frame & { outline?: { area: number } },
    x: ArrayLike<number>,
    y: ArrayLike<number>,
    radius: number,
  ) {
    const count = x.length;
    const area = frame.outline?.area ?? frame.width * frame.height;
    const spacing = Math.sqrt(area / (count + 1));
    this.isSparse = 6 * area < frame.width * frame.height;
    // A row costs as much as several points, so rows are thin only where they would hold many.
    const wanted = Math.max(spacing, Math.min(radius, 1.5 * Math.sqrt(radius * spacing)));
    this.rows = Math.max(1, Math.min(count, Math.floor(frame.height / wanted)));
    this.columns = this.isSparse ? 1 : Math.max(1, Math.ceil(count / this.rows));
    this.west = frame.x;
    this.south = frame.y;
    this.rowHeight = frame.height / this.rows;
    this.rowsPerMetre = this.rows / frame.height;
    this.columnsPerMetre = this.columns / frame.width;

    const cells = new Int32Array(count);
    const firstSlot = new Int32Array(this.rows * this.columns + 2);
    for (let i = 0; i < count; i++) {
      cells[i] = this.rowAt(y[i]) * this.columns + this.columnAt(x[i]);
      firstSlot[cells[i] + 2]++;
    }
    for (let cell = 2; cell < firstSlot.length; cell++) firstSlot[cell] += firstSlot[cell - 1];
    this.order = new Int32Array(count);
    this.x = new Float64Array(count);
    this.y = new Float64Array(count);
    const westToEast = this.isSparse ? Int32Array.from(cells.keys()).sort((a, b) => x[a] - x[b]) : null;
    for (let turn = 0; turn < count; turn++) {
      const i = westToEast ? westToEast[turn] : turn;
      const slot = firstSlot[cells[i] + 1]++;
      this.order[slot] = i;
      this.x[slot] = x[i];
      this.y[slot] = y[i];
    }
    this.firstSlot = firstSlot;
  }

  rowAt(y: number): number {
    return indexWithin((y - this.south) * this.rowsPerMetre, this.rows);
  }

  private columnAt(x: number): number {
    return indexWithin((x - this.west) * this.columnsPerMetre, this.columns);
  }

  /** Finds the slots of one row that a circle may hold. It sets two fields, as inner loops cannot afford an object. */
  findRun(row: number, x: number, y: number, radius: number): void {
    const bottom = this.south + row * this.rowHeight;
    // A point may lie a tolerance outside the frame, and so outside its row.
    const gap = Math.max(0, Math.max(bottom - y, y - bottom - this.rowHeight) - 2 * TOLERANCE);
    const half = Math.sqrt(Math.max(0, radius * radius - gap * gap));
    this.runStart = this.firstSlot[row * this.columns + this.columnAt(x - half)];
    this.runEnd = this.firstSlot[row * this.columns + this.columnAt(x + half) + 1];
    if (this.isSparse) {
      this.runStart = this.firstFrom(x - half);
      this.runEnd = this.firstFrom(x + half + TOLERANCE);
    }
  }

  private firstFrom(x: number): number {
    let [low, high] = [this.runStart, this.runEnd];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.x[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The indexes of the points within a radius, or exactly at it. */
  within(x: number, y: number, radius: number): number[] {
    const reach = radius + TOLERANCE;
    const found: number[] = [];
    for (let row = this.rowAt(y - reach), last = this.rowAt(y + reach); row <= last; row++) {
      this.findRun(row, x, y, reach);
      for (let slot = this.runStart; slot < this.runEnd; slot++) {
        const east = this.x[slot] - x;
        const north = this.y[slot] - y;
        if (east * east + north * north <= reach * reach) found.push(this.order[slot]);
      }
    }
    return found;
  }

  /**
   * Puts in `found` the later slots within `reach` of one slot, and gives their number.
   * Called for every slot, it meets each close pair once. `found` has room for one more than it will hold.
   */
  laterNeighbours(slot: number, reach: number, found: Int32Array): number {
    const { x, y } = this;
    const fromX = x[slot];
    const fromY = y[slot];
    const limit = reach * reach;
    let count = 0;
    for (let row = this.rowAt(fromY), last = this.rowAt(fromY + reach); row <= last; row++) {
      this.findRun(row, fromX, fromY, reach);
      for (let other = Math.max(slot + 1, this.runStart), end = this.runEnd; other < end; other++) {
        const east = x[other] - fromX;
        const north = y[other] - fromY;
        // No branch here: the processor would guess it wrong a third of the time.
        found[count] = other;
        count += +(east * east + north * north <= limit);
      }
    }
    return count;
  }
}
