// Orders of presses that once gave a crash or a wrong answer.
import { createStand } from "../../src/actions/create-stand";
import { editCells } from "../../src/actions/edit-cells";
import { importCentres } from "../../src/actions/import-centres";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { importTrees, previewTrees } from "../../src/actions/import-trees";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { planStep } from "../../src/actions/plan";
import { loggedRun } from "../../src/actions/repeat-run";
import { runStep } from "../../src/actions/steps/run-step";
import { checkResults } from "../../src/actions/steps/statuses";
import { savePlots, usePlan } from "../../src/actions/use-plan";
import { area } from "../../src/cells/area";
import { createStand as growStand } from "../../src/index";
import { quickPlan } from "../sequences/quick-plan";
import { User } from "../sequences/user";
import { blockFile, CORNER, PLANTATION } from "../support/blocks";
import { sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { makeReport, runPlan, runSurvey } from "../support/presses";
import { failure, readyExcel, setCells, snapshot } from "../support/sessions";

const QUICK = { ...PLANTATION, Survey_Seed: 4, Survey_PassMark: 0.4, Plan_Designs: "Random", Plan_MostPlots: 5 };
const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const names = ({ result }) => [...result.text.matchAll(/<name>(.*?)<\/name>/g)].map(([, name]) => name);

planStep.run = ({ current }, spec) => quickPlan(current.stand, spec);

async function onBlock(strata, cells = {}) {
  const excel = await readyExcel({ ...QUICK, ...cells });
  const yes = (settings) => excel.session({ answer: 0, ...settings });
  const outline = async (count, session = yes()) =>
    importOutline(session, await previewOutline(session, { file: blockFile(count), strata: count ? "Unit" : "" }));
  const status = async (name) => (await checkResults(yes(), "edited"), excel.host.get(name));
  await outline(strata);
  await createStand(yes());
  return { ...excel, yes, outline, status };
}

test("a block with no strata gets its plots, named for the block, and never those of an earlier grid", async () => {
  const { host, session, yes } = await onBlock(0, { Survey_GridInterval: 10, Survey_GridAngle: 0 });
  // Centres may fall on 20.4 m of the 24 m square, so a 10 m grid has 4, 6 or 9, and a 4 m grid 25 or more.
  const wide = names(await savePlots(session(), "gpx"));
  expect(wide.length).toBeLessThan(10);
  expect(wide[0]).toBe("1");
  setCells(host, { Survey_GridInterval: 4, Block_Name: "B<14" });
  expect((await failure(savePlots(session(), "gpx"))).name).toBe("Cancelled");
  const close = names(await savePlots(yes(), "gpx"));
  expect(close.length).toBeGreaterThan(24);
  expect([close[6], host.get("Field Plots!A11")]).toEqual(["B&#60;14-07", "B<14-07"]);
});

test("a plan of thirty strata is used whole, in a table that has grown where it was", async () => {
  const { host, session, yes, status } = await onBlock(30);
  expect(host.names().Stand_Strata).toMatch(/\$A\$4:\$Y\$34$/);
  const { result: plan } = await runPlan(session());
  await usePlan(yes());
  const { plots } = (await savePlots(session(), "csv")).result;
  for (const { name, best } of plan.units.filter((unit) => unit.best))
    expect(plots.filter(({ stratum }) => stratum === name)).toHaveLength(best.plots);
  expect(await status("Status_Plan")).toMatch(/^Up to date/);
  expect(host.defects).toEqual([]);
});

test("a list that is typed past its last row grows, and moves only if something is in its way", async () => {
  const { host, session } = await readyExcel();
  const before = host.names().Stocking_CropSpecies;
  await editCells(session(), { name: "Stocking_CropSpecies", row: 16, value: [["FD", 1.5]], source: "the pane" });
  expect(host.names().Stocking_CropSpecies.split(":")[0]).toBe(before.split(":")[0]);
  expect(host.values("Stocking_CropSpecies").filter((_, row) => row % 16 === 0)).toEqual([
    ["SW", 1],
    ["FD", 1.5],
  ]);
  for (const row of [0, 10, 11, 12])
    await editCells(session(), { name: "Describe_Trees", row, column: 2, value: 100 + row, source: "the pane" });
  expect(host.values("Describe_Trees").flat().filter(Boolean)).toEqual([100, 110, 111, 112]);
  expect(host.dump("Describe").flat()).toContain("What each pattern means");
});

test("one press takes an edited description through the stand, the plan, the plots and the report", async () => {
  const { host, session, yes, status } = await onBlock(2, { Describe_Trees: [["SW", "Planted", 1200, 0, "Even", 2]] });
  await runPlan(session());
  await usePlan(yes());
  const verdict = ({ result }) => result.report.verdict;
  expect(verdict(await makeReport(session()))).toBe("Pass");

  host.set("Describe!E10", 0.9);
  for (const name of ["Status_TreeList", "Status_Plan", "Status_OutcomesQuadrats", "Status_Report"])
    expect(await status(name)).toBe("OUT OF DATE. There has been a change to the description.");
  const updated = await makeReport(yes({ isUpdate: true }));
  expect([verdict(updated), updated.result.report.plan.at(-1)]).toEqual([
    "Fail",
    expect.stringMatching(/uses the plan's/),
  ]);
  for (const name of ["Status_Plan", "Status_OutcomesQuadrats", "Status_Report"])
    expect(await status(name)).toMatch(/^Up to date/);
});

test("a description that is set aside is not asked about again, until it is edited", async () => {
  const { host, session } = await readyExcel({ Describe_Trees: [["SW", "Planted", 300, 0, "Even", 2]] });
  const density = host.get("Planted_Density");
  await createStand(session({ answer: 1 }));
  await runSurvey(session());
  expect(host.get("Planted_Density")).toBe(density);
  host.set("Describe!D10", 400);
  await runSurvey(session({ answer: 0 }));
  expect(host.get("Planted_Density")).toBe(400);
});

test("after a new plan, Save plots asks which plots are meant", async () => {
  const { session, yes } = await onBlock(0, { Survey_GridInterval: 4 });
  const { plots } = (await runSurvey(session())).result;
  const [{ best }] = (await runPlan(session())).result.units;
  expect(names(await savePlots(session({ answer: 1 }), "gpx"))).toHaveLength(plots.length);
  expect(names(await savePlots(yes(), "gpx"))).toHaveLength(best.plots);
});

describe("a new outline", () => {
  async function plannedBlock() {
    const block = await onBlock(2, { Survey_Design: "Grid" });
    const { host, session, yes } = block;
    setCells(host, { Block_Name: "B14", "Strata!B5": 900 });
    await runPlan(yes());
    await usePlan(yes());
    const tallies = file("plots.csv", "Plot,Stratum,SW\n1,U1,2\n2,U2,0\n");
    await compileMyPlots(session(), await previewTallies(session(), { file: tallies }));
    return block;
  }

  test("starts a clean block after asking, even where the strata have the same names", async () => {
    const { host, session, yes, outline, status } = await plannedBlock();
    const [before, declining] = [snapshot(host), session()];
    await failure(outline(3, declining));
    expect(declining.asked[0].text).toContain("name, strata's values, plan and tallies");
    expect(snapshot(host)).toEqual(before);

    await outline(3);
    expect(host.values("Stand_Strata").slice(1).flat().filter(Boolean)).toEqual(["U1", "U2", "U3"]);
    expect([host.get("Block_Name"), host.get("Survey_Design"), host.dump("My Plots").length]).toEqual(["", "Grid", 3]);
    for (const name of ["Status_Plan", "Status_MyPlots"])
      expect(await status(name)).toMatch(/^OUT OF DATE.*earlier block/);
    expect((await runSurvey(yes())).result.summary.design).toMatch(/8 m grid/);
  });

  test("of the same block keeps all but the rows of strata that have gone", async () => {
    const { host, session, yes, outline, status } = await plannedBlock();
    await outline(1, session({ answer: 1 }));
    expect(host.values("Strata!A5:B6")).toEqual([
      ["U1", 900],
      ["", ""],
    ]);
    expect([host.get("Block_Name"), host.dump("My Plots").length]).toEqual(["B14", 6]);
    expect(await status("Status_Plan")).toBe("OUT OF DATE. There has been a change to the outline.");
    await runSurvey(yes());
  });

  test("takes the listed plots with it, and the same outline again takes nothing", async () => {
    const { host, session, outline } = await onBlock(0);
    await importCentres(session(), file("plots.csv", `X,Y\n${CORNER[0] + 9},${CORNER[1] + 9}\n`));
    await outline(0, session());
    expect(host.get("Survey_Design")).toBe("Listed");
    await outline(2);
    expect([host.get("Survey_Design"), host.values("Survey_Centres").flat().join("")]).toEqual(["Grid", ""]);
  });
});

test("a logged plan is repeated on the user's own stand, with no question", async () => {
  const { host, session } = await onBlock(2, { Planted_Density: 777, Survey_Seed: "" });
  const first = await runPlan(session());
  const run = await loggedRun(session(), area("Run Log", host.dump("Run Log").length - 1, 0));
  const again = await runStep(run.session, run.step);
  expect([again.record.digest, again.result.units]).toEqual([first.record.digest, first.result.units]);
});

test("a logged stand and its survey repeat after the forms have changed, and are marked", async () => {
  const { host, session, status } = await onBlock(0);
  const first = await runSurvey(session());
  const rows = host.dump("Run Log").length;
  host.set("Planted_Density", 300);
  const [stand, survey] = await Promise.all(
    [2, 1].map((back) => loggedRun(session(), area("Run Log", rows - back, 0))),
  );
  await createStand(stand.session, stand.nodeSeed);
  expect((await runStep(survey.session, survey.step)).result.plots).toEqual(first.result.plots);
  expect(await status("Status_OutcomesQuadrats")).toMatch(/^OUT OF DATE.*Planted trees per ha/);
});

test("a header that is mistyped and mended does not free the trees from their parameters", async () => {
  const { host, session, status } = await onBlock(0);
  await runSurvey(session());
  for (const header of ["Specie", "Species"]) await (host.set("TreeList!D4", header), status("Status_TreeList"));
  host.set("Planted_Density", 300);
  expect(await status("Status_OutcomesQuadrats")).toMatch(/^OUT OF DATE.*Planted trees per ha/);
});

test("pasted trees that change under their preview are not confirmed", async () => {
  const { host, session } = await onBlock(0);
  const preview = await previewTrees(session(), null);
  host.set("TreeList!D5", "AT");
  expect((await failure(importTrees(session(), preview))).message).toMatch(/changed since the preview/);
});

test("a press does not go on after the edit just before it was refused", async () => {
  const user = await User.start(true);
  user.host.set("Planted_Density", { formula: "=Stand_MaxX*10" });
  user.pane.edit({ name: "Planted_Density", value: 900 });
  expect((await user.press((session) => createStand(session))).result).toBeNull();
  expect(user.faults).toEqual([expect.stringContaining("holds the formula")]);
  expect((await user.press((session) => createStand(session))).result.stand.count).toBeGreaterThan(0);
});

describe("outside the pane", () => {
  const cli = commandFolder();
  const TREES = [["PL", "Planted", 400, 0, "Even", 2]];

  test("a description that would be ignored is refused", () => {
    const set = ["--set", `Describe_Trees=${JSON.stringify(TREES)}`];
    for (const command of [["stand"], ["survey"], ["run", "--out", "x.xlsx"]])
      expect(cli.refusal(...command, ...set)).toMatch(/Describe_Trees.*has not been applied/);
    expect(cli.refusal("stand", "--set", "Describe_Hectares=2")).toMatch(/has not been applied/);
    expect(() => growStand({ Describe_Trees: TREES })).toThrow(/has not been applied/);
    cli.run("describe", ...set, "--out", "described.xlsx");
    expect(Math.abs(cli.json("stand", "described.xlsx").stemsPerHa - 400)).toBeLessThan(10);
  });

  test("a TreeList that is out of date is grown again from its own seed", async () => {
    cli.run("run", ...sets({ ...PLANTATION, Stand_MaxX: 60, Stand_MaxY: 60 }), "--out", "grown.xlsx");
    cli.run("describe", "grown.xlsx", "--set", `Describe_Trees=${JSON.stringify(TREES)}`, "--out", "changed.xlsx");
    const [before, after] = ["grown.xlsx", "changed.xlsx"].map((book) => cli.json("survey", book));
    expect(after.stand.seed).toBe(before.stand.seed);
    expect(Math.abs(after.stand.stemsPerHa - 400)).toBeLessThan(60);
    expect(cli.json("survey", "changed.xlsx", "--seed", "5").stand).toEqual(after.stand);
    const quick = sets({ Plan_Designs: "Random", Plan_MostPlots: 5 });
    cli.run("report", "changed.xlsx", ...quick, "--out", "report.xlsx");
    expect((await sheetsOf(cli.bytes("report.xlsx"))).Report[1][0]).toMatch(/^Made by a command.*the trees/);
    expect(after.warnings[0]).toMatch(/out of date, so its stand was grown again\. There has been a change to/);
  });
});
