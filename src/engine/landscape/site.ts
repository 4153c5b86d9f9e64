/**
 * A site is all that the layers say of a point, packed in one number: the terrain position above six flags.
 * There are few enough that each cohort's density or survival is worked out once a site, not once a tree.
 */
export type Site = number;

export const IN_SMALL_C = 1;
export const IN_SMALL_B = 2;
export const IN_SMALL_A = 4;
export const IN_SECONDARY = 8;
export const IN_MATRIX = 16;
export const IN_ASPECT = 32;
export const PATCH_FLAGS = IN_SMALL_A | IN_SMALL_B | IN_SMALL_C;
/** The flags that are slowest to look up. */
export const SLOW_FLAGS = IN_ASPECT | IN_MATRIX | IN_SECONDARY;
const SITE_COUNT = 6 * 64;

export function siteOf(terrainPosition: number, flags: number): Site {
  return ((terrainPosition - 1) << 6) | flags;
}

/** From 1, the upland core, to 6, the lowland core. */
export function terrainPosition(site: Site): number {
  return (site >> 6) + 1;
}

/**
 * The strength at a site of each cluster effect: 1° cluster, 1° matrix, 2°, A, B and C. It is 0 outside the layer.
 * `occurrence` has a row for each of 1°, 2°, A, B and C, and a column for each terrain position.
 */
export function effectStrengths(site: Site, occurrence: number[][]): number[] {
  const [primary, secondary, a, b, c] = occurrence.map((row) => row[terrainPosition(site) - 1]);
  const where = (flag: number, strength: number): number => (site & flag ? strength : 0);
  return [
    site & IN_MATRIX ? 0 : primary,
    where(IN_MATRIX, primary),
    where(IN_SECONDARY, secondary),
    where(IN_SMALL_A, a),
    where(IN_SMALL_B, b),
    where(IN_SMALL_C, c),
  ];
}

/** The share of trees left after every layer has taken its loss. */
export function shareLeft(strengths: number[], losses: number[]): number {
  return strengths.reduce((left, strength, effect) => left * (1 - strength * losses[effect]), 1);
}

/** A value for each terrain position, outside the affected aspect and within it. */
export interface ByTerrain {
  plain: number[];
  aspect: number[];
}

export function atSite(values: ByTerrain, site: Site): number {
  return (site & IN_ASPECT ? values.aspect : values.plain)[terrainPosition(site) - 1];
}

export function siteTable(value: (site: Site) => number): Float64Array {
  return Float64Array.from({ length: SITE_COUNT }, (_, site) => value(site));
}
