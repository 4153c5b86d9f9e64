import { InputError } from "../../faults";
import { grouped } from "../../wording";
import { extent, grown, HECTARE, hectares, union, type Frame } from "../geometry/frame";
import { LIMITS } from "../limits";
import { cutNormal } from "../random/draws";
import { namedStream } from "../random/stream";
import { toMillimetre } from "../rounding";
import type { LandscapeSpec, LayerName, PatchName, VoronoiName } from "./spec";

/** One layer's nodes. Only small patches have radii. */
export interface NodeSet {
  x: number[];
  y: number[];
  radius: number[];
}

export type Nodes = Record<LayerName, NodeSet>;

const LEAST_SURROUND = 200;
const LEAST_PATCH_RADIUS = 1;

/** The ground on which a Voronoi layer's nodes fall, and to which its cells are clipped. */
export function surroundOf(spec: LandscapeSpec, layer: VoronoiName): Frame {
  const { summits } = spec.Terrain;
  if (layer === "Terrain" && summits.length > 0) {
    const listed = extent(
      summits.map(({ x }) => x),
      summits.map(({ y }) => y),
    );
    return grown(union(spec.frame, listed), LEAST_SURROUND);
  }
  const { nodesPer10ha } = spec[layer];
  const nodeSpacing = nodesPer10ha > 0 ? Math.sqrt((10 * HECTARE) / nodesPer10ha) : 0;
  return grown(spec.frame, Math.max(LEAST_SURROUND, 2 * nodeSpacing));
}

function scatter(ground: Frame, perHa: number, parameter: string, seed: number, layer: LayerName): NodeSet {
  const count = Math.round(perHa * hectares(ground));
  if (count > LIMITS.nodesPerLayer) {
    throw new InputError({
      parameter,
      message: Number.isFinite(count)
        ? `this gives ${grouped(count)} nodes on the stand and its surround, and the limit is ${grouped(LIMITS.nodesPerLayer)}. Lower it, or make the stand smaller.`
        : "this is too near 0 to place any node. Raise it.",
    });
  }
  const random = namedStream(seed, layer, "nodes");
  const nodes: NodeSet = { x: [], y: [], radius: [] };
  for (let i = 0; i < count; i++) {
    nodes.x.push(toMillimetre(ground.x + random.next() * ground.width));
    nodes.y.push(toMillimetre(ground.y + random.next() * ground.height));
  }
  return nodes;
}

function voronoiNodes(spec: LandscapeSpec, layer: VoronoiName, seed: number): NodeSet {
  const { summits } = spec.Terrain;
  if (layer === "Terrain" && summits.length > 0) {
    return { x: summits.map(({ x }) => x), y: summits.map(({ y }) => y), radius: [] };
  }
  return scatter(surroundOf(spec, layer), spec[layer].nodesPer10ha / 10, `${layer}_NodesPer10ha`, seed, layer);
}

function patchNodes(spec: LandscapeSpec, layer: PatchName, seed: number): NodeSet {
  const { nodesPerHa, radiusMean, radiusSD } = spec[layer];
  const ground = grown(spec.frame, Math.max(LEAST_PATCH_RADIUS, radiusMean + 3 * radiusSD));
  const nodes = scatter(ground, nodesPerHa, `${layer}_NodesPerHa`, seed, layer);
  const random = namedStream(seed, layer, "radii");
  nodes.radius = nodes.x.map(() => toMillimetre(Math.max(LEAST_PATCH_RADIUS, cutNormal(random, radiusMean, radiusSD))));
  return nodes;
}

export function drawNodes(spec: LandscapeSpec, seed: number): Nodes {
  return {
    Terrain: voronoiNodes(spec, "Terrain", seed),
    Primary: voronoiNodes(spec, "Primary", seed),
    Secondary: voronoiNodes(spec, "Secondary", seed),
    SmallA: patchNodes(spec, "SmallA", seed),
    SmallB: patchNodes(spec, "SmallB", seed),
    SmallC: patchNodes(spec, "SmallC", seed),
  };
}
