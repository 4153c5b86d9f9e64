import { createStand, runSurvey } from "../../src";
import { fitMap } from "../../src/engine/fit/fit-map";
import { fitTallies } from "../../src/engine/fit/fit-tallies";
import { findRows } from "../../src/engine/fit/rows";
import { namedStream } from "../../src/engine/random/stream";
import { recipeOverrides } from "../../src/parameters/recipe";

const rules = { lists: { Conifer: ["SW", "PL"], Broadleaf: ["AT", "AC"], Ignored: ["X"] }, unlisted: null };
const square = (side) => ({ Stand_MaxX: side, Stand_MaxY: side, Stand_Seed: 3 });
const grown = ({ recipe }, side) =>
  createStand({
    ...Object.fromEntries(recipeOverrides(recipe, rules, "").map(({ name, value }) => [name, value])),
    ...square(side),
  });

/** By brute force: the trees in each square cell, which the fit itself never looks at. */
function cellCounts({ trees, speciesCodes, frame }, side, wanted = speciesCodes) {
  const across = Math.floor(frame.width / side);
  const counts = Array(across * across).fill(0);
  trees.x.forEach((x, i) => {
    const [column, row] = [Math.floor(x / side), Math.floor(trees.y[i] / side)];
    if (column < across && row < across && wanted.includes(speciesCodes[trees.species[i]]))
      counts[row * across + column]++;
  });
  return counts;
}
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const stocked = (counts) => average(counts.map((count) => +(count > 0)));
const spread = (counts) => Math.sqrt(average(counts.map((count) => count ** 2)) / average(counts) ** 2 - 1);

const CLUMPED_ASPEN = {
  Natural_Species: ["AT"],
  Natural_Density: 400,
  Natural_DensityAspect: 400,
  Natural_Increase: [[0, 0, 15, 0]],
  SmallB_RadiusMean: 3,
  SmallB_RadiusSD: 0.5,
  SmallB_NodesPerHa: 120,
};
const PATCHY_ROWS = {
  Planted_RowSpacing: 4,
  Planted_RowBearing: 33,
  Planted_ClusterMortality: [0, 1].map(() => [0, 0, 0, 0.8, 0, 0]),
};

test.each([
  ["clumped aspen", { ...CLUMPED_ASPEN, Planted_Density: 0 }],
  ["a plantation under clumped aspen", CLUMPED_ASPEN],
  ["turned rows with patchy deaths", { ...PATCHY_ROWS, Natural_Species: [] }],
])("a fit recovers the stocking of %s", (_, parameters) => {
  const stand = createStand({ ...parameters, ...square(150) });
  const again = grown(fitMap({ stand, rules, seed: 1 }), 400);
  for (const wanted of [
    ["SW", "PL"],
    ["SW", "PL", "AT"],
  ])
    for (const side of [2.3, 3.3, 4.7])
      expect(
        Math.abs(stocked(cellCounts(again, side, wanted)) - stocked(cellCounts(stand, side, wanted))),
      ).toBeLessThan(0.03);
});

test("rows are told from natural trees, with their spacing, bearing and number, and a seed fixes the fit", () => {
  const stand = createStand({ ...CLUMPED_ASPEN, ...PATCHY_ROWS, ...square(100) });
  const { recipe } = fitMap({ stand, rules, seed: 1 });
  const planted = recipe.cohorts.filter(({ isPlanted }) => isPlanted);
  expect(planted.map(({ species }) => species).sort()).toEqual(["PL", "SW"]);
  expect(recipe.rows.spacing).toBeCloseTo(4, 1);
  expect(recipe.rows.bearing).toBeCloseTo(33, 0);
  expect(planted.reduce((sum, { density, deadShare }) => sum + density / (1 - deadShare), 0) / 1200).toBeCloseTo(1, 1);
  expect(fitMap({ stand, rules, seed: 1 }).recipe).toEqual(recipe);
});

/** Trees at random, but none within `gap` of another. */
function scattered(seed, gap) {
  const [random, places] = [namedStream(seed, "test"), []];
  while (places.length < 500) {
    const [x, y] = [50 * random.next(), 50 * random.next()];
    if (places.every((other) => Math.hypot(other[0] - x, other[1] - y) >= gap)) places.push([x, y]);
  }
  const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
  return {
    frame: { x: 0, y: 0, width: 50, height: 50 },
    count: 500,
    speciesCodes: ["AT"],
    trees: { x, y, species: new Uint8Array(500) },
  };
}

test.each([1, 2, 3, 4])("random trees get a random stand (seed %i)", (seed) => {
  const { recipe, warnings } = fitMap({ stand: scattered(seed, 0), rules, seed });
  expect(recipe.cohorts).toMatchObject([{ isPlanted: false, density: 2000, effects: [0, 0, 0] }]);
  expect(warnings).toEqual([]);
});

test("a few tight clumps are not taken for rows", () => {
  const found = Array.from({ length: 30 }, (_, seed) => {
    const [random, x, y] = [namedStream(seed, "clumps"), [], []];
    while (x.length < 50) {
      const [east, north] = [48 * random.next(), 48 * random.next()];
      for (let tree = 6 * random.next(); tree > 0; tree--)
        [x[x.length], y[y.length]] = [east + 1.5 * random.next(), north + 1.5 * random.next()];
    }
    return findRows({ x: 0, y: 0, width: 50, height: 50 }, { x: Float64Array.from(x), y: Float64Array.from(y) });
  });
  expect(found.filter(Boolean)).toEqual([]);
});

test("evenly spaced natural trees are said to be beyond the model", () => {
  expect(fitMap({ stand: scattered(1, 1.6), rules, seed: 1 }).warnings.join()).toContain("cannot grow that");
});

describe("tallies", () => {
  const fitted = (counts, more) =>
    fitTallies({
      speciesCodes: ["SW", "X"],
      plots: counts.map((count) => ({ counts: [count, 9], weight: 1 })),
      area: 50,
      surveys: [
        {
          type: "Density Count",
          settings: { Survey_CountArea: 50 },
          counting: { ...rules, minConiferHeight: 0, minBroadleafHeight: 0 },
          surveyor: { missedShare: 0 },
        },
      ],
      known: {},
      seed: 1,
      ...more,
    });

  test.each([
    ["clumped", [0, 0, 0, 1, 1, 2, 3, 3, 4, 5, 6, 7, 9, 12, 15, 22]],
    ["even", [6, 6, 5, 7, 6, 4, 6, 5, 7, 6, 8, 5, 6, 7, 5, 6]],
  ])("that are %s keep their mean, spread and empty plots", (_, counts) => {
    const survey = { Survey_Type: "Density Count", Survey_Design: "Random", Survey_Plots: 4000, Survey_Seed: 1 };
    const again = runSurvey(grown(fitted([...counts, ...counts]), 500), survey).plots.map(({ total }) => total / 200);
    expect(average(again) / average(counts)).toBeCloseTo(1, 1);
    expect(Math.abs(spread(again) / spread(counts) - 1)).toBeLessThan(0.2);
    expect(Math.abs(stocked(again) - stocked(counts))).toBeLessThan(0.05);
  });

  test("with positions tell large patches from small, and without them say what was assumed", () => {
    const [small, large] = [3, 22].map((radius) => {
      const stand = createStand({
        ...CLUMPED_ASPEN,
        Planted_Density: 0,
        SmallB_RadiusMean: radius,
        SmallB_NodesPerHa: 1100 / radius ** 2,
        ...square(240),
      });
      const plots = cellCounts(stand, 8).map((count, i) => ({
        counts: [count],
        weight: 1,
        x: 8 * (i % 30),
        y: 8 * Math.floor(i / 30),
      }));
      return spread(cellCounts(grown(fitted([], { speciesCodes: ["AT"], plots, area: 64 }), 480), 40));
    });
    expect(large).toBeGreaterThan(2 * small);
    expect(fitted([0, 0, 1, 9, 20, 3]).notes.join()).toContain("were assumed");
  });
});
