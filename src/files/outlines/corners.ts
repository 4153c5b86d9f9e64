import { cellText } from "../../cells/cell";
import type { Ring } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import { fileSource, type UserFile } from "../tables/file-source";
import { simplified } from "../tables/headers";
import { columnNamed, findLayout, headersSeen } from "../tables/layout";
import { numberReaderFor } from "../tables/numbers";
import { hasPositions, POSITION_HEADINGS, POSITION_PAIRS } from "../tables/positions";
import { RowWalk } from "../tables/rows";
import { settled } from "../tables/tree-reader";
import { WGS_84, type Feature } from "./features";

const NAMES_RING = /^(ring|part|hole)(id|no)?$/;
const NAMES_FEATURE = /^(stratum|strata|unit|su|block|polygon|feature|opening|stand)(id|no|name)?$/;
/** A traverse that misses its start by more of its length than this has a blunder in it. */
const MOST_MISCLOSURE = 0.05;

/** Legs of azimuth and distance as corners from 0, 0. The closing error is shared among the legs by length. */
function traverse(legs: Ring): Pick<Feature, "polygons" | "misclosure"> {
  let [x, y, length] = [0, 0, 0];
  const ends = legs.map(({ x: azimuth, y: distance }) => ({
    x: (x += distance * Math.sin((azimuth * Math.PI) / 180)),
    y: (y += distance * Math.cos((azimuth * Math.PI) / 180)),
    walked: (length += distance),
  }));
  if (!(Math.hypot(x, y) <= MOST_MISCLOSURE * length))
    throw new InputError(
      `this traverse ends ${Math.hypot(x, y).toFixed(1)} m from its start. Check its legs, and include the last one.`,
    );
  const ring = ends.map((end) => ({ x: end.x - (x * end.walked) / length, y: end.y - (y * end.walked) / length }));
  return { polygons: [[ring]], misclosure: Math.hypot(x, y) };
}

/** A table with a row for each corner, or for each leg of a traverse. It is read as trees are. */
export async function cornerFeatures(file: UserFile, chosen: string[]): Promise<Feature[]> {
  const source = await fileSource(file, hasPositions);
  const layout = settled(findLayout(source, { headings: POSITION_HEADINGS, isWanted: () => true }));
  const { headers, columns } = layout;
  const pair = POSITION_PAIRS.map((keys) => keys.flatMap((key) => columns.filter((it) => it.key === key))).find(
    (found) => found.length === 2,
  );
  if (!pair)
    throw new InputError(
      `it is not GeoJSON, KML, GPX or a zipped shapefile, and no two columns are X and Y, Longitude and Latitude, or Azimuth and Distance. ${headersSeen(headers)}`,
    );
  const named = (pattern: RegExp): number[] =>
    [...headers.keys()].filter((column) => pattern.test(simplified(headers[column])));
  const featureColumns = [
    ...new Set([...named(NAMES_FEATURE), ...chosen.map((name) => columnNamed(headers, name))]),
  ].filter((column) => column >= 0);
  const ringColumns = named(NAMES_RING);
  const numbers = numberReaderFor(source, layout.headerRow, pair);

  const features = new Map<string, Feature>();
  const labels = headers.map(() => "");
  let [ring, ringKey]: [Ring, string] = [[], ""];
  await new RowWalk().walk(source, layout, [...headers.keys()], (cells, row) => {
    const [x, y] = pair.map(({ column, scale, header }) => {
      const value = numbers.read(cells[column]);
      if (typeof value === "number" && !Number.isNaN(value)) return value * scale;
      throw new InputError({
        ...source.locate(row, column),
        message: `${header} ${typeof value === "string" ? value : "is missing. Enter it, or delete the row."}`,
      });
    });
    cells.forEach((cell, column) => (labels[column] = cellText(cell) || labels[column]));
    const [key, ownRing] = [featureColumns, ringColumns].map((own) =>
      JSON.stringify(own.map((column) => labels[column])),
    );
    const fields = Object.fromEntries(featureColumns.map((column) => [headers[column], labels[column]]));
    const feature = features.get(key) ?? {
      fields,
      polygons: [[]],
      tracks: [],
      system: pair[0].key === "longitude" ? WGS_84 : null,
      isTable: true,
    };
    features.set(key, feature);
    const isClosed =
      pair[0].key !== "azimuth" && ring.length > 3 && ring[0].x === ring.at(-1)?.x && ring[0].y === ring.at(-1)?.y;
    if (key + ownRing !== ringKey || isClosed) feature.polygons[0].push((ring = []));
    ringKey = key + ownRing;
    ring.push({ x, y });
  });
  const found = [...features.values()];
  if (pair[0].key !== "azimuth") return found;
  if (found.flatMap(({ polygons }) => polygons[0]).length > 1)
    throw new InputError(
      "a traverse can have only one ring, since nothing ties the others to it. Give X and Y instead.",
    );
  return found.map((feature) => ({ ...feature, ...traverse(feature.polygons[0][0]) }));
}
