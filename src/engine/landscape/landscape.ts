import { InputError } from "../../faults";
import { Arc } from "../geometry/compass";
import { extent, union } from "../geometry/frame";
import { surroundOf, type Nodes } from "./nodes";
import { PatchLayer } from "./patch-layer";
import { IN_ASPECT, IN_MATRIX, IN_SECONDARY, IN_SMALL_A, IN_SMALL_B, IN_SMALL_C, siteOf, type Site } from "./site";
import type { LandscapeSpec, TerrainSpec, VoronoiName } from "./spec";
import { VoronoiLayer } from "./voronoi-layer";

/** The relative radii at which terrain positions 1 to 5 end. */
function terrainBands({ uplandArea, radius1, radius2, radius4, radius5 }: TerrainSpec): number[] {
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
  private readonly bands: Float64Array;
  private readonly aspect: Arc;
  /** The part of a cell within a relative radius has the square of that radius as its share of the area. */
  private readonly primaryRadius: number;
  private readonly secondaryRadius: number;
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
    this.bands = Float64Array.from(terrainBands(spec.Terrain));
    this.aspect = new Arc(spec.Terrain.aspectMin, spec.Terrain.aspectMax);
    this.primaryRadius = Math.sqrt(spec.Primary.clusterArea);
    this.secondaryRadius = Math.sqrt(spec.Secondary.clusterArea);
    this.primary = voronoiLayer(spec, nodes, "Primary");
    this.secondary = voronoiLayer(spec, nodes, "Secondary");
    this.smallA = new PatchLayer(nodes.SmallA, spec.frame);
    this.smallB = new PatchLayer(nodes.SmallB, spec.frame);
    this.smallC = new PatchLayer(nodes.SmallC, spec.frame);
  }

  siteAt(x: number, y: number): Site {
    return this.completed(x, y, siteOf(this.positionAt(x, y), this.patchesAt(x, y)));
  }

  /** The flags of the three small patch sets, which are the quickest layers to look up. */
  patchesAt(x: number, y: number): number {
    return (
      (this.smallA.covers(x, y) ? IN_SMALL_A : 0) |
      (this.smallB.covers(x, y) ? IN_SMALL_B : 0) |
      (this.smallC.covers(x, y) ? IN_SMALL_C : 0)
    );
  }

  positionAt(x: number, y: number): number {
    const relativeRadius = this.terrain.locate(x, y);
    let position = 1;
    for (let band = 0; band < 5; band++) position += +(relativeRadius > this.bands[band]);
    return position;
  }

  /** Adds the other layers to a site that has its position and patches. It follows `positionAt` for the same point. */
  completed(x: number, y: number, site: Site): Site {
    const { terrain, primary, secondary } = this;
    let flags = this.aspect.holds(x - terrain.x[terrain.nearest], y - terrain.y[terrain.nearest]) ? IN_ASPECT : 0;
    if (primary && !primary.isWithin(x, y, this.primaryRadius)) flags |= IN_MATRIX;
    if (secondary?.isWithin(x, y, this.secondaryRadius)) flags |= IN_SECONDARY;
    return site | flags;
  }
}
