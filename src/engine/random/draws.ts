import type { Stream } from "./stream";

export function exponential(random: Stream): number {
  return -Math.log(1 - random());
}

/** Marsaglia's polar method. */
export function standardNormal(random: Stream): number {
  for (;;) {
    const u = 2 * random() - 1;
    const v = 2 * random() - 1;
    const squared = u * u + v * v;
    if (squared < 1 && squared > 0) return u * Math.sqrt((-2 * Math.log(squared)) / squared);
  }
}

/** A normal draw, drawn again until it is within 3 SD of the mean. */
export function cutNormal(random: Stream, mean: number, sd: number): number {
  for (;;) {
    const z = standardNormal(random);
    if (Math.abs(z) <= 3) return mean + sd * z;
  }
}

/** Beta(1.5, 4), as Gamma(1.5) over its sum with Gamma(4). */
export function ageSkew(random: Stream): number {
  const z = standardNormal(random);
  const part = exponential(random) + (z * z) / 2;
  const rest = -Math.log((1 - random()) * (1 - random()) * (1 - random()) * (1 - random()));
  return part / (part + rest);
}
