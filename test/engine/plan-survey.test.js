import { tallyPlaces } from "../../src/engine/experiments/sampling";
import { planSurvey } from "../../src/engine/plans/plan";
import { lattice, outcomeOf, shareAmong, triedOf } from "../support/plans";
import { byStratum, densityCount, quadrats, rectangle, stocking, strips } from "../support/specs";

// The truth is tallied on the trees. The search and the trials are stood in for, to see what they are asked.

const PLAN = {
  seed: 1,
  designs: ["Random"],
  certainty: 0.9,
  byRisks: false,
  margin: 0.2,
  measure: "",
  precision: 0.1,
  plotAreas: [],
  mostPlots: 400,
  gridAngle: 20,
  minutesAPlot: 6,
  minutesATree: 0,
  walkingSpeed: 2,
};

/** `found` gives the designs that a search tried. On the trees, `chance` is how often a number of plots is right. */
async function plan(stand, spec, { found = () => [triedOf(10, 1)], chance = () => 1, ...others } = {}) {
  const [orders, confirmed, charted] = [[], [], []];
  const share = shareAmong({
    tallyPlaces,
    searchDesigns: (some) => some.map((order) => (orders.push(order), found(order))),
    tryOnTrees: ({ trials }) =>
      trials.map((trial) => (confirmed.push(trial), outcomeOf(chance(trial.design.plots), trial.design.plots))),
    tryOnPool: ({ trials }) => trials.map(({ design, level }) => (charted.push(design), outcomeOf(level))),
  });
  const result = await planSurvey(stand, { ...PLAN, spec, ...others }, share);
  const repeats = confirmed.reduce((sum, { from, to }) => sum + to - from, 0);
  return { ...result, orders, repeats, charted, steps: share.steps };
}

/** Within 3%, which allows for the edges of the lattice. */
const about = (value) => ({ asymmetricMatch: (found) => Math.abs(found / value - 1) < 0.03 });
const average = (values, weights) => values.reduce((a, b) => a + b) / weights.reduce((a, b) => a + b);

const SQUARE = rectangle(100, 100);
/** A quadrat of 8 m² is stocked half the time. */
const marked = (Survey_PassMark, others) => quadrats({ Survey_PassMark, Survey_QuadratArea: 8 }, others);

test("a stand over its minimum is planned to pass", async () => {
  const { units, orders, ...whole } = await plan(lattice(SQUARE), marked(0.4), { minutesATree: 60 });
  expect(whole).toMatchObject({ description: "8 m² quadrats", plotArea: null, warnings: [] });
  expect(whole.steps).toEqual([
    "Finding the truth",
    "Searching designs",
    "Confirming the plan",
    "Trying poorer and better stands",
  ]);
  expect(units).toMatchObject([
    {
      hectares: 1,
      aim: { kind: "verdict", truly: "pass" },
      figure: { key: "stocked" },
      truth: about(0.51),
      minimum: 0.4,
      best: { size: 10, isConfirmed: true },
      risks: { passingPoor: 0.32, missingGood: 1 - 0.48 },
    },
  ]);
  const [{ search, pool }] = orders;
  expect(search).toMatchObject({ certainty: 0.9, leastPlots: 5, mostPlots: 400, gridAngle: 20, hoursAMetre: 1 / 2000 });
  // Six minutes, and an hour in the half of them that have a tree.
  expect(Math.abs(search.hoursAPlot - 0.6)).toBeLessThan(0.1);
  expect(pool.xy.length / 2).toEqual(about(20_000));
});

test("Two Risks takes stands a margin either side of the minimum, but none over full stocking", async () => {
  const aimOf = async (mark) =>
    (await plan(lattice(SQUARE), marked(mark), { byRisks: true, chance: () => 0.5 })).units[0].aim;
  expect(await aimOf(0.5)).toEqual({ kind: "risks", poor: 0.4, good: 0.6 });
  expect(await aimOf(0.9)).toEqual({ kind: "risks", poor: expect.closeTo(0.72, 9), good: 1 });
});

test("the truth is what is there, and the pool is what the surveyor sees", async () => {
  const surveyor = { picksClockwise: false, missedShare: 0.5 };
  const { units, orders, description, steps } = await plan(lattice(SQUARE), marked(0.4, { surveyor }));
  const { values, weights } = orders[0].pool.tallied;
  expect([units[0].truth, average(values[0], weights[0])]).toEqual([about(0.51), about(0.255)]);
  expect([description, steps[1]]).toEqual(["8 m² quadrats, 50% missed", "Tallying as the surveyor would"]);
});

test.each([
  // Half of the 625 trees a hectare are preferred.
  [600, 100, "pass", { figure: { key: "wellSpaced" }, truth: about(625), minimum: 600 }],
  [400, 350, "fail", { figure: { key: "preferred" }, truth: about(312), minimum: 350 }],
])("with minimums of %d and %d preferred, the stand should %s", async (all, preferred, truly, nearest) => {
  const stand = lattice(SQUARE, (x, y) => ((x + y) / 4) % 2);
  const { units } = await plan(stand, stocking({ Stocking_Minimum: all, Stocking_MinimumPreferred: preferred }));
  expect(units).toMatchObject([{ aim: { truly }, figure: { key: "wellSpaced" }, minimum: all, nearest }]);
});

test("bare ground is planned to fail, but cannot be measured precisely", async () => {
  const bare = lattice(SQUARE, () => null);
  expect((await plan(bare, marked(0.5))).units[0]).toMatchObject({ aim: { truly: "fail" }, truth: 0 });
  await expect(plan(bare, quadrats())).rejects.toThrow(/^Evaluate_Measure: Stocked is 0 or has no value, so no number/);
  const halfBare = lattice(strips({ A: 20, B: 20 }), (x) => (x < 20 ? 0 : null));
  await expect(plan(halfBare, quadrats())).rejects.toThrow('has no value in stratum "B", so');
});

test("a stand too small for a plot is refused", async () => {
  await expect(plan(lattice(rectangle(3, 3)), marked(0.5))).rejects.toThrow("none fits in a stand of 3 × 3 m");
});

test("with no plan, the risks are those of the surest design", async () => {
  const found = () => [triedOf(30, 0.8), triedOf(10, 0.6), triedOf(20, 0.8), triedOf(40, 0.7)];
  const { units, charted } = await plan(lattice(SQUARE), marked(0.5), { found });
  expect([units[0].best, charted[0].plots]).toEqual([null, 20]);
  expect(units[0].tried.map(({ plots }) => plots)).toEqual([10, 20, 30, 40]);
});

test("a larger design that never had its turn is not listed", async () => {
  const found = () => [20, 22, 50].map((plots) => ({ ...triedOf(plots, 0.95), hours: plots / 10 }));
  const { units, charted } = await plan(lattice(SQUARE), marked(0.4), { found, chance: (n) => (n > 20 ? 0.92 : 0.7) });
  expect(units[0].tried.map(({ plots }) => plots)).toEqual([20, 22, 50]);
  expect([units[0].best.plots, charted[0].plots]).toEqual([22, 22]);
});

test("each stratum has its own truth, limits and plan, and one too narrow has none", async () => {
  // B has every second column of trees.
  const stand = lattice(strips({ A: 2, B: 42, C: 48 }), (x) => (x > 44 || x % 8 === 2 ? 0 : null));
  const spec = byStratum(marked(0.4), {}, { leastPlots: 300, Survey_PassMark: 0.1 }, { Survey_QuadratArea: 7.9 });
  const found = ({ search, kind }) => {
    const plots = 60 * search.ground.unit + (kind === "Random" ? 10 : 0);
    return [{ ...triedOf(plots, 1, { kind, plots }), outcome: outcomeOf(1, 100) }];
  };
  const { units, orders, ...whole } = await plan(stand, spec, { found, designs: ["Random", "Balanced"] });
  expect(units).toMatchObject([
    { name: "B", minimum: 0.1, tried: [{ plots: 60 }, { plots: 70 }], best: { plots: 60 } },
    { name: "C", minimum: 0.4, tried: [{ plots: 120 }, { plots: 130 }], best: { plots: 120 } },
  ]);
  expect(units.map(({ truth }) => truth)).toEqual([expect.closeTo(0.25, 1), expect.closeTo(0.5, 1)]);
  expect(orders.map(({ kind }) => kind)).toEqual(["Random", "Balanced", "Random", "Balanced"]);
  // Half of B holds 262 plots, which is under its least, and half of C holds 303.
  expect([orders[0].search, orders[2].search]).toMatchObject([
    { leastPlots: 300, mostPlots: 300 },
    { leastPlots: 5, mostPlots: 303 },
  ]);
  expect(orders[2].pool.xy.length / 2).toEqual(about(8000));
  expect(whole).toMatchObject({
    description: "8 m² quadrats; 7.9 m² quadrats",
    warnings: ['No plot fits in stratum "A", so the plan leaves that ground out.'],
    // The strata share 200,000 tallies, at 100 a survey.
    repeats: 2000,
  });
});

describe("a count", () => {
  /** Each plot area needs this many plots, and none is enough for an area that is left out. */
  const needing = (plots) => ({
    plotAreas: [10, 20, 30],
    walkingSpeed: Infinity,
    found({ search: { ground } }) {
      const size = plots[(ground.spec.strata?.[0] ?? ground.spec).settings.Survey_CountArea];
      return [size ? { ...triedOf(size, 1), outcome: outcomeOf(1, 100) } : triedOf(5, 0)];
    },
  });

  test("is planned for precision, with the first of the quickest plot areas", async () => {
    const { units, plotArea, description, repeats } = await plan(
      lattice(SQUARE),
      densityCount(),
      needing({ 20: 8, 30: 8 }),
    );
    expect([plotArea, description]).toEqual([20, "all stems in 20 m² plots"]);
    expect(units).toMatchObject([
      { aim: { kind: "precision" }, figure: { key: "total" }, truth: about(625), nearest: null, minimum: null },
    ]);
    expect([units[0].risk, units[0].risks]).toEqual([[], null]);
    // Each area has a third of 200,000 tallies.
    expect(repeats).toBe(2 * 667);
  });

  test("tries each plot area in the strata too", async () => {
    const spec = byStratum(densityCount(), {});
    const { plotArea } = await plan(lattice(strips({ A: 20 })), spec, needing({ 10: 9, 20: 12, 30: 7 }));
    expect(plotArea).toBe(30);
  });
});
