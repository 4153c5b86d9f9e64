import { confirm } from "../../src/engine/plans/confirm";
import { riskOf } from "../../src/engine/plans/risk";
import { fieldworkOn } from "../../src/engine/surveys/fieldwork";
import { groundOf, lattice, outcomeOf, randomPlots, searchOf, shareAmong, triedOf } from "../support/plans";

// The workers are stood in for, so that each design's chance is known exactly.

describe("confirming", () => {
  /** `chance` is of a trial. */
  async function confirmWith(chance, tried, { budget = 0, ...others } = {}) {
    const search = searchOf(others);
    const [work] = fieldworkOn(lattice(search.ground.block), search.ground.spec);
    const asked = [];
    const share = shareAmong({
      tryOnTrees: ({ trials }) =>
        trials.map((trial) => (asked.push(trial), outcomeOf(chance(trial), trial.design.plots))),
    });
    const best = await confirm(work, search, tried, budget, share);
    return { best, asked, steps: share.steps };
  }
  const bySize = (chances) => (trial) => chances[trial.design.plots];

  test("takes the quickest design that was right often enough", async () => {
    const tried = [triedOf(30, 0.99), triedOf(10, 0.89), triedOf(20, 0.9), triedOf(25, 0.95)];
    const { best, steps } = await confirmWith(bySize({ 20: 0.9 }), tried);
    expect(best).toEqual({ ...triedOf(20, 0.9), outcome: expect.any(Object), isConfirmed: true });
    expect([steps, tried.length]).toEqual([["Confirming the plan"], 4]);
  });

  test("finds nothing where no design was", async () => {
    expect(await confirmWith(() => 1, [triedOf(10, 0.89)])).toEqual({ best: null, asked: [], steps: [] });
  });

  test("weighs each worker's part by its repeats", async () => {
    const { best } = await confirmWith(({ from, to }) => (to - from === 125 ? 0.8 : 1), [triedOf(10, 1)]);
    expect(best.right).toBe(0.95);
  });

  test("gives a design that falls short 4% more plots, and 4% for each point", async () => {
    // 20 × 1.44 = 28.8, which is still quicker than 30.
    const tried = [triedOf(20, 0.95), triedOf(30, 0.95)];
    const { best, asked } = await confirmWith(bySize({ 20: 0.8, 29: 0.93 }), tried, { mostPlots: 29 });
    expect(best).toMatchObject({ design: randomPlots(29), size: 29, right: 0.93, hours: 29, isConfirmed: true });
    // No repeat is one that the search or an earlier round has used.
    expect(asked.map(({ from, to }) => [from, to])).toEqual([
      [1_000_000, 1_000_125],
      [1_000_125, 1_000_500],
      [2_000_000, 2_000_125],
      [2_000_125, 2_000_500],
    ]);
  });

  test("lets a quicker rival go before the larger design", async () => {
    const tried = [triedOf(20, 0.95), triedOf(28, 0.95)];
    expect((await confirmWith(bySize({ 20: 0.8, 28: 0.92 }), tried)).best.size).toBe(28);
    expect(tried[2]).toMatchObject({ size: 29, hours: 29, isConfirmed: false });
  });

  test.each([
    ["past the most plots", [], 28],
    ["that has been tried", [triedOf(29, 0.85)], 100],
  ])("makes no larger design %s", async (_, others, mostPlots) => {
    const tried = [triedOf(20, 0.95), ...others];
    expect((await confirmWith(bySize({ 20: 0.8, 29: 1 }), tried, { mostPlots })).best).toBeNull();
  });

  test.each([
    [1000, 500],
    [8000, 800],
    [1e6, 2000],
  ])("spends a budget of %d tallies on %d repeats of 10 plots", async (budget, repeats) => {
    const { asked } = await confirmWith(() => 1, [triedOf(10, 1)], { budget });
    expect(asked.at(-1).to - asked[0].from).toBe(repeats);
  });

  test("for Two Risks shares the budget among three stands, and heeds the poor one", async () => {
    const aim = { kind: "risks", poor: 0.4, good: 0.6 };
    const chance = ({ level }) => ({ 0.4: 0.08, 0.6: 0.97 })[level] ?? 0.5;
    const { best, asked } = await confirmWith(chance, [triedOf(10, 1)], { aim, budget: 24_000 });
    expect(best).toMatchObject({ right: 0.92, outcome: { pass: 0.5 } });
    expect(asked.at(-1).to - asked[0].from).toBe(800);
  });

  test.each([
    [0, 3],
    [20, 20],
  ])("takes a 20 m grid at %d° to rows 4 m apart at %d°", async (angle, turned) => {
    const { best } = await confirmWith(() => 1, [triedOf(25, 1, { kind: "Grid", interval: 20, angle })]);
    expect(best.design).toEqual({ kind: "Grid", interval: 20, angle: turned });
  });
});

describe("the risks", () => {
  /** A stand passes as often as its quadrats are stocked. */
  async function risksOf(margin, minimum, truth) {
    const share = shareAmong({
      tryOnPool: ({ trials }) =>
        trials.map(({ design, level, from, to }) => {
          expect([design, to - from]).toEqual([randomPlots(10), 1000]);
          return { pass: level, fail: 0.75 * (1 - level), undecided: 0.25 * (1 - level) };
        }),
    });
    const search = searchOf({ ground: groundOf({ truth }) });
    return { ...(await riskOf(margin, search, null, triedOf(10, 1), { minimum, most: 1 }, share)), steps: share.steps };
  }

  test("are of passing the poor stand, and of not passing the good one", async () => {
    const { risk, risks, steps } = await risksOf(0.25, 0.5, 0.9);
    expect(risks).toEqual({ passingPoor: 0.375, missingGood: 1 - 0.625 });
    expect((await risksOf(0.1, 0.8, 0.9)).risks).toEqual({ passingPoor: 0.72, missingGood: 1 - 0.88 });
    expect(risk.at(-1)).toEqual({
      truth: 0.9,
      pass: 0.9,
      fail: expect.closeTo(0.075),
      undecided: expect.closeTo(0.025),
    });
    expect(steps).toEqual(["Trying poorer and better stands"]);
  });

  test("are charted from 60% of the minimum to full stocking, with each level once", async () => {
    const { risk, risks } = await risksOf(0.35, 0.8, 0.5);
    expect(risk.map(({ truth }) => truth)).toEqual([
      0.48, 0.5, 0.52, 0.56, 0.64, 0.72, 0.76, 0.8, 0.84, 0.88, 0.92, 0.96, 1,
    ]);
    expect(risks).toEqual({ passingPoor: 0.52, missingGood: 0 });
  });
});
