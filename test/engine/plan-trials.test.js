import { lookUpIn, shifted } from "../../src/engine/plans/pool";
import { layoutOf, meanOutcome, tryOnPool, tryOnTrees } from "../../src/engine/plans/trials";
import { groundOf, lattice, outcomeOf, randomPlots } from "../support/plans";
import { byStratum, densityCount, quadrats, rectangle, strips } from "../support/specs";

/** A stream that gives these draws, and refuses to give more. */
const drawing = (...draws) => ({
  next() {
    if (draws.length === 0) throw new Error("There was one draw too many.");
    return draws.shift();
  },
});

/** From rows of [x, y, value, weight]. */
const poolOf = (rows) => ({
  xy: Float64Array.from(rows.flatMap(([x, y]) => [x, y])),
  tallied: { values: [rows.map((row) => row[2])], weights: [rows.map((row) => row[3] ?? 1)] },
});

describe("a pool", () => {
  // Nine places on 300 m² make cells of 10 m, at three to a cell.
  const pool = poolOf([
    [1, 1, 0, 5],
    [9, 9, 1],
    [NaN, NaN, 2],
    [11, 1, 3],
    [19, 9, 4],
    [1, 11, 5],
    [5, 5, 6],
    [15, 15, 7],
    [25, 5, 8],
  ]);
  const reachable = (x, y) => {
    const draws = Array.from({ length: 48 }, (_, i) => (i + 0.5) / 48);
    return [...new Set(draws.map((draw) => lookUpIn(pool, 300)({ x, y }, drawing(draw)).values[0]))];
  };

  test("gives a centre any plot of its own cell, with its weights", () => {
    expect([reachable(2, 8), reachable(12, 2), reachable(8, 18)]).toEqual([[0, 1, 6], [3, 4], [5]]);
    expect(lookUpIn(pool, 300)({ x: 2, y: 2 }, drawing(0))).toEqual({ values: [0], weights: [5] });
  });

  test("gives any plot on the ground where the cell is empty", () => {
    expect(reachable(55, 55)).toEqual([0, 1, 3, 4, 5, 6, 7, 8]);
  });
});

describe("a plot of 3 trees, 1 of them preferred, with room for 5", () => {
  const shift = (to, ...draws) => shifted([600, 200], { step: 200, most: 1000 }, 800, to, drawing(...draws));

  test("loses each tree with chance 1/4 in a stand that is a quarter poorer", () => {
    expect(shift(600, 0.25, 0.25, 0.25)).toEqual([600, 200]);
    expect(shift(600, 0.24, 0.9, 0.9)).toEqual([400, 0]);
    expect(shift(600, 0.9, 0.24, 0.24)).toEqual([200, 200]);
  });

  test("fills each gap with chance 1/4 in a stand that is a quarter nearer to full", () => {
    expect(shift(850, 0.25, 0.24)).toEqual([800, 400]);
    expect(shift(850, 0.24, 0.24)).toEqual([1000, 600]);
  });

  test("is the same in the same stand", () => {
    expect(shift(800)).toEqual([600, 200]);
  });
});

test("outcomes are averaged by their repeats", () => {
  const outcomes = [outcomeOf(1, 10), { pass: 0.2, fail: 0.4, undecided: 0.4, precise: 0, plots: 30 }];
  expect(meanOutcome(outcomes, [100, 300])).toEqual({ pass: 0.4, fail: 0.3, undecided: 0.3, precise: 0.25, plots: 25 });
  expect(meanOutcome(outcomes)).toEqual({ pass: 0.6, fail: 0.2, undecided: 0.2, precise: 0.5, plots: 20 });
});

/** Each share of 1,000 repeats has a standard error of at most 0.016. */
function expectShares(outcome, shares) {
  for (const [key, share] of Object.entries(shares)) expect(Math.abs(outcome[key] - share)).toBeLessThan(0.05);
}

describe("trials on a pool", () => {
  // Three plots in five are stocked, and they are all in one cell.
  const pool = poolOf([1, 1, 1, 0, 0].map((value) => [1, 1, value]));
  const trial = (others) => ({ design: randomPlots(3), from: 0, to: 1000, ...others });
  const run = (ground, ...trials) => tryOnPool({ ground: groundOf(ground), pool, trials });

  test("have the binomial's chances, on the stand and on poorer and better ones", () => {
    // Two or three of three pass: 3p²(1 − p) + p³. Only two of three is within 20% of 0.6.
    const [own, poor, good] = run({ precision: 0.2 }, trial(), trial({ level: 0.3 }), trial({ level: 0.8 }));
    expectShares(own, { pass: 0.648, fail: 0.352, undecided: 0, precise: 0.432, plots: 3 });
    expectShares(poor, { pass: 0.216 });
    expectShares(good, { pass: 0.896 });
  });

  test("count undecided surveys apart, and an error of just the precision as precise", () => {
    const spec = quadrats({ Survey_PassMark: 0.5, Survey_PassByLowerLimit: 1 });
    const [outcome] = run({ spec, truth: 0.5, precision: 1 }, trial());
    expectShares(outcome, { pass: 0.216, undecided: 0.432, fail: 0.352, precise: 1 });
  });

  test("come out the same however the repeats are shared", () => {
    const singles = run({}, ...Array.from({ length: 40 }, (_, from) => trial({ from, to: from + 1 })));
    for (const from of [0, 7, 20, 33])
      expect(run({}, trial({ from, to: 40 }))[0].pass * (40 - from)).toBeCloseTo(
        singles.slice(from).filter(({ pass }) => pass).length,
        5,
      );
  });

  test("keep the stand's patches, which a grid samples evenly", () => {
    // The west half is stocked. A 25 m grid has two of its four lines there, unless one is in a cell astride the middle.
    const places = Array.from({ length: 2500 }, (_, i) => [2 + 2 * (i % 50), 2 + 2 * Math.floor(i / 50)]);
    const patchy = poolOf(places.map(([x, y]) => [x, y, +(x < 51)]));
    const trials = [{ design: { kind: "Grid", interval: 25, angle: 0 }, from: 0, to: 50 }];
    const [{ precise }] = tryOnPool({ ground: groundOf({ truth: 0.5 }), pool: patchy, trials });
    // Sixteen plots drawn from anywhere would be half stocked one time in five.
    expect(precise).toBeGreaterThan(0.7);
  });

  test("report progress by trial", () => {
    const progress = jest.fn();
    tryOnPool({ ground: groundOf(), pool, trials: [trial({ to: 1 }), trial({ to: 1 })] }, progress);
    expect(progress.mock.calls).toEqual([[0], [0.5]]);
  });
});

describe("trials on the trees", () => {
  test("pass as often as a quadrat holds a tree, and report progress by repeat", () => {
    const ground = groundOf({ spec: quadrats({ Survey_PassMark: 0.5, Survey_QuadratArea: 4 }) });
    const trials = [{ design: randomPlots(1), from: 1000, to: 2000 }];
    const progress = jest.fn();
    const [outcome] = tryOnTrees({ ground, stand: lattice(ground.block), trials }, progress);
    expectShares(outcome, { pass: 4 / 16, fail: 12 / 16 });
    expect(progress).toHaveBeenNthCalledWith(251, 0.25);
  });

  test("take a mean height over the trees of their own stratum", () => {
    // The trees of B are 3 m tall.
    const block = strips({ A: 20, B: 20 });
    const figures = [{ key: "coniferHeight", isRatio: true }];
    const ground = groundOf({ block, spec: densityCount(), unit: 1, figures, truth: 3, precision: 0.001 });
    const trials = [{ design: randomPlots(2), from: 0, to: 5 }];
    expect(tryOnTrees({ ground, stand: lattice(block, (x) => +(x > 20)), trials })).toEqual([
      { pass: 0, fail: 0, undecided: 1, precise: 1, plots: 2 },
    ]);
  });
});

test("a grid's layout has a plot for each square, and a walk of one interval between plots", () => {
  const design = { kind: "Grid", interval: 25, angle: 0 };
  expect(layoutOf(groundOf({ block: rectangle(102, 52) }), design)).toEqual({ plots: 8, walk: expect.closeTo(175, 1) });
  const strata = { block: strips({ A: 100, B: 27 }), spec: byStratum(quadrats(), {}, {}), unit: 1 };
  expect(layoutOf(groundOf(strata), { ...design, interval: 12.5 }).plots).toBeCloseTo((25 * 98) / 12.5 ** 2, 0);
});
