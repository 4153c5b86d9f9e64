import { createStand, evaluateSurvey, fitStand, planSurvey, readOutline } from "../../src";
import { BLOCK_FILE, PLANTATION } from "../support/blocks";

/** The binomial chance of at least `wanted` in `plots`. */
function atLeast(wanted, plots, chance) {
  let [term, below] = [(1 - chance) ** plots, 0];
  for (let k = 0; k < wanted; k++)
    [below, term] = [below + term, (term * (plots - k) * chance) / ((k + 1) * (1 - chance))];
  return 1 - below;
}

// Trees 4 m apart, so that a quadrat of 8 m² is stocked half the time.
const cells = [...Array(900).keys()];
const lattice = {
  frame: { x: 0, y: 0, width: 120, height: 120 },
  count: cells.length,
  speciesCodes: ["SW"],
  trees: {
    x: Float64Array.from(cells, (i) => 2 + 4 * (i % 30)),
    y: Float64Array.from(cells, (i) => 2 + 4 * Math.floor(i / 30)),
    species: new Uint8Array(cells.length),
  },
};
const QUADRATS = { Survey_QuadratArea: 8, Plan_Designs: "Random", Survey_Seed: 1 };
const passing = (mark, plots, truth) => atLeast(Math.ceil(mark * plots - 1e-9), plots, truth);

test.each([
  [0.4, (pass) => pass],
  [0.62, (pass) => 1 - pass],
])("with a pass mark of %f, the plots and the risks are the binomial's", async (mark, right) => {
  const { best, risk } = await planSurvey(lattice, { ...QUADRATS, Survey_PassMark: mark });
  const fewest = cells.slice(5).find((plots) => right(passing(mark, plots, 0.5)) >= 0.9);
  expect(Math.abs(best.right - right(passing(mark, best.plots, 0.5)))).toBeLessThan(0.03);
  expect(best.right).toBeGreaterThanOrEqual(0.9);
  expect(best.plots).toBeLessThan(1.5 * fewest);
  expect(risk.length).toBeGreaterThan(10);
  for (const { truth, pass } of risk) expect(Math.abs(pass - passing(mark, best.plots, truth))).toBeLessThan(0.06);
});

test("a stand at its minimum has no plan, until the two risks are planned for", async () => {
  const near = { ...QUADRATS, Survey_PassMark: 0.505, Plan_MostPlots: 100, Plan_Margin: 0.25 };
  expect(await planSurvey(lattice, near)).toMatchObject({
    best: null,
    sentence: expect.stringContaining("too near its minimum"),
  });
  const { best } = await planSurvey(lattice, { ...near, Plan_Aim: "Two Risks" });
  expect(passing(0.505, best.plots, 0.75 * 0.505)).toBeLessThan(0.125);
  expect(passing(0.505, best.plots, 1.25 * 0.505)).toBeGreaterThan(0.875);
  expect(best.plots).toBeLessThan(45);
});

test("a count is planned for precision, with the plot size that takes least time", async () => {
  const stand = createStand({
    Planted_Density: 0,
    Natural_Species: ["AT"],
    Natural_Density: 1000,
    Natural_DensityAspect: 1000,
    Cluster_Occurrence: 0,
    Stand_Seed: 1,
  });
  const crew = { Plan_MinutesAPlot: 30, Plan_MinutesATree: 3, Plan_WalkingSpeed: 100, Plan_HourlyRate: 50 };
  const { best } = await planSurvey(stand, {
    ...crew,
    Survey_Type: "Density Count",
    Plan_Designs: "Random",
    Plan_PlotAreas: "25, 100",
    Survey_Seed: 1,
  });
  // Poisson counts of 10 need (1.645 / 0.1)² / 10 = 27 plots, and each takes an hour.
  expect(best.settings.Survey_CountArea).toBe(100);
  expect(Math.abs(best.plots - 27)).toBeLessThan(5);
  expect(best.hours / best.plots).toBeCloseTo(1, 1);
  expect(best.cost).toBeCloseTo(50 * best.hours, 6);
});

test("the library goes from a file of strata to a plan that holds, and to a fit", async () => {
  const block = await readOutline(BLOCK_FILE, { strata: "Unit" });
  const given = {
    ...block.parameters,
    ...PLANTATION,
    Planted_Density: 900,
    "Planted_Density@=Dry": 450,
    Stand_Seed: 1,
    Survey_Seed: 1,
    Survey_Type: "Well-Spaced Stocking",
  };
  const stand = createStand(given);
  const { best, strata } = await planSurvey(stand, given);
  expect(best.plots).toBe(strata[0].best.plots + strata[1].best.plots);
  const evaluated = await evaluateSurvey(stand, { ...given, ...best.settings, Survey_Seed: 2 });
  expect(evaluated.strata.map(({ decision }) => decision.truth)).toEqual(["Fail", "Pass"]);
  for (const { decision } of evaluated.strata) expect(decision[decision.truth.toLowerCase()]).toBeGreaterThan(0.87);
  expect((await fitStand(stand, given)).notes.join()).toContain("planted, in rows");
});
