import { rounded } from "../rounding";
import { mapTables } from "./csv-map";
import type { ModelFormat, ModelTable, Placing } from "./format";

/** Eight decimals of a degree are about 1 mm. */
const DEGREE_PARTS = 1e8;

function* features({ headers, count, row }: ModelTable, placing?: Placing, inDegrees = false): Generator<string> {
  const epsg = !inDegrees && typeof placing?.system === "number" ? placing.system : null;
  const coordinates = (x: number, y: number): number[] => {
    if (!inDegrees || !placing) return [x, y];
    const at = placing.toDegrees({ x, y });
    return [rounded(at.x, DEGREE_PARTS), rounded(at.y, DEGREE_PARTS)];
  };
  // The standard has dropped this member in favour of degrees, but GDAL and QGIS still read it.
  const crs = epsg === null ? "" : `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::${epsg}"}},`;
  const [x, y] = [headers.indexOf("X"), headers.indexOf("Y")];
  const keys = headers.map((header) => `${JSON.stringify(header)}:`);
  yield `{"type":"FeatureCollection",${crs}"features":[`;
  for (let index = 0; index < count; index++) {
    const cells = row(index);
    const properties = cells.flatMap((value, i) =>
      i === x || i === y ? [] : [keys[i] + (value === "" ? "null" : JSON.stringify(value))],
    );
    yield `${index > 0 ? "," : ""}\n{"type":"Feature","geometry":{"type":"Point","coordinates":[${coordinates(Number(cells[x]), Number(cells[y])).join()}]},"properties":{${properties.join()}}}`;
  }
  yield "\n]}\n";
}

/** The whole stem map, and the plot centres, as points in the stand's own metres or in WGS 84. */
export const geoJson: ModelFormat = {
  name: "GeoJSON",
  uses: ["Model_Epsg", "Model_InDegrees"],
  hasPlots: true,
  hasAllColumns: true,
  speciesColumns: [],
  lists(sample) {
    const { placing, warn } = sample;
    const inDegrees = sample.settings.Model_InDegrees === 1;
    if (inDegrees) placing?.warnings.forEach(warn);
    else if (typeof placing?.system !== "number")
      warn(
        `Model_Epsg is blank, so a GIS will take these metres for degrees until you set the layer's projection.${placing ? " Set Model_InDegrees to 1 to avoid that." : ""}`,
      );
    const tables = mapTables(sample);
    return {
      files: tables.map((table) => ({
        name: `${sample.name}_${table.name.toLowerCase()}.geojson`,
        kind: "text",
        pieces: () => features(table, placing, inDegrees),
      })),
      tables,
    };
  },
};
