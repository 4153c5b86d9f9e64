import { clockwise, largestSet, tooNear } from "./picking";
import type { Plot } from "./plot";

/** Trees handed to the solver for one plot, before it is left unproven. */
const MOST_WORK = 500_000;
/** With more preferred trees than this, the branches are too many and too deep to be worth starting. */
const MOST_BRANCHED = 1000;

export interface Crop {
  preferred: number[];
  acceptable: number[];
}

export interface Cap {
  mitd: number;
  trees: number;
  /** Whether a preferred tree is kept even where it blocks two acceptable ones. */
  preferredFirst: boolean;
}

/** Preferred trees that another could replace at no loss are left out, since a clump would give many equal sets. */
function worthTrying(plot: Plot, { preferred, acceptable }: Crop, mitd: number): number[] {
  const all = new Set([...preferred, ...acceptable]);
  const blocked = new Map(
    preferred.map((tree) => [tree, new Set(tooNear(plot, tree, mitd).filter((other) => all.has(other)))]),
  );
  const kept = new Set(preferred);
  for (const [tree, own] of blocked) {
    const isReplaceable = [...own].some(
      (other) => other !== tree && kept.has(other) && [...(blocked.get(other) ?? [])].every((it) => own.has(it)),
    );
    if (isReplaceable) kept.delete(tree);
  }
  return [...kept];
}

/** Branch and bound over the preferred trees. The exact solver gives each branch its bounds and its acceptable trees. */
class CapSearch {
  best: Crop = { preferred: [], acceptable: [] };
  isProven = true;
  private work = 0;

  constructor(
    private readonly plot: Plot,
    private readonly cap: Cap,
  ) {}

  private beatsBest(preferred: number, total: number): boolean {
    const { trees, preferredFirst } = this.cap;
    const morePreferred = Math.min(trees, preferred) - this.best.preferred.length;
    const more = Math.min(trees, total) - this.best.preferred.length - this.best.acceptable.length;
    return (preferredFirst ? morePreferred || more : more || morePreferred) > 0;
  }

  private offer(preferred: number[], acceptable: number[]): void {
    if (!this.beatsBest(preferred.length, preferred.length + acceptable.length)) return;
    const kept = preferred.slice(0, this.cap.trees);
    this.best = { preferred: kept, acceptable: acceptable.slice(0, this.cap.trees - kept.length) };
  }

  private solve(preferred: number[], acceptable: number[]): Crop & { upperBound: number } {
    const isPreferred = new Set(preferred);
    const set = largestSet(this.plot, [...preferred, ...acceptable], this.cap.mitd, (tree) =>
      isPreferred.has(tree) ? 1 : 2,
    );
    this.work += set.proven ? 10 + preferred.length + acceptable.length : MOST_WORK;
    return {
      preferred: set.picked.filter((tree) => isPreferred.has(tree)),
      acceptable: set.picked.filter((tree) => !isPreferred.has(tree)),
      upperBound: set.upperBound,
    };
  }

  private clearOf(taken: number[], trees: number[]): number[] {
    const blocked = new Set(taken.flatMap((tree) => tooNear(this.plot, tree, this.cap.mitd)));
    return trees.filter((tree) => !blocked.has(tree));
  }

  /** Tries the two plain answers, and gives bounds on the preferred trees and the total if a better one may be left. */
  settle(fixed: number[], open: Crop): { preferred: number; total: number } | null {
    const own = this.solve(open.preferred, []);
    const preferred = fixed.length + own.upperBound;
    this.offer([...fixed, ...own.preferred], []);
    if (!this.beatsBest(preferred, open.acceptable.length > 0 ? Infinity : preferred)) return null;
    const all = this.solve(open.preferred, open.acceptable);
    const total = fixed.length + all.upperBound;
    this.offer([...fixed, ...all.preferred], all.acceptable);
    if (this.beatsBest(preferred, total))
      this.offer([...fixed, ...own.preferred], this.solve([], this.clearOf(own.preferred, open.acceptable)).acceptable);
    // A largest set that fits under the cap has the most preferred trees that any of its size can.
    const isSettled = !this.cap.preferredFirst && total <= this.cap.trees && this.work < MOST_WORK;
    return !isSettled && this.beatsBest(preferred, total) ? { preferred, total } : null;
  }

  /** Each preferred tree in turn is taken, and then left out. */
  branch(fixed: number[], { preferred, acceptable }: Crop): void {
    for (const [next, tree] of preferred.entries()) {
      if (this.work >= MOST_WORK) return void (this.isProven = false);
      const [taken, later] = [[...fixed, tree], preferred.slice(next + 1)];
      const open = { preferred: this.clearOf([tree], later), acceptable: this.clearOf([tree], acceptable) };
      if (this.settle(taken, open)) this.branch(taken, open);
      if (!this.settle(fixed, { preferred: later, acceptable })) return;
    }
    this.isProven &&= this.work < MOST_WORK;
  }
}

/** The best well-spaced set within a cap. `bounds` are the most that there could be, for a set that is not proven. */
export function cappedSet(
  plot: Plot,
  crop: Crop,
  cap: Cap,
): { picked: number[]; bounds?: { preferred: number; total: number } } {
  const search = new CapSearch(plot, cap);
  const bounds = search.settle([], crop);
  if (crop.preferred.length > MOST_BRANCHED) search.isProven = false;
  else if (bounds)
    search.branch([], {
      ...crop,
      preferred: worthTrying(plot, { ...crop, preferred: clockwise(plot, crop.preferred) }, cap.mitd),
    });
  const picked = [...search.best.preferred, ...search.best.acceptable];
  return bounds && !search.isProven
    ? { picked, bounds: { preferred: Math.min(cap.trees, bounds.preferred), total: Math.min(cap.trees, bounds.total) } }
    : { picked };
}
