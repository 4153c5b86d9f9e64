import { balancedPoints } from "../../src/engine/geometry/balanced-points";
import { regionOf } from "../../src/engine/geometry/regions";
import { coverageWarnings } from "../../src/engine/experiments/judgement";
import { surveyOnce } from "../../src/engine/experiments/repeats";
import { namedStream } from "../../src/engine/random/stream";
import { fieldworkOn } from "../../src/engine/surveys/fieldwork";
import { compileRealPlots } from "../../src/engine/surveys/real-plots";
import { lossTable } from "../../src/figures/losses";
import { createStand, runSurvey } from "../../src/index";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { ParameterReader } from "../../src/parameters/reader";
import { readSurveySpec } from "../../src/parameters/survey-spec";
import { exampleValues } from "../../src/parameters/values";
import { boxRing, outlineOf } from "../support/outlines";
import { BARE, expectNear, listedStand, natural, planted, range } from "../support/stands";

const STOCKING = { Survey_Type: "Well-Spaced Stocking", Stocking_MinimumPreferred: 0 };
const TWO_STAGE = { ...STOCKING, Stocking_Rule: "Two Stage" };
const SPRUCE = { ...BARE, ...natural(201, { Species: "SW", Density: 1300 }), Stand_MaxX: 400, Stand_MaxY: 300 };
const ANY_HEIGHT = { Stocking_CropSpecies: [["SW", 0]] };
/** 1 ha and 3 ha. */
const STRATA = {
  Stand_Outline: [...outlineOf([boxRing(0, 0, 100, 100)], "A"), ...outlineOf([boxRing(100, 0, 300, 100)], "B")],
};

const specOf = (parameters) =>
  readSurveySpec(new ParameterReader(withOverrides(exampleValues(), overridesFrom(parameters, "test"))));

function tallied(counts, parameters, hectares = 40) {
  const block = parameters.Stand_Outline
    ? createStand({ ...SPRUCE, ...parameters }).frame
    : { x: 0, y: 0, width: 100 * hectares, height: 100 };
  const plots = counts.map((count, i) => ({ id: `${i}`, counts: [count[0] ?? count], stratum: count[1] }));
  return compileRealPlots(block, specOf(parameters), { speciesCodes: ["SW"], plots }).summary;
}

describe("balanced plots", () => {
  test("every place is equally likely, and counts vary far less than a binomial's", () => {
    const [ground, random] = [regionOf({ x: 50, y: -20, width: 300, height: 100 }), namedStream(1)];
    const draws = range(1000).map(() => balancedPoints(ground, 30, random));
    const counts = (isIn) => draws.map((points) => points.filter(isIn).length);
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    expectNear(mean(counts(({ x, y }) => x < 80 && y < -10)), 0.3, 0.06);
    // A binomial count of a third of 30 has a variance of 6.67.
    expect(mean(counts(({ x }) => x < 150).map((count) => (count - 10) ** 2))).toBeLessThan(2);
  });

  test("strata share them by area", () => {
    const parameters = { ...SPRUCE, ...STRATA, Survey_Design: "Balanced", Survey_Plots: 40, Survey_Seed: 1 };
    expect(runSurvey(createStand(parameters), parameters).strata.map(({ summary }) => summary.plots)).toEqual([10, 30]);
  });
});

describe("two stages", () => {
  // A mean of 800 and an SD of 316.2. With t = 2.132, the half-width is 301.5, and t²s²/100² is 45.4.
  const SPREAD = [2, 3, 4, 5, 6];

  test.each([
    [{}, 40, "Undecided", 41],
    [{}, 9, "Undecided", 8],
    [{}, 3.9, "Pass", null],
    [{ Stocking_MaxPlotsPerHa: 0.5 }, 40, "Undecided", 15],
    [{ Stocking_Precision: 302 }, 40, "Pass", null],
    [{ Stocking_Precision: 301 }, 40, "Undecided", 1],
    [{ Stocking_HighMean: 800 }, 400, "Undecided", 41],
    // e is 80, so 71.02 plots are needed.
    [{ Stocking_HighMean: 799 }, 400, "Undecided", 67],
    [{ Stocking_SecondStage: 1 }, 40, "Pass", null],
    [{ Stocking_SecondStage: 1, Stocking_Minimum: 801 }, 40, "Fail", null],
  ])("%j on %d ha is %s", (parameters, hectares, verdict, furtherPlots) => {
    expect(tallied(SPREAD, { ...TWO_STAGE, ...parameters }, hectares).decision).toMatchObject({
      verdict,
      furtherPlots,
    });
  });

  test("a simulated survey adds the plots that it asked for, and a repeat is the same survey", () => {
    const parameters = { ...SPRUCE, ...TWO_STAGE, ...ANY_HEIGHT, Survey_Plots: 6, Survey_Design: "Balanced" };
    const stand = createStand(parameters);
    const work = fieldworkOn(stand, specOf(parameters));
    const added = range(12).map((Survey_Seed) => {
      const first = runSurvey(stand, { ...parameters, Survey_Seed });
      const both = runSurvey(stand, { ...parameters, Survey_Seed, Stocking_SecondStage: 1 });
      const { wellSpaced, plots } = both.summary;
      expect(both.plots.slice(0, 6)).toEqual(first.plots);
      expect(plots).toBe(6 + (first.decision.furtherPlots ?? 0));
      expect(both.decision.verdict).toBe(wellSpaced.mean >= 700 ? "Pass" : "Fail");
      const repeat = surveyOnce(stand.frame, work, Survey_Seed);
      expect(repeat).toMatchObject({ plots, furtherPlots: plots - 6, verdict: both.decision.verdict });
      expect(repeat.estimates[0].mean).toBeCloseTo(wellSpaced.mean);
      return plots - 6;
    });
    expect([Math.min(...added), Math.max(...added)]).toEqual([0, 12]);
  });
});

describe("Wilson's interval", () => {
  const WILSON = { Survey_ShareInterval: "Wilson", Survey_Confidence: 0.95 };
  const quadrats = (stocked, all) => range(all).map((i) => +(i < stocked));

  // From Newcombe (1998), Statistics in Medicine 17, table I.
  test.each([
    [81, 263, 0.2553, 0.3662],
    [0, 20, 0, 0.1611],
    [1, 29, 0.0061, 0.1718],
  ])("%d of %d", (stocked, all, lower, upper) => {
    const found = tallied(quadrats(stocked, all), WILSON).estimates.stocked;
    expectNear(found.lower, lower, 1e-4);
    expectNear(found.upper, upper, 1e-4);
  });

  test("a full sample needs n / (n + z²) to reach the mark, which for 90% is 35 plots", () => {
    const { decision } = tallied(quadrats(20, 20), { ...WILSON, Survey_PassMark: 0.9, Survey_PassByLowerLimit: 1 });
    expect(decision).toMatchObject({ verdict: "Undecided", furtherPlots: 15 });
  });

  test("a block combines its strata's margins", () => {
    const counts = [...range(20).map(() => [0, "A"]), ...range(20).map(() => [1, "B"])];
    const { lower, upper } = tallied(counts, { ...WILSON, ...STRATA }).estimates.stocked;
    expectNear(lower, 0.75 - 0.75 * 0.1611, 1e-4);
    expectNear(upper, 0.75 + 0.25 * 0.1611, 1e-4);
  });
});

describe("a grid in step", () => {
  const warns = (stand, parameters) =>
    /Survey_GridAngle/.test(runSurvey(stand, { ...STOCKING, Survey_Seed: 1, ...parameters }).warnings.join());

  test("is found in listed trees at any bearing, and not once it is turned or out of step", () => {
    const [sin, cos] = [Math.sin(Math.PI / 6), Math.cos(Math.PI / 6)];
    const trees = range(6400)
      .map((i) => [3 * ((i % 80) - 40), 3 * (Math.floor(i / 80) - 40)])
      .map(([u, v]) => [u * cos + v * sin, v * cos - u * sin, "SW", 2])
      .filter(([x, y]) => Math.abs(x) < 75 && Math.abs(y) < 75);
    const stand = listedStand(trees, { x: -75, y: -75, width: 150, height: 150 });
    expect(warns(stand, { Survey_GridInterval: 21, Survey_GridAngle: 30 })).toBe(true);
    expect(warns(stand, { Survey_GridInterval: 21, Survey_GridAngle: 50 })).toBe(false);
    expect(warns(stand, { Survey_GridInterval: 22.5, Survey_GridAngle: 30 })).toBe(false);
    expect(warns(stand, { Survey_Design: "Random" })).toBe(false);
  });

  test("is found in the example, and not in its natural trees", () => {
    expect(warns(createStand({ Stand_Seed: 1 }))).toBe(true);
    for (const Stand_Seed of range(2)) expect(warns(createStand({ Stand_Seed, Planted_Density: 0 }))).toBe(false);
  });

  test("coverage is poor only beyond the luck of the repeats", () => {
    const judged = [
      { label: "Stocked", coverage: 0.82 },
      { label: "Mixed", coverage: 0.88 },
    ];
    expect(coverageWarnings(judged, 0.9, 1000, false)).toEqual([
      expect.stringMatching(/82% of the time for Stocked\. /),
    ]);
    expect(coverageWarnings(judged, 0.9, 50, false)).toEqual([]);
  });
});

describe("losses", () => {
  const survey = (trees, parameters) =>
    runSurvey(listedStand(trees), {
      ...STOCKING,
      Survey_Design: "Listed",
      Survey_Centres: [0, 0],
      Survey_Seed: 1,
      ...parameters,
    });
  const SPOTS = [-2, 0, 2].flatMap((x) => [-2, 0, 2].map((y) => [x, y]));

  test("each stem is lost to one cause", () => {
    const trees = [
      ...SPOTS.map(([x, y]) => [x, y, "SW", 2]),
      [0.1, 0, "SW", 2],
      ...[0.5, 0.6, 0.7].map((x) => [x, 1, "SW", 0.5]),
      // It overtops the spruces at 2, 0 and 2, 2.
      [2, 1, "AT", 5],
      [-1, -1, "FD", 5],
    ];
    const { losses } = survey(trees, { Stocking_FreeGrowing: 1, Stocking_MaxPerPlot: 8 });
    expect(losses).toEqual({
      stems: 3000,
      species: 400,
      height: 600,
      missed: 0,
      brush: 400,
      spacing: 200,
      cap: 0,
      counted: 1400,
      wellSpaced: 1600,
      freeGrowing: 1400,
    });
    expect(survey(trees, { Survey_MinConiferHeight: 1 }).losses).toMatchObject({
      stems: 3000,
      height: 600,
      brush: 0,
      spacing: 200,
      cap: 600,
      counted: 1200,
      freeGrowing: null,
    });
  });

  test("a Fail blames height before harmless aspen, and species where the crop is too sparse", () => {
    const aspen = range(20).map((i) => [i / 10, 3, "AT", 1]);
    const short = SPOTS.map(([x, y]) => [x, y, "SW", 0.3]);
    expect(survey([...aspen, ...short]).decision.reason).toMatch(/1,800 of 1,800 crop trees\/ha are too short/);
    expect(survey([...aspen, short[0]]).decision.reason).toMatch(/Only 200 of 4,200 stems\/ha are of a crop species/);
    expect(survey([short[0]]).decision.reason).toMatch(/only 200 stems\/ha in all/);
  });

  test("they add up in each stratum and the block, even once rounded", () => {
    const parameters = {
      ...BARE,
      ...planted(101),
      ...natural(201, { Species: "AT", Density: 900 }),
      ...STRATA,
      ...STOCKING,
      Survey_Seed: 1,
      Survey_MissedTrees: 0.1,
      Survey_GridInterval: 23,
      "Stocking_FreeGrowing@B": 1,
      Planted_Density: 1600,
    };
    const result = runSurvey(createStand(parameters), parameters);
    const { rows } = lossTable({
      losses: result.losses,
      strata: result.strata.map(({ name, losses }) => ({ name, summary: { losses } })),
    });
    [result, ...result.strata].forEach(({ summary }, i) => {
      const [stems, ...rest] = rows.map((row) => Number(row[i + 1].replace(",", "")));
      expect(rest.slice(0, 6).reduce((left, lost) => left - lost, stems)).toBe(rest[6]);
      expect(rest[6]).toBe(Math.round(summary.wellSpaced.mean));
    });
  });
});
