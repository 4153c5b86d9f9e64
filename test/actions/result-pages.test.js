import { createStand } from "../../src/actions/create-stand";
import { resetMapLimits } from "../../src/actions/stem-map";
import { loadStand } from "../../src/actions/load-stand";
import { stemMapPage } from "../../src/figures/stem-map";
import { excelWithStand, failure, setCells } from "../support/sessions";
import { drawStemMap, runRipley, runSpacing, runSurveys } from "../support/presses";

const RIPLEY = { Ripley_Radius: 9, Ripley_MaxDistance: 4, Ripley_Step: 1, Ripley_Simulations: 2, Ripley_Seed: 1 };
const chartNames = (host, sheet) => host.charts(sheet).map(({ name }) => name);
const mapRows = (host) =>
  host
    .dump("Stem Map")
    .slice(5)
    .map((row) => row.slice(4, 7))
    .filter(([label]) => label !== "");

test("Ripley's tables and charts replace the last ones, and leave the user's chart", async () => {
  const { host, session } = await excelWithStand(RIPLEY);
  host.addChart("Ripley Stats", "Mine");
  await runRipley(session());
  expect(chartNames(host, "Ripley Stats")).toHaveLength(5);
  expect(host.values("Plots_Ripley")).toEqual([
    [10, 10],
    [30, 10],
    [10, 30],
    [30, 30],
  ]);

  setCells(host, { Ripley_Design: "Whole Stand", Ripley_MaxDistance: 2 });
  const { result } = await runRipley(session());
  expect(chartNames(host, "Ripley Stats")).toEqual(["Mine", "Simulator: Whole stand"]);
  const [{ K, L, lower, upper }] = result.plots;
  expect(host.values("Ripley Stats!K6:P8")).toEqual([
    ...[0, 1].map((i) => [i + 1, K[i], L[i], lower[i], upper[i], ""]),
    Array(6).fill(""),
  ]);
  expect(host.dump("Ripley Stats").flat().join()).toMatch(/Up to date.*Above 0 is evenly spaced/);
  expect(host.defects).toEqual([]);
});

test("a chart that Excel refuses costs a warning, and not the tables", async () => {
  const { host, session } = await excelWithStand();
  host.refuseCharts();
  const { warnings, result } = await runSpacing(session());
  expect(warnings.join()).toMatch(/chart/);
  expect(host.values("Spacing Factor!N6:N105").flat()).toEqual(result.points.map((point) => point.spacingFactor ?? ""));
  expect(host.get("Status_Spacing")).toMatch(/Up to date/);
});

test("tables do not grow over the user's cells", async () => {
  const { host, session } = await excelWithStand({ ...RIPLEY, Ripley_Design: "Whole Stand" });
  await runRipley(session());
  setCells(host, { "Ripley Stats!R9": "mine", Ripley_Design: "Grid" });
  expect((await failure(runRipley(session()))).message).toMatch(/^Ripley Stats!R9: this cell is in the way/);
  expect(host.get("Ripley Stats!R9")).toBe("mine");
});

test("each status line says when the stand has changed", async () => {
  const { host, session } = await excelWithStand(RIPLEY);
  for (const step of [runRipley, runSpacing, drawStemMap]) await step(session());
  host.set("Stand_Seed", 8);
  await createStand(session());
  for (const key of ["Ripley", "Spacing", "StemMap"])
    expect(host.get(`Status_${key}`)).toMatch(/^OUT OF DATE.*the trees/);
});

describe("the stem map", () => {
  test("holds the trees within its limits, and all of them after a reset", async () => {
    const { host, session, made } = await excelWithStand({ Map_MinX: 10, Map_MaxY: 5, Map_ColourBy: "Cohort" });
    const { x, y, cohort } = made.stand.trees;
    await drawStemMap(session());
    const within = [...x.keys()]
      .filter((tree) => x[tree] >= 10 && y[tree] <= 5)
      .map((tree) => [String(cohort[tree]), x[tree], y[tree]]);
    expect(mapRows(host).sort()).toEqual(within.sort());
    await resetMapLimits(session());
    await drawStemMap(session());
    expect(mapRows(host)).toHaveLength(made.stand.count);
  });

  test("says how many trees it shows, and marks the latest plots", async () => {
    const { host, session } = await excelWithStand({ Map_MaxTrees: 200, Map_SurveyPlots: 1, Map_RipleyPlots: 1 });
    const { surveys, current } = await runSurveys(session(), "chosen");
    const { warnings } = await drawStemMap(session());
    expect(host.dump("Stem Map").flat().join()).toContain(
      `A random 200 of ${current.stand.count.toLocaleString("en-US")} trees`,
    );
    expect(mapRows(host).slice(200)).toEqual(surveys[0].plots.map(({ x, y }) => ["Survey plots", x, y]));
    expect(warnings).toEqual([expect.stringMatching(/^Ripley plots are not shown/)]);
  });

  test.each([
    [200, 200],
    [300, 120],
    [10, 2000],
  ])("has equal scales on %i × %i m", (width, height) => {
    const classes = [{ label: "SW", colour: "#000000", x: [1], y: [1] }];
    const [{ xAxis, yAxis, plotArea }] = stemMapPage(
      { block: { x: 0, y: 0, width, height }, ground: { x: 0, y: 0, width, height }, title: "", classes },
      [],
    ).figures;
    expect(plotArea.width / (xAxis.max - xAxis.min)).toBeCloseTo(plotArea.height / (yAxis.max - yAxis.min), 10);
    expect(Math.min(plotArea.width, plotArea.height)).toBeGreaterThan(40);
  });

  test("refuses limits that show nothing", async () => {
    const { session } = await excelWithStand({ Map_MinX: 50 });
    expect((await failure(drawStemMap(session()))).message).toMatch(/\(Map_MinX\).*shows none of the stand/);
  });
});

test("a reopened pane gets back the stand, and the layers that it was grown on", async () => {
  const { host, session, made } = await excelWithStand({
    Terrain_Summits: [
      [5, 5],
      [90, 20],
    ],
  });
  host.set("Terrain_UplandArea", 0.1);
  const { current } = await loadStand(session());
  expect(current.layers).toEqual({ spec: made.landscape, nodes: made.nodes });
  expect([...current.stand.trees.dbh]).toEqual([...made.stand.trees.dbh]);
  host.set("Nodes!B5", 6);
  expect((await loadStand(session())).current.layers).toBeUndefined();
});
