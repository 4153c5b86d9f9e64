import type { Block, Point } from "../geometry/frame";

export interface TerrainSpec {
  nodesPer10ha: number;
  /** When there are any, they replace the random summits. */
  summits: Point[];
  uplandArea: number;
  /** Shares of the upland's radius in positions 1 and 2, and of the lowland's in 4 and 5. */
  radius1: number;
  radius2: number;
  radius4: number;
  radius5: number;
  aspectMin: number;
  aspectMax: number;
}

export interface ClusterSpec {
  nodesPer10ha: number;
  clusterArea: number;
}

export interface PatchSpec {
  nodesPerHa: number;
  radiusMean: number;
  radiusSD: number;
}

/** The complexity layers. The keys are the prefixes of their parameters. */
export interface LandscapeSpec {
  frame: Block;
  Terrain: TerrainSpec;
  Primary: ClusterSpec;
  Secondary: ClusterSpec;
  SmallA: PatchSpec;
  SmallB: PatchSpec;
  SmallC: PatchSpec;
}

const VORONOI_LAYERS = ["Terrain", "Primary", "Secondary"] as const;
const PATCH_LAYERS = ["SmallA", "SmallB", "SmallC"] as const;
export const NODE_LAYERS = [...VORONOI_LAYERS, ...PATCH_LAYERS];

export type VoronoiName = (typeof VORONOI_LAYERS)[number];
export type PatchName = (typeof PATCH_LAYERS)[number];
export type LayerName = VoronoiName | PatchName;
