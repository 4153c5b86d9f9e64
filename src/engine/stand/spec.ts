import type { ByTerrain } from "../landscape/site";
import type { LandscapeSpec } from "../landscape/spec";
import { namedStream, type Stream } from "../random/stream";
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
  /** The name of the stratum that it grows in. */
  stratum?: string;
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
  /** Rows that are not those of a square grid running north. A spacing of null makes it square. */
  rows?: { spacing: number | null; bearing: number };
  cohorts: PlantedCohort[];
}

/** Which neighbours a spacing factor counts. */
export type Competition = "all" | "taller" | "selected";

/** The trees of a block, or of one stratum. */
export interface Regime {
  /** Rows 1°, 2°, A, B and C, by terrain position. */
  occurrence: number[][];
  planting: Planting;
  natural: NaturalCohort[];
}

/** With a seed, all that fixes a stand. */
export interface StandSpec {
  landscape: LandscapeSpec;
  /** One for each stratum of the outline, or one for the whole block. */
  regimes: Regime[];
  competition: Competition;
}

export function cohortsOf({ regimes }: Pick<StandSpec, "regimes">): Cohort[] {
  return regimes.flatMap(({ planting, natural }) => [...planting.cohorts, ...natural]);
}

/** Each stratum has streams of its own, so that a change to one moves no tree in another. */
export function cohortStream(seed: number, { id, stratum }: Cohort, purpose: string): Stream {
  return stratum === undefined ? namedStream(seed, id, purpose) : namedStream(seed, id, purpose, stratum);
}

export function speciesCodesOf(spec: StandSpec): string[] {
  return [...new Set(cohortsOf(spec).map(({ species }) => species))];
}
