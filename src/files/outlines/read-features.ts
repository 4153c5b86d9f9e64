import type { Element } from "@xmldom/xmldom";
import type { FeatureCollection, GeoJSON } from "geojson";
import { joinInto, sumOf } from "../../collections";
import { InputError } from "../../faults";
import { parseJson } from "../../parameters/setting-text";
import { quoted } from "../../wording";
import { readZip, unpack, type ZipEntry } from "../../workbook/xlsx/zip-reader";
import { decodeText } from "../tables/decode";
import type { UserFile } from "../tables/file-source";
import { cornerFeatures } from "./corners";
import { featuresOf, ofLayers, WGS_84, type Feature } from "./features";
import { shapefileFeatures } from "./shapefile";

// Each kind of file is known by its contents, and its library is loaded only when it is needed.

const MOST_BYTES = 100_000_000;

function refuseSize(): never {
  throw new InputError(
    `it unpacks to more than the limit of ${MOST_BYTES / 1e6} MB for an outline. Export the block alone.`,
  );
}

function geoJsonFeatures(text: string, name: string): Feature[] {
  const json = parseJson(text, name) as GeoJSON & { crs?: { properties?: { name?: unknown; code?: unknown } } };
  if (!json.type) throw new InputError("this JSON is not GeoJSON. Export it as that, or as KML or a shapefile.");
  const { name: label, code } = json.crs?.properties ?? {};
  const crs = [label, code].find((it) => typeof it === "string" || typeof it === "number")?.toString();
  const system = crs === undefined ? null : /CRS:?8[34]$/i.test(crs) ? WGS_84 : Number(/(\d+)$/.exec(crs)?.[1]) || crs;
  return featuresOf(json, system);
}

async function xmlFeatures(text: string): Promise<Feature[]> {
  const [{ DOMParser }, { gpx, kml }] = await Promise.all([import("@xmldom/xmldom"), import("@tmcw/togeojson")]);
  const onError = (level: string, message: string): void => {
    if (level !== "warning") throw new Error(message);
  };
  const root = new DOMParser({ onError }).parseFromString(text.trimStart(), "text/xml");
  const isGpx = root.documentElement?.localName === "gpx";
  const tagged = (...tags: string[]): Element[] => tags.flatMap((tag) => [...root.getElementsByTagName(tag)]);
  // Google Earth allows spaces beside the commas.
  for (const list of tagged("coordinates"))
    list.textContent = (list.textContent ?? "")
      .split(",")
      .map((part) => part.trim())
      .join(",");
  const corners = [
    ...tagged("trkpt", "rtept", "wpt").map((at) => [at.getAttribute("lon"), at.getAttribute("lat")]),
    ...tagged("coordinates").flatMap((list) => list.textContent?.match(/\S+/g)?.map((it) => it.split(",")) ?? []),
    ...tagged("gx:coord").map((at) => at.textContent?.match(/\S+/g) ?? []),
  ];
  // The library passes over a corner that it cannot read, which would change the shape in silence.
  const isNumber = (value?: string | null): boolean =>
    /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(value ?? "");
  const unsound = corners.find(([x, y, ...rest]) => !isNumber(x) || !isNumber(y) || rest.length > 1);
  if (unsound)
    throw new InputError(
      `the corner ${quoted(unsound.join().slice(0, 60))} is not a longitude and latitude. Mend it, or export the file again.`,
    );
  const json = (isGpx ? gpx(root) : kml(root)) as FeatureCollection;
  // The library gives the frame of a picture or of a link as a polygon, and marks it so.
  json.features = json.features.filter(({ properties }) => !properties?.["@geometry-type"]);
  const features = featuresOf(json, WGS_84).map((feature) => ({
    ...feature,
    fields: Object.fromEntries(
      Object.entries(feature.fields).filter(([name]) => !/^(_|style|stroke|fill|icon|label-)/.test(name)),
    ),
  }));
  const waypoints = json.features.flatMap(({ geometry }) =>
    geometry?.type === "Point" ? [{ x: geometry.coordinates[0], y: geometry.coordinates[1] }] : [],
  );
  return isGpx && waypoints.length === features.length && waypoints.length > 2
    ? [{ fields: {}, polygons: [], tracks: [waypoints], system: WGS_84 }]
    : features;
}

/** The zip reader's own messages speak of workbooks. */
function unzipping<T>(work: () => T): T {
  try {
    return work();
  } catch {
    throw new InputError("this zip is damaged, is far too large, or needs a password. Zip the block's files again.");
  }
}

const unpacked = (entry: ZipEntry): Uint8Array => joinInto(new Uint8Array(entry.size), unpack(entry));

async function zipFeatures(file: UserFile, fields: string[]): Promise<Feature[]> {
  const all = unzipping(() => readZip(file.bytes));
  const isWorkbook = all.some(({ name }) => name === "[Content_Types].xml");
  const wanted = all.filter(
    ({ name }) =>
      isWorkbook || (!name.startsWith("__MACOSX/") && /\.(shp|dbf|prj|cpg|kml|gpx|gpkg|geojson)$/i.test(name)),
  );
  if (sumOf(wanted, ({ size }) => size) > MOST_BYTES) refuseSize();
  if (isWorkbook) return cornerFeatures(file, fields);
  const entries = unzipping(() => Object.fromEntries(wanted.map((entry) => [entry.name, unpacked(entry)])));
  const beside = (name: string, ending: string): Uint8Array | undefined =>
    Object.entries(entries).find(
      ([other]) => other.toLowerCase() === `${name.slice(0, -3)}${ending}`.toLowerCase(),
    )?.[1];
  const names = Object.keys(entries).filter((name) => !/\.(dbf|prj|cpg)$/i.test(name));
  const layers = names.map(async (name): Promise<Feature[]> => {
    const place = `${file.name}, ${name}`;
    if (!/\.shp$/i.test(name))
      return entries[name][0] === 0x50 ? [] : readFeatures({ name: place, bytes: entries[name] }, fields);
    const [prj, cpg] = ["prj", "cpg"]
      .map((ending) => beside(name, ending))
      .map((text) => text && decodeText(text, place).trim());
    return shapefileFeatures(entries[name], beside(name, "dbf"), prj, cpg);
  });
  return ofLayers(
    (await Promise.all(layers)).map((features, i) => ({ layer: names[i].replace(/^.*\/|\.shp$/gi, ""), features })),
  );
}

/** `fields` are those that the user chose, which in a table of corners part one feature from the next. */
export async function readFeatures(file: UserFile, fields: string[]): Promise<Feature[]> {
  const { bytes, name } = file;
  if (bytes.length > MOST_BYTES) refuseSize();
  const start = String.fromCharCode(...bytes.subarray(0, 15));
  if (start.startsWith("\0\0'\n"))
    throw new InputError(
      "a .shp file is only part of a shapefile. Zip it with its .dbf and .prj files, and give the zip.",
    );
  if (start === "SQLite format 3") return (await import("./geopackage")).geoPackageFeatures(bytes);
  if (start.startsWith("PK")) return zipFeatures(file, fields);
  const text = decodeText(bytes, name);
  const first = text.trimStart().at(0);
  if (!first) throw new InputError("it is empty. Export it again.");
  return first === "{" ? geoJsonFeatures(text, name) : first === "<" ? xmlFeatures(text) : cornerFeatures(file, fields);
}
