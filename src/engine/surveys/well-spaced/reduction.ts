import { fillSet, lowestTree, withRoom, wordsFor } from "./bit-sets";
import type { ConflictGraph } from "./conflict-graph";

let standing: Int32Array = new Int32Array(0);
let toCheck: Int32Array = new Int32Array(0);
let rivals: Int32Array = new Int32Array(0);

/**
 * Drops the trees that no best set needs, and splits the rest into groups with no conflict between them.
 * A group lists candidate indexes from west to east. In a usual plot most groups are single trees, which go
 * straight into `picked`.
 */
export function contestedGroups(graph: ConflictGraph, picked: number[]): number[][] {
  const words = wordsFor(graph.size);
  standing = withRoom(standing, words);
  toCheck = withRoom(toCheck, words);
  rivals = withRoom(rivals, words);
  fillSet(standing, graph.size);
  fillSet(toCheck, graph.size);

  for (let dropped = true; dropped;) {
    dropped = false;
    for (let word = 0; word < words; word++) {
      for (let bits; (bits = toCheck[word] & standing[word]) !== 0;) {
        toCheck[word] ^= bits & -bits;
        if (dropRivals(graph, lowestTree(word, bits))) dropped = true;
      }
    }
  }

  const groups: number[][] = [];
  for (let word = 0; word < words; word++) {
    while (standing[word] !== 0) {
      const group = takeGroup(graph, lowestTree(word, standing[word]));
      if (group.length === 1) picked.push(graph.candidate[group[0]]);
      else groups.push(group.sort((a, b) => a - b).map((tree) => graph.candidate[tree]));
    }
  }
  return groups;
}

/** Drops each tree, no more preferred than this one, that conflicts with all that it does: it could take their place. */
function dropRivals(graph: ConflictGraph, tree: number): boolean {
  const { conflicts, row, firstWord, lastWord, preference } = graph;
  let from = firstWord[tree];
  let to = lastWord[tree];
  for (let word = from; word <= to; word++) rivals[word] = conflicts[row[tree] + word] & standing[word];
  rivals[tree >> 5] ^= 1 << tree;

  // Neighbours on opposite sides share the fewest conflicts, so the band is read from its two ends inward.
  for (let west = from, east = to, turn = 0; west <= east; turn++) {
    const word = turn & 1 ? east-- : west++;
    for (let bits = conflicts[row[tree] + word] & standing[word]; bits !== 0; bits &= bits - 1) {
      const neighbour = lowestTree(word, bits);
      from = Math.max(from, firstWord[neighbour]);
      to = Math.min(to, lastWord[neighbour]);
      let left = 0;
      for (let at = from; at <= to; at++) left |= rivals[at] &= conflicts[row[neighbour] + at];
      if (left === 0) return false;
    }
  }

  let dropped = false;
  for (let word = from; word <= to; word++) {
    for (let bits = rivals[word]; bits !== 0; bits &= bits - 1) {
      const rival = lowestTree(word, bits);
      if (preference[rival] < preference[tree]) continue;
      standing[word] ^= 1 << rival;
      // Its neighbours now have one conflict fewer, so they may displace others in turn.
      for (let at = firstWord[rival]; at <= lastWord[rival]; at++) toCheck[at] |= conflicts[row[rival] + at];
      dropped = true;
    }
  }
  return dropped;
}

/** Removes and returns the standing trees that a chain of conflicts joins to this one. */
function takeGroup(graph: ConflictGraph, start: number): number[] {
  const { conflicts, row, firstWord, lastWord } = graph;
  const group = [start];
  standing[start >> 5] ^= 1 << start;
  for (let next = 0; next < group.length; next++) {
    const tree = group[next];
    for (let word = firstWord[tree]; word <= lastWord[tree]; word++) {
      let bits = conflicts[row[tree] + word] & standing[word];
      standing[word] ^= bits;
      for (; bits !== 0; bits &= bits - 1) group.push(lowestTree(word, bits));
    }
  }
  return group;
}
