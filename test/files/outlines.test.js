import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describeFault } from "../../src/faults";
import { Projection } from "../../src/files/outlines/projection";
import { readOutlineFile } from "../../src/files/outlines/read-outline";
import { doubles, geoPackage, wholes } from "../support/geopackage";

const read = (content, order = {}) =>
  readOutlineFile({
    file: { name: "block", bytes: typeof content === "string" ? strToU8(content) : content },
    system: null,
    ...order,
  });
const refusal = async (...given) => (await read(...given)).faults.map(describeFault).join("\n");
async function accepted(...given) {
  const found = await read(...given);
  expect(found.faults).toEqual([]);
  return { ...found, area: found.block.outline.area, said: found.warnings.join("\n") };
}

const pairs = (text) => text.split(" ").map((corner) => corner.split(",").map(Number));
const box = (x, y, width, height = width) =>
  pairs(`${x},${y} ${x + width},${y} ${x + width},${y + height} ${x},${y + height} ${x},${y}`);
const inUtm = (ring) => ring.map(([x, y]) => [x + 500_000, y + 6_000_000]);
const feature = (rings, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type: "Polygon", coordinates: rings },
});
const geoJson = (features, code) =>
  JSON.stringify({
    type: "FeatureCollection",
    crs: code && { properties: { name: `urn:ogc:def:crs:EPSG::${code}` } },
    features,
  });
const utm = (...rings) => geoJson([feature(rings.map(inUtm))], 32610);
const units = (shapes) =>
  geoJson(
    Object.entries(shapes).map(([Unit, rings]) => feature(rings.map(inUtm), { Unit })),
    32610,
  );
const table = (headers, rows) => [headers, ...rows].join("\n");
const placemark = (ring) =>
  `<Placemark><name>A</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
const kml = (inside) =>
  `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>${inside}</Document></kml>`;
const points = (tag, ring) => ring.map(([x, y]) => `<${tag} lat="${y}" lon="${x}"/>`).join("");
const gpx = (...segments) =>
  `<gpx version="1.1"><trk>${segments.map((ring) => `<trkseg>${points("trkpt", ring)}</trkseg>`).join("")}</trk></gpx>`;

/** As in the ESRI Shapefile Technical Description. A row's first character is its mark of deletion. */
function shapefile(shapes, rows = shapes.map(() => " A")) {
  const records = shapes.flatMap((rings, i) => {
    const starts = rings.map((_, part) => rings.slice(0, part).flat().length);
    const body = Buffer.concat([
      wholes(5),
      Buffer.alloc(32),
      wholes(rings.length, rings.flat().length, ...starts),
      doubles(rings.flat(2)),
    ]);
    return [wholes(i + 1, body.length / 2).swap32(), body];
  });
  const shp = Buffer.concat([wholes(9994).swap32(), Buffer.alloc(24), wholes(1000, 5), Buffer.alloc(64), ...records]);
  shp.writeUInt32BE(shp.length / 2, 24);
  const header = Buffer.concat([wholes(3, rows.length, 65 + (9 << 16)), Buffer.alloc(53)]);
  header.write("Unit\0\0\0\0\0\0\0C\0\0\0\0\x08", 32);
  header[64] = 0x0d;
  return {
    "a.shp": shp,
    "a.dbf": Buffer.concat([header, Buffer.from(rows.map((row) => row.padEnd(9)).join(""), "latin1")]),
  };
}
const zip = (files, level = 0) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, it]) => [name, new Uint8Array(Buffer.from(it))])), {
    level,
    mtime: "2020-01-01",
  });

const geographic = (datum, spheroid) =>
  `GEOGCS["GCS",DATUM["D_${datum}",SPHEROID["s",${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
const WGS = geographic("WGS_1984", "6378137.0,298.257223563");
const mercator = (name, meridian, { unit = 1, method = "Transverse_Mercator" } = {}) =>
  `PROJCS["${name}",${WGS},PROJECTION["${method}"],PARAMETER["False_Easting",${500000 / unit}],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["u",${unit}]]`;

// The square of 200 m at 500000, 6000000 in UTM zone 10 north, from GDAL's gdaltransform.
const DEGREES = pairs(
  "-123.000000000,54.148104104 -122.996937994,54.148104065 -122.996937861,54.149901604 -123.000000000,54.149901643 -123.000000000,54.148104104",
);
const SQUARE = inUtm(box(0, 0, 200));
const FILES = {
  GeoJSON: () => geoJson([feature([DEGREES])]),
  KML: () => kml(placemark(DEGREES)),
  KMZ: () => zip({ "doc.kml": kml(placemark(DEGREES)) }, 6),
  "GPX track": () => gpx(DEGREES),
  "GPX waypoints": () => `<gpx>${points("wpt", DEGREES)}</gpx>`,
  shapefile: () => zip({ ...shapefile([[SQUARE]]), "a.prj": mercator("WGS_1984_UTM_Zone_10N", -123) }),
  GeoPackage: () => geoPackage({ blocks: DEGREES }),
  table: () =>
    table(
      "Latitude,Longitude",
      DEGREES.map(([x, y]) => [y, x]),
    ),
};

describe("formats", () => {
  const feet = SQUARE.map((corner) => corner.map((metres) => metres / 0.3048));
  test.each(
    Object.entries({
      ...FILES,
      "KML with spaces after commas": () => kml(placemark(DEGREES.map((corner) => corner.join(", ")))),
      "KML with a picture laid over it": () =>
        kml(
          `<GroundOverlay><LatLonBox><north>54.2</north><south>54.1</south><east>-122.9</east><west>-123.1</west></LatLonBox></GroundOverlay>${placemark(DEGREES)}`,
        ),
      "GPX in two segments": () => gpx(DEGREES.slice(0, 2), DEGREES.slice(2)),
      "shapefile in feet": () => zip({ ...shapefile([[feet]]), "a.prj": mercator("Own", -123, { unit: 0.3048 }) }),
    }),
  )("%s gives the square in its place", async (_, make) => {
    const { block, system, area } = await accepted(await make());
    expect(system).toBe(32610);
    expect(Math.hypot(block.x - 500_000, block.y - 6_000_000)).toBeLessThan(0.01);
    expect(Math.abs(area - 40_000)).toBeLessThan(1);
  });

  test("a table has rings, strata and feet", async () => {
    const rows = [
      ...box(0, 0, 100).map((it) => ["A", 1, it]),
      ...box(10, 10, 50).map((it) => ["A", 2, it]),
      ...box(100, 0, 100).map((it) => ["B", 1, it]),
    ];
    const { block } = await accepted(table("stratum,Ring,X (ft),Y (ft)", rows));
    expect(block.outline.strata.map(({ name, area }) => [name, Math.round(area / 0.3048 ** 2)])).toEqual([
      ["A", 7500],
      ["B", 10_000],
    ]);
  });

  test("a traverse is closed, and does not keep the stand's place on the earth", async () => {
    const { area, said, system } = await accepted(table("Azimuth,Distance", pairs("0,100 90,100 180,100 270,98")), {
      system: 32610,
    });
    // The compass rule leaves a figure of about 99 m by 100 m.
    expect(Math.abs(area - 9900)).toBeLessThan(2);
    expect(said).toMatch(/no coordinate system[^]*ended 2.0 m from its start/);
    expect(system).toBeNull();
  });

  test("a shapefile keeps a hole of either winding, its code page, and no deleted row", async () => {
    const files = shapefile([[box(0, 0, 100), box(10, 10, 50)], [box(200, 0, 10)]], [" \xe8", "*gone"]);
    const named = async (more) => (await accepted(zip({ ...files, ...more }), { strata: "Unit" })).block.outline.strata;
    expect(await named({})).toMatchObject([{ name: "è", area: 7500 }]);
    expect(await named({ "a.cpg": "ANSI 1250" })).toMatchObject([{ name: "č" }]);
    expect((await accepted(zip(files))).said).toMatch("If the file is not in metres");
  });

  test("a GeoPackage's layer can be chosen, and its definition stands in for a code that is not known", async () => {
    const file = await geoPackage(
      { one: SQUARE, two: inUtm(box(300, 0, 10)) },
      { code: 99_999, definition: mercator("Own", -123) },
    );
    expect((await accepted(file, { where: { layer: ["two"] } })).area).toBe(100);
  });

  test("names stay as they are", async () => {
    const names = ["=1+1", "<b>&", "__proto__"];
    const file = geoJson(
      names.map((name, i) => feature([inUtm(box(100 * i, 0, 50))], { constructor: name })),
      32610,
    );
    expect(
      (await accepted(file, { strata: "constructor" })).block.outline.strata.map(({ name }) => name).sort(),
    ).toEqual([...names].sort());
  });
});

describe("coordinate systems", () => {
  // Each pair is from GDAL's gdaltransform.
  test.each([
    ["Lambert-93", 2154, [738696.216, 6544596.371], [3.5, 46], false],
    ["TM35FIN", 3067, [449348.956, 6985983.066], [26, 63], false],
    ["BC Albers by its old code", 42102, [1196135.402, 1003767.123], [-123, 54], false],
    ["state plane feet", 2264, [1702372.163, 638401.774], [-80, 35.5], false],
    ["southern UTM", 32755, [417181.931, 5349740.152], [146, -42], false],
    ["MGA2020", 7855, [411022.676, 5904660.309], [146, -37], false],
    ["NAD83(CSRS) v7", 22710, [565548.518, 5983984.455], [-122, 54], false],
    ["the British grid", 27700, [326226.339, 734859.016], [-3.2, 56.5], true],
    ["NAD27 UTM", 26710, [574688.171, 5316588.855], [-122, 48], true],
    [
      "NAD27 with no code",
      geographic("North_American_1927", "6378206.4,294.9786982"),
      [-121.99878006, 48.00020272],
      [-122, 48],
      true,
    ],
    [
      "a shifted datum on GRS80",
      geographic("GGRS_1987", "6378137.0,298.257222101"),
      [21.99833524, 38.99738186],
      [22, 39],
      true,
    ],
  ])("%s agrees with GDAL", (_, system, [x, y], [longitude, latitude], isOld) => {
    const projection = Projection.of(system, { x, y });
    const found = projection.toDegrees({ x, y });
    expect(111_000 * Math.hypot(found.x - longitude, found.y - latitude)).toBeLessThan(isOld ? 5 : 0.05);
    expect(projection.warnings).toHaveLength(isOld ? 1 : 0);
  });

  test("a definition is not taken for the code that its name suggests, if it was edited", () => {
    const edited = mercator("WGS_1984_UTM_Zone_10N", -120);
    expect(Projection.of(edited, { x: 500_000, y: 6_000_000 }).toDegrees({ x: 500_000, y: 6_000_000 }).x).toBeCloseTo(
      -120,
      8,
    );
  });

  test("degrees go to the stand's own system", async () => {
    expect((await accepted(FILES.KML(), { system: 3005 })).system).toBe(3005);
  });
});

describe("mends", () => {
  const square = box(0, 0, 100);
  test.each([
    ["an open ring", utm(square.slice(0, 4)), 10_000, /did not end at its start/],
    ["a repeated corner", utm([square[0], ...square]), 10_000, /Repeated corners/],
    ["either winding", utm([...square].reverse(), box(10, 10, 50).reverse()), 7500, /^$/],
    ["a thin gap", units({ A: [square], B: [box(100.2, 0, 100)] }), 20_020, /1 gap .* 20 m² in all, was closed/],
    ["a thin overlap", units({ A: [square], B: [box(99.8, 0, 100)] }), 19_980, /1 overlap .* 20 m²/],
    ["no road", units({ A: [square], B: [box(101, 0, 100)] }), 20_000, /^$/],
    [
      "a gap round an island",
      units({ A: [square, box(20, 20, 50)], B: [box(20.01, 20.01, 49.98)] }),
      10_000,
      /1 gap .* 2 m²/,
    ],
  ])("%s", async (_, file, expected, note) => {
    const { area, said } = await accepted(file, { strata: file.includes("Unit") ? "Unit" : "" });
    expect(area).toBeCloseTo(expected, 1);
    expect(said).toMatch(note);
  });

  test("a track that stops short, or wanders over itself", async () => {
    const track = (text) => geoJson([{ type: "LineString", coordinates: inUtm(pairs(text)) }], 32610);
    expect(await accepted(track("0,0 100,0 100,100 0,100 0,12"))).toMatchObject({
      area: 10_000,
      said: expect.stringMatching("ended 12 m"),
    });
    expect(await accepted(track("0,0 102,0 100,-2 100,100 0,100 0,0"))).toMatchObject({
      area: 10_000,
      said: expect.stringMatching("Small loops"),
    });
  });
});

describe("refusals", () => {
  const files = shapefile([[SQUARE], [SQUARE]]);
  const circle = (count) =>
    Array.from({ length: count }, (_, i) => [Math.cos, Math.sin].map((f) => 900 * f((6.28 * i) / count)));
  test.each([
    ["a crossing", () => table("X,Y", pairs("0,0 200,200 200,0 0,200")), "crosses itself at X 100, Y 100"],
    [
      "a crossing at a corner",
      () => table("X,Y", pairs("0,0 50,50 100,100 100,0 50,50 0,100")),
      "crosses itself at X 50, Y 50",
    ],
    [
      "a crossing in degrees",
      () => kml(placemark(pairs("10,50 10.002,50.002 10.002,50 10,50.002"))),
      "at longitude 10.001000, latitude 50.001000",
    ],
    ["a hole over the edge", () => utm(box(0, 0, 100), box(90, 40, 20)), /crosses itself at X 500100, Y 60000[46]0/],
    ["corners in a line", () => table("X,Y", pairs("0,0 50,50 100,100")), "has no area"],
    [
      "overlapping strata",
      () => units({ A: [box(0, 0, 100)], B: [box(90, 0, 100)] }),
      /"A" and "B" overlap by 1000 m², at X 50009/,
      { strata: "Unit" },
    ],
    [
      "a feature in no stratum",
      () => units({ A: [box(0, 0, 10)], "": [box(90, 0, 10)] }),
      'feature 2 has no value under "Unit"',
      { strata: "Unit" },
    ],
    ["an absent field", () => units({ A: [box(0, 0, 10)] }), 'no field "SU". Its fields are "Unit"', { strata: "SU" }],
    ["an absent value", () => units({ A: [box(0, 0, 10)] }), 'no feature has "C"', { where: { Unit: ["C"] } }],
    [
      "latitude first",
      () => geoJson([feature([DEGREES.map(([x, y]) => [y, x])])]),
      /54.149\d, -122.998\d seems to have its latitude first/,
    ],
    ["degrees far from the stand's system", FILES.KML, "EPSG:3067 is not true to scale", { system: 3067 }],
    ["metres called degrees", () => geoJson([feature([SQUARE])], 4326), "claims to be in degrees"],
    ["degrees called metres", () => geoJson([feature([DEGREES])], 32610), "look like degrees"],
    ["an unknown code", () => geoJson([feature([SQUARE])], 99_999), "EPSG:99999 is not one that is known"],
    [
      "a grid that counts south",
      () => geoJson([feature([box(0, 3_600_000, 100)])], 2048),
      "EPSG:2048 cannot be worked out",
    ],
    [
      "an unknown projection",
      () => zip({ ...files, "a.prj": mercator("Odd", 0, { method: "Odd" }) }),
      '"Odd" cannot be worked out',
    ],
    ["a KML corner", () => kml(placemark([...DEGREES, "-123,54.1.2"])), 'the corner "-123,54.1.2"'],
    ["a GPX corner", () => gpx([...DEGREES, [-123, ""]]), 'the corner "-123,"'],
    ["a table's corner", () => table("X,Y", ["0,0", "100,", "100,100"]), /line 3.*Y is missing/],
    [
      "a traverse with a blunder",
      () => table("Azimuth,Distance", pairs("0,100 90,100 180,100")),
      "ends 100.0 m from its start",
    ],
    ["a lone .shp", () => new Uint8Array(files["a.shp"]), "Zip it with"],
    ["a .shp cut short", () => zip({ ...files, "a.shp": files["a.shp"].subarray(0, 236) }), ".shp file is cut short"],
    [
      "another file's .dbf",
      () => zip({ ...files, "a.dbf": shapefile([[SQUARE]])["a.dbf"] }),
      "2 shapes, but its .dbf 1",
    ],
    ["curves", () => geoPackage({ blocks: DEGREES }, { kind: 10 }), "curved shapes"],
    [
      "a misspelt shape",
      () => units({ A: [SQUARE], B: [SQUARE] }).replace("Polygon", "polygon"),
      '"polygon" is not a kind',
    ],
    ["an empty file", () => "", "it is empty"],
    ["only points", () => '{"type":"Point","coordinates":[1,2]}', "no polygon"],
    ["too many corners", () => utm(circle(50_001)), "50,001 corners, and the limit is 50,000"],
    [
      "too many features",
      () => geoJson(Array(20_001).fill(feature([SQUARE]))),
      "20,001 features, and the limit is 20,000",
    ],
    ["too wide a span", () => utm(box(0, 0, 10, 101_000)), "spans 101 km"],
  ])("%s", async (...given) => {
    const [, make, message, order] = given;
    expect(await refusal(await make(), order)).toMatch(message);
  });

  test("a zip in which one digit has changed", async () => {
    const bytes = Buffer.from(zip({ "doc.kml": FILES.KML() }));
    bytes.write("54.2", bytes.indexOf("54.1"));
    expect(await refusal(new Uint8Array(bytes))).toMatch("this zip is damaged");
  });

  test("a zip is refused by the size that it declares, before it is unpacked", async () => {
    const bytes = Buffer.from(FILES.KMZ());
    bytes.writeUInt32LE(100_000_001, bytes.indexOf("PK\x01\x02") + 24);
    expect(await refusal(new Uint8Array(bytes))).toMatch("more than the limit of 100 MB");
  });
});

describe("any bytes give a block or a named fault", () => {
  async function check(bytes) {
    const { block, faults, lines, warnings } = await read(bytes);
    expect([...lines, ...warnings].join()).not.toMatch(/NaN|Infinity|undefined/);
    if (!block)
      return expect(faults[0]).toMatchObject({
        place: expect.stringMatching("block"),
        message: expect.stringMatching(/\w/),
      });
    const { x, y, width, height, outline } = block;
    expect([x, y, width, height, ...outline.rings.flat().flatMap(Object.values)].every(Number.isFinite)).toBe(true);
    expect(outline.area).toBeGreaterThan(0);
  }
  const RUNS = { seed: 7, numRuns: 150 };

  test("at random", () => {
    const start = fc.constantFrom("", "{", "<", "PK\x03\x04", "SQLite format 3\0", "X,Y\n");
    return fc.assert(
      fc.asyncProperty(start, fc.uint8Array({ maxLength: 200 }), (text, bytes) =>
        check(Uint8Array.of(...strToU8(text), ...bytes)),
      ),
      RUNS,
    );
  });

  test.each(Object.keys(FILES))("in a damaged %s", async (format) => {
    const sound = Buffer.from(await FILES[format]());
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...strToU8("0159-.,e ")));
    const edits = fc.array(fc.tuple(fc.nat(sound.length - 1), byte), { minLength: 1, maxLength: 4 });
    const damaged = (changes, cut) => {
      const bytes = new Uint8Array(sound);
      for (const [at, value] of changes) bytes[at] = value;
      return check(bytes.subarray(0, cut ?? undefined));
    };
    await fc.assert(
      fc.asyncProperty(edits, fc.oneof({ arbitrary: fc.constant(null), weight: 5 }, fc.nat(sound.length)), damaged),
      RUNS,
    );
  });

  test("in any ring of corners", () => {
    const ring = fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 3, maxLength: 9 });
    return fc.assert(
      fc.asyncProperty(ring, (corners) => check(strToU8(utm(corners.map((it) => it.map((n) => 10 * n)))))),
      RUNS,
    );
  });
});
