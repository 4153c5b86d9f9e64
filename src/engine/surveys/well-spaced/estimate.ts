// What is left to do for a group that the search could not finish: find a good set, and bound the best one.

import { fillSet, lowestTree, wordsFor } from "./bit-sets";
import { ConflictGraph, type Candidates } from "./conflict-graph";
import { type Budget, MAX_GROUP, searchGroup, type SearchResult } from "./search";

/** Picks are chosen again within this many spacings of a tree: about a dozen at a time, which is quick to search. */
const PATCH_RADIUS = 2.2;

export interface Estimate {
  picked: number[];
  upperBound: number;
}

interface Layout {
  trees: Candidates;
  /** Candidate indexes from west to east. Everything else here numbers trees by their place in this list. */
  group: number[];
  limit: number;
  graph: ConflictGraph;
  picks: Set<number>;
  /** How many picks each tree conflicts with, itself included. */
  blockers: Int32Array;
}

export function estimateGroup(
  trees: Candidates,
  group: number[],
  limit: number,
  start: SearchResult,
  budget: Budget,
): Estimate {
  const graph = new ConflictGraph();
  graph.load(trees, group, group.length, limit);
  const layout: Layout = { trees, group, limit, graph, picks: new Set(), blockers: new Int32Array(group.length) };
  const placeOf = new Map(group.map((index, tree) => [index, tree]));

  for (const index of start.picked) setPicked(layout, placeOf.get(index)!, true);
  fillGaps(layout);
  for (let improved = true; improved;) {
    improved = false;
    for (const centre of [...layout.picks]) {
      if (budget.steps > 0 && improvePatch(layout, centre, placeOf, budget)) improved = true;
    }
  }
  fillGaps(layout);

  // The search's set is at least as large as any among the trees that it settled.
  const upperBound = Math.min(
    countClumps(graph, graph.size),
    countClumps(graph, start.unsettled) + start.picked.length,
  );
  return { picked: [...layout.picks].map((tree) => group[tree]), upperBound };
}

function setPicked({ graph, picks, blockers }: Layout, tree: number, picked: boolean): void {
  if (picked) picks.add(tree);
  else picks.delete(tree);
  for (let word = graph.firstWord[tree]; word <= graph.lastWord[tree]; word++) {
    for (let bits = graph.conflicts[graph.row[tree] + word]; bits !== 0; bits &= bits - 1) {
      blockers[lowestTree(word, bits)] += picked ? 1 : -1;
    }
  }
}

/** Works westward from where the search stopped, which packs each pick close against the last. */
function fillGaps(layout: Layout): void {
  for (let tree = layout.group.length - 1; tree >= 0; tree--) {
    if (layout.blockers[tree] === 0) setPicked(layout, tree, true);
  }
}

/** Lifts the picks round one tree, searches the gap exactly, and keeps the result if it is better. */
function improvePatch(layout: Layout, centre: number, placeOf: Map<number, number>, budget: Budget): boolean {
  const { trees, group, limit, graph, picks, blockers } = layout;
  const lifted = treesNear(layout, centre, PATCH_RADIUS * limit, budget).filter((tree) => picks.has(tree));
  for (const tree of lifted) setPicked(layout, tree, false);

  const gap = treesNear(layout, centre, (PATCH_RADIUS + 1) * limit, budget).filter((tree) => blockers[tree] === 0);
  const gapIndexes = gap.slice(0, MAX_GROUP).map((tree) => group[tree]);
  // Finding the gap's conflicts is work too, and in a dense plot most of it.
  budget.steps -= gapIndexes.length ** 2;
  const found = searchGroup(trees, gapIndexes, limit, budget).picked.map((index) => placeOf.get(index)!);

  const preferenceSum = (set: number[]): number => set.reduce((sum, tree) => sum + graph.preference[tree], 0);
  const better = (found.length - lifted.length || preferenceSum(lifted) - preferenceSum(found)) > 0;
  for (const tree of better ? found : lifted) setPicked(layout, tree, true);
  return better;
}

function treesNear({ graph }: Layout, centre: number, radius: number, budget: Budget): number[] {
  const { x, y, size } = graph;
  const near: number[] = [];
  let tree = centre;
  while (tree > 0 && x[centre] - x[tree - 1] <= radius) tree--;
  for (; tree < size && x[tree] - x[centre] <= radius; tree++) {
    budget.steps--;
    if ((x[tree] - x[centre]) ** 2 + (y[tree] - y[centre]) ** 2 <= radius ** 2) near.push(tree);
  }
  return near;
}

/** Greedily covers the first `size` trees with clumps whose members all conflict. A set holds one of each at most. */
function countClumps({ conflicts, row, lastWord }: ConflictGraph, size: number): number {
  const uncovered = new Int32Array(wordsFor(size));
  const joinable = new Int32Array(uncovered.length);
  fillSet(uncovered, size);
  let clumps = 0;
  for (let start = 0; start < uncovered.length; start++) {
    for (; uncovered[start] !== 0; clumps++) {
      const last = Math.min(lastWord[lowestTree(start, uncovered[start])], uncovered.length - 1);
      for (let word = start; word <= last; word++) joinable[word] = uncovered[word];
      for (let word = start; word <= last; word++) {
        while (joinable[word] !== 0) {
          const tree = lowestTree(word, joinable[word]);
          uncovered[word] ^= 1 << tree;
          joinable[word] ^= 1 << tree;
          for (let at = word; at <= last; at++) joinable[at] &= conflicts[row[tree] + at];
        }
      }
    }
  }
  return clumps;
}
