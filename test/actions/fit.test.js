import { createStand, runSurvey } from "../../src";
import { fitPlots, fitTrees, readFitPlan } from "../../src/actions/fit";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { ParameterReader } from "../../src/parameters/reader";
import { exampleValues } from "../../src/parameters/values";
import { HALVES } from "../support/blocks";
import { sessionOn } from "../support/sessions";

const STOCKING = { Survey_Type: "Well-Spaced Stocking", Stocking_MinimumPreferred: 0 };
/** Four trees a plot, or 800 a hectare in plots of 50 m². */
const FOUR = [4, 5, 3, 6, 2, 4];

const inputsOf = (parameters) => ({
  session: sessionOn(null),
  values: withOverrides(exampleValues(), overridesFrom({ Stand_Seed: 1, ...parameters }, "the test")),
});

/** Sixty plots, which repeat each species' counts. */
function fitted(parameters, counts, { preferred, strata = [] } = {}) {
  const plots = Array.from({ length: 60 }, (_, i) => ({
    id: String(i),
    counts: Object.values(counts).map((own) => own[i % own.length]),
    stratum: strata[Math.floor(i / 30)],
  }));
  return fitPlots(inputsOf(parameters), { speciesCodes: Object.keys(counts), plots, preferred, warnings: [] });
}

/** Of a new stand, so that it owes nothing to the fit's own check. */
function surveyOf({ proposal }, parameters) {
  const values = Object.fromEntries(proposal.overrides.map(({ name, value }) => [name, value]));
  const stand = createStand({ ...values, Stand_MaxX: 400, Stand_MaxY: 400, Stand_Seed: 5 });
  return runSurvey(stand, { ...parameters, Survey_Design: "Random", Survey_Plots: 3000, Survey_Seed: 1 }).summary;
}

test.each([
  ["a crop's least height", STOCKING, { PLI: FOUR }, { wellSpaced: 800 }],
  ["the cap", STOCKING, { SW: [6] }, { wellSpaced: 1200 }],
  ["missed trees", { ...STOCKING, Survey_MissedTrees: 0.2 }, { SW: FOUR }, { wellSpaced: 800 }],
  ["brush", { ...STOCKING, Stocking_FreeGrowing: 1 }, { SW: FOUR, AT: [10, 20, 5, 14] }, { wellSpaced: 800 }],
  ["spacing", { Survey_Type: "Mixedwood Well-Spaced" }, { SW: FOUR, AT: [7, 9, 8] }, { conifer: 4, deciduous: 8 }],
  [
    "the groups' least heights",
    { Survey_Type: "Density Count", Survey_MinConiferHeight: 3, Survey_MinBroadleafHeight: 6 },
    { SW: FOUR, AT: [2, 9, 5, 8] },
    { conifer: 800, deciduous: 1200 },
  ],
  [
    "a quadrat's least height",
    { Survey_MinBroadleafHeight: 4 },
    { AT: [0, 0, 0, 1, 1, 1, 1, 2, 2, 4] },
    { stocked: 0.7 },
  ],
])("a stand fitted to tallies does not lose trees again to %s", async (_, parameters, counts, expected) => {
  const fit = await fitted(parameters, counts);
  const summary = surveyOf(fit, parameters);
  for (const [key, value] of Object.entries(expected)) {
    const checked = fit.check.survey.measures.find((measure) => measure.key === key);
    expect(checked.data).toBeCloseTo(value, 6);
    expect(checked.fitted / value).toBeCloseTo(1, 1);
    expect(summary[key].mean / value).toBeCloseTo(1, 1);
  }
  expect(fit.warnings).toEqual([]);
});

test("only the preferred species are preferred, and unnamed ones are not compared", async () => {
  const counts = { SW: [3, 2, 4, 1], PL: [1, 2, 1] };
  expect(surveyOf(await fitted(STOCKING, counts, { preferred: ["sw"] }), STOCKING).preferred.mean / 500).toBeCloseTo(
    1,
    1,
  );
  expect((await fitted(STOCKING, counts)).check.survey.measures.map(({ key }) => key)).toEqual(["wellSpaced"]);
});

test("a stratum's own least height holds too", async () => {
  const tall = [["SW", 5]];
  const parameters = { ...STOCKING, ...HALVES, "Stocking_CropSpecies@B": tall };
  const fit = await fitted(parameters, { SW: FOUR }, { strata: ["A", "B"] });
  expect(surveyOf(fit, { ...STOCKING, Stocking_CropSpecies: tall }).wellSpaced.mean / 800).toBeCloseTo(1, 1);
  expect(fit.check.survey.measures[0].fitted / 800).toBeCloseTo(1, 1);
});

describe("a stem map", () => {
  const planting = { Stand_MaxX: 60, Stand_MaxY: 60, Stand_Seed: 2, Natural_Species: [] };
  const fittedTo = (trees, parameters) => {
    const stand = createStand(planting);
    const inputs = inputsOf({ ...planting, ...STOCKING, ...parameters });
    const plan = readFitPlan(new ParameterReader(inputs.values));
    return fitTrees(inputs, { ...stand, trees: { ...stand.trees, ...trees(stand.trees) } }, plan);
  };

  test("keeps its preference codes, and passes the check", async () => {
    const { check, warnings } = await fittedTo(({ species }) => ({ preference: species.map(() => 2) }));
    expect(check.survey.measures[1]).toMatchObject({ key: "preferred", data: 0, fitted: 0 });
    expect(warnings).toEqual([]);
  });

  test("whose heights are far from normal gets a warning", async () => {
    // A tenth are 20 m tall and the rest 0.5 m. A normal of their mean and SD, 2.45 and 5.85 m, has over half above 2 m.
    const { warnings } = await fittedTo(({ height }) => ({ height: height.map((_, i) => (i % 10 ? 0.5 : 20)) }));
    expect(warnings.join()).toMatch(/more than chance: Well spaced\/ha is [56]\d\d against 1?\d\d /);
  });

  test.each([
    ["no heights", () => ({ height: undefined }), {}, /has no height/],
    ["a faulty survey", () => ({}), { Survey_Design: "Listed" }, /Survey_Centres/],
  ])("with %s is fitted, and is said to be unchecked", async (_, trees, parameters, reason) => {
    const { check, warnings, recipe } = await fittedTo(trees, parameters);
    expect([recipe.cohorts.length, check.survey.measures]).toEqual([2, []]);
    expect(warnings.find((warning) => warning.includes("could not be checked"))).toMatch(reason);
  });
});
