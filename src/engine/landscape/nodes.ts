import { InputError } from "../../faults";
import { grouped } from "../../wording";
import { apart, boundsOf, grown, HECTARE, hectares, union, type Frame } from "../geometry/frame";
import { regionOf } from "../geometry/regions";
import { LIMITS } from "../limits";
import { cutNormal } from "../random/draws";
import { namedStream, type Stream } from "../random/stream";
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
  if (layer === "Terrain" && summits.length > 0) return grown(union(spec.frame, boundsOf(summits)), LEAST_SURROUND);
  return grown(spec.frame, surroundWidth(spec[layer].nodesPer10ha));
}

function surroundWidth(nodesPer10ha: number): number {
  return Math.max(LEAST_SURROUND, nodesPer10ha > 0 ? 2 * Math.sqrt((10 * HECTARE) / nodesPer10ha) : 0);
}

/** Nodes fall within `margin` of each part of the block, and not on all the ground between distant parts. */
function scatter(spec: LandscapeSpec, margin: number, perHa: number, parameter: string, random: Stream): NodeSet {
  const grounds = apart(regionOf(spec.frame).boxes.map((box) => grown(box, margin)));
  const counts = grounds.map((ground) => Math.round(perHa * hectares(ground)));
  const count = counts.reduce((sum, own) => sum + own);
  if (count > LIMITS.nodesPerLayer) {
    throw new InputError({
      parameter,
      message: Number.isFinite(count)
        ? `this gives ${grouped(count)} nodes on the stand and its surround, and the limit is ${grouped(LIMITS.nodesPerLayer)}. Lower it, or make the stand smaller.`
        : "this is too near 0 to place any node. Raise it.",
    });
  }
  const nodes: NodeSet = { x: [], y: [], radius: [] };
  grounds.forEach((ground, part) => {
    for (let i = 0; i < counts[part]; i++) {
      nodes.x.push(toMillimetre(ground.x + random.next() * ground.width));
      nodes.y.push(toMillimetre(ground.y + random.next() * ground.height));
    }
  });
  return nodes;
}

function voronoiNodes(spec: LandscapeSpec, layer: VoronoiName, seed: number): NodeSet {
  const { summits } = spec.Terrain;
  if (layer === "Terrain" && summits.length > 0) {
    return { x: summits.map(({ x }) => x), y: summits.map(({ y }) => y), radius: [] };
  }
  const { nodesPer10ha } = spec[layer];
  const random = namedStream(seed, layer, "nodes");
  return scatter(spec, surroundWidth(nodesPer10ha), nodesPer10ha / 10, `${layer}_NodesPer10ha`, random);
}

function patchNodes(spec: LandscapeSpec, layer: PatchName, seed: number): NodeSet {
  const { nodesPerHa, radiusMean, radiusSD } = spec[layer];
  const margin = Math.max(LEAST_PATCH_RADIUS, radiusMean + 3 * radiusSD);
  const nodes = scatter(spec, margin, nodesPerHa, `${layer}_NodesPerHa`, namedStream(seed, layer, "nodes"));
  const random = namedStream(seed, layer, "radii");
  nodes.radius = nodes.x.map(() => toMillimetre(Math.max(LEAST_PATCH_RADIUS, cutNormal(random, radiusMean, radiusSD))));
  if (!spec.frame.outline) return nodes;
  // Most of the box round a slanting strip is too far off for a patch to touch it.
  const region = regionOf(spec.frame);
  const isNear = nodes.x.map(
    (x, i) => region.contains(x, nodes.y[i]) || region.clearance(x, nodes.y[i], margin) < margin,
  );
  const [x, y, radius] = [nodes.x, nodes.y, nodes.radius].map((values) => values.filter((_, i) => isNear[i]));
  return { x, y, radius };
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
