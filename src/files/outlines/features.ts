import type { Geometry, GeoJSON } from "geojson";
import type { Point, Ring } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import type { CoordinateSystem } from "../../parameters/outline-spec";
import { quoted } from "../../wording";

export const WGS_84 = 4326;

/** A map grid's origin is put far from the ground that it serves, so numbers this small are local ones. */
export const isNearOrigin = ({ x, y }: Point): boolean => Math.hypot(x, y) < 10_000;

/** One thing that a file draws, in the file's own coordinates. */
export interface Feature {
  fields: Record<string, string>;
  /** Each is an outer ring and its holes. */
  polygons: Ring[][];
  /** Lines that may go round a block. */
  tracks: Ring[];
  /** null where the file does not say. */
  system: CoordinateSystem | null;
  /** Its rings need not end where they start. */
  isTable?: boolean;
  /** How far a traverse ended from its start, in metres. */
  misclosure?: number;
}

function pointOf(position: unknown): Point {
  const [x, y] = position as unknown[];
  if (typeof x === "number" && typeof y === "number" && Number.isFinite(x + y)) return { x, y };
  throw new InputError(
    `${JSON.stringify(position).slice(0, 60)} is not a corner's two numbers. Mend it, or export the file again.`,
  );
}

function partsOf(geometry: Geometry | null | undefined): Pick<Feature, "polygons" | "tracks"> {
  const ringsOf = (lines: unknown[][]): Ring[] => lines.map((line) => line.map(pointOf));
  const none = { polygons: [], tracks: [] };
  if (!geometry) return none;
  const { type } = geometry;
  switch (type) {
    case "Polygon":
      return { ...none, polygons: [ringsOf(geometry.coordinates)] };
    case "MultiPolygon":
      return { ...none, polygons: geometry.coordinates.map(ringsOf) };
    case "LineString":
      return { ...none, tracks: ringsOf([geometry.coordinates]) };
    case "MultiLineString":
      return { ...none, tracks: ringsOf(geometry.coordinates) };
    case "GeometryCollection": {
      const parts = geometry.geometries.map(partsOf);
      return { polygons: parts.flatMap(({ polygons }) => polygons), tracks: parts.flatMap(({ tracks }) => tracks) };
    }
    case "Point":
    case "MultiPoint":
      return none;
    default:
      throw new InputError(
        `${quoted(String(type))} is not a kind of GeoJSON shape. Mend it, or export the file again.`,
      );
  }
}

/** Only plain values are kept, as text. */
export function fieldsOf(properties: object | null | undefined): Feature["fields"] {
  const isPlain = (value: unknown): boolean =>
    value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  const plain = Object.entries(properties ?? {}).filter(([, value]) => isPlain(value));
  return Object.fromEntries(plain.map(([name, value]) => [name, String(value ?? "").trim()]));
}

export function featuresOf(json: GeoJSON, system: Feature["system"]): Feature[] {
  if (json.type === "FeatureCollection") return json.features.flatMap((feature) => featuresOf(feature, system));
  const [geometry, properties] = json.type === "Feature" ? [json.geometry, json.properties] : [json, null];
  return [{ fields: fieldsOf(properties), system, ...partsOf(geometry) }];
}

/** Where a file has several layers, each feature gets a field that names its own. */
export function ofLayers(layers: { layer: string; features: Feature[] }[]): Feature[] {
  const drawn = layers.filter(({ features }) => features.some((it) => it.polygons.length + it.tracks.length > 0));
  return drawn.flatMap(({ layer, features }) =>
    features.map((it) => (drawn.length > 1 ? { ...it, fields: { layer, ...it.fields } } : it)),
  );
}
