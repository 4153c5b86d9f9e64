import { evaluationStep } from "../../src/actions/evaluate";
import { compute } from "../../src/actions/steps/step";
import { createStand, runSurvey } from "../../src/index";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { ParameterReader } from "../../src/parameters/reader";
import { exampleValues } from "../../src/parameters/values";
import { excelWithStand, failure, sessionOn } from "../support/sessions";
import { BARE, expectNear, listedStand, natural, planted, range } from "../support/stands";
import { runEvaluation } from "../support/presses";

const RANDOM = { ...BARE, ...natural(201, { Species: "SW", Density: 1000 }), Stand_MaxX: 400, Stand_MaxY: 400 };
const PLOTS = { Survey_Design: "Random", Survey_Plots: 100 };
const COUNT = { Survey_Type: "Density Count" };

function evaluate(parameters, { stand = createStand(parameters), width = 1 } = {}) {
  const values = withOverrides(exampleValues(), overridesFrom({ Survey_Seed: 2, ...parameters }, "test"));
  const session = sessionOn(null, { jobs: { ...inlineRunner, width } });
  const current = { stand, seed: stand.seed ?? null };
  return compute(evaluationStep, { session, values, current }, evaluationStep.read(new ParameterReader(values)));
}

test.each([
  ["random", PLOTS],
  ["grid", { Survey_GridInterval: 39, Survey_GridAngle: 17 }],
])(
  "on a random stand, %s quadrats are unbiased for 1 − exp(−density × area), and 90%% intervals hold it",
  async (_, design) => {
    const { measures } = await evaluate({ ...RANDOM, ...design });
    const { truth, truthSe, bias, sd, rmse, coverage } = measures.stocked;
    expectNear(truth, 1 - Math.exp(-1), 0.012);
    expectNear(sd, Math.sqrt((truth * (1 - truth)) / 100), 0.004);
    expectNear(bias, 0, 3 * Math.hypot(truthSe, sd / Math.sqrt(1000)));
    expectNear(rmse ** 2, bias ** 2 + (sd ** 2 * 999) / 1000, 1e-12);
    expectNear(coverage, 0.9, 0.035);
  },
);

test("the truth's stated error is its real one", async () => {
  // One tree is seen from 10 m² of the ground on which a centre can fall.
  const stand = listedStand([[0, 0, "SW"]], { x: -10, y: -10, width: 20, height: 20 });
  const exact = 10 / (20 - 2 * Math.sqrt(10 / Math.PI)) ** 2;
  const scores = [];
  for (const Survey_Seed of range(30)) {
    const { truth, truthSe } = (
      await evaluate({ ...PLOTS, Survey_Seed, Evaluate_Repeats: 2, Evaluate_TruthPlots: 10_000 }, { stand })
    ).measures.conifer;
    scores.push(((truth - exact) / truthSe) ** 2);
  }
  expectNear(Math.sqrt(scores.reduce((a, b) => a + b) / 30), 1, 0.35);
});

test("the plots needed are those of a Poisson count, and they do give the precision", async () => {
  const { precision } = await evaluate({ ...RANDOM, ...COUNT, Evaluate_Repeats: 2 });
  // Five trees a plot have a variance of five: (1.645 / 0.1)² / 5 is 54.
  expectNear(precision.random, 54, 4);
  expectNear(precision.grid, 54, 9);
  const { measures } = await evaluate({ ...RANDOM, ...COUNT, ...PLOTS, Survey_Plots: precision.random });
  expectNear((1.645 * measures.total.sd) / measures.total.truth, 0.1, 0.008);
});

test("the grid curve gives the error of real grids, even in step with the planting", async () => {
  const rows = {
    ...BARE,
    ...planted(101),
    Planted_Density: 1200,
    Planted_Tolerance: 0.1,
    ...COUNT,
    Evaluate_Repeats: 300,
  };
  const { gridCurve } = (await evaluate(rows)).precision;
  const perPlot = ({ precision, plots }) => precision * Math.sqrt(plots);
  const worst = gridCurve.filter(({ plots }) => plots > 10).sort((a, b) => perPlot(b) - perPlot(a))[0];
  const { total } = (await evaluate({ ...rows, Survey_GridInterval: worst.interval })).measures;
  expectNear((1.645 * total.sd) / total.truth / worst.precision, 1, 0.25);
  expect(total.coverage).toBeLessThan(0.7);
});

test("a surveyor's errors leave the truth alone, and show as bias", async () => {
  const base = { ...RANDOM, ...PLOTS, Evaluate_Repeats: 200 };
  const [clean, missing] = [
    await evaluate({ ...base, ...COUNT }),
    await evaluate({ ...base, ...COUNT, Survey_MissedTrees: "10%" }),
  ];
  expect(missing.measures.total.truth).toBe(clean.measures.total.truth);
  expectNear(missing.measures.total.mean / clean.measures.total.mean, 0.9, 0.004);
  const { total } = (await evaluate({ ...base, Survey_Type: "Mixedwood Well-Spaced", Survey_Picking: "Clockwise" }))
    .measures;
  expect(total.bias).toBeLessThan(-3 * total.truthSe);
});

test("the chance of passing a pass mark is the binomial one", async () => {
  const { decision, measures } = await evaluate({
    ...RANDOM,
    ...PLOTS,
    Survey_Plots: 5,
    Survey_PassMark: 0.8,
    Evaluate_Repeats: 4000,
  });
  const p = measures.stocked.truth;
  expect(decision).toMatchObject({ truth: "Fail", undecided: 0 });
  expectNear(decision.pass, p ** 5 + 5 * p ** 4 * (1 - p), 0.025);
});

test("new stands split the variation as theory does", async () => {
  const small = { ...RANDOM, ...COUNT, ...PLOTS, Stand_MaxX: 50, Stand_MaxY: 50, Survey_CountArea: 5 };
  const { total } = (await evaluate({ ...small, Evaluate_NewStands: 1, Evaluate_Repeats: 1500 })).measures;
  expectNear(total.truth, 1000, 12);
  // The centres' ground is 47.5 m square and holds 225 trees, and a plot holds half a tree.
  expectNear(total.betweenSd, 1000 / Math.sqrt(225), 9);
  expectNear(total.withinSd, 1000 / Math.sqrt(0.5 * 100), 16);
});

test("the map shows which half is bare, and the first repeat is the single survey", async () => {
  const trees = range(1000).map((i) => [(i % 40) * 1.25 - 49.5, Math.floor(i / 40) * 2 + 1, "SW"]);
  const stand = listedStand(trees);
  const { map, estimates } = await evaluate({ Evaluate_Repeats: 2 }, { stand });
  const at = (across, down) => map.values[Math.floor(down * map.rows) * map.columns + Math.floor(across * map.columns)];
  expect([at(0.2, 0.2), at(0.8, 0.2), at(0.2, 0.8)]).toEqual([1, 0, 0]);
  expect(estimates[0]).toEqual(runSurvey(stand, { Survey_Seed: 2 }).summary.stocked);
});

test("on a strip, grid starts that miss the stand are left out, and no untried grid is promised", async () => {
  const strip = {
    ...RANDOM,
    ...COUNT,
    Stand_MaxY: 30,
    Survey_GridInterval: 33,
    Evaluate_Repeats: 300,
    Evaluate_Precision: 0.3,
  };
  const { warnings, precision } = await evaluate(strip);
  // Centres may fall on 22 m of each 33.
  expectNear(Number(/^\d+/.exec(warnings.find((text) => /left out\./.test(text)))), 100, 25);
  expect(precision.grid).toBeGreaterThan(precision.gridCurve[0].plots - 1);
});

test("the number of workers changes nothing", async () => {
  const parameters = { ...RANDOM, Stand_MaxX: 60, Survey_MissedTrees: 0.1, Evaluate_Repeats: 20 };
  expect(await evaluate(parameters, { width: 3 })).toEqual(await evaluate(parameters));
});

test("an unknown measure names its cell, and new stands are refused for trees that were edited", async () => {
  const { host, session } = await excelWithStand({ Evaluate_Measure: "spruce", Evaluate_Repeats: 5 });
  expect((await failure(runEvaluation(session()))).message).toMatch(/^Evaluation!A6 .*no measure "spruce".*Stocked/);
  host.set("Evaluate_Measure", "mixed");
  host.set("TreeList!E5", 9);
  expect((await runEvaluation(session())).result.focus.key).toBe("mixed");
  host.set("Evaluate_NewStands", 1);
  expect((await failure(runEvaluation(session()))).message).toMatch(/these trees did not/);
});
