import type { Frame } from "../geometry/frame";
import { TOLERANCE } from "../geometry/tolerance";
import type { NodeSet } from "../landscape/nodes";
import {
  IN_ASPECT,
  IN_MATRIX,
  IN_SECONDARY,
  IN_SMALL_A,
  IN_SMALL_B,
  IN_SMALL_C,
  terrainPosition,
} from "../landscape/site";
import type { TreeColumns } from "./stand";
import type { Stems } from "./stems";

type SiteColumns = Pick<
  TreeColumns,
  "terrainPosition" | "primaryCluster" | "secondaryCluster" | "smallA" | "smallB" | "smallC" | "affectedAspect"
>;

/** The TreeList's columns for the layers that each tree is in. */
export function siteColumns(sites: Uint16Array): SiteColumns {
  const [position, primaryCluster, secondaryCluster, smallA, smallB, smallC, affectedAspect] = Array.from(
    { length: 7 },
    () => new Uint8Array(sites.length),
  );
  for (let tree = 0; tree < sites.length; tree++) {
    const site = sites[tree];
    position[tree] = terrainPosition(site);
    primaryCluster[tree] = 1 + (site & IN_MATRIX) / IN_MATRIX;
    secondaryCluster[tree] = (site & IN_SECONDARY) / IN_SECONDARY;
    smallA[tree] = (site & IN_SMALL_A) / IN_SMALL_A;
    smallB[tree] = (site & IN_SMALL_B) / IN_SMALL_B;
    smallC[tree] = (site & IN_SMALL_C) / IN_SMALL_C;
    affectedAspect[tree] = (site & IN_ASPECT) / IN_ASPECT;
  }
  return { terrainPosition: position, primaryCluster, secondaryCluster, smallA, smallB, smallC, affectedAspect };
}

/** The number, X and Y of a summit for each tree, or blanks where its index is −1. */
export function summitColumns(summitOf: Int32Array, summits: NodeSet): [Float32Array, Float64Array, Float64Array] {
  const number = new Float32Array(summitOf.length);
  const x = new Float64Array(summitOf.length);
  const y = new Float64Array(summitOf.length);
  const byNumber = (values: number[]): Float64Array => Float64Array.from([NaN, ...values]);
  const [numbers, xs, ys] = [summits.x.map((_, i) => i + 1), summits.x, summits.y].map(byNumber);
  for (let tree = 0; tree < summitOf.length; tree++) {
    const summit = summitOf[tree] + 1;
    number[tree] = numbers[summit];
    x[tree] = xs[summit];
    y[tree] = ys[summit];
  }
  return [number, x, y];
}

/** Numbers equal cells, each at least the search radius wide, row by row from the south-west. */
export function competitionPixels({ x, y, count }: Stems, frame: Frame, radius: number): Float64Array {
  const across = Math.max(1, Math.floor((frame.width + TOLERANCE) / radius));
  const up = Math.max(1, Math.floor((frame.height + TOLERANCE) / radius));
  const pixels = new Float64Array(count);
  for (let tree = 0; tree < count; tree++) {
    const column = Math.min(across - 1, Math.max(0, Math.floor(((x[tree] - frame.x) * across) / frame.width)));
    const row = Math.min(up - 1, Math.max(0, Math.floor(((y[tree] - frame.y) * up) / frame.height)));
    pixels[tree] = row * across + column + 1;
  }
  return pixels;
}
