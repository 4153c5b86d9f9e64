import { functions as metadata } from "../../dist/addin/functions.json";
import { EXAMPLES } from "../../src/sheets/forms/batch-forms";
import { refreshExamples } from "../../src/taskpane/live-examples";
import { parseAddress } from "../../src/workbook/excel/address";
import { registerFunctions } from "../host/live-functions";
import { readyExcel } from "../support/sessions";

const answerWithName = (host) => registerFunctions(host, metadata, async (id) => ({ value: id }));

test("examples stuck at #NAME?, or never entered, come alive, and the user's own entry stays", async () => {
  const { host } = await readyExcel({ "Functions!C7": "Mine", "Functions!C8": "Type it to see" });
  answerWithName(host);
  expect(host.get("Functions!C6")).toEqual({ error: "#NAME?" });
  host.protectSheet("Functions");
  expect(await refreshExamples()).toEqual([]);
  host.protectSheet("Functions", false);
  expect(await refreshExamples()).toEqual(['Entered 2 live examples on "Functions".']);
  expect(host.values("Functions!C6:C8").flat()).toEqual(["VALUE", "Mine", "MODEL"]);
  host.resetCounts();
  expect(await refreshExamples()).toEqual([]);
  expect([host.counts.requests, host.defects]).toEqual([2, []]);
});

test("the examples to type take the region's separators, and manual calculation is pointed out", async () => {
  const { host } = await readyExcel({ "Functions!B10": "Mine, 1.5" });
  answerWithName(host);
  for (const [marks, text] of [
    [";,", "SILVI.MODEL(1;0,25;1;377,2;3,2278)"],
    [";.", "SILVI.MODEL(1;0.25;1;377.2;3.2278)"],
    [",.", "SILVI.MODEL(1,0.25,1,377.2,3.2278)"],
  ]) {
    host.marks = marks;
    expect((await refreshExamples()).at(-1)).toMatch(/your region's separators/);
    expect([host.get("Functions!B8"), host.get("Functions!B10")]).toEqual([text, "Mine, 1.5"]);
  }
  host.calculationMode = "Manual";
  expect(await refreshExamples()).toEqual([expect.stringMatching(/Manual.*F9/)]);
});

test("no example can pass more than the 5 MB that Excel on the web takes, at 25 bytes a cell", () => {
  const ranges = EXAMPLES.flatMap(([, formula]) => formula.match(/[A-Z]+\d*:[A-Z]+\d*/g) ?? []);
  expect(ranges.length).toBeGreaterThan(3);
  for (const { rows, columns } of ranges.map((range) => parseAddress(`Sheet1!${range}`)))
    expect(rows * columns * 25).toBeLessThan(5_000_000);
});
