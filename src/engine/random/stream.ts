import alea from "seedrandom/lib/alea";

/** Gives numbers uniform on [0, 1). */
export type Stream = () => number;

/**
 * The stream that a seed gives to one purpose, such as a cohort's heights. Streams are independent,
 * so drawing more from one moves nothing in another. JSON keeps (1, "1x") apart from (11, "x").
 */
export function namedStream(seed: number, ...purpose: (string | number)[]): Stream {
  return alea(JSON.stringify([seed, ...purpose]));
}

/** Short enough to copy from the Run Log by hand. */
const SEED_RANGE = 999_999_999;

export function freshSeed(): number {
  return 1 + Math.floor(Math.random() * SEED_RANGE);
}

/** A prime, so that steps of any size visit every seed before one comes again. */
const PRIME_RANGE = 999_999_937;
const REPLICATE_STEP = 7_368_787;

/** The seed of a replicate, counted from 1. The first is the base itself, so that it matches a single run. */
export function replicateSeed(base: number, replicate: number): number {
  if (replicate === 1) return base;
  const start = Math.floor(namedStream(base, "replicates")() * PRIME_RANGE);
  return 1 + ((start + replicate * REPLICATE_STEP) % PRIME_RANGE);
}
