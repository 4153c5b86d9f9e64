import { withRoom } from "./bit-sets";
import type { Candidates } from "./conflict-graph";

/** Insertion sort is quadratic when trees share a strip, so it is kept for plots where that costs little. */
const FEW_TREES = 256;

const stripStart = new Int32Array(FEW_TREES + 1);
const strip = new Int32Array(FEW_TREES);
let order: Int32Array = new Int32Array(0);

/**
 * Candidate indexes by X, then Y, preference and index. Every later choice follows this order, so input order
 * cannot decide a tie. The array is reused by the next call, and may be longer than the list.
 */
export function westToEast(trees: Candidates): Int32Array {
  const { x } = trees;
  const size = x.length;
  order = withRoom(order, size);
  if (size > FEW_TREES) {
    for (let index = 0; index < size; index++) order[index] = index;
    order.subarray(0, size).sort((a, b) => compare(trees, a, b));
    return order;
  }

  // The built-in sort would take longer than all the rest of a usual plot.
  sortIntoStrips(x);
  for (let sorted = 1; sorted < size; sorted++) {
    const index = order[sorted];
    let at = sorted;
    for (; at > 0 && compare(trees, order[at - 1], index) > 0; at--) order[at] = order[at - 1];
    order[at] = index;
  }
  return order;
}

function compare({ x, y, preference }: Candidates, a: number, b: number): number {
  return x[a] - x[b] || y[a] - y[b] || preference[a] - preference[b] || a - b;
}

/** A counting sort into as many north-south strips as there are trees, which leaves them nearly in order. */
function sortIntoStrips(x: ArrayLike<number>): void {
  const size = x.length;
  let west = Infinity;
  let east = -Infinity;
  for (let index = 0; index < size; index++) {
    if (x[index] < west) west = x[index];
    if (x[index] > east) east = x[index];
    stripStart[index + 1] = 0;
  }
  stripStart[0] = 0;
  const stripsPerMetre = east > west ? (size - 1) / (east - west) : 0;
  for (let index = 0; index < size; index++) {
    strip[index] = (x[index] - west) * stripsPerMetre;
    stripStart[strip[index] + 1]++;
  }
  for (let at = 1; at < size; at++) stripStart[at] += stripStart[at - 1];
  for (let index = 0; index < size; index++) order[stripStart[strip[index]]++] = index;
}
