import { censusOf } from "../../src/engine/experiments/census";
import { evaluateSurvey } from "../../src/engine/experiments/evaluate";
import { surveyStand } from "../../src/engine/surveys/survey";
import { createStand } from "../../src/index";
import { doJob } from "../../src/jobs/jobs";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { ParameterReader } from "../../src/parameters/reader";
import { readSurveySpec } from "../../src/parameters/survey-spec";
import { exampleValues } from "../../src/parameters/values";
import { boxRing, bruteForce, outlineOf, placed } from "../support/outlines";
import { average, BARE, deviation, expectNear, natural, planted, treesOf, UTM } from "../support/stands";

/** 1 ha and 0.5 ha side by side, and a strip 5 m wide beyond them. */
const RINGS = Object.fromEntries(
  Object.entries({ A: boxRing(0, 0, 100, 100), B: boxRing(100, 0, 50, 100), Strip: boxRing(150, 0, 5, 100) }).map(
    ([name, ring]) => [name, [placed(ring, 28, UTM)]],
  ),
);
const blockOf = (...names) => ({
  ...BARE,
  ...planted(101),
  ...natural(201, { Density: 500 }),
  Stand_Outline: names.flatMap((name) => outlineOf(RINGS[name], name)),
  Planted_Density: 2000,
  "Planted_Density@B": 300,
  Survey_Type: "Density Count",
  Survey_CountArea: 16 * Math.PI,
});
const TWO = blockOf("A", "B");
const stand = createStand(TWO);
const treesIn = (name, from = stand) => treesOf(from).filter(bruteForce(RINGS[name]).contains);

function specOf(parameters) {
  const reader = new ParameterReader(withOverrides(exampleValues(), overridesFrom(parameters, "parameters")));
  const spec = readSurveySpec(reader);
  reader.finish();
  return spec;
}
const survey = (parameters) => surveyStand({ stand: createStand(parameters), spec: specOf(parameters), seed: 1 });

test("each stratum has its own planting, and a change to one moves no tree in another", () => {
  const plantedIn = (name) => treesIn(name).filter(({ species }) => species === "SW").length;
  expectNear(plantedIn("A"), 2000, 30);
  expectNear(plantedIn("B"), 150, 12);
  const places = (from) => treesIn("B", from).map(({ x, y, height }) => [x, y, height]);
  expect(places(createStand({ ...TWO, "Planted_Density@A": 900 }))).toEqual(places(stand));
});

test.each(["Grid", "Random"])("%s plots lie whole in their strata, which weigh as their areas do", (Survey_Design) => {
  const { plots, summary } = survey({ ...TWO, Survey_Design });
  for (const plot of plots) {
    const own = bruteForce(RINGS[plot.stratum]);
    expect(own.contains(plot) && own.clearance(plot) > 4 - 0.001).toBe(true);
  }
  const [a, b] = ["A", "B"].map((name) =>
    plots.filter(({ stratum }) => stratum === name).map(({ values }) => values[2]),
  );
  const error = (values) => deviation(values) / Math.sqrt(values.length);
  expectNear(summary.strata[1].summary.estimates.total.mean, average(b), 1e-6);
  expectNear(summary.estimates.total.mean, (2 * average(a) + average(b)) / 3, 0.05);
  expectNear(summary.estimates.total.se, Math.hypot(2 * error(a), error(b)) / 3, 0.01);
  expectNear(summary.unreached, 1 - (92 * 92 + 42 * 92) / 15_000, 0.0005);
});

test("a plot may look into the next stratum, but not out of the block", () => {
  const { summary } = survey({ ...TWO, Survey_Type: "5-5-2-2" });
  const radius = Math.sqrt(50 / Math.PI);
  const reached = (150 - 4 * radius - 10) * (100 - 2 * radius - 10);
  expectNear(summary.unreached, 1 - reached / 15_000, 0.0005);
});

test("a wide grid is made up to the least number of plots in each stratum", () => {
  const { summary } = survey({ ...TWO, Survey_GridInterval: 90, Survey_LeastPlots: 6 });
  expect(summary.strata.map((stratum) => stratum.summary.plots)).toEqual([6, 6]);
});

test("a stratum too narrow for any plot is named, and keeps the block from passing", () => {
  const { summary } = survey({
    ...blockOf("A", "B", "Strip"),
    "Planted_Density@B": 2000,
    Survey_Type: "Well-Spaced Stocking",
  });
  expect(summary.strata.map((stratum) => stratum.summary.decision.verdict)).toEqual(["Pass", "Pass", "Undecided"]);
  expect(summary.decision.verdict).toBe("Undecided");
  expect(summary.warnings).toContainEqual(expect.stringMatching(/Stratum .Strip. \(0\.05 ha\) is too narrow/));
});

test("the census is a count of every tree", () => {
  const totals = censusOf({ stand, spec: specOf(TWO) }).map((figures) => figures[2]);
  [stand.count / 1.5, treesIn("A").length, treesIn("B").length / 0.5].forEach((perHa, i) =>
    expectNear(totals[i], perHa, 2.5),
  );
});

test.each([[["A", "B"]], [["A", "B", "Strip"]]])(
  "repeated surveys of %j centre on the area-weighted truth",
  async (names) => {
    const parameters = { ...blockOf(...names), Survey_Design: "Random", Survey_Plots: 20 };
    const plan = { spec: specOf(parameters), seed: 1, repeats: 200, measure: "", target: 0.1, truthPlots: 4000 };
    const share = async (_, job, count, input) => [await doJob(job, input(0, count), () => {})];
    const { measures, strata, warnings } = await evaluateSurvey(createStand(parameters), plan, null, share);
    const [a, b] = strata.map((stratum) => stratum.measures.total);
    expectNear(a.truth, 2500, 80);
    expectNear(b.truth, 800, 110);
    expectNear(measures.total.truth, (2 * a.truth + b.truth) / 3, 0.1);
    expectNear(measures.total.bias, 0, (4 * measures.total.sd) / Math.sqrt(200));
    expectNear(measures.total.coverage, specOf(parameters).confidence, 0.07);
    expect(warnings.some((warning) => warning.includes("too narrow"))).toBe(names.includes("Strip"));
  },
);
