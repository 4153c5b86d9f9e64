import { sumOf } from "../../collections";
import { HECTARE } from "../geometry/frame";

/** One of the three small layers: circles that together cover a share of the ground. */
export interface Patches {
  radius: number;
  cover: number;
}

export interface CohortRecipe {
  species: string;
  isPlanted: boolean;
  /** Living trees/ha, over the whole stand. */
  density: number;
  /** The share of a planted cohort that has died, in patches and at random together. */
  deadShare: number;
  /** The share of its trees that layer A removes, and the shares that B and C add to a natural cohort. */
  effects: number[];
  height: number;
  heightSD: number;
  /** Its preference code, which is 1 unless the data say otherwise. */
  preference?: number;
}

/** A stand in few words. Describing and fitting both make one, and it then fills the guide's parameters. */
export interface StandRecipe {
  /** A, B and C. */
  layers: Patches[];
  /** A spacing of null is a square grid. */
  rows: { spacing: number | null; bearing: number; tolerance: number };
  cohorts: CohortRecipe[];
}

export const SQUARE_GRID: StandRecipe["rows"] = { spacing: null, bearing: 0, tolerance: 0.2 };

/** Random circles overlap, so it takes more of them than their areas suggest. */
export function patchesPerHa({ radius, cover }: Patches): number {
  return (-HECTARE * Math.log(1 - cover)) / (Math.PI * radius * radius);
}

/** Trees/ha outside every patch. */
export function plainDensity({ density, effects: [a, b, c] }: CohortRecipe, [A, B, C]: Patches[]): number {
  return density / (1 - a * A.cover + b * B.cover + c * C.cover);
}

export const plantedDensity = ({ density, deadShare }: CohortRecipe): number => density / (1 - deadShare);

/** The side of a square grid that holds the planted cohorts, dead and alive. */
export function spotSpacing({ cohorts }: StandRecipe): number {
  const planted = cohorts.filter(({ isPlanted }) => isPlanted);
  return Math.sqrt(HECTARE / sumOf(planted, plantedDensity));
}
