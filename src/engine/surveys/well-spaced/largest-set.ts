import { TOLERANCE } from "../../geometry/tolerance";
import { ConflictGraph, type Candidates } from "./conflict-graph";
import { estimateGroup } from "./estimate";
import { contestedGroups } from "./reduction";
import { MAX_GROUP, searchGroup, type SearchResult } from "./search";
import { westToEast } from "./west-to-east";

export interface WellSpacedSet {
  /** Indexes into the candidates, ascending. */
  picked: number[];
  /** False when the search ran out of steps, so that a larger or more preferred set may exist. */
  proven: boolean;
  /** No well-spaced set is larger than this. It equals the number picked when the set is proven. */
  upperBound: number;
}

/** A second or two of searching. */
const DEFAULT_MAX_STEPS = 150_000_000;

/** The share of the steps held back from the search, to improve the set if it cannot be proven. */
const RESERVE = 0.2;

const graph = new ConflictGraph();

/**
 * The largest set of trees all at least `mitd` apart, and among those one with the least sum of preference codes.
 * Position alone breaks the remaining ties. Work is bounded by steps, not time, so every machine gives the same answer.
 */
export function largestWellSpacedSet(trees: Candidates, mitd: number, maxSteps = DEFAULT_MAX_STEPS): WellSpacedSet {
  const size = trees.x.length;
  const limit = mitd - TOLERANCE;
  if (size < 2 || !(limit > 0)) {
    return { picked: Array.from({ length: size }, (_, index) => index), proven: true, upperBound: size };
  }

  const picked: number[] = [];
  graph.load(trees, westToEast(trees), size, limit);
  // Small groups go first, so that a hopeless one cannot use up their steps.
  const groups = contestedGroups(graph, picked).sort((a, b) => a.length - b.length);

  const budget = { steps: Math.ceil(maxSteps * (1 - RESERVE)) };
  const unfinished: [number[], SearchResult][] = [];
  for (const group of groups) {
    const result =
      group.length <= MAX_GROUP ? searchGroup(trees, group, limit, budget) : { picked: [], unsettled: group.length };
    if (result.unsettled > 0) unfinished.push([group, result]);
    else for (const index of result.picked) picked.push(index);
  }

  let upperBound = picked.length;
  budget.steps += Math.floor(maxSteps * RESERVE);
  for (const [group, result] of unfinished) {
    const estimate = estimateGroup(trees, group, limit, result, budget);
    for (const index of estimate.picked) picked.push(index);
    upperBound += estimate.upperBound;
  }
  return { picked: picked.sort((a, b) => a - b), proven: unfinished.length === 0, upperBound };
}
