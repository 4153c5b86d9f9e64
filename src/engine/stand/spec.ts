import type { ByTerrain } from "../landscape/site";
import type { LandscapeSpec } from "../landscape/spec";
import type { Curve } from "./curves";

export const FIRST_PLANTED = 101;
export const FIRST_NATURAL = 201;

/** The first part of the names of a cohort's parameters. */
export function cohortPrefix(id: number): "Planted" | "Natural" {
  return id < FIRST_NATURAL ? "Planted" : "Natural";
}

export interface Cohort {
  /** 101 to 110, or 201 to 210. */
  id: number;
  species: string;
  preference: number;
  heightMean: number;
  heightSD: number;
  /** Equal for a planted cohort. */
  ageMin: number;
  ageMax: number;
  yearsToBH: number;
  /** Whether it counts towards the spacing factor of selected cohorts. */
  selected: boolean;
  /** The share of its height that a tree keeps at a spacing factor, or null if overtopping does not affect it. */
  overtopping: Curve | null;
  dbh: Curve;
  dbhSD: number;
}

export interface PlantedCohort extends Cohort {
  share: ByTerrain;
  mortality: ByTerrain;
  /** For 1° cluster, 1° matrix, 2°, A, B and C. */
  clusterMortality: number[];
}

export interface NaturalCohort extends Cohort {
  density: ByTerrain;
  /** For 1° cluster, 1° matrix, 2°, A, B and C. */
  decrease: number[];
  /** For 2°, A, B and C. */
  increase: number[];
}

export interface Planting {
  density: number;
  tolerance: number;
  cohorts: PlantedCohort[];
}

/** Which neighbours a spacing factor counts. */
export type Competition = "all" | "taller" | "selected";

/** With a seed, all that fixes a stand. */
export interface StandSpec {
  landscape: LandscapeSpec;
  /** Rows 1°, 2°, A, B and C, by terrain position. */
  occurrence: number[][];
  planting: Planting;
  natural: NaturalCohort[];
  competition: Competition;
}

export function cohortsOf({ planting, natural }: StandSpec): Cohort[] {
  return [...planting.cohorts, ...natural];
}

export function speciesCodesOf(spec: StandSpec): string[] {
  return [...new Set(cohortsOf(spec).map(({ species }) => species))];
}
