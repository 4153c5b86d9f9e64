import { checkResults } from "../../src/actions/steps/statuses";
import { compileMyPlots, previewTallies, showMyPlots } from "../../src/actions/my-plots";
import { OpenWorkbook } from "../../src/actions/support/open-workbook";
import { pastedTallies } from "../../src/actions/support/pasted-tallies";
import { readyExcel, setCells } from "../support/sessions";

const onSheet = async (session) => pastedTallies(await OpenWorkbook.open(session()));

test("an import is read back from its sheet as it was confirmed", async () => {
  const { host, session } = await readyExcel({ Survey_Type: "Density Count" });
  const text = "Nr;X (ft);Y (ft);SW;zz;code\n01;10,5;100;4;1;7\n03;50;200;6;;8\n";
  const order = {
    file: { name: "a.csv", bytes: new TextEncoder().encode(text) },
    choices: { columns: { Plot: "Nr" }, plotCount: 3 },
  };
  const first = await previewTallies(session(), order);
  expect([first.report, first.species.map(({ code }) => code)]).toEqual([null, ["code", "zz"]]);
  const species = first.species.map((row) => ({ ...row, group: row.code === "zz" ? "Broadleaf" : "Ignored" }));
  await compileMyPlots(session(), await previewTallies(session(), { ...order, species }));

  expect(host.dump("My Plots")[4].slice(0, 5)).toEqual(["01", 10.5, 100, 4, 1]);
  expect(host.dump("My Plot Results")[4].slice(0, 3)).toEqual(["Conifers/ha", 3, 666.667]);
  const { plots } = await onSheet(session);
  expect(plots.map(({ id, counts }) => [id, ...counts])).toEqual([
    ["01", 4, 1],
    ["03", 6, 0],
    ["02", 0, 0],
  ]);
  expect(plots[0].y).toBeCloseTo(30.48, 9);

  // What was said of the gaps is not taken for other plots.
  host.set("My Plots!A6", "04");
  await expect(onSheet(session)).rejects.toThrow(/skips 2 plots: 02 to 03/);
  expect(host.defects).toEqual([]);
});

test("the results say when the tallies or the standard have changed", async () => {
  const { host, session } = await readyExcel({ Survey_PassMark: 0.8 });
  const file = { name: "a.csv", bytes: new TextEncoder().encode("Plot,SW\nP1,2\nP2,0\n") };
  await compileMyPlots(session(), await previewTallies(session(), { file }));
  const status = async () => (await checkResults(session()), host.get("My Plot Results!A2"));
  for (const [cell, value, change] of [
    ["My Plots!B6", 1, "the tallies"],
    // The counts are swapped, so their sum is the same.
    ["My Plots!B5:B6", [[0], [2]], "the tallies"],
    ["My Plots!A7", "P3", "the tallies"],
    ["Survey_PassMark", 0.5, '"Pass mark for stocked quadrats"'],
    ["Survey_Type", "5-5-2-2", '"Survey type"'],
  ]) {
    const before = host.values(cell);
    expect(await status()).toMatch(/^Real plots. Up to date/);
    host.set(cell, value);
    expect(await status()).toBe(`OUT OF DATE. There has been a change to ${change}.`);
    host.set(cell, before);
  }
  // Real plots have no design, and no simulated surveyor.
  setCells(host, { Survey_GridInterval: 99, Survey_MissedTrees: 0.2, Survey_Seed: 5, Planted_Density: 1 });
  expect(await status()).toMatch(/^Real plots. Up to date/);
});

test("tallies that change under their preview are not compiled", async () => {
  const { host, session } = await readyExcel();
  await showMyPlots(session());
  await expect(previewTallies(session(), { file: null })).rejects.toThrow(/no tallies yet/);
  host.set("My Plots!A1", [
    ["Plot", "SW"],
    [1, 2],
    [2, 0],
  ]);
  const preview = await previewTallies(session(), { file: null });
  expect(preview.report.summary.estimates.stocked.mean).toBe(0.5);
  host.set("My Plots!B3", 1);
  await expect(compileMyPlots(session(), preview)).rejects.toThrow(/changed since the preview/);
  expect(host.sheetNames()).not.toContain("My Plot Results");
});
