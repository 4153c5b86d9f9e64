import { InputError } from "../../faults";
import { bearing, inArc } from "../geometry/compass";
import { extent, union } from "../geometry/frame";
import { surroundOf, type Nodes } from "./nodes";
import { PatchLayer } from "./patch-layer";
import { IN_ASPECT, IN_MATRIX, IN_SECONDARY, IN_SMALL_A, IN_SMALL_B, IN_SMALL_C, siteOf, type Site } from "./site";
import type { LandscapeSpec, TerrainSpec, VoronoiName } from "./spec";
import { VoronoiLayer } from "./voronoi-layer";

/** The relative radii at which terrain positions 1 to 5 end. */
export function terrainBands({ uplandArea, radius1, radius2, radius4, radius5 }: TerrainSpec): number[] {
  const upland = Math.sqrt(uplandArea);
  const lowland = 1 - upland;
  return [
    upland * radius1,
    upland * (radius1 + radius2),
    upland,
    upland + lowland * radius4,
    upland + lowland * (radius4 + radius5),
  ];
}

function voronoiLayer(spec: LandscapeSpec, nodes: Nodes, name: VoronoiName): VoronoiLayer | null {
  const set = nodes[name];
  // A node edited on the Nodes sheet may lie outside the surround.
  return set.x.length === 0 ? null : new VoronoiLayer(set, union(surroundOf(spec, name), extent(set.x, set.y)));
}

/** The seven complexity layers, ready to say what any point of the stand is in. */
export class Landscape {
  /** After `siteAt`, it holds that point's nearest two summits. */
  readonly terrain: VoronoiLayer;
  private readonly bands: number[];
  private readonly primary: VoronoiLayer | null;
  private readonly secondary: VoronoiLayer | null;
  private readonly smallA: PatchLayer;
  private readonly smallB: PatchLayer;
  private readonly smallC: PatchLayer;

  constructor(
    readonly spec: LandscapeSpec,
    nodes: Nodes,
  ) {
    const terrain = voronoiLayer(spec, nodes, "Terrain");
    if (!terrain) {
      throw new InputError({
        parameter: "Terrain_NodesPer10ha",
        message: "terrain needs at least one summit. Raise this above 0, or list a summit in Terrain_Summits.",
      });
    }
    this.terrain = terrain;
    this.bands = terrainBands(spec.Terrain);
    this.primary = voronoiLayer(spec, nodes, "Primary");
    this.secondary = voronoiLayer(spec, nodes, "Secondary");
    this.smallA = new PatchLayer(nodes.SmallA, spec.frame);
    this.smallB = new PatchLayer(nodes.SmallB, spec.frame);
    this.smallC = new PatchLayer(nodes.SmallC, spec.frame);
  }

  siteAt(x: number, y: number): Site {
    const { spec, terrain, bands } = this;
    const relativeRadius = terrain.locate(x, y);
    let position = 1;
    while (position < 6 && relativeRadius > bands[position - 1]) position++;

    let flags = 0;
    const fromSummit = bearing(x - terrain.x[terrain.nearest], y - terrain.y[terrain.nearest]);
    if (inArc(fromSummit, spec.Terrain.aspectMin, spec.Terrain.aspectMax)) flags |= IN_ASPECT;
    if (this.primary && !inCluster(this.primary, x, y, spec.Primary.clusterArea)) flags |= IN_MATRIX;
    if (this.secondary && inCluster(this.secondary, x, y, spec.Secondary.clusterArea)) flags |= IN_SECONDARY;
    if (this.smallA.covers(x, y)) flags |= IN_SMALL_A;
    if (this.smallB.covers(x, y)) flags |= IN_SMALL_B;
    if (this.smallC.covers(x, y)) flags |= IN_SMALL_C;
    return siteOf(position, flags);
  }
}

/** The part of a cell within a relative radius has the square of that radius as its share of the area. */
function inCluster(layer: VoronoiLayer, x: number, y: number, clusterArea: number): boolean {
  const relativeRadius = layer.locate(x, y);
  return relativeRadius * relativeRadius <= clusterArea;
}
