import { listed, quoted } from "../../wording";
import type { Stand } from "../stand/stand";

/** The trees of these species, or every tree if none is named. */
export function treesOfSpecies(stand: Stand, codes: string[]): { trees: Int32Array; warnings: string[] } {
  const all = new Int32Array(stand.count);
  for (let tree = 0; tree < all.length; tree++) all[tree] = tree;
  if (codes.length === 0) return { trees: all, warnings: [] };
  const upper = (code: string): string => code.toUpperCase();
  const isWanted = stand.speciesCodes.map((code) => codes.map(upper).includes(upper(code)));
  const absent = codes.filter((code) => !stand.speciesCodes.map(upper).includes(upper(code)));
  const { species } = stand.trees;
  return {
    trees: all.filter((tree) => species !== undefined && isWanted[species[tree]]),
    warnings:
      absent.length > 0
        ? [`The stand has no trees of ${listed(absent.map(quoted), "or")}. Check the species filter.`]
        : [],
  };
}

/** A column's values for some of the trees. */
export function valuesOf(column: ArrayLike<number>, trees: ArrayLike<number>): Float64Array {
  const values = new Float64Array(trees.length);
  for (let i = 0; i < values.length; i++) values[i] = column[trees[i]];
  return values;
}
