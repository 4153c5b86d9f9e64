import { decide, reaches, secondStagePlots, verdictOf } from "../../src/engine/surveys/decision";
import { furtherCentres } from "../../src/engine/surveys/second-stage";
import { surveyUnits } from "../../src/engine/surveys/units";
import { meanOnly, rectangle, stocking, TWO_STAGE } from "../support/specs";

const figures = [
  { key: "all", label: "All/ha", format: "#,##0" },
  { key: "preferred", label: "Preferred/ha", format: "#,##0" },
  { key: "stocked", label: "Stocked", format: "0.0%" },
];
const standardsOf = (rule) => [
  { key: "all", minimum: 700, byLowerLimit: true, ...rule },
  { key: "preferred", minimum: 600, byLowerLimit: true, ...rule },
];

/** An estimate from ten plots, for which t is 1.833113. */
const within = (mean, margin) => ({ mean, se: margin / 1.833113, lower: mean - margin, upper: mean + margin });
const withSe = (mean, se) => within(mean, 1.833113 * se);
const AMPLE = within(900, 10);
const sampleOf = (all, preferred = AMPLE, others = {}) => ({
  estimates: { all, preferred },
  figures,
  plots: 10,
  confidence: 0.9,
  hectares: 100,
  ...others,
});

test("a minimum is reached by a value that only rounding keeps under it", () => {
  expect(reaches(0.7 + 0.1, 0.8)).toBe(true);
  expect(reaches(70_000 - 1e-6, 70_000)).toBe(true);
  expect(reaches(0.3 - 0.1 - 0.2, 0)).toBe(true);
  expect(reaches(0.799999, 0.8)).toBe(false);
  expect(reaches(699.999, 700)).toBe(false);
  expect(reaches(null, 0)).toBe(false);
});

describe("by the lower limit", () => {
  const standards = standardsOf();

  test.each([
    ["Pass", within(800, 100), within(650, 50), "The lower limit reaches 700 (All/ha) and 600 (Preferred/ha)."],
    ["Fail", within(699, 1), AMPLE, "The mean is under 700 (All/ha)."],
    ["Fail", within(710, 100), within(599, 1), "The mean is under 600 (Preferred/ha)."],
    ["Fail", within(690, 100), within(590, 100), "The mean is under 700 (All/ha) and 600 (Preferred/ha)."],
    [
      "Undecided",
      within(700, 1),
      AMPLE,
      "The lower limit does not reach 700 (All/ha). The mean is too near it for more plots to help.",
    ],
  ])("case %# is %s, with no further plots", (verdict, all, preferred, reason) => {
    expect(decide(standards, sampleOf(all, preferred))).toEqual({ verdict, furtherPlots: null, reason });
  });

  // With SciPy's t, by trying each n in turn until mean − t × SE × √(10 / n) reaches the minimum.
  test.each([
    [12, withSe(800, 60), AMPLE, "700 (All/ha). Add about 2 plots."],
    [29, withSe(800, 100), AMPLE, "700 (All/ha). Add about 19 plots."],
    [2708, withSe(710, 100), AMPLE, "700 (All/ha). Add about 2,698 plots."],
    [111, withSe(800, 100), withSe(650, 100), "700 (All/ha) and 600 (Preferred/ha). Add about 101 plots."],
  ])("an undecided survey asks for the %d plots in all that would pass it", (plots, all, preferred, advice) => {
    expect(decide(standards, sampleOf(all, preferred))).toEqual({
      verdict: "Undecided",
      furtherPlots: plots - 10,
      reason: `The lower limit does not reach ${advice}`,
    });
  });

  test("one plot shows no spread, so it asks for at least one more", () => {
    expect(decide([standards[0]], sampleOf(meanOnly(700), null, { plots: 1 }))).toEqual({
      verdict: "Undecided",
      furtherPlots: 1,
      reason: "The lower limit does not reach 700 (All/ha). Add at least 1 plot.",
    });
  });

  test("no plots neither pass nor fail", () => {
    const none = sampleOf(meanOnly(null), meanOnly(null), { plots: 0 });
    expect(verdictOf(standards, none.estimates)).toBe("Undecided");
    expect(decide(standards, none)).toEqual({ verdict: "Undecided", furtherPlots: null, reason: "It has no plot." });
  });

  test("losses explain a want of trees, but not a want of preferred ones", () => {
    const losses = { stems: 1000, species: 0, height: 400, missed: 0, brush: 0, spacing: 0, cap: 0 };
    const reasonFor = (all) => decide(standards, sampleOf(all, within(500, 1), { losses })).reason;
    expect(reasonFor(within(600, 1))).toMatch(/\)\. The largest loss: 400 of 1,000 crop trees\/ha are too short\.$/);
    expect(reasonFor(AMPLE)).toBe("The mean is under 600 (Preferred/ha).");
  });
});

describe("a share of quadrats", () => {
  const decideShare = (byLowerLimit, stocked, others) =>
    decide(
      [{ key: "stocked", minimum: 0.8, byLowerLimit }],
      sampleOf(null, null, { estimates: { stocked }, ...others }),
    );

  test("may pass on its mean alone", () => {
    expect(decideShare(false, within(0.8, 0.3))).toEqual({
      verdict: "Pass",
      furtherPlots: null,
      reason: "The mean reaches 80.0% (Stocked).",
    });
  });

  // The score test passes once n ≥ z² × 0.8 × 0.2 / (share − 0.8)², which is 43.3 and 10.8.
  test.each([
    [{ mean: 0.9, se: 0.1, lower: 0.65 }, 10, 44],
    [{ mean: 1, se: 0, lower: 0.35 }, 2, 11],
    [{ mean: 1, se: null, lower: 0.27 }, 1, 11],
  ])("%j from %d plots needs %d by Wilson's interval", (stocked, plots, needed) => {
    expect(decideShare(true, stocked, { plots, isWilson: true }).furtherPlots).toBe(needed - plots);
  });
});

describe("in two stages", () => {
  const RULE = { precision: 100, precisionShare: 0.2, highMean: 1000, maxPlotsPerHa: 1.5, hasSecondStage: false };
  const staged = (rule) => standardsOf({ twoStage: { ...RULE, ...rule } });

  // Ten plots with a margin of m need 10 × (m / e)² in all.
  test.each([
    ["a margin of twice e", 30, sampleOf(within(800, 200))],
    ["a part of a plot", 13, sampleOf(within(800, 150))],
    ["the more doubtful of two means", 80, sampleOf(within(800, 200), within(700, 300))],
    ["a wide interval that passes", 30, sampleOf(within(800, 200), within(1000, 400))],
    ["a mean that is not quite high", 150, sampleOf(within(1000, 400), AMPLE, { hectares: 200 })],
    ["a high mean, where e is 300", 80, sampleOf(within(1500, 900))],
    ["the 19.5 plots that 13 ha allow", 9, sampleOf(within(800, 200), AMPLE, { hectares: 13 })],
    ["more plots than 4 ha allow", 0, sampleOf(within(800, 200), AMPLE, { hectares: 4 })],
    ["one plot, with no spread", 149, sampleOf(meanOnly(800), AMPLE, { plots: 1 })],
    ["the limit on any survey", 99_999, sampleOf(meanOnly(800), AMPLE, { plots: 1, hectares: 1e6 })],
    ["a survey that passes", 0, sampleOf(within(900, 200))],
    ["a survey that fails", 0, sampleOf(within(800, 200), within(590, 200))],
  ])("%s: %d further plots", (_, further, sample) => {
    expect(secondStagePlots(staged(), sample)).toBe(further);
    expect(secondStagePlots(standardsOf(), sample)).toBe(0);
  });

  test("binary arithmetic neither adds a plot nor drops one", () => {
    // 100 × 1.1² is a hair over 121, and 0.29 × 100 a hair under 29.
    expect(secondStagePlots(staged(), sampleOf(within(800, 110), AMPLE, { plots: 100 }))).toBe(21);
    expect(secondStagePlots(staged({ maxPlotsPerHa: 0.29 }), sampleOf(within(800, 200)))).toBe(19);
  });

  test.each([
    ["is precise enough to decide", {}, 100],
    ["decides, since no more than 0.1 plots/ha are asked for", { maxPlotsPerHa: 0.1 }, 200],
    ["decides, since Stocking_SecondStage says that the further plots are in", { hasSecondStage: true }, 200],
  ])("a doubtful mean passes when it %s", (why, rule, margin) => {
    expect(decide(staged(rule), sampleOf(within(750, margin)))).toEqual({
      verdict: "Pass",
      furtherPlots: null,
      reason: `The mean reaches 700 (All/ha), and ${why}.`,
    });
  });

  test("one imprecise mean leaves the first stage undecided, though the last would pass", () => {
    const sample = sampleOf(within(750, 100), within(650, 200));
    expect(decide(staged(), sample)).toEqual({
      verdict: "Undecided",
      furtherPlots: 30,
      reason: expect.stringMatching(/^The lower limit does not reach 700 .* and 600 .* Add 30 plots: set Stocking_Sec/),
    });
    expect(verdictOf(staged(), sample.estimates)).toBe("Pass");
  });

  test("a clear survey passes or fails at once", () => {
    expect(decide(staged(), sampleOf(AMPLE)).reason).toMatch(/^The lower limit reaches/);
    expect(decide(staged(), sampleOf(within(699, 50))).verdict).toBe("Fail");
  });
});

describe("the further plots", () => {
  const unitOf = (kind, settings) =>
    surveyUnits(rectangle(1000, 1000), stocking({ ...TWO_STAGE, ...settings }, { design: { kind } }))[0];
  // Ten plots of 800 ± 540 have an SE of 180, and t is 1.833, so a half-width of 330. 10 × 3.3² = 108.9, so 99 more.
  const figures = [{ key: "wellSpaced" }];
  const added = (unit, seed = 1, spread = 540) => {
    const first = Array.from({ length: 10 }, (_, i) => ({ values: [800 + (i % 2 ? spread : -spread)] }));
    return furtherCentres({ unit, figures }, first, seed);
  };

  test.each([
    ["Random", 0, 99],
    ["Grid", 1, 99],
    ["Listed", 0, 99],
    ["Listed", 1, 0],
  ])("of a %s design with Stocking_SecondStage = %d number %d", (kind, Stocking_SecondStage, plots) => {
    expect(added(unitOf(kind, { Stocking_SecondStage }))).toHaveLength(plots);
  });

  test("are none with no rule, no standard, no ground or no doubt", () => {
    const unit = unitOf("Listed");
    expect(added(unitOf("Listed", { Stocking_Rule: "Lower Limit" }))).toEqual([]);
    expect(added({ ...unit, procedure: {} })).toEqual([]);
    expect(added({ ...unit, ground: null })).toEqual([]);
    expect(added(unit, 1, 80)).toEqual([]);
  });

  test("are balanced, unless the first were random", () => {
    // Among 99 random plots, the number in the west half has a variance of 99 / 4.
    const variance = (kind) => {
      const west = Array.from({ length: 40 }, (_, seed) => added(unitOf(kind), seed).filter(({ x }) => x < 500).length);
      return west.reduce((sum, plots) => sum + (plots - 49.5) ** 2, 0) / 40;
    };
    expect(variance("Random")).toBeGreaterThan(12);
    expect(variance("Grid")).toBeLessThan(6);
  });

  test("follow from the seed and the stratum", () => {
    const unit = unitOf("Random");
    expect(added(unit)).toEqual(added(unit));
    expect(added(unit, 2)).not.toEqual(added(unit));
    expect(added({ ...unit, name: "B" })).not.toEqual(added(unit));
  });
});
