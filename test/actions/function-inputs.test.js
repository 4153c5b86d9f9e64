import fs from "node:fs";
import path from "node:path";
import { setUpWorkbook } from "../../src/actions/set-up";
import { areInputsOutdated, valuesFromInputs } from "../../src/sheets/forms/function-inputs";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { readyExcel, sessionOn } from "../support/sessions";
import { savedParts } from "../support/xlsx-files";

test("any edit of the outline or the strata changes All_Parameters, so that functions recalculate", async () => {
  const { host } = await readyExcel();
  const corner = (i) => [i < 20 ? "North" : "South", 1, 512_000.25 + i, 5_901_000.5 + (i % 7)];
  const corners = Array.from({ length: 40 }, (_, i) => corner(i));
  host.set("Stand_Outline", corners);
  host.set("Stand_Strata", [[], ["North", 800], ["South", 900]]);
  // Excel keeps 15 digits.
  const passed = () => JSON.stringify(host.values("All_Parameters"), (_, it) => it.toPrecision?.(15) ?? it);
  const seen = [passed()];
  for (const [where, cells] of [
    ["Strata!B5", [[400]]],
    ["Strata!B5", [[900], [400]]],
    ["Outline!D44", [[corner(39)[3] + 0.001]]],
    ["Outline!C5", [[corner(1)[2]], [corner(0)[2]]]],
    ["Outline!C9", [corner(4).slice(2).reverse()]],
    ["Outline!A20", [["Nroth"]]],
    ["Outline!A24", [["South"], ["North"]]],
    ["Outline!B30", [["a"]]],
    ["Outline!B30", [["A"]]],
  ]) {
    host.set(where, cells);
    expect(seen).not.toContain(passed());
    seen.push(passed());
  }
});

test("the sheets are read only once they hold something, even strata with as many cells as the example", async () => {
  const { host } = await readyExcel();
  const onSheet = jest.fn(async () => ({}));
  await valuesFromInputs(host.values("All_Parameters"), onSheet);
  expect(onSheet).not.toHaveBeenCalled();
  host.set("Stand_Strata", [
    [null, null, "", "", "", ""],
    ["A", 800],
    ["B", 400],
  ]);
  await valuesFromInputs(host.values("All_Parameters"), onSheet);
  expect(onSheet).toHaveBeenCalled();
});

test("an earlier workbook still passes its block, and Set up gives it the new formulas", async () => {
  const book = XlsxWorkbook.open(fs.readFileSync(path.join(__dirname, "../fixtures/format-2-block.xlsx")), "old.xlsx");
  const onSheet = jest.fn(async () => ({}));
  await valuesFromInputs((await book.readNames(["All_Parameters"]))[0].values, onSheet);
  expect([onSheet.mock.calls.length, await areInputsOutdated(book)]).toEqual([1, true]);
  await setUpWorkbook(sessionOn(book));
  expect(await areInputsOutdated(book)).toBe(false);
  // Without these marks, Excel would take one cell of each range, and would not know the function.
  expect(Object.values(savedParts(book)).join()).toMatch(/<f t="array" ref="B\d+">[^<]*_xlfn\.UNICODE\(/);
});
