import type { Frame } from "../geometry/frame";
import { Landscape } from "./landscape";
import type { Nodes } from "./nodes";
import type { LandscapeSpec } from "./spec";

/** All that fixes a stand's complexity layers. */
export interface Layers {
  spec: LandscapeSpec;
  nodes: Nodes;
}

/** The site at the centre of each cell of a grid over some ground, row by row from the north-west. */
export function siteMap(order: { layers: Layers; ground: Frame; columns: number; rows: number }): Uint16Array {
  const { layers, ground, columns, rows } = order;
  const landscape = new Landscape(layers.spec, layers.nodes);
  const sites = new Uint16Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    const y = ground.y + ground.height * (1 - (row + 0.5) / rows);
    for (let column = 0; column < columns; column++)
      sites[row * columns + column] = landscape.siteAt(ground.x + (ground.width * (column + 0.5)) / columns, y);
  }
  return sites;
}
