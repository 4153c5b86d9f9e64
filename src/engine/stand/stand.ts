import type { Block } from "../geometry/frame";
import type { ColumnKey } from "./columns";

export type { ColumnKey };
export type Column = Float64Array | Float32Array | Int32Array | Uint16Array | Uint8Array;

/** One value a tree in each column. NaN is a blank. */
export interface TreeColumns extends Record<ColumnKey, Column> {
  x: Float64Array;
  y: Float64Array;
  /** An index into the stand's species codes. */
  species: Column;
  height: Float64Array;
}

/** A generated stand has every column. A list that was read may have no more than X and Y. */
export interface Stand {
  frame: Block;
  count: number;
  /** A tree without a species has the code "". */
  speciesCodes: string[];
  trees: Pick<TreeColumns, "x" | "y"> & Partial<TreeColumns>;
}

export function speciesOf(stand: Stand, tree: number): string {
  return stand.trees.species ? stand.speciesCodes[stand.trees.species[tree]] : "";
}

export function treeNumber(stand: Stand, tree: number): number {
  return stand.trees.number?.[tree] ?? tree + 1;
}

/** The stand with only some of its columns, which are shared and not copied. */
export function withColumns(stand: Stand, keys: readonly ColumnKey[]): Stand {
  const kept = keys.filter((key) => stand.trees[key]).map((key) => [key, stand.trees[key]] as const);
  return { ...stand, trees: { ...Object.fromEntries(kept), x: stand.trees.x, y: stand.trees.y } };
}
