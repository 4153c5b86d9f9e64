import { createStand, runSurvey } from "../../src/index";
import { rowsSource } from "../../src/files/tables/sheet-source";
import { readTreeTable } from "../../src/files/tables/tree-reader";
import { BARE, expectRefusal, listedStand, natural, planted, range } from "../support/stands";

const square = (side) => ({ Stand_MaxX: side, Stand_MaxY: side });
const rows = (count) => range(count).map(() => [1, 1]);

test.each([
  ["natural trees", { ...square(1000), ...natural(201, { Density: 60_001 }) }, "Stand_MaxX", /limit is 6,000,000/],
  ["planted trees", { ...square(1000), ...planted(101), Planted_Density: 60_001 }, "Stand_MaxX", /6,000,100 trees/],
  [
    "spots tried",
    { ...square(1010), Terrain_Radius1: 0.01, ...natural(201, { Density: [1_000_000] }) },
    "Natural_Density",
    /limit of 100,000,000/,
  ],
  ["neighbours a tree", natural(203, { Density: 110_000, HeightMean: 90 }), "Natural_HeightMean", /203.*100,000/],
  [
    // 5 million trees with 14,000 neighbours each.
    "pairs of neighbours",
    { ...square(1000), Planted_Density: 50_000, ...planted(101, { HeightMean: 43 }) },
    "Planted_HeightMean",
    /20,000,000,000/,
  ],
  ...["Terrain", "Primary", "Secondary"].map((layer) => {
    const name = `${layer}_NodesPer10ha`;
    // The stand and its surround are 64 ha.
    return [`${layer} nodes`, { ...square(400), [name]: 100_000 }, name, /640,000 nodes.*500,000/];
  }),
  ["patches", { ...square(400), SmallC_NodesPerHa: 100_000 }, "SmallC_NodesPerHa", /500,000/],
  ["listed summits", { Terrain_Summits: rows(500_001) }, "Terrain_Summits", /limit is 500,000/],
])("too many %s are refused by name", (_, parameters, name, message) => {
  expectRefusal(() => createStand({ ...BARE, ...parameters }), name, message);
});

test.each([
  ["Grid", "Survey_GridInterval", 0.3],
  ["Random", "Survey_Plots", 100_001],
  ["Listed", "Survey_Centres", rows(100_001)],
])("too many %s plots are refused by %s", (Survey_Design, name, value) => {
  expectRefusal(() => runSurvey(listedStand([]), { Survey_Design, Survey_Seed: 1, [name]: value }), name, /100,000/);
});

test("a tree list may have 5,000 species, and no more", async () => {
  const read = (species) => {
    const list = [["X", "Y", "Species"], ...range(species).map((i) => [1, 1, `S${i}`])];
    return readTreeTable([{ source: rowsSource(list, (row) => ({ place: `line ${row + 1}` })) }]);
  };
  expect((await read(5000)).speciesCodes).toHaveLength(5000);
  await expect(read(5001)).rejects.toThrow(/line 5002: Species .*5,000/);
});
