/** The trees of one plot that may be picked. The arrays are of one length, in any order. */
export interface Candidates {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Whole numbers from 1, the most preferred, to 99. */
  preference: ArrayLike<number>;
}

export interface WellSpacedSet {
  /** Indexes into the candidates, ascending. */
  picked: number[];
  /** False when the search ran out of steps, so that a larger or more preferred set may exist. */
  proven: boolean;
  /** No well-spaced set is larger than this. It equals the number picked when the set is proven. */
  upperBound: number;
}

export declare function largestWellSpacedSet(trees: Candidates, mitd: number, maxSteps?: number): WellSpacedSet;
