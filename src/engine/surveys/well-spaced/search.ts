import { fillSet, lowestTree, withRoom, wordsFor } from "./bit-sets";
import { BoundCache } from "./bound-cache";
import { ConflictGraph, type Candidates } from "./conflict-graph";

/** The largest group searched. It keeps scores within 30 bits and the recursion well within the stack. */
export const MAX_GROUP = 2048;

/** A tree scores this less its code, so one more tree outweighs any saving in preference. */
const TREE_SCORE = 100 * MAX_GROUP;

/** Beyond the words it copies, a pick costs about this many steps, mostly in waiting for the cache. */
const STEPS_PER_PICK = 40;

/** A step is about the work of reading one word of a bit set, so that steps keep pace with time at any density. */
export interface Budget {
  steps: number;
}

export interface SearchResult {
  /** The best set found, as candidate indexes. */
  picked: number[];
  /** How many trees at the group's west end were not settled; 0 when the set is proven. */
  unsettled: number;
}

const graph = new ConflictGraph();
const cache = new BoundCache();
const score = new Int32Array(MAX_GROUP);
/** The best score among a tree and all those east of it. */
const bestFrom = new Int32Array(MAX_GROUP);
const path = new Int32Array(MAX_GROUP);
const bestPath = new Int32Array(MAX_GROUP);
/** For each depth, the set of trees east of the picks so far and clear of them. */
let open: Int32Array = new Int32Array(0);
/** A stack of the picks tried at each depth, each followed by a bound on what it left open. */
const tried = new Int32Array(2 * MAX_GROUP);
let words = 0;
let stepsLeft = 0;
let bestScore = 0;
let bestCount = 0;

/**
 * Russian-doll search: solves the easternmost tree, then the two easternmost, and so on, each answer bounding the
 * searches after it. `group` lists at most `MAX_GROUP` candidate indexes from west to east.
 */
export function searchGroup(trees: Candidates, group: number[], limit: number, budget: Budget): SearchResult {
  graph.load(trees, group, group.length, limit);
  const { size, preference, conflicts, row, lastWord } = graph;
  words = wordsFor(size);
  open = withRoom(open, (size + 1) * words);
  cache.reset(size, graph.bandWords);
  stepsLeft = budget.steps;
  bestScore = bestCount = 0;

  let unsettled = size;
  while (unsettled > 0 && --stepsLeft >= 0) {
    const tree = unsettled - 1;
    score[tree] = TREE_SCORE - preference[tree];
    fillSet(open, size);
    open[tree >> 5] &= -1 << tree;
    for (let word = tree >> 5; word <= lastWord[tree]; word++) open[word] &= ~conflicts[row[tree] + word];
    path[0] = tree;
    extend(0, tree >> 5, score[tree], 0);
    if (stepsLeft < 0) break;
    bestFrom[--unsettled] = bestScore;
  }

  budget.steps = Math.max(stepsLeft, 0);
  const picked: number[] = [];
  for (let depth = 0; depth < bestCount; depth++) picked.push(group[bestPath[depth]]);
  return { picked, unsettled };
}

/**
 * Tries to beat the best set by adding open trees to the picks in `path`, which score `soFar`.
 * Returns a bound on what the open trees can add, which means nothing once the steps have run out.
 */
function extend(depth: number, startWord: number, soFar: number, triedFrom: number): number {
  const here = depth * words;
  while (startWord < words && open[here + startWord] === 0) startWord++;
  if (startWord === words) {
    if (soFar > bestScore) keepPath(depth + 1, soFar);
    return 0;
  }

  const first = lowestTree(startWord, open[here + startWord]);
  if (soFar + bestFrom[first] <= bestScore) return bestFrom[first];
  const from = here + startWord;
  const to = here + graph.lastWord[first];
  const slot = cache.slot(first, open, from, to);
  const ceiling = Math.min(bestFrom[first], cache.get(slot, first, open, from, to));
  if (soFar + ceiling <= bestScore) return ceiling;

  const bound = Math.min(ceiling, tryNextPicks(depth, first, soFar, ceiling, triedFrom));
  cache.set(slot, first, open, from, to, bound);
  return bound;
}

/** Takes each open tree in turn as the next pick. None beyond the first one's band need be, as both would fit. */
function tryNextPicks(depth: number, first: number, soFar: number, ceiling: number, triedFrom: number): number {
  const { conflicts, row, lastWord } = graph;
  const here = depth * words;
  const next = here + words;
  let triedTo = triedFrom;
  let bound = 0;

  for (let word = first >> 5; word <= lastWord[first]; word++) {
    nextTree: for (let bits = open[here + word]; bits !== 0; bits &= bits - 1) {
      const tree = lowestTree(word, bits);
      const rest = Math.min(ceiling, bestFrom[tree]);
      if (soFar + rest <= bestScore || stepsLeft < 0) return Math.max(bound, rest);

      const last = lastWord[tree];
      stepsLeft -= last - word + 2;
      open[next + word] = bits & ~conflicts[row[tree] + word];
      for (let at = word + 1; at <= last; at++) open[next + at] = open[here + at] & ~conflicts[row[tree] + at];

      // Most picks leave open only trees that an earlier pick also left open, and so can do no better from there.
      for (let entry = triedTo - 2; entry >= triedFrom; entry -= 2) {
        const earlier = tried[entry];
        const earlierLast = lastWord[earlier];
        let at = word;
        while (at <= earlierLast && (open[next + at] & conflicts[row[earlier] + at]) === 0) at++;
        stepsLeft -= at - word + 2;
        if (at <= earlierLast) continue;
        const bothFit = ((conflicts[row[earlier] + word] >>> tree) & 1) === 0;
        if (bothFit) continue nextTree;
        const most = score[tree] + tried[entry + 1];
        if (soFar + most > bestScore) continue;
        bound = Math.max(bound, most);
        continue nextTree;
      }

      for (let at = last + 1; at < words; at++) open[next + at] = open[here + at];
      stepsLeft -= STEPS_PER_PICK + words - word;
      path[depth + 1] = tree;
      const added = extend(depth + 1, word, soFar + score[tree], triedTo);
      bound = Math.max(bound, score[tree] + added);
      tried[triedTo++] = tree;
      tried[triedTo++] = added;
    }
  }
  return bound;
}

function keepPath(count: number, total: number): void {
  bestScore = total;
  bestCount = count;
  for (let depth = 0; depth < count; depth++) bestPath[depth] = path[depth];
}
