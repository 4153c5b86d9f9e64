import fs from "node:fs";
import { records, sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { randomOf, range } from "../support/stands";

const cli = commandFolder();
const random = randomOf(4);
// The north is bare, the south-west sparse and the south-east dense, so that plots are empty, short and long.
const TREES = [
  [500_060, 6_000_060, "at", 12, 10],
  ...range(60).map(() => [500_000 + 30 * random(), 6_000_000 + 30 * random(), "SW", 1.2, 0]),
  ...range(900).map(() => [500_030 + 30 * random(), 6_000_000 + 30 * random(), "AT", 3.048, 2.54]),
];
const FRAME = {
  Stand_OriginX: 500_000,
  Stand_OriginY: 6_000_000,
  Stand_MaxX: 60,
  Stand_MaxY: 60,
  Model_GridInterval: 10,
  Model_Seed: 1,
};
const fileOf = (trees) => cli.write("trees.csv", ["X,Y,Species,Height,DBH", ...trees].join("\n"));
const args = (cells, trees = TREES) => [
  "export",
  "--trees",
  fileOf(trees),
  ...sets({ ...FRAME, ...cells }),
  "--out",
  "out",
];
const exported = (cells, trees) => (
  fs.rmSync(cli.at("out"), { recursive: true, force: true }),
  cli.json(...args(cells, trees))
);
const rowsOf = (name, separator) =>
  cli
    .text(`out/${name}`)
    .split(/\r?\n/)
    .slice(0, -1)
    .map((line) => line.split(separator));
const treesAt = ({ x, y }) =>
  TREES.filter((tree) => Math.hypot(tree[0] - x, tree[1] - y) <= Math.sqrt(100 / Math.PI)).length;
const sum = (values) => values.reduce((total, value) => total + Number(value), 0);

test("MGM's files, workbook and flat table each give every plot's true trees/ha, in at least 40 records", async () => {
  const { plots } = exported({});
  const counts = plots.map(treesAt);
  expect([counts.includes(0), counts.some((n) => n > 0 && n < 40), counts.some((n) => n > 40)]).toEqual([
    true,
    true,
    true,
  ]);
  const paths = rowsOf("Standlist.txt", "\t").slice(1).flat();
  const [sheets, flat] = [await sheetsOf(cli.bytes("out/MGM Stands.xlsx")), records(rowsOf("MGM Trees.csv", ","), 0)];
  expect(paths).toHaveLength(plots.length);
  counts.forEach((count, plot) => {
    const name = `Stand_${String(plot + 1).padStart(3, "0")}`;
    expect(fs.realpathSync(paths[plot])).toBe(fs.realpathSync(cli.at(`out/${name}.txt`)));
    const lists = [records(rowsOf(`${name}.txt`, "\t"), 19), records(sheets[name], 19)];
    for (const list of lists) expect(list).toHaveLength(count && count * Math.ceil(40 / count));
    const own = flat.filter(({ STAND }) => STAND === name);
    expect(own.length).toBeGreaterThan(0);
    for (const list of [...lists, own]) expect(sum(list.map(({ trPha }) => trPha))).toBeCloseTo(100 * count, 8);
  });
  expect(flat.find(({ trSpp }) => trSpp === "Aw")).toMatchObject({ trDbh: "2.54", trHt: "3.048", trAge: "NA" });
});

test.each([
  ["BC", 1, { AT: [2.54, 3.048], SE: [0.25, 1.2] }, 762],
  ["AK", 2.47105381, { AS: [1, 10], WS: [0.1, 3.937] }, 25],
])("FVS %s gives the plots' true trees/ha, in its own units", async (variant, areasAHectare, sizes, Elevation) => {
  const { plots } = exported({ Model_Format: "FVS", Model_FvsVariant: variant, Model_FvsElevation: 762 });
  const sheets = await sheetsOf(cli.bytes("out/FVS_Data.xlsx"));
  const [[stand], trees] = [records(sheets.FVS_StandInit, 0), records(sheets.FVS_TreeInit, 0)];
  expect(stand).toMatchObject({
    Variant: variant,
    Num_Plots: plots.length,
    Basal_Area_Factor: 0,
    Brk_DBH: 999,
    Elevation,
  });
  const perHa =
    (sum(trees.map(({ Tree_Count }) => Tree_Count)) * stand.Inv_Plot_Size * areasAHectare) / stand.Num_Plots;
  expect(perHa).toBeCloseTo((100 * sum(plots.map(treesAt))) / plots.length, 3);
  for (const [code, size] of Object.entries(sizes))
    expect(trees.find(({ Species }) => Species === code)).toMatchObject({ DBH: size[0], Ht: size[1] });
});

test.each([
  [{ Model_FvsEcoregion: "CAR-IDFdk4/01" }, null],
  [{ Model_FvsEcoregion: "IDFdk4/01" }, /KAM-ICHmw2.01/],
  [{ Model_FvsEcoregion: "CAR-IDFxh2/01" }, /KAM-ICHmw2.01/],
  [{ Model_FvsVariant: "IE", Model_FvsLocation: 118 }, /Model_FvsHabitat is blank/],
])("FVS is warned of a site that it would replace: %j", (cells, warning) => {
  const { warnings } = exported({ Model_Format: "FVS", ...cells });
  expect(warnings.filter((text) => text.includes("FVS"))).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test("a US variant gets its location, habitat and site index in feet", async () => {
  const site = { Location: 903, Habitat: "260", SiteSpecies: "qa", SiteIndex: 18.288 };
  exported({
    Model_Format: "FVS",
    Model_FvsVariant: "LS",
    ...Object.fromEntries(Object.entries(site).map(([name, value]) => [`Model_Fvs${name}`, value])),
  });
  const [stand] = records((await sheetsOf(cli.bytes("out/FVS_Data.xlsx"))).FVS_StandInit, 0);
  expect(stand).toMatchObject({ Location: 903, PV_Code: "260", Site_Species: "QA", Site_Index: 60 });
});

test("plots past FVS's limits are split among stands, and none is lost", async () => {
  const { plots, warnings } = exported({ Model_Format: "FVS", Model_GridInterval: 2.2 });
  const sheets = await sheetsOf(cli.bytes("out/FVS_Data.xlsx"));
  const [stands, trees] = [records(sheets.FVS_StandInit, 0), records(sheets.FVS_TreeInit, 0)];
  expect([sum(stands.map(({ Num_Plots }) => Num_Plots)), trees.length]).toEqual([
    plots.length,
    sum(plots.map(treesAt)),
  ]);
  for (const { Stand_ID, Num_Plots } of stands)
    expect([Num_Plots <= 200, trees.filter((tree) => tree.Stand_ID === Stand_ID).length <= 4000]).toEqual([true, true]);
  expect(warnings.join()).toMatch(/split into/);
});

test("SORTIE-ND's map starts at the corner, stays inside the far edges, and classes its trees", () => {
  exported({ Model_Format: "SORTIE-ND" });
  const rows = rowsOf("Stand_tree_map.txt", "\t");
  expect(rows).toHaveLength(TREES.length + 1);
  expect(rows.slice(0, 2).map(String)).toEqual([
    "X,Y,Species,Type,Diam,Height",
    "59.999,59.999,Trembling_Aspen,Adult,10,12",
  ]);
  expect([rows[2], rows.at(-1)].map((row) => row.slice(2).join())).toEqual([
    "White_Spruce,Seedling,1.2,1.2",
    "Trembling_Aspen,Sapling,2.54,3.048",
  ]);
});

test("CSV and GeoJSON hold every tree and the plot centres, and the CSV reads back", () => {
  const { plots } = exported({ Model_Format: "GeoJSON", Model_Epsg: 26910 });
  const [trees, centres] = ["trees", "plots"].map((name) => JSON.parse(cli.text(`out/Stand_${name}.geojson`)));
  expect(trees.crs.properties.name).toMatch(/EPSG::26910$/);
  expect(
    trees.features.map(({ geometry, properties }) => [...geometry.coordinates, ...Object.values(properties)]),
  ).toEqual(TREES);
  expect(centres.features.map(({ properties }) => properties["Trees/ha"])).toEqual(
    plots.map((plot) => 100 * treesAt(plot)),
  );

  exported({ Model_Format: "CSV" });
  const count = sets({ ...FRAME, Survey_Type: "Density Count", Survey_CountArea: 100 });
  const surveyed = cli.json("survey", ...count, "--trees", "out/Stand_trees.csv", "--plots", "out/Stand_plots.csv");
  expect(surveyed.plots.map(({ total }) => total)).toEqual(plots.map((plot) => 100 * treesAt(plot)));
});

test("an unmapped species, an unknown FVS code and a missing size are named", () => {
  const trees = [...TREES, [500_001, 6_000_001, "YC", 5, ""]];
  expect(cli.refusal(...args({}, trees))).toMatch(/Model_Species.*MGM column has no code for "YC"/);
  const mapped = (code) => ({ "Model_Species[35]": JSON.stringify(["YC", code, code, "", "", "", code]) });
  expect(cli.refusal(...args({ ...mapped("Cedar"), Model_Format: "SORTIE-ND" }, trees))).toMatch(
    /trees.csv, line 963.*no DBH/,
  );
  expect(cli.refusal(...args({ Model_Format: "FVS", "Model_Species[1,3]": "Sw" }))).toMatch(
    /FVS BC has no species "Sw"/,
  );
  expect(exported({ ...mapped("-"), Model_Format: "SORTIE-ND" }, trees).warnings).toEqual([
    expect.stringMatching(/has no trees/),
    expect.stringMatching(/Model_GridInterval has no effect/),
    expect.stringMatching(/1 tree was left out/),
  ]);
});

test("no file is replaced, and none is written, without --force", () => {
  exported({ Model_Format: "CSV" });
  fs.rmSync(cli.at("out/Stand_trees.csv"));
  cli.write("out/Stand_plots.csv", "mine");
  expect(cli.refusal(...args({ Model_Format: "CSV" }))).toMatch(/Stand_plots.csv.*--force/);
  expect([cli.exists("out/Stand_trees.csv"), cli.text("out/Stand_plots.csv")]).toEqual([false, "mine"]);
  cli.run(...args({ Model_Format: "CSV" }), "--force");
  expect(cli.text("out/Stand_plots.csv")).toMatch(/^Plot,X,Y/);
});
