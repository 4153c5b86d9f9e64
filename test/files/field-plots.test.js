import { DOMParser } from "@xmldom/xmldom";
import Papa from "papaparse";
import { plotFile, withDegrees } from "../../src/files/exports/field-plots";

const NAME = "=1+1,\"</desc>]]><b a='&amp;'>É";
const PLOT = { x: 500_200, y: 6_000_200, stratum: NAME };
// From GDAL's gdaltransform.
const [LONGITUDE, LATITUDE] = [-122.996937861, 54.149901604];

const fileOf = async (format, plots = [PLOT], system = 32610) =>
  plotFile(format, (await withDegrees(plots, system)).plots);
function tagged(text, tag) {
  const onError = (_, message) => {
    throw new Error(message);
  };
  return [...new DOMParser({ onError }).parseFromString(text, "text/xml").getElementsByTagName(tag)];
}

test.each([
  [
    "gpx",
    (text) =>
      tagged(text, "wpt").flatMap((it) => [it.getAttribute("lon"), it.getAttribute("lat"), it.lastChild.textContent]),
    `Stratum ${NAME}`,
  ],
  [
    "kml",
    (text) => [...tagged(text, "coordinates")[0].textContent.split(","), tagged(text, "value")[0].textContent],
    NAME,
  ],
  [
    "geojson",
    (text) => JSON.parse(text).features.flatMap((it) => [...it.geometry.coordinates, it.properties.Stratum]),
    NAME,
  ],
  [
    "csv",
    (text) => ["Longitude", "Latitude", "Stratum"].map((key) => Papa.parse(text, { header: true }).data[0][key]),
    `'${NAME}`,
  ],
])("%s has the plot's place, and its stratum as text", async (format, read, name) => {
  const [longitude, latitude, stratum] = read(await fileOf(format));
  expect(Number(longitude)).toBeCloseTo(LONGITUDE, 7);
  expect(Number(latitude)).toBeCloseTo(LATITUDE, 7);
  expect(stratum).toBe(name);
});

test("characters that XML cannot hold become spaces", async () => {
  expect(tagged(await fileOf("kml", [{ ...PLOT, stratum: "a\0b\ud800c" }]), "value")[0].textContent).toBe("a b c");
});

test("waypoints sort by name in walking order", async () => {
  const names = tagged(await fileOf("gpx", Array(10).fill(PLOT)), "name").map((it) => it.textContent);
  expect(names.join(" ")).toBe("01 02 03 04 05 06 07 08 09 10");
});

test("with no coordinate system, only CSV can be written", async () => {
  expect(await fileOf("csv", [{ x: 1, y: 2 }], null)).toBe("Plot,Stratum,X,Y,Longitude,Latitude\n1,,1,2,,\n");
  await expect(fileOf("gpx", [PLOT], null)).rejects.toThrow("Stand_Epsg: the stand has no coordinate system");
});

test("a system that does not fit the stand is refused", async () => {
  await expect(withDegrees([PLOT], 4326)).rejects.toThrow("is in degrees");
  await expect(withDegrees([PLOT], 3857)).rejects.toThrow("true to scale");
});

test("an old datum and local coordinates are warned of", async () => {
  expect((await withDegrees([PLOT], 32610)).warnings).toEqual([]);
  expect((await withDegrees([PLOT], 26710)).warnings).toEqual([expect.stringMatching("older datum")]);
  expect((await withDegrees([{ x: 50, y: 50 }], 32610)).warnings).toEqual([expect.stringMatching("are local")]);
});
