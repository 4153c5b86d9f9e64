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
