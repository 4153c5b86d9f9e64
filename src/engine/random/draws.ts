import type { Stream } from "./stream";

export function exponential(random: Stream): number {
  return -Math.log(1 - random.next());
}

/** Kinderman and Monahan's ratio of uniforms. Leva's two curves settle 99 draws in 100 without a logarithm. */
export function standardNormal(random: Stream): number {
  for (;;) {
    const u = 1 - random.next();
    const v = 1.7156 * (random.next() - 0.5);
    const x = u - 0.449871;
    const y = Math.abs(v) + 0.386595;
    const curve = x * x + y * (0.196 * y - 0.25472 * x);
    if (curve < 0.27597 || (curve <= 0.27846 && v * v <= -4 * u * u * Math.log(u))) return v / u;
  }
}

/** A normal draw, drawn again until it is within 3 SD of the mean. */
export function cutNormal(random: Stream, mean: number, sd: number): number {
  for (;;) {
    const z = standardNormal(random);
    if (Math.abs(z) <= 3) return mean + sd * z;
  }
}

/** Beta(1.5, 4). The least of three uniforms is Beta(1, 3), which is thinned by √x (1 − x). Its square is at most 4/27. */
export function ageSkew(random: Stream): number {
  for (;;) {
    const x = Math.min(random.next(), random.next(), random.next());
    const draw = random.next();
    if (4 * draw * draw < 27 * x * (1 - x) * (1 - x)) return x;
  }
}
