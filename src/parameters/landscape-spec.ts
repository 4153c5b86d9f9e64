import { digestOf } from "../engine/digest";
import type { Block, Frame } from "../engine/geometry/frame";
import type { ClusterSpec, LandscapeSpec, PatchSpec, TerrainSpec } from "../engine/landscape/spec";
import { LIMITS } from "../engine/limits";
import { percent } from "../wording";
import { outlineRows, readOutline } from "./outline-spec";
import type { Override } from "./overrides";
import { ParameterReader } from "./reader";
import { OUTLINE } from "./table/block";
import type { ParameterValues } from "./values";

/** The parameter behind each side of the frame. */
export const FRAME_NAMES: Record<keyof Frame, string> = {
  width: "Stand_MaxX",
  height: "Stand_MaxY",
  x: "Stand_OriginX",
  y: "Stand_OriginY",
};

const FRAME_SIDES = Object.keys(FRAME_NAMES) as (keyof Frame)[];

export function differingSides(one: Frame, other: Frame): (keyof Frame)[] {
  return FRAME_SIDES.filter((side) => one[side] !== other[side]);
}

export function readFrame(reader: ParameterReader): Block {
  return (
    readOutline(reader)?.block ?? {
      width: reader.number(FRAME_NAMES.width),
      height: reader.number(FRAME_NAMES.height),
      x: reader.number(FRAME_NAMES.x),
      y: reader.number(FRAME_NAMES.y),
    }
  );
}

/** The ground, for work that a fault in it does not stop. */
export const frameIn = (values: ParameterValues): Block => readFrame(new ParameterReader(values));

function readRadii(reader: ParameterReader, inner: number, outer: number): [number, number] {
  const [first, second] = [reader.number(`Terrain_Radius${inner}`), reader.number(`Terrain_Radius${outer}`)];
  if (first + second > 1 + 1e-9) {
    reader.fault(
      `Terrain_Radius${outer}`,
      `with Terrain_Radius${inner} it adds up to ${percent(first + second)}. Together they may be at most 100%.`,
    );
  }
  return [first, second];
}

function readTerrain(reader: ParameterReader): TerrainSpec {
  const summits = reader.points("Terrain_Summits", LIMITS.nodesPerLayer);
  const nodesPer10ha = summits.length > 0 ? 0 : reader.number("Terrain_NodesPer10ha");
  if (summits.length === 0 && nodesPer10ha === 0) {
    reader.fault(
      "Terrain_NodesPer10ha",
      "terrain needs at least one summit. Raise this above 0, or list a summit in Terrain_Summits.",
    );
  }
  const uplandArea = reader.number("Terrain_UplandArea");
  const [radius1, radius2] = readRadii(reader, 1, 2);
  const [radius4, radius5] = readRadii(reader, 4, 5);
  const [aspectMin, aspectMax] = [reader.number("Aspect_Min"), reader.number("Aspect_Max")];
  return { nodesPer10ha, summits, uplandArea, radius1, radius2, radius4, radius5, aspectMin, aspectMax };
}

export function readLandscape(reader: ParameterReader): LandscapeSpec {
  const clusters = (layer: string): ClusterSpec => ({
    nodesPer10ha: reader.number(`${layer}_NodesPer10ha`),
    clusterArea: reader.number(`${layer}_ClusterArea`),
  });
  const patches = (layer: string): PatchSpec => ({
    nodesPerHa: reader.number(`${layer}_NodesPerHa`),
    radiusMean: reader.number(`${layer}_RadiusMean`),
    radiusSD: reader.number(`${layer}_RadiusSD`),
  });
  return {
    frame: readFrame(reader),
    Terrain: readTerrain(reader),
    Primary: clusters("Primary"),
    Secondary: clusters("Secondary"),
    SmallA: patches("SmallA"),
    SmallB: patches("SmallB"),
    SmallC: patches("SmallC"),
  };
}

/** The values that fix where nodes fall, by parameter. Stored nodes suit only a landscape that has the same. */
export function nodeSettings(spec: LandscapeSpec): Record<string, number | string> {
  const { frame } = spec;
  const settings: Record<string, number | string> = frame.outline
    ? { [OUTLINE]: digestOf(frame.outline.rings) }
    : Object.fromEntries(FRAME_SIDES.map((side) => [FRAME_NAMES[side], frame[side]]));
  settings.Terrain_Summits = digestOf(spec.Terrain.summits);
  for (const layer of ["Terrain", "Primary", "Secondary"] as const)
    settings[`${layer}_NodesPer10ha`] = spec[layer].nodesPer10ha;
  for (const layer of ["SmallA", "SmallB", "SmallC"] as const) {
    settings[`${layer}_NodesPerHa`] = spec[layer].nodesPerHa;
    settings[`${layer}_RadiusMean`] = spec[layer].radiusMean;
    settings[`${layer}_RadiusSD`] = spec[layer].radiusSD;
  }
  return settings;
}

export function frameOverrides({ outline, ...frame }: Block, source: string): Override[] {
  const sides = outline ? [] : FRAME_SIDES.map((side) => ({ name: FRAME_NAMES[side], value: frame[side], source }));
  return [{ name: OUTLINE, value: outline ? outlineRows(outline) : [], source }, ...sides];
}
