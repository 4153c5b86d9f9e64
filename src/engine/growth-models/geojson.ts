import { plotTable, stemTable } from "./csv-map";
import type { ModelFormat, ModelTable } from "./format";

function* features({ headers, count, row }: ModelTable, epsg: number | null): Generator<string> {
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
    yield `${index > 0 ? "," : ""}\n{"type":"Feature","geometry":{"type":"Point","coordinates":[${cells[x]},${cells[y]}]},"properties":{${properties.join()}}}`;
  }
  yield "\n]}\n";
}

/** The whole stem map, and the plot centres, as points in the stand's own metres. */
export const geoJson: ModelFormat = {
  name: "GeoJSON",
  uses: ["Model_Epsg"],
  hasPlots: true,
  hasAllColumns: true,
  speciesColumns: [],
  lists(sample) {
    const epsg = sample.settings.Model_Epsg as number | null;
    if (epsg === null)
      sample.warn(
        "Model_Epsg is blank, so a GIS will take these metres for degrees until you set the layer's projection.",
      );
    const tables = [stemTable(sample.stand), plotTable(sample)];
    return {
      files: tables.map((table) => ({
        name: `${sample.name}_${table.name.toLowerCase()}.geojson`,
        kind: "text",
        pieces: () => features(table, epsg),
      })),
      tables,
    };
  },
};
