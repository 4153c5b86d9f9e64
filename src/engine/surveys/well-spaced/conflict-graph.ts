import { lowestTree, withRoom } from "./bit-sets";

/** The trees of one plot that may be picked. The arrays are of one length, in any order. */
export interface Candidates {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Whole numbers from 1, the most preferred, to 99. */
  preference: ArrayLike<number>;
}

/**
 * Which trees are too close to which, as one bit set a tree. A tree is in its own set.
 *
 * Trees are numbered from west to east, so a tree's conflicts lie in a narrow band of numbers, and only that band is
 * stored: `conflicts[row[tree] + word]` is defined for words from `firstWord[tree]` to `lastWord[tree]`.
 */
export class ConflictGraph {
  size = 0;
  /** The most words that any tree's band runs to the east, its own word included. */
  bandWords = 0;
  conflicts: Int32Array = new Int32Array(0);
  row: Int32Array = new Int32Array(0);
  firstWord: Int32Array = new Int32Array(0);
  lastWord: Int32Array = new Int32Array(0);
  preference: Int32Array = new Int32Array(0);
  /** Each tree's index among the candidates. */
  candidate: Int32Array = new Int32Array(0);
  x = new Float64Array(0);
  y = new Float64Array(0);

  /** Takes the candidates listed in `westToEast`; two conflict when they are less than `limit` apart. */
  load(trees: Candidates, westToEast: ArrayLike<number>, size: number, limit: number): void {
    this.resize(size);
    const { x, y, preference, candidate } = this;
    for (let tree = 0; tree < size; tree++) {
      const index = westToEast[tree];
      candidate[tree] = index;
      x[tree] = trees.x[index];
      y[tree] = trees.y[index];
      preference[tree] = trees.preference[index];
    }
    this.layOutBands(limit);
    this.findConflicts(limit);
  }

  private resize(size: number): void {
    this.size = size;
    if (this.x.length >= size) return;
    const room = 2 * size;
    this.x = new Float64Array(room);
    this.y = new Float64Array(room);
    this.row = new Int32Array(room);
    this.firstWord = new Int32Array(room);
    this.lastWord = new Int32Array(room);
    this.preference = new Int32Array(room);
    this.candidate = new Int32Array(room);
  }

  private layOutBands(limit: number): void {
    const { size, x, row, firstWord, lastWord } = this;
    let length = 0;
    this.bandWords = 0;
    for (let tree = 0, west = 0, east = 0; tree < size; tree++) {
      while (x[tree] - x[west] >= limit) west++;
      east = Math.max(east, tree);
      while (east + 1 < size && x[east + 1] - x[tree] < limit) east++;
      firstWord[tree] = west >> 5;
      lastWord[tree] = east >> 5;
      row[tree] = length - (west >> 5);
      length += (east >> 5) - (west >> 5) + 1;
      this.bandWords = Math.max(this.bandWords, (east >> 5) - (tree >> 5) + 1);
    }
    this.conflicts = withRoom(this.conflicts, length).fill(0, 0, length);
  }

  private findConflicts(limit: number): void {
    const { size, x, y, row, conflicts } = this;
    const limitSquared = limit * limit;
    for (let tree = 0, east = 0; tree < size; tree++) {
      const treeX = x[tree];
      const treeY = y[tree];
      const treeWord = tree >> 5;
      east = Math.max(east, tree);
      while (east + 1 < size && x[east + 1] - treeX < limit) east++;
      conflicts[row[tree] + treeWord] |= 1 << tree;
      for (let word = treeWord, other = tree + 1; other <= east; word++) {
        let bits = 0;
        for (const end = Math.min(east, (word << 5) + 31); other <= end; other++) {
          const dx = x[other] - treeX;
          const dy = y[other] - treeY;
          // A number, not a branch: the processor cannot predict this test.
          bits |= +(dx * dx + dy * dy < limitSquared) << other;
        }
        conflicts[row[tree] + word] |= bits;
        for (; bits !== 0; bits &= bits - 1) conflicts[row[lowestTree(word, bits)] + treeWord] |= 1 << tree;
      }
    }
  }
}
