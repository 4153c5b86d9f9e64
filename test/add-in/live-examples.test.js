import { functions as metadata } from "../../dist/addin/functions.json";
import { EXAMPLES } from "../../src/sheets/forms/batch-forms";
import { respellExamples, startExamples, stopExamples } from "../../src/taskpane/live-examples";
import { parseAddress } from "../../src/workbook/excel/address";
import { registerFunctions } from "../host/live-functions";
import { readyExcel } from "../support/sessions";

const answerWithName = (host) => registerFunctions(host, metadata, async (id) => ({ value: id }));

const STEMS = '=SILVI.VALUE(All_Parameters,"stemsPerHa")';

test("the examples start on request, as do those stuck at #NAME?, and the user's own entry stays", async () => {
  const { host, session } = await readyExcel({ "Functions!C6": { formula: STEMS }, "Functions!C7": "Mine" });
  answerWithName(host);
  await respellExamples();
  expect(host.values("Functions!C6:C8").flat()).toEqual([{ error: "#NAME?" }, "Mine", "Type it to see"]);
  host.protectSheet("Functions");
  await expect(startExamples(session().book)).rejects.toThrow(/Unprotect Sheet/);
  host.protectSheet("Functions", false);
  expect(await startExamples(session().book)).toEqual(['Started 2 live examples on "Functions".']);
  expect(host.values("Functions!C6:C8").flat()).toEqual(["VALUE", "Mine", "MODEL"]);
  expect([host.activeSheet(), host.defects]).toEqual(["Functions", []]);
});

test("stopping them leaves a formula that the user has changed, and says so", async () => {
  const mine = '=SILVI.VALUE(All_Parameters,"trees")';
  const { host } = await readyExcel({ "Functions!C6": { formula: STEMS }, "Functions!C7": { formula: mine } });
  expect((await stopExamples()).join(" ")).toMatch(/^Stopped 1 live example.* 1 SILVI formula of your own/);
  expect([host.get("Functions!C6"), host.formula("Functions!C7")]).toEqual(["Type it to see", mine]);
  expect((await stopExamples())[0]).toBe("No live example was running.");
});

test("the examples to type take the region's separators, and manual calculation is pointed out", async () => {
  const { host } = await readyExcel({ "Functions!B10": "Mine, 1.5" });
  for (const [marks, text] of [
    [";,", "SILVI.MODEL(1;0,25;1;377,2;3,2278)"],
    [";.", "SILVI.MODEL(1;0.25;1;377.2;3.2278)"],
    [",.", "SILVI.MODEL(1,0.25,1,377.2,3.2278)"],
  ]) {
    host.marks = marks;
    expect((await respellExamples()).at(-1)).toMatch(/your region's separators/);
    expect([host.get("Functions!B8"), host.get("Functions!B10")]).toEqual([text, "Mine, 1.5"]);
  }
  host.calculationMode = "Manual";
  expect(await respellExamples()).toEqual([expect.stringMatching(/Manual.*F9/)]);
});

test("no example can pass more than the 5 MB that Excel on the web takes, at 25 bytes a cell", () => {
  const ranges = EXAMPLES.flatMap(([, formula]) => formula.match(/[A-Z]+\d*:[A-Z]+\d*/g) ?? []);
  expect(ranges.length).toBeGreaterThan(3);
  for (const { rows, columns } of ranges.map((range) => parseAddress(`Sheet1!${range}`)))
    expect(rows * columns * 25).toBeLessThan(5_000_000);
});
