import type { Cell } from "../../cells/cell";
import type { Point } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import type { CoordinateSystem } from "../../parameters/outline-spec";
import { escapedXml } from "../../wording";
import { isNearOrigin } from "../outlines/features";
import { csvLine } from "../tables/csv";

export const PLOT_FORMATS = ["gpx", "kml", "geojson", "csv"] as const;
export type PlotFormat = (typeof PLOT_FORMATS)[number];

export interface FieldPlot extends Point {
  stratum?: string;
  /** In WGS 84, where the stand's coordinate system is known. */
  longitude?: number;
  latitude?: number;
}

/** Eight decimals of a degree are about a millimetre. */
export async function withDegrees<Plot extends Point>(
  plots: Plot[],
  system: CoordinateSystem | null,
): Promise<{ plots: (Plot & FieldPlot)[]; warnings: string[] }> {
  if (system === null) return { plots, warnings: [] };
  const projection = (await import("../outlines/projection")).standProjection(system);
  const placed = plots.map((plot) => {
    const { x, y } = projection.toDegrees(plot);
    return { ...plot, longitude: Number(x.toFixed(8)), latitude: Number(y.toFixed(8)) };
  });
  if (placed.length > 0 && !projection.suits({ x: placed[0].longitude, y: placed[0].latitude }))
    throw new InputError({
      parameter: "Stand_Epsg",
      message: `the stand's X and Y do not lie where ${projection.name} is true to scale. Correct it, or clear it.`,
    });
  const local = `The plots lie within 10 km of the origin of ${projection.name}. If their X and Y are local, their longitudes and latitudes are wrong.`;
  return { plots: placed, warnings: [...projection.warnings, ...(plots.some(isNearOrigin) ? [local] : [])] };
}

export const FIELD_HEADERS = ["Plot", "Stratum", "X", "Y", "Longitude", "Latitude"];

/** Numbers are of one length, since receivers sort names as text. */
function plotName(index: number, count: number, block: string): string {
  const digits = Math.max(block ? 2 : 1, String(count).length);
  return `${block && `${block}-`}${String(index + 1).padStart(digits, "0")}`;
}

export function fieldRows(plots: FieldPlot[], block: string): Cell[][] {
  return plots.map(({ stratum = "", x, y, longitude = "", latitude = "" }, i) => {
    return [block ? plotName(i, plots.length, block) : i + 1, stratum, x, y, longitude, latitude];
  });
}

const GPX_START =
  '<gpx version="1.1" creator="Silviculture Survey Simulator" xmlns="http://www.topografix.com/GPX/1/1">';
const KML_START = '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Survey plots</name>';

/** The plots in their order, numbered from 1. The block's name starts each of theirs. */
export function plotFile(format: PlotFormat, plots: FieldPlot[], block = ""): string {
  if (format === "csv") return [FIELD_HEADERS, ...fieldRows(plots, block)].map((cells) => csvLine(cells)).join("");
  if (plots.some(({ longitude }) => longitude === undefined))
    throw new InputError({
      parameter: "Stand_Epsg",
      message:
        "the stand has no coordinate system, so its plots have no longitude and latitude. Import an outline that has one, enter its code, or save the plots as CSV.",
    });
  if (format === "geojson") {
    const features = plots.map(({ longitude, latitude, stratum, x, y }, i) => {
      const geometry = { type: "Point", coordinates: [longitude, latitude] };
      const name = block ? plotName(i, plots.length, block) : String(i + 1);
      const properties = { name, Plot: i + 1, Stratum: stratum, X: x, Y: y };
      return JSON.stringify({ type: "Feature", geometry, properties });
    });
    return `{"type":"FeatureCollection","features":[\n${features.join(",\n")}\n]}\n`;
  }
  const points = plots.map(({ longitude = 0, latitude = 0, stratum }, i) => {
    const name = `<name>${escapedXml(plotName(i, plots.length, block))}</name>`;
    const [lon, lat] = [longitude.toFixed(8), latitude.toFixed(8)];
    return format === "gpx"
      ? `<wpt lat="${lat}" lon="${lon}">${name}${stratum === undefined ? "" : `<desc>Stratum ${escapedXml(stratum)}</desc>`}</wpt>`
      : `<Placemark>${name}${stratum === undefined ? "" : `<ExtendedData><Data name="Stratum"><value>${escapedXml(stratum)}</value></Data></ExtendedData>`}<Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`;
  });
  const [start, end] = format === "gpx" ? [GPX_START, "</gpx>"] : [KML_START, "</Document></kml>"];
  return ['<?xml version="1.0" encoding="UTF-8"?>', start, ...points, end, ""].join("\n");
}
