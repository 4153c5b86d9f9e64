import alea from "seedrandom/lib/alea";

/**
 * Doty-Humphrey's sfc32, started from a library generator that takes any text as its seed.
 * It is a class because loops that call the library's closures are compiled again for every new stream.
 */
export class Stream {
  private readonly state: Int32Array;

  constructor(name: string) {
    const starter = alea(name);
    this.state = Int32Array.of(starter() * 2 ** 32, starter() * 2 ** 32, starter() * 2 ** 32, 1);
    for (let round = 0; round < 12; round++) this.next();
  }

  /** Uniform on [0, 1). */
  next(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const sum = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + sum;
    return (sum >>> 0) / 2 ** 32;
  }
}

/**
 * The stream that a seed gives to one purpose, such as a cohort's heights. Streams are independent,
 * so drawing more from one moves nothing in another. JSON keeps (1, "1x") apart from (11, "x").
 */
export function namedStream(seed: number, ...purpose: (string | number)[]): Stream {
  return new Stream(JSON.stringify([seed, ...purpose]));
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
  const start = Math.floor(namedStream(base, "replicates").next() * PRIME_RANGE);
  return 1 + ((start + replicate * REPLICATE_STEP) % PRIME_RANGE);
}
