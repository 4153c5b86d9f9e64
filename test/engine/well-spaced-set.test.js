import fc from "fast-check";
import seedrandom from "seedrandom";
import { largestWellSpacedSet } from "../../src/engine/surveys/well-spaced/largest-set";
import { solveWithHighs } from "../support/highs-oracle";

const PLOT_RADIUS = Math.sqrt(50 / Math.PI);

/** Rows are [x, y] or [x, y, preference]. */
const columns = (rows) => ({
  x: rows.map((row) => row[0]),
  y: rows.map((row) => row[1]),
  preference: rows.map((row) => row[2] ?? 1),
});
const solve = (rows, mitd, maxSteps) => largestWellSpacedSet(columns(rows), mitd, maxSteps);
const tooClose = (a, b, mitd) => Math.hypot(a[0] - b[0], a[1] - b[1]) < mitd - 1e-6;
const tally = (rows, picked) => ({
  count: picked.length,
  preferenceSum: picked.reduce((sum, index) => sum + (rows[index][2] ?? 1), 0),
});

function randomPlot(seed, stems, codes, radius = PLOT_RADIUS) {
  const random = seedrandom.alea(seed);
  return Array.from({ length: stems }, () => {
    const distance = radius * Math.sqrt(random());
    const angle = 2 * Math.PI * random();
    return [distance * Math.cos(angle), distance * Math.sin(angle), 1 + Math.floor(codes * random())];
  });
}

/** Every result lists distinct trees in order, keeps its spacing, has no room for another, and is within its bound. */
function expectValid(rows, mitd, { picked, proven, upperBound }) {
  expect(picked).toEqual([...new Set(picked)].sort((a, b) => a - b));
  expect(picked.filter((a) => picked.some((b) => a < b && tooClose(rows[a], rows[b], mitd)))).toEqual([]);
  expect(rows.filter((row) => !picked.some((index) => tooClose(row, rows[index], mitd)))).toEqual([]);
  if (proven) expect(upperBound).toBe(picked.length);
  else expect(upperBound).toBeGreaterThanOrEqual(picked.length);
}

/** Tries every well-spaced set. */
function bruteForce(rows, mitd) {
  let best = { count: 0, preferenceSum: 0 };
  const visit = (open, count, preferenceSum) => {
    if ((count - best.count || best.preferenceSum - preferenceSum) > 0) best = { count, preferenceSum };
    open.forEach((row, at) => {
      const clear = open.slice(at + 1).filter((other) => !tooClose(row, other, mitd));
      visit(clear, count + 1, preferenceSum + row[2]);
    });
  };
  visit(rows, 0, 0);
  return best;
}

/** At 2 m each tree conflicts with its two neighbours only, so none displaces another and the search must run. */
function ring(stems, east = 0) {
  const radius = 0.8 / Math.sin(Math.PI / stems);
  const angles = Array.from({ length: stems }, (_, at) => (2 * Math.PI * at) / stems);
  return angles.map((angle) => [east + radius * Math.cos(angle), radius * Math.sin(angle)]);
}

const line = (xs, codes = []) => xs.map((x, at) => [x, 0, codes[at]]);

// A coarse grid makes repeated points, shared X and exact distances common.
const gridPlots = (maxLength) => {
  const coordinate = fc.integer({ min: 0, max: 12 }).map((step) => step * 0.4);
  return fc.array(fc.tuple(coordinate, coordinate, fc.constantFrom(1, 1, 2, 3, 99)), { maxLength, size: "max" });
};

describe("cases worked by hand", () => {
  test("an empty plot and a single tree", () => {
    expect(solve([], 2)).toEqual({ picked: [], proven: true, upperBound: 0 });
    expect(solve([[3, 4]], 2)).toEqual({ picked: [0], proven: true, upperBound: 1 });
  });

  test("finds two trees where a greedy pick of the middle one finds one", () => {
    expect(solve(line([0, -1.5, 1.5]), 2)).toEqual({ picked: [1, 2], proven: true, upperBound: 2 });
  });

  test("trees exactly 2 m apart are well spaced, and 1 mm closer are not", () => {
    expect(solve(line([0.3, 2.3, 4.3]), 2).picked).toEqual([0, 1, 2]);
    expect(solve(line([0.3, 2.299]), 2).picked).toHaveLength(1);
  });

  test("the same holds at UTM coordinates", () => {
    const corner = [512345.1, 6012345.7];
    expect(solve([corner, [512346.3, 6012347.3]], 2).picked).toEqual([0, 1]);
    expect(solve([corner, [512346.3, 6012347.299]], 2).picked).toHaveLength(1);
  });

  test("trees on one spot count once: the most preferred, then the first listed", () => {
    expect(solve(line([5, 5, 5, 5], [2, 1, 1, 3]), 2).picked).toEqual([1]);
    expect(solve([...ring(6), ...ring(6)], 2).picked.filter((index) => index < 6)).toHaveLength(3);
  });

  test("preference chooses among the largest sets but never costs a tree", () => {
    expect(solve(line([0, 1.5, 3], [99, 1, 99]), 2).picked).toEqual([0, 2]);
    expect(solve(line([0, 1.5, 3, 4.5], [3, 2, 3, 1]), 2).picked).toEqual([1, 3]);
  });

  test("a ring of seven holds three", () => {
    expect(solve(ring(7), 2).picked).toHaveLength(3);
  });

  test("a spacing of 0 picks every tree", () => {
    expect(solve(line([1, 1, 1]), 0)).toEqual({ picked: [0, 1, 2], proven: true, upperBound: 3 });
  });
});

describe("against other solvers", () => {
  test("matches brute force on small plots", () => {
    const property = fc.property(gridPlots(26), fc.constantFrom(1.6, 2, 2.4), (rows, mitd) => {
      const result = solve(rows, mitd);
      expectValid(rows, mitd, result);
      expect(result.proven).toBe(true);
      expect(tally(rows, result.picked)).toEqual(bruteForce(rows, mitd));
    });
    fc.assert(property, { seed: 1, numRuns: 250 });
  });

  test("matches brute force on crowded plots that span several words of a bit set", () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 30, max: 100 }), (seed, stems) => {
      const rows = randomPlot(seed, stems, 9, 2.1);
      expect(tally(rows, solve(rows, 2).picked)).toEqual(bruteForce(rows, 2));
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
  });

  test.each([
    [100, 3, 2],
    [120, 1, 2],
    [130, 3, 1.6],
    [160, 3, 1],
  ])("matches HiGHS with %i stems and %i codes at %f m", async (stems, codes, mitd) => {
    const rows = randomPlot("dense", stems, codes);
    const result = solve(rows, mitd);
    expectValid(rows, mitd, result);
    expect(result.proven).toBe(true);
    expect(await solveWithHighs(columns(rows), mitd)).toMatchObject(tally(rows, result.picked));
  });
});

describe("ties", () => {
  const positions = (rows, maxSteps) =>
    solve(rows, 2, maxSteps)
      .picked.map((index) => rows[index].join())
      .sort();

  test("the positions picked do not depend on the input order", () => {
    const withShuffle = gridPlots(80).chain((rows) =>
      fc.tuple(fc.constant(rows), fc.shuffledSubarray(rows, { minLength: rows.length })),
    );
    const property = fc.property(withShuffle, ([rows, shuffled]) => {
      expect(positions(shuffled)).toEqual(positions(rows));
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test.each([1e8, 1e5])("nor on earlier plots, with a limit of %s steps", (maxSteps) => {
    const rows = randomPlot("ties", 300, 2);
    const before = positions(rows, maxSteps);
    solve(randomPlot("other", 400, 3), 2);
    expect(positions(rows.toReversed(), maxSteps)).toEqual(before);
  });
});

describe("the limit on steps", () => {
  test("the default proves a plot of 100,000 stems/ha", () => {
    const rows = randomPlot("thicket", 500, 3);
    const result = solve(rows, 2);
    expectValid(rows, 2, result);
    expect(result.proven).toBe(true);
  });

  test("a search cut short gives a nearly full set and a true bound", async () => {
    const rows = randomPlot("cut short", 150, 3);
    const { count } = await solveWithHighs(columns(rows), 2);
    for (const maxSteps of [0, 1, 100, 3000, 30_000]) {
      const result = solve(rows, 2, maxSteps);
      expectValid(rows, 2, result);
      expect(result.proven).toBe(false);
      expect(result.upperBound).toBeGreaterThanOrEqual(count);
      expect(result.picked.length).toBeGreaterThanOrEqual(0.8 * count);
    }
  });

  test("the bound is true wherever the search stops", () => {
    const property = fc.property(gridPlots(26), fc.nat(1500), (rows, maxSteps) => {
      const result = solve(rows, 2, maxSteps);
      const best = bruteForce(rows, 2);
      expectValid(rows, 2, result);
      expect(result.upperBound).toBeGreaterThanOrEqual(best.count);
      if (result.proven) expect(tally(rows, result.picked)).toEqual(best);
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
  });
});

describe("thousands of trees", () => {
  test("separate groups are each proven", () => {
    const rows = Array.from({ length: 1000 }, (_, at) => ring(5, 10 * at)).flat();
    expect(solve(rows, 2)).toMatchObject({ proven: true, upperBound: 2000 });
  });

  test("a north-south row holds every second tree", () => {
    const rows = Array.from({ length: 5001 }, (_, at) => [0, 1.5 * at]);
    expect(solve(rows, 2)).toMatchObject({ proven: true, upperBound: 2501 });
  });

  test("one group too large to search still gets a valid set", () => {
    const rows = randomPlot("stand", 3000, 3, 14);
    const result = solve(rows, 2, 2_000_000);
    expectValid(rows, 2, result);
    expect(result.proven).toBe(false);
  });
});
