import { commandFolder, sets } from "../support/command";
import { csv } from "../support/files";

const cli = commandFolder();
const COUNT = { Survey_Type: "Density Count", Survey_CountArea: 10, Survey_Design: "Random", Survey_Plots: 20 };
const params = (cells) => ["--params", cli.write("params.json", JSON.stringify({ ...COUNT, ...cells }))];
const trees = (content) => ["--trees", cli.write("trees.csv", content), "--species", "SW"];
const ring = (stratum, ...corners) => corners.map(([x, y]) => [stratum, 1, x, y]);
const TRIANGLE = ring("", [0, 0], [40, 0], [0, 40]);

test("trees beyond an outline are named, or clipped and counted, and rounding at its edge is let pass", () => {
  const args = [
    "survey",
    ...trees("X,Y\n5,5\n23,21\n20.004,20.004\n10,-7\n9,9"),
    ...params({ Stand_Outline: TRIANGLE }),
  ];
  // 23, 21 is 4 / √2 from the long side.
  expect(cli.refusal(...args)).toMatch(/2 trees lie beyond the outline: line 3 by 2.8 m and line 5 by 7 m.*--clip/);
  const { stand, read, warnings } = cli.json(...args, "--clip");
  expect([stand.trees, stand.hectares, read.leftOut]).toEqual([3, 0.08, { outside: 2 }]);
  expect(warnings.join()).toMatch(/Left out 2 trees beyond the outline.*% of the outline has no trees/);
  expect(cli.refusal(...args, "--clip", ...trees("X,Y\n540,0\n600,9"))).toMatch(/no tree lies in the outline.* 500 m/);
});

test("a plantation at an angle is pointed out, and has its own area in an outline round its trees", () => {
  const turned = trees(
    csv("X,Y", 400, (i) => [1, -1].map((sign) => Math.SQRT2 * ((i % 20) + sign * Math.floor(i / 20)))),
  );
  expect(cli.json("survey", ...turned, ...params()).warnings.join()).toMatch(/no trees.*--outline-from-trees/);
  const { stand, warnings } = cli.json("survey", ...turned, ...params(), "--outline-from-trees");
  expect(stand.hectares).toBeCloseTo(0.16, 2);
  expect(warnings.join()).toMatch(/cuts away any real gaps/);
  expect(warnings.join()).not.toMatch(/has no trees/);
});

test("a circle is round 0, 0 for azimuths, and otherwise round the trees' middle", () => {
  const polar = ["survey", ...trees("Azimuth,Distance\n0,10\n40,4\n90,9"), ...params()];
  expect(cli.json(...polar, "--circle", "10").stand.hectares).toBeCloseTo(Math.PI / 100, 4);
  expect(cli.refusal(...polar, "--circle", "9.5")).toMatch(/line 2 by 0.5 m/);
  // The corners of a 12 × 16 m rectangle lie 10 m from its middle, wherever the other trees are.
  const mapped = trees("X,Y\n100,200\n112,200\n112,216\n101,201\n102,201");
  expect(cli.json("survey", ...mapped, ...params(), "--circle", "10").warnings.join()).toMatch(
    /X (106(\.00\d)?|105\.99\d), Y (208(\.00\d)?|207\.99\d)/,
  );
});

describe("longitude and latitude", () => {
  // As gdaltransform gives them for EPSG:32610.
  const DEGREES = [
    [-122.7, 53.9],
    [-122.699, 53.9005],
  ];
  const METRES = [
    [519711.935, 5972437.404],
    [519777.405, 5972493.312],
  ];
  const file = () => trees(csv("Longitude,Latitude", 2, (i) => DEGREES[i]));
  const exported = (cells) => {
    const model = { Model_Format: "GeoJSON", Model_GridInterval: 30, ...cells };
    cli.run("export", ...file(), ...params(model), "--out", "out", "--force");
    const { crs, features } = JSON.parse(cli.text("out/Stand_trees.geojson"));
    return [crs?.properties.name.split(":").at(-1), features.map(({ geometry }) => geometry.coordinates)];
  };
  const near = (points, digits) => points.map((point) => point.map((value) => expect.closeTo(value, digits)));

  test("go to their UTM zone or the stand's system, and come back in degrees", () => {
    expect(exported()).toEqual(["32610", near(METRES, 2)]);
    expect(exported({ Stand_Epsg: 3005 })).toEqual([
      "3005",
      near(
        [
          [1216255.448, 993491.384],
          [1216318.331, 993550.18],
        ],
        2,
      ),
    ]);
    expect(exported({ Model_InDegrees: 1 })).toEqual([undefined, near(DEGREES, 7)]);
  });

  test("serve for plot centres", () => {
    const plots = ["--plots", cli.write("plots.csv", `Lon,Lat\n${DEGREES[0]}`)];
    const frame = sets({ Stand_OriginX: Math.floor(METRES[0][0]) - 10, Stand_OriginY: Math.floor(METRES[0][1]) - 10 });
    const [plot] = cli.json("survey", ...file(), ...params(), ...frame, ...plots).plots;
    expect([[plot.x, plot.y], plot.total]).toEqual([near(METRES, 2)[0], 1000]);
  });
});

test("an export names each tree's stratum, and refuses a system that is not in metres", () => {
  const Stand_Outline = [...ring("Wet", [0, 0], [40, 0], [0, 40]), ...ring("Dry", [40, 40], [0, 40], [40, 0])];
  const args = (cells) => [
    "export",
    ...trees("X,Y\n5,5\n30,30"),
    ...params({ Stand_Outline, Model_GridInterval: 10, ...cells }),
    "--out",
    "map",
  ];
  cli.run(...args({ Model_Format: "CSV" }));
  expect(cli.text("map/Stand_trees.csv")).toBe("X,Y,Species,Stratum\n5,5,SW,Wet\n30,30,SW,Dry\n");
  expect(cli.refusal(...args({ Model_Format: "GeoJSON", Model_Epsg: 4326 }))).toMatch(/Model_Epsg.*in degrees/);
  expect(cli.refusal(...args({ Model_Format: "GeoJSON", Model_InDegrees: 1 }))).toMatch(/Enter Stand_Epsg/);
});
