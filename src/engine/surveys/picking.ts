import { bearing } from "../geometry/compass";
import { TOLERANCE } from "../geometry/tolerance";
import type { Plot } from "./plot";
import { largestWellSpacedSet, type WellSpacedSet } from "./well-spaced/largest-set";

/** In these sets, `picked` are indexes into the stand. */
export function largestSet(
  { stand }: Plot,
  trees: number[],
  mitd: number,
  preferenceOf: (tree: number) => number,
): WellSpacedSet {
  const candidates = {
    x: trees.map((tree) => stand.x[tree]),
    y: trees.map((tree) => stand.y[tree]),
    preference: trees.map(preferenceOf),
  };
  const { picked, proven, upperBound } = largestWellSpacedSet(candidates, mitd);
  return { picked: picked.map((index) => trees[index]), proven, upperBound };
}

/** The trees that are too near one to be picked with it. */
export function tooNear({ stand: { x, y }, near }: Plot, tree: number, mitd: number): number[] {
  const limit = Math.max(0, mitd - TOLERANCE) ** 2;
  return near(x[tree], y[tree], mitd).filter((other) => (x[tree] - x[other]) ** 2 + (y[tree] - y[other]) ** 2 < limit);
}

/** By bearing from north, and nearest first on one bearing. */
export function clockwise({ x, y, stand }: Plot, trees: number[]): number[] {
  return trees
    .map((tree) => ({ tree, east: stand.x[tree] - x, north: stand.y[tree] - y }))
    .map(({ tree, east, north }) => ({ tree, turn: bearing(east, north), distance: east * east + north * north }))
    .sort((a, b) => a.turn - b.turn || a.distance - b.distance)
    .map(({ tree }) => tree);
}

/** Takes each tree in turn that is far enough from those already taken, as a surveyor on foot does. */
export function pickInTurn(plot: Plot, trees: number[], mitd: number, most = Infinity): WellSpacedSet {
  const picked: number[] = [];
  const blocked = new Set<number>();
  for (const tree of trees) {
    if (picked.length >= most || blocked.has(tree)) continue;
    picked.push(tree);
    for (const other of tooNear(plot, tree, mitd)) blocked.add(other);
  }
  return { picked, proven: true, upperBound: picked.length };
}
