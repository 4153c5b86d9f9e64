import { withRoom } from "./bit-sets";

/** 16 MB. */
const MAX_WORDS = 1 << 22;
/** Besides its set, an entry holds a first tree and a bound. */
const HEADER_WORDS = 2;

/** Above any score. */
const UNKNOWN = 0x3fffffff;

/**
 * Remembers the most that a set of open trees can score, since many picks in the west leave the same trees open in
 * the east. A set is known by its first tree and the words of that tree's band; further east every tree is open.
 * A new entry overwrites whichever shares its slot, which costs time but never the answer.
 */
export class BoundCache {
  private entries: Int32Array = new Int32Array(0);
  /** Each slot's first tree plus 1, or 0 when it is empty. */
  private firstTrees: Int32Array = new Int32Array(0);
  private stride = 0;
  private shift = 0;

  /** The size depends on the trees alone, so that earlier plots cannot change this one's count of steps. */
  reset(trees: number, bandWords: number): void {
    this.stride = bandWords + 1;
    const wanted = Math.min(16 + trees ** 3 / 32, MAX_WORDS / (bandWords + HEADER_WORDS));
    this.shift = Math.clz32(wanted) + 1;
    const slots = 1 << (32 - this.shift);
    this.entries = withRoom(this.entries, slots * this.stride);
    this.firstTrees = withRoom(this.firstTrees, slots).fill(0, 0, slots);
  }

  /** The set's words run from `sets[from]` to `sets[to]`. */
  slot(first: number, sets: Int32Array, from: number, to: number): number {
    let hash = first;
    for (let at = from; at <= to; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ sets[at], 0x9e3779b1);
    return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> this.shift;
  }

  get(slot: number, first: number, sets: Int32Array, from: number, to: number): number {
    if (this.firstTrees[slot] !== first + 1) return UNKNOWN;
    const { entries } = this;
    const entry = slot * this.stride;
    for (let at = from; at <= to; at++) if (entries[entry + 1 + at - from] !== sets[at]) return UNKNOWN;
    return entries[entry];
  }

  set(slot: number, first: number, sets: Int32Array, from: number, to: number, bound: number): void {
    const { entries } = this;
    const entry = slot * this.stride;
    this.firstTrees[slot] = first + 1;
    entries[entry] = bound;
    for (let at = from; at <= to; at++) entries[entry + 1 + at - from] = sets[at];
  }
}
