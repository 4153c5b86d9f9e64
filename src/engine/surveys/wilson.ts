import { normalMultiplier, type Estimate, type WeightedEstimate } from "../estimate";

type Limits = Pick<Estimate, "lower" | "upper">;

const multipliers = new Map<number, number>();

/** Wilson's score interval for the share of some plots. */
export function wilsonLimits(share: number | null, plots: number, confidence: number): Limits {
  if (share === null) return { lower: null, upper: null };
  const z = multipliers.get(confidence) ?? normalMultiplier(confidence);
  multipliers.set(confidence, z);
  const centre = (plots * share + (z * z) / 2) / (plots + z * z);
  const margin = (z * Math.sqrt(plots * share * (1 - share) + (z * z) / 4)) / (plots + z * z);
  return { lower: share === 0 ? 0 : centre - margin, upper: share === 1 ? 1 : centre + margin };
}

/** Each side's margin is the root of the sum of the strata's squared, weighted margins (Zou and Donner's MOVER). */
export function combinedLimits(share: number | null, strata: WeightedEstimate[]): Limits {
  if (share === null) return { lower: null, upper: null };
  const known = strata.filter(({ mean }) => mean !== null);
  const total = known.reduce((sum, { weight }) => sum + weight, 0);
  const margin = (side: keyof Limits): number =>
    Math.sqrt(known.reduce((sum, it) => sum + (it.weight * (Number(it[side]) - Number(it.mean))) ** 2, 0)) / total;
  return { lower: share - margin("lower"), upper: share + margin("upper") };
}
