import { areWellSpaced, clockwise, largestSet } from "./picking";
import type { Plot } from "./plot";
import type { WellSpacedSet } from "./spacing/largest-set";

/** Sets solved for one plot, before it is left unproven. */
const MOST_TRIES = 5000;

interface Crop {
  preferred: number[];
  acceptable: number[];
}

/** Looks for a full set with more preferred trees than `best`. Each step fixes one preferred tree, or leaves it out. */
function improve(
  plot: Plot,
  crop: Crop,
  mitd: number,
  cap: number,
  best: number[],
  bestPreferred: number,
): { picked: number[]; proven: boolean } {
  let [tries, proven] = [MOST_TRIES, true];
  const visit = (fixed: number[], preferred: number[], acceptable: number[]): void => {
    for (let next = 0; next < preferred.length; next++) {
      if ((tries -= 2) < 0) return void (proven = false);
      const open = preferred.slice(next);
      const isOpen = new Set(open);
      const own = largestSet(plot, open, mitd, () => 1);
      if (fixed.length + own.upperBound <= bestPreferred) return;
      const full = largestSet(plot, [...open, ...acceptable], mitd, (tree) => (isOpen.has(tree) ? 1 : 2));
      if (fixed.length + full.upperBound < cap) return;
      proven &&= full.proven;
      const taken = [...fixed, ...full.picked.filter((tree) => isOpen.has(tree))];
      if (taken.length > bestPreferred && fixed.length + full.picked.length >= cap) {
        bestPreferred = taken.length;
        best = [...taken, ...full.picked.filter((tree) => !isOpen.has(tree))].slice(0, cap);
      }
      const isClear = (tree: number): boolean => areWellSpaced(plot, tree, open[0], mitd);
      const [more, others] = [open.slice(1).filter(isClear), acceptable.filter(isClear)];
      if (fixed.length + 1 > bestPreferred) {
        const rest = largestSet(plot, others, mitd, () => 1).picked;
        if (fixed.length + 1 + rest.length >= cap)
          [best, bestPreferred] = [[...fixed, open[0], ...rest].slice(0, cap), fixed.length + 1];
      }
      visit([...fixed, open[0]], more, others);
    }
  };
  visit([], clockwise(plot, crop.preferred), crop.acceptable);
  return { picked: best, proven };
}

/**
 * As many well-spaced trees as the cap allows, and among such sets one with the most preferred trees.
 * `mostPreferred` is an upper bound on those, for a set that is not proven.
 */
export function cappedSet(
  plot: Plot,
  crop: Crop,
  mitd: number,
  cap: number,
): WellSpacedSet & { mostPreferred: number } {
  const { preferred, acceptable } = crop;
  const own = largestSet(plot, preferred, mitd, () => 1);
  const mostPreferred = Math.min(cap, own.upperBound);
  if (own.picked.length >= cap || acceptable.length === 0)
    return {
      picked: own.picked.slice(0, cap),
      proven: own.proven || own.picked.length >= cap,
      upperBound: mostPreferred,
      mostPreferred,
    };

  const isPreferred = new Set(preferred);
  const all = largestSet(plot, [...preferred, ...acceptable], mitd, (tree) => (isPreferred.has(tree) ? 1 : 2));
  if (all.picked.length <= cap) return { ...all, upperBound: Math.min(cap, all.upperBound), mostPreferred };

  // The largest set overfills the cap, so a smaller one may fill it with more preferred trees.
  const first = all.picked.filter((tree) => isPreferred.has(tree));
  const start = [...first, ...all.picked.filter((tree) => !isPreferred.has(tree))].slice(0, cap);
  const found =
    first.length >= mostPreferred
      ? { picked: start, proven: true }
      : improve(plot, crop, mitd, cap, start, first.length);
  return { ...found, upperBound: cap, mostPreferred };
}
