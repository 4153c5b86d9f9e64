import { blockVerdict, compileSurvey } from "../../src/engine/surveys/compile";
import { surveyUnits } from "../../src/engine/surveys/units";
import { byStratum, densityCount, estimateLike, meanOnly, quadrats, rectangle, strips, T90 } from "../support/specs";

/** 1 ha and 3 ha. */
const TWO = strips({ A: 100, B: 300 });
const FOUR = strips({ A: 100, B: 100, C: 100, D: 100 });
const STOCKED = { key: "stocked", label: "Stocked", format: "0%" };
const HEIGHT = { key: "height", isRatio: true };

const plotsOf = (values, credited = {}, others = {}) => ({
  tallies: values.map((value) => ({ values: [value] })),
  credited: new Map(Object.entries(credited)),
  ...others,
});
const compile = (block, spec, found, { figure = STOCKED, seed = 1 } = {}) =>
  compileSurvey(spec, surveyUnits(block, spec), [figure], found, seed, !!block.outline);

describe("a block's verdict", () => {
  test.each([
    [["Pass", "Undecided", "Fail"], "Fail"],
    [["Fail", "Undecided"], "Fail"],
    [["Pass", "Fail"], "Fail"],
    [["Pass", "Undecided"], "Undecided"],
    [[null, "Pass"], "Pass"],
    [[null, null], null],
  ])("of %j is %s", (verdicts, verdict) => {
    expect(blockVerdict(verdicts)).toBe(verdict);
  });

  const spec = quadrats({ Survey_PassMark: 0.5, Survey_PassByLowerLimit: 1 });
  // One stocked plot asks for one more. A mean on the mark can never be settled.
  const [passing, failing, single, marginal] = [[1, 1], [0, 0], [1], [0, 1]].map((values) => plotsOf(values));

  test.each([
    ['Strata "A", "B", "C" and "D" pass.', "Pass", null, [passing, passing, passing, passing]],
    [
      'Stratum "C" fails. Stratum "A" is undecided. Strata "B" and "D" pass.',
      "Fail",
      null,
      [single, passing, failing, passing],
    ],
    ['Strata "A", "B" and "C" fail. Stratum "D" passes.', "Fail", null, [failing, failing, failing, passing]],
    ['Strata "A", "B" and "D" are undecided. Stratum "C" passes.', "Undecided", 3, [single, single, passing, single]],
    [
      'Strata "A" and "B" are undecided. Strata "C" and "D" pass.',
      "Undecided",
      null,
      [single, marginal, passing, passing],
    ],
  ])("says: %s", (reason, verdict, furtherPlots, found) => {
    expect(compile(FOUR, spec, found).decision).toEqual({ verdict, furtherPlots, reason });
  });

  test("passes over strata that have no standard", () => {
    const partly = byStratum(spec, { Survey_PassMark: null }, {});
    expect(compile(TWO, partly, [failing, passing]).decision).toMatchObject({ reason: 'Stratum "B" passes.' });
    expect(compile(TWO, quadrats(), [failing, passing]).decision).toBeNull();
  });

  test("is no pass while a stratum has no plot", () => {
    const block = strips({ A: 100, B: 150, Strip: 1 });
    expect(compile(block, spec, [passing, plotsOf([]), plotsOf([])])).toMatchObject({
      decision: { verdict: "Undecided", furtherPlots: null },
      estimates: { stocked: { mean: 1 } },
      warnings: [
        `Stratum "B" (1.50 ha) has no plot. The block's figures leave it out, and the block cannot pass.`,
        expect.stringMatching(/^Stratum "Strip" \(0.01 ha\) is too narrow for any plot\./),
      ],
    });
  });
});

describe("a block's estimate", () => {
  test("weighs strata by area, whatever their plots", () => {
    // The SEs are √(20 / 12) and 1. The variance is 5/48 + 27/48, on 1.4 degrees of freedom.
    const { estimates, plots, strata } = compile(TWO, densityCount(), [plotsOf([1, 3, 5, 7]), plotsOf([7, 9])]);
    expect(estimates.stocked).toEqual(estimateLike(7, Math.sqrt(32 / 48), T90[1]));
    expect(plots).toBe(6);
    expect(strata).toMatchObject([
      {
        name: "A",
        hectares: 1,
        summary: { plots: 4, estimates: { stocked: estimateLike(4, Math.sqrt(5 / 3), T90[3]) } },
      },
      { name: "B", hectares: 3, summary: { plots: 2, estimates: { stocked: estimateLike(8, 1, T90[1]) } } },
    ]);
  });

  test("of a mean height weighs strata by their trees", () => {
    const trees = (...plots) => ({
      ...plotsOf([]),
      tallies: plots.map(([count, height]) => ({ values: [count * height], weights: [count] })),
    });
    const heightOf = (found) => compile(TWO, densityCount(), found, { figure: HEIGHT }).estimates.height.mean;
    // A has 6 trees a plot on 1 ha, of 2 m on average, and B has 1 a plot on 3 ha, of 5 m.
    expect(heightOf([trees([9, 1], [3, 5]), trees([2, 5], [0, 0])])).toBeCloseTo((6 * 2 + 3 * 5) / 9, 9);
    // Plots that give no weights weigh 1 each.
    expect(heightOf([plotsOf([1, 3]), plotsOf([6, 6])])).toBeCloseTo(5, 9);
  });

  test("of a share combines the strata's Wilson intervals", () => {
    const spec = quadrats({ Survey_ShareInterval: "Wilson" });
    const { estimates, strata } = compile(TWO, spec, [plotsOf([1, 0]), plotsOf([1, 1, 1, 0])]);
    // SciPy gives 0.120866 to 0.879134 for 1 of 2, and 0.356168 to 0.942093 for 3 of 4.
    expect(strata[0].summary.estimates.stocked).toEqual(estimateLike(0.5, 0.5, 0.379134 / 0.5));
    expect(estimates.stocked).toEqual({
      mean: 0.6875,
      se: expect.closeTo(Math.hypot(0.5 / 4, 0.75 / 4), 9),
      lower: expect.closeTo(0.6875 - Math.hypot(0.379134, 3 * 0.393832) / 4, 5),
      upper: expect.closeTo(0.6875 + Math.hypot(0.379134, 3 * 0.192093) / 4, 5),
    });
  });

  test("is that of its only stratum", () => {
    const { estimates, strata } = compile(strips({ A: 100 }), densityCount(), [plotsOf([1, 3])]);
    expect(estimates).toBe(strata[0].summary.estimates);
  });

  test("of losses is the mean of each stratum's plots, by area", () => {
    const losing = (...stems) => plotsOf([1, 1], {}, { losses: stems.map((it) => ({ stems: it })) });
    const { losses, strata } = compile(TWO, densityCount(), [losing(100, 300), losing(500, 700)]);
    expect([losses, strata[0].summary.losses]).toEqual([{ stems: 500 }, { stems: 200 }]);
  });
});

describe("composition", () => {
  test("is of the trees a hectare, weighted by area", () => {
    // In trees a plot × hectares: SW is 6/4 × 1, AT is 2/4 × 1 + 1/2 × 3, and PL is 3/2 × 3. They add up to 8.
    const found = [plotsOf([1, 1, 1, 1], { SW: 6, AT: 2, BL: 0 }), plotsOf([1, 1], { AT: 1, PL: 3 })];
    const { composition, strata } = compile(TWO, densityCount(), found);
    expect(composition).toEqual([
      ["PL", 4.5 / 8],
      ["AT", 2 / 8],
      ["SW", 1.5 / 8],
    ]);
    expect(strata[0].summary.composition).toEqual([
      ["SW", 0.75],
      ["AT", 0.25],
    ]);
  });

  test("lists equal shares in the order of the alphabet", () => {
    const { composition } = compile(rectangle(50, 50), densityCount(), [plotsOf([1], { PL: 1, SW: 1, AT: 1, BL: 1 })]);
    expect(composition).toEqual(["AT", "BL", "PL", "SW"].map((species) => [species, 0.25]));
  });
});

describe("a summary", () => {
  const both = [plotsOf([1]), plotsOf([1])];

  test("of a plain rectangle has no strata, losses or unreached ground", () => {
    expect(compile(rectangle(50, 50), densityCount(), [plotsOf([3])], { seed: 7 })).toEqual({
      type: "Density Count",
      description: "all stems in 50 m² plots",
      design: "random plots",
      seed: 7,
      confidence: 0.9,
      plots: 1,
      figures: [STOCKED],
      estimates: { stocked: meanOnly(3) },
      composition: [],
      decision: null,
      strata: [],
      warnings: [],
    });
  });

  test("tells of the surveyor's errors and of a second stage", () => {
    const spec = densityCount({}, { surveyor: { picksClockwise: true, missedShare: 0.05 } });
    expect(compile(TWO, spec, [both[0], plotsOf([1], {}, { hasFurtherPlots: true })])).toMatchObject({
      description: "all stems in 50 m² plots, picked clockwise, 5% missed",
      design: "random plots, with a second stage",
      warnings: [],
    });
  });

  test("says where strata differ", () => {
    const spec = byStratum(densityCount(), {}, { Survey_CountArea: 20, design: { kind: "Balanced", plots: 5 } });
    expect(compile(TWO, spec, both)).toMatchObject({
      description: "each stratum's own standard",
      design: "each stratum's own design",
    });
  });

  test("gives the ground within a plot's radius of an edge, unless the plots are real", () => {
    const { unreached, strata } = compile(TWO, quadrats(), both);
    expect(strata[0].summary.unreached).toBeCloseTo(1 - 0.98 ** 2, 3);
    expect(unreached).toBeCloseTo(1 - (98 * (98 + 298)) / 40_000, 3);
    const real = compile(TWO, quadrats(), both, { seed: null });
    expect([real.design, real.unreached, real.strata[0].summary.unreached]).toEqual([
      "real plots",
      undefined,
      undefined,
    ]);
  });
});
