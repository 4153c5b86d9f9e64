import { commandFolder, sets } from "../support/command";

const cli = commandFolder();
const strip = (name, west, east) => ({
  type: "Feature",
  properties: { Unit: name },
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [west, 0],
        [east, 0],
        [east, 100],
        [west, 100],
        [west, 0],
      ].map(([x, y]) => [500_000 + x, 6_000_000 + y]),
    ],
  },
});
const block = {
  type: "FeatureCollection",
  crs: { type: "name", properties: { name: "EPSG:32610" } },
  features: [strip("A", 0, 100), strip("B", 100, 400)],
};
const survey = (...lines) => [
  ...["survey", "--tallies", cli.write("plots.csv", lines.join("\n"))],
  ...["--outline", cli.write("block.geojson", JSON.stringify(block)), "--strata", "Unit"],
  ...sets({ Survey_Type: "Well-Spaced Stocking", Stocking_MinimumPreferred: 0, "Stocking_Minimum@B": 300 }),
];

test.each([
  ["name", ["Plot,Stratum,SW", "1,A,3", "2,a,3", "1,B,2", "2,B,2"]],
  ["position", ["Plot,X,Y,SW", "1,500020,6000050,3", "2,500060,6000050,3", "3,500200,6000050,2", "4,500300,6000050,2"]],
])("plots placed by %s meet their stratum's standard, and weigh as its area does", (_, lines) => {
  const { summary, strata, decision, seed } = cli.json(...survey(...lines));
  expect(summary.wellSpaced.mean).toBeCloseTo((600 + 3 * 400) / 4, 6);
  expect([seed, decision.verdict, ...strata.map((it) => it.decision.verdict)]).toEqual([null, "Fail", "Fail", "Pass"]);
});

test("plots that cannot be placed in a stratum are refused", () => {
  expect(cli.refusal(...survey("Plot,SW", "1,3", "2,4"))).toMatch(/2 plots have no stratum or position: 1 and 2/);
});
