import { grouped } from "../../wording";

/** Each cause with what it says of a tree, in the order in which a stem meets them. */
export const CAUSES = {
  species: "not a crop species",
  height: "too short",
  missed: "missed by the surveyor",
  brush: "held back by brush",
  spacing: "too close to another",
  cap: "over the cap on a plot",
};

export type Cause = keyof typeof CAUSES;

/** In trees/ha. `stems` less every cause is `counted`, the survey's result. */
export interface Losses extends Record<Cause, number> {
  stems: number;
  counted: number;
  /** What would count if brush were no bar. */
  wellSpaced: number;
  /** null unless only free-growing trees count. */
  freeGrowing: number | null;
}

/** The weighted mean over plots or strata. It is undefined where there are none. */
export function meanLosses(parts: { losses?: Losses; weight: number }[]): Losses | undefined {
  const known = parts.flatMap(({ losses, weight }) => (losses ? [{ losses, weight }] : []));
  if (known.length === 0) return undefined;
  const total = known.reduce((sum, { weight }) => sum + weight, 0);
  const result = { ...known[0].losses };
  for (const key of Object.keys(result) as (keyof Losses)[])
    result[key] = known.reduce((sum, { losses, weight }) => sum + weight * (losses[key] ?? 0), 0) / total;
  return known.some(({ losses }) => losses.freeGrowing === null) ? { ...result, freeGrowing: null } : result;
}

/**
 * Why a survey failed. Other species often outnumber the crop without harming it, so they are blamed only where the
 * crop's own stems are too few.
 */
export function mainCause(losses: Losses, minimum: number): string {
  const { stems, species } = losses;
  const crop = stems - species;
  const largest = (Object.keys(CAUSES) as Cause[])
    .filter((cause) => cause !== "species" || crop < minimum)
    .reduce((most, cause) => (losses[cause] > losses[most] ? cause : most));
  if (stems < minimum) return `There are only ${grouped(stems)} stems/ha in all.`;
  if (largest === "species") return `Only ${grouped(crop)} of ${grouped(stems)} stems/ha are of a crop species.`;
  return `The largest loss: ${grouped(losses[largest])} of ${grouped(crop)} crop trees/ha are ${CAUSES[largest]}.`;
}
