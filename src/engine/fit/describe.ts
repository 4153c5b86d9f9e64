import { SQUARE_GRID, type CohortRecipe, type StandRecipe } from "./recipe";

export const PATTERNS = ["Even", "Patchy", "Very Patchy"] as const;
export type Pattern = (typeof PATTERNS)[number];

/** A cohort as a forester would say it. */
export interface DescribedCohort {
  species: string;
  isPlanted: boolean;
  /** Trees/ha before deaths. */
  density: number;
  deadShare: number;
  /** For planted trees, the pattern of the deaths. */
  pattern: Pattern;
  height: number;
}

/** The share of the deaths that fall in gaps, and the gaps' radius. Larger ones would make a small stand miss its density. */
const GAPS: Record<Pattern, { share: number; radius: number }> = {
  Even: { share: 0, radius: 5 },
  Patchy: { share: 0.6, radius: 5 },
  "Very Patchy": { share: 1, radius: 8 },
};
/** Layers B and C, and the share of the density between clumps that each adds. */
const CLUMPS = [
  { pattern: "Patchy", radius: 4, cover: 0.4, adds: 3 },
  { pattern: "Very Patchy", radius: 5, cover: 0.25, adds: 20 },
];
const HEIGHT_SPREAD = 0.2;

export const livingDensity = ({ density, deadShare }: DescribedCohort): number => density * (1 - deadShare);

/** The share of a cohort that dies in gaps. */
export const lostInGaps = ({ isPlanted, deadShare, pattern }: DescribedCohort): number =>
  isPlanted ? deadShare * GAPS[pattern].share : 0;

/** Planted cohorts share layer A's gaps, which are bare of the cohort that loses most in them. */
export function describedRecipe(cohorts: DescribedCohort[]): StandRecipe {
  const cover = Math.max(0, ...cohorts.map(lostInGaps));
  const radius = Math.max(...cohorts.map((cohort) => GAPS[lostInGaps(cohort) > 0 ? cohort.pattern : "Even"].radius));
  return {
    layers: [{ radius, cover }, ...CLUMPS],
    rows: SQUARE_GRID,
    cohorts: cohorts.map((cohort): CohortRecipe => {
      const { species, isPlanted, deadShare, height } = cohort;
      const added = CLUMPS.map(({ pattern, adds }) => (!isPlanted && pattern === cohort.pattern ? adds : 0));
      return {
        species,
        isPlanted,
        density: livingDensity(cohort),
        deadShare: isPlanted ? deadShare : 0,
        effects: [cover > 0 ? lostInGaps(cohort) / cover : 0, ...added],
        height,
        heightSD: HEIGHT_SPREAD * height,
      };
    }),
  };
}
