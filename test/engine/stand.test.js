import { createStand } from "../../src/index";
import {
  average,
  BARE,
  deviation,
  distance,
  expectNear,
  frameParameters,
  natural,
  planted,
  range,
  shareOf,
  slicedArea,
  sum,
  treesOf,
  UTM,
} from "../support/stands";

const grow = (...parts) => treesOf(createStand(Object.assign({ ...BARE }, ...parts)));
const pluck = (trees, key) => trees.map((tree) => tree[key]);
const ofCohort = (trees, id) => trees.filter((tree) => tree.cohort === id);
const SHORT = { HeightMean: 0.1 };

/** Every point is in 1° matrix, 2° cluster and patches A and B, and none is in C. */
const LAYERED = {
  Primary_ClusterArea: 0,
  Secondary_ClusterArea: 1,
  SmallA_RadiusMean: 80,
  SmallB_RadiusMean: 80,
  SmallC_NodesPerHa: 0,
  "Cluster_Occurrence[1]": 0.5,
  "Cluster_Occurrence[2]": 1,
  "Cluster_Occurrence[3]": 0.25,
  "Cluster_Occurrence[4]": 0,
  "Cluster_Occurrence[5]": 1,
};
const LOSSES = [0.9, 0.4, 0.25, 0.8, 1, 1];
const LEFT = (1 - 0.5 * 0.4) * (1 - 0.25) * (1 - 0.25 * 0.8);

describe("planting", () => {
  const steps = (trees, axis) => [...new Set(pluck(trees, axis))].sort((a, b) => a - b);

  test("with no tolerance is a square grid from a random start", () => {
    const [trees, others] = [1, 2].map((Stand_Seed) =>
      grow(planted(101), { Planted_Density: 400, Planted_Tolerance: 0, Stand_Seed }),
    );
    expect(trees).toHaveLength(400);
    for (const axis of ["x", "y"]) {
      const lines = steps(trees, axis);
      expect(lines).toEqual(range(20).map((i) => expect.closeTo(lines[0] + 5 * i, 2)));
      expect(steps(others, axis)[0]).not.toBe(lines[0]);
    }
  });

  test("moves each tree uniformly by up to the tolerance", () => {
    const trees = grow(planted(101), { Planted_Density: 2500, Planted_Tolerance: 0.1 });
    for (const axis of ["x", "y"]) {
      const offsets = trees.map((tree) => ((tree[axis] - trees[0][axis] + 201) % 2) - 1);
      expectNear(Math.max(...offsets) - Math.min(...offsets), 0.4, 0.004);
      expectNear(deviation(offsets), 0.4 / Math.sqrt(12), 0.004);
    }
  });

  test("keeps its density up to the edge, as trees move in from outside", () => {
    const strip = { Stand_MaxX: 2, Stand_MaxY: 2000, Terrain_Summits: [[0, 0]], Planted_Tolerance: 1 };
    expectNear(grow(planted(101), strip, { Planted_Density: 2500 }).length, 1000, 90);
  });

  test("takes shares and mortality from the terrain position and aspect", () => {
    const trees = grow(
      { Planted_Density: 10_000, Terrain_NodesPer10ha: 200 },
      planted(101, { ...SHORT, Share: [0, 1, 0.3, 0, 0, 0], ShareAspect: 0 }),
      planted(102, { ...SHORT, Share: [1, 0, 0.7, 1, 1, 1], ShareAspect: 1, MortalityAspect: [0, 1, 0, 0, 0, 0] }),
    );
    const at = (position, aspect) => trees.filter((t) => t.terrainPosition === position && t.affectedAspect === aspect);
    const first = (some) => shareOf(some, (tree) => tree.cohort === 101);
    expect([first(at(1, 0)), first(at(2, 0)), first(at(3, 1)), at(2, 1).length]).toEqual([0, 1, 0, 0]);
    expectNear(first(at(3, 0)), 0.3, 0.03);
  });

  test("multiplies the chances of surviving each layer", () => {
    const cohort = planted(101, { ...SHORT, Mortality: 0.1, ClusterMortality: LOSSES });
    expectNear(grow(LAYERED, cohort, { Planted_Density: 10_000 }).length, 10_000 * 0.9 * LEFT, 170);
  });
});

describe("natural regeneration", () => {
  test.each([
    ["decreases multiply", { Decrease: LOSSES }, LEFT],
    ["increases add", { Increase: [0.5, 2, 9, 9] }, 1 + 0.5 + 0.25 * 2],
    ["increases are not thinned", { Decrease: [0, 0, 1, 0, 0, 0], Increase: [0.3, 0, 0, 0] }, 0.3],
  ])("%s", (_, effects, factor) => {
    const { count } = createStand({ ...BARE, ...LAYERED, ...natural(201, { ...SHORT, Density: 40_000, ...effects }) });
    expectNear(count, 40_000 * factor, 3.5 * Math.sqrt(40_000 * factor));
  });

  test("is Poisson: counts in squares have their mean as their variance", () => {
    const counts = range(2500).fill(0);
    for (const { x, y } of grow(natural(201, { ...SHORT, Density: 10_000 })))
      counts[Math.min(49, Math.floor(x / 2)) + 50 * Math.min(49, Math.floor(y / 2))]++;
    expectNear(average(counts), 4, 0.14);
    expectNear(deviation(counts) ** 2, 4, 0.4);
  });

  test("follows terrain position and aspect", () => {
    const densities = { Density: [0, 2000, 0, 0, 0, 0], DensityAspect: [0, 0, 2000, 0, 2000, 0] };
    const trees = grow({ Terrain_NodesPer10ha: 200 }, natural(201, densities));
    const sites = trees.map((tree) => `${tree.terrainPosition} ${tree.affectedAspect}`);
    expect(new Set(sites)).toEqual(new Set(["2 0", "3 1", "5 1"]));
  });

  test("occurrence confines an effect to its positions, and the columns still show geometry", () => {
    const occurrence = { Terrain_NodesPer10ha: 200, "Cluster_Occurrence[3]": [0, 1, 0, 1, 0, 1] };
    const trees = grow(occurrence, natural(201, { Density: 4000, Decrease: [0, 0, 0, 1, 0, 0] }));
    const inPatches = trees.filter((tree) => tree.smallA);
    expect(new Set(pluck(inPatches, "terrainPosition"))).toEqual(new Set([1, 3, 5]));
  });
});

describe("seeds", () => {
  const varied = { HeightSD: 0.3, DbhModel: [8, 0, 1, 0, 0, 0, 0.2] };
  const mixture = Object.assign(
    { Stand_MaxX: 50, Stand_MaxY: 50, Planted_Density: 800 },
    ...[101, 102].map((id) => planted(id, { ...varied, Share: 0.5 })),
    ...[201, 202].map((id) => natural(id, { ...varied, AgeMin: 5 })),
  );
  const own = (trees, id) => ofCohort(trees, id).map((t) => [t.x, t.y, t.height, t.dbh, t.totalAge, t.smallB].join());

  test("one seed fixes a stand, and a drawn seed is reported", () => {
    const drawn = createStand({ ...BARE, ...mixture, Stand_Seed: "" });
    expect(grow(mixture, { Stand_Seed: drawn.seed })).toEqual(treesOf(drawn));
  });

  test.each([
    [{ "Natural_Density[201]": 50 }, [101, 102, 202]],
    [{ "Natural_Species[201]": "" }, [101, 102, 202]],
    [{ "Planted_Mortality[101]": 0.5, "Planted_HeightSD[101]": 0 }, [102, 201, 202]],
    [{ Planted_Density: 0, SmallA_NodesPerHa: 3, Terrain_NodesPer10ha: 50 }, [201, 202]],
  ])("changing %j leaves cohorts %j as they were", (change, ids) => {
    const [before, after] = [grow(mixture), grow(mixture, change)];
    expect(after).not.toEqual(before);
    for (const id of ids) expect(own(after, id)).toEqual(own(before, id));
  });

  test("seeds 1 and 11, and like cohorts, share no tree", () => {
    const trees = [1, 11, 111].flatMap((Stand_Seed) => grow(mixture, { Stand_Seed }));
    expect(new Set(trees.map(({ x, y }) => `${x} ${y}`)).size).toBe(trees.length);
  });
});

describe("competition", () => {
  const frame = { ...UTM, width: 31, height: 17 };
  const mixture = Object.assign(
    { ...frameParameters(frame), Planted_Density: 1500 },
    planted(101, { HeightMean: 2.5, HeightSD: 0.6 }),
    natural(201, { Density: 500, HeightMean: 2, HeightSD: 0.4 }),
    natural(202, { Density: 2000, HeightMean: 1.5, Selected: 0 }),
  );
  const MEASURES = [
    ["spacingAll", 1, () => true],
    ["spacingTaller", 2, (other, tree) => other.height > tree.height],
    ["spacingSelected", 3, (other) => other.cohort === 201],
  ];

  function countEveryPair(trees, counts) {
    const radius = 0.7 * Math.max(...pluck(trees, "height"));
    return trees.map((tree) => {
      const near = trees.filter((t) => t !== tree && counts(t, tree) && distance(t, tree) <= radius + 1e-6);
      return Math.sqrt(slicedArea(frame, tree, radius, 1000) / near.length) / average(pluck(near, "height"));
    });
  }

  function expectColumn(trees, key, expected, margin) {
    const agrees = (tree, i) => Object.is(tree[key], expected[i]) || Math.abs(tree[key] - expected[i]) <= margin;
    expect(trees.filter((tree, i) => !agrees(tree, i))).toEqual([]);
  }

  test.each(MEASURES)("overtopping uses %s of drawn heights, and the list shows final ones", (key, code, counts) => {
    const drawn = grow(mixture);
    const factors = countEveryPair(drawn, counts);
    expectColumn(drawn, key, factors, 0.0006);
    expect(factors.some(Number.isNaN) || code === 1).toBe(true);

    // This line passes 0 and 1 within the stand's range of factors.
    const model = { "Planted_Overtopped[101]": 1, "Planted_HeightModel[101]": [8, -0.8, 1] };
    const final = grow(mixture, model, { Height_Competition: code });
    const heights = drawn.map(({ cohort, height }, i) =>
      cohort !== 101 || Number.isNaN(factors[i]) ? height : Math.max(0.01, height * Math.min(1, factors[i] - 0.8)),
    );
    expectColumn(final, "height", heights, 0.0052);
    expect(pluck(final, "height")).not.toEqual(pluck(drawn, "height"));
    for (const [column, , rule] of MEASURES) {
      const expected = countEveryPair(final, rule);
      // Beside 1 cm trees a factor is in the hundreds, and the sliced area's error grows with it.
      expectColumn(final, column, expected, 0.0006 + 1e-5 * Math.max(...expected.filter(Number.isFinite)));
    }
  });

  test.each([
    [10, 30, 15, 4, 2],
    [10, 6, 40, 1, 5],
    // These sides are whole multiples of R, which binary arithmetic may miss.
    [2.7, 18.9, 37.8, 10, 20],
    [8.3, 58.1, 11.62, 10, 2],
    [4.4, 77, 15.4, 25, 5],
  ])("%d m trees on %d × %d m make %d × %d pixels", (HeightMean, width, height, across, up) => {
    const trees = grow(frameParameters({ x: -7, y: 3, width, height }), natural(201, { HeightMean, Density: 2000 }));
    const cell = (offset, side, cells) => Math.min(cells - 1, Math.floor((offset / side) * cells));
    expect(pluck(trees, "competitionPixel")).toEqual(
      trees.map(({ x, y }) => 1 + cell(x + 7, width, across) + across * cell(y - 3, height, up)),
    );
  });
});

test("all twenty cohorts keep their own species, sizes and numbers", () => {
  const ids = [...range(10, 101), ...range(10, 201)];
  const values = (id, i) => ({ Species: `S${id}`, Preference: i + 1, HeightMean: (i + 1) / 4 });
  const cohorts = ids.map((id, i) =>
    id < 200 ? planted(id, { ...values(id, i), Share: 0.1 }) : natural(id, { ...values(id, i), Density: 200 }),
  );
  const trees = grow({ Planted_Density: 2000 }, ...cohorts);
  expect(pluck(trees, "number")).toEqual(range(trees.length, 1));
  expect(sum(ids.map((id) => ofCohort(trees, id).length))).toBe(trees.length);
  ids.forEach((id, i) => {
    const kinds = ofCohort(trees, id).map(({ species, preference, height }) => `${species} ${preference} ${height}`);
    expect(new Set(kinds)).toEqual(new Set([Object.values(values(id, i)).join(" ")]));
    expectNear(kinds.length, 200, 50);
  });
});
