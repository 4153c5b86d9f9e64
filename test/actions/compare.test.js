import { buildBatchTable } from "../../src/actions/batch/build-table";
import { batchColumns } from "../../src/actions/batch/columns";
import { comparisonTable } from "../../src/actions/batch/comparison";
import { planBatch } from "../../src/actions/batch/plan";
import { runBatch } from "../../src/actions/batch/run-batch";
import { summariseBatch } from "../../src/actions/batch/summary";
import { measureCharts } from "../../src/figures/batch-charts";
import { mainMeasures } from "../../src/figures/batch-summary";
import { readBatchTable } from "../../src/files/tables/batch-reader";
import { rowsSource } from "../../src/files/tables/sheet-source";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { factorsOf, splitLevels } from "../../src/parameters/factors";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { exampleValues } from "../../src/parameters/values";
import { HALVES } from "../support/blocks";
import { records } from "../support/books";
import { failure, readyExcel, sessionOn, snapshot } from "../support/sessions";

const values = exampleValues();
const labelOf = (name) => factorsOf(values).find(({ targets }) => targets[0].name === name).label;
const ASPEN = "AT (201): Density (trees/ha)";
const comparing = (factors, rest) => ({
  factors: Object.entries(factors).map(([name, text]) => ({ label: labelOf(name), levels: splitLevels(text) })),
  replicates: "2",
  isOneStand: false,
  findsTruth: false,
  ...rest,
});

/** Summarises made-up rows. `cells` has an object of cells, by their headers, for each replicate. */
async function summaryOf(table, cells, truths = []) {
  const runs = await readBatchTable(rowsSource(table, () => ({ place: "the table" })));
  const plan = await planBatch({ session: sessionOn(null), values }, runs, async () => null);
  const columns = batchColumns(plan);
  const rows = cells.map((row) => columns.map(({ header }) => ({ Status: "OK", ...row })[header] ?? ""));
  return summariseBatch(plan, values, columns, { rows, truths });
}

test("factors have labels of their own, and a cohort's level sets its aspect too", () => {
  const labels = factorsOf(values).map(({ label }) => label);
  expect(new Set(labels).size).toBe(labels.length);
  expect(labelOf("Natural_Density")).toBe(ASPEN);
  const [headers, ...runs] = comparisonTable(
    comparing({ Natural_Density: "0, 500", Planted_Mortality: "5 %; 0.2" }),
    values,
  );
  expect(headers.slice(2)).toEqual([
    "Natural_Density[201]",
    "Natural_DensityAspect[201]",
    "Planted_Mortality[101]",
    "Planted_MortalityAspect[101]",
  ]);
  expect(runs).toEqual([
    ["0 trees/ha, 5%", 2, 0, 0, 0.05, 0.05],
    ["0 trees/ha, 20%", 2, 0, 0, 0.2, 0.2],
    ["500 trees/ha, 5%", 2, 500, 500, 0.05, 0.05],
    ["500 trees/ha, 20%", 2, 500, 500, 0.2, 0.2],
  ]);
});

test("designs get about equal plots", () => {
  // Centres of 10 m² quadrats keep 1.784 m from the edge, which leaves a square of 196.43 m: 96.5 cells of 20 m.
  expect(comparisonTable(comparing({ Survey_Design: "Grid Random" }, { isOneStand: true }), values, 9)).toEqual([
    ["Run ID", "Replicates", "Survey_Design", "Survey_Plots", "Stand_Seed"],
    ["Grid", 2, "Grid", "", 9],
    ["Random", 2, "Random", 96, 9],
  ]);
  expect(comparisonTable(comparing({ Survey_Design: "Grid Random", Survey_Plots: "25" }), values).slice(1)).toEqual([
    ["Grid", 2, "Grid", 25, 39.3],
    ["Random", 2, "Random", 25, ""],
  ]);
});

describe("where strata have their own values", () => {
  // Centres keep 1.784 m from a stratum's edge, which leaves 9,299 m² of each: 41 cells of 15 m.
  const planned = withOverrides(
    values,
    overridesFrom(
      {
        ...HALVES,
        "Survey_Design@A": "Grid",
        "Survey_GridInterval@A": 15,
        "Survey_GridAngle@A": 20,
        "Survey_Design@B": "Balanced",
        "Survey_Plots@B": 12,
        "Planted_Density@A": 900,
        "Planted_Density@B": 1000,
        "Natural_Density[201,1]@A": 50,
        "Natural_DensityAspect[201,1]@A": 50,
        "Natural_Density@B": [Array(6).fill(50), Array(6).fill(50)],
        "Natural_DensityAspect@B": [Array(6).fill(50), Array(6).fill(50)],
      },
      "the plan",
    ),
  );
  async function plansOf(table) {
    const runs = await readBatchTable(rowsSource(table, () => ({ place: "the table" })));
    const { replicates } = await planBatch({ session: sessionOn(null), values: planned }, runs, async () => null);
    return replicates.map(({ plan }) => plan);
  }
  async function compared(factors) {
    const plans = await plansOf(comparisonTable(comparing(factors, { replicates: "1" }), planned));
    expect(plans.flatMap(({ warnings }) => warnings)).toEqual([]);
    return plans;
  }
  const designsIn = ({ survey }) =>
    survey.strata.map(({ design }) => `${design.kind} ${design.interval ?? design.plots}`);

  test.each([
    [{ Survey_Design: "Grid Random" }, ["Grid 15.1", "Grid 27.8"], ["Random 41", "Random 12"]],
    [{ Survey_Plots: "20 50" }, ["Grid 30.5", "Balanced 10"], ["Grid 19.3", "Balanced 25"]],
    [{ Survey_Design: "Grid Random", Survey_Plots: "20" }, ["Grid 30.5", "Grid 30.5"], ["Random 10", "Random 10"]],
    [{ Survey_GridInterval: "10 30" }, ["Grid 10", "Grid 10"], ["Grid 30", "Grid 30"]],
    [{ Survey_Design: "Grid Random", Survey_GridInterval: "10" }, ["Grid 10", "Grid 10"], ["Random 93", "Random 93"]],
    [{ Survey_GridAngle: "0 45" }, ["Grid 15.1", "Grid 27.8"], ["Grid 15.1", "Grid 27.8"]],
  ])("%j sets the design of each", async (factors, ...designs) => {
    expect((await compared(factors)).map(designsIn)).toEqual(designs);
  });

  test("any other factor holds in each too", async () => {
    const [{ order }] = await compared({ Planted_Density: "400", Natural_Density: "700" });
    const densities = ({ planting, natural }) => [planting.density, ...natural.map(({ density }) => density.plain[0])];
    // The second cohort is not varied, so it keeps the example's density, and B's own.
    expect(order.spec.regimes.map(densities)).toEqual([
      [400, 700, 500],
      [400, 700, 50],
    ]);
  });

  test("a row of the user's own is overruled, and is told", async () => {
    const plans = await plansOf([
      ["Run ID", "Survey_Design", "Survey_GridInterval", "Planted_Density", "Planted_Density@a"],
      ["design", "Random"],
      ["interval", "", 30],
      ["density", "", "", 400, 500],
    ]);
    expect(plans.map(designsIn)).toEqual(Array(3).fill(["Grid 15", "Balanced 12"]));
    expect(plans.map(({ warnings }) => warnings)).toEqual([
      [expect.stringMatching(/^Survey_Design is overruled by Stand_Strata in strata "A" and "B".* Survey_Design@A/)],
      [expect.stringMatching(/^Survey_GridInterval is overruled by Stand_Strata in strata "A" and "B"/)],
      [expect.stringMatching(/^Planted_Density is overruled by Stand_Strata in stratum "B"/)],
    ]);
  });
});

test.each([
  [{ Natural_Density: "1,200 2,400" }, /"1,200" is unclear/],
  [{ Natural_Density: "5 5.0" }, /twice/],
  [{ Natural_Density: "" }, /no levels/],
  [{ Planted_Tolerance: "10 20" }, /type the % sign/],
  [{ Survey_MITD: "1 2" }, /none of these runs uses it/],
])("%j is refused before anything is written", async (factors, message) => {
  const { host, session } = await readyExcel();
  const before = snapshot(host);
  expect((await failure(buildBatchTable(session(), comparing(factors)))).message).toMatch(message);
  expect(snapshot(host)).toEqual(before);
});

test("only a table that the user has changed is asked about", async () => {
  const { host, session } = await readyExcel();
  await buildBatchTable(session(), comparing({ Planted_Tolerance: "10% 20% 30%" }));
  await buildBatchTable(session(), comparing({ Planted_Density: "400 800" }));
  expect(records(host.dump("Batch"), 3).map((row) => row.Planted_Density)).toEqual([400, 800]);
  host.set("Batch!C5", 450);
  const refusing = session();
  await failure(buildBatchTable(refusing, comparing({ Planted_Density: "100" })));
  expect([refusing.asked[0].text, host.get("Batch!C5")]).toEqual([expect.stringMatching(/table of your own/), 450]);
});

test("the summary leaves out errors, and keeps each survey's measures apart", async () => {
  const summary = await summaryOf(
    [
      ["Run ID", "Replicates", "Survey_Type", "Survey_PassMark", "Planted_Density", "Batch_Truth"],
      ["a", 4, "", "80%", "", 1],
      ["b", 1, "mixedwood well spaced", "", 1200],
    ],
    [
      { Plots: 10, Conifer: 0.2, Decision: "Pass" },
      { Plots: 11, Conifer: 0.4, Decision: "Fail" },
      { Status: "Error: no plot", Plots: 99, Conifer: 1, Decision: "Pass" },
      { Plots: 15, Conifer: 0.9, Decision: "Undecided" },
      { Plots: 5, "Conifer WS": 3 },
    ],
    [{ Conifer: 0.3 }, { Conifer: 0.3 }, { Conifer: 0 }, { Conifer: 0.6 }],
  );
  const near = (value) => [expect.closeTo(value, 12), null];
  expect(summary).toMatchObject({
    inputs: [{ header: "Survey type", values: ["Stocked Quadrats", "Mixedwood Well-Spaced"] }],
    replicates: [3, 1],
    errors: [1, 0],
    plots: [12, 5],
    rates: { pass: near(1 / 3), undecided: near(1 / 3) },
    notes: ["Error: no plot", ""],
  });
  const measure = (name) => summary.measures.find(({ label }) => label === name);
  // The deviations are -0.3, -0.1 and 0.4, and the errors -0.1, 0.1 and 0.3.
  expect(measure("Conifer")).toMatchObject({
    mean: near(0.5),
    sd: near(Math.sqrt(0.13)),
    truths: { truth: near(0.4), bias: near(0.1), biasSe: near(0.2 / Math.sqrt(3)) },
  });
  expect(measure("Conifer WS")).toMatchObject({ mean: [null, 3], sd: [null, null] });
});

test.each([
  [1, ["Mixed", "Stocked"]],
  [0.9, ["Stocked"]],
])("with %d of quadrats stocked, the charts are of %j", async (Stocked, labels) => {
  const summary = await summaryOf([["Run ID"], ["a"]], [{ Stocked, Conifer: 0.1, Mixed: 0.7 }]);
  expect(mainMeasures(summary).map(({ label }) => label)).toEqual(labels);
});

test("a number by a choice gives lines, in order, and a choice alone gives columns", async () => {
  const chart = async (factors, means) => {
    const table = comparisonTable(comparing(factors, { replicates: "1" }), values);
    const summary = await summaryOf(
      table,
      means.map((mean) => ({ "Stems/ha": mean })),
    );
    return measureCharts(
      summary,
      summary.measures.find(({ label }) => label === "Stems/ha"),
    ).figures[0];
  };
  const lines = await chart({ Survey_Plots: "40 10", Survey_Design: "Grid Random" }, [1, 2, 3, 4]);
  const points = ({ name, x, y, rows }) => [
    name,
    ...[x, y].map((it) => it.values.slice(rows.first).slice(0, rows.count)),
  ];
  expect(lines.series.map(points)).toEqual([
    ["Grid", [10, 40], [3, 1]],
    ["Random", [10, 40], [4, 2]],
  ]);
  expect(await chart({ Survey_Design: "Grid Random" }, [5, 6])).toMatchObject({
    kind: "column",
    series: [{ x: { values: ["Grid", "Random"] }, y: { values: [5, 6] } }],
  });
});

test("a resumed batch has the summary of an unbroken one, truth and all, and none meanwhile", async () => {
  const { host, session } = await readyExcel({ Survey_Type: "Density Count" });
  await buildBatchTable(session(), comparing({ Survey_MissedTrees: "0 50%" }, { replicates: "3", findsTruth: true }));
  const { summary } = await runBatch(session());
  const whole = host.dump("Batch Summary");
  // A surveyor who misses half the trees finds half the truth.
  const { truth, bias } = mainMeasures(summary)[0].truths;
  expect(bias[0] / truth[0]).toBeCloseTo(0, 1);
  expect(bias[1] / truth[1]).toBeCloseTo(-0.5, 1);

  const controller = new AbortController();
  const jobs = { width: 1, run: (name, input) => (controller.abort(), inlineRunner.run(name, input)) };
  await failure(runBatch(session({ answer: 0, signal: controller.signal, jobs })));
  expect(host.get("Batch Summary!A2")).toMatch(/^INCOMPLETE/);
  expect(host.get("Batch Summary!A5")).toBe("");
  expect((await runBatch(session())).lines[1]).toMatch(/^2 were kept/);
  expect(host.dump("Batch Summary")).toEqual(whole);
});
