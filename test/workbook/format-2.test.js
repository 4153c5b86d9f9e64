// The fixture was saved in format 2. Never make it again: a later version must open it as it is, or migrate it.
import fs from "node:fs";
import path from "node:path";
import { checkResults } from "../../src/actions/steps/statuses";
import { savePlots } from "../../src/actions/use-plan";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { sessionOn } from "../support/sessions";

const fixture = (name) => fs.readFileSync(path.join(__dirname, "../fixtures", name));

test("its results are still up to date, and it gives the plots that it gave, with no question", async () => {
  const book = XlsxWorkbook.open(new Uint8Array(fixture("format-2-block.xlsx")), "block.xlsx");
  await checkResults(sessionOn(book), "edited");
  const names = ["Plan", "Report", "FieldPlots", "MyPlots", "OutcomesStocking"].map((key) => `Status_${key}`);
  for (const { values } of await book.readNames(names)) expect(values[0][0]).toMatch(/Up to date/);
  expect((await savePlots(sessionOn(book), "csv")).result.text).toBe(String(fixture("format-2-block-plots.csv")));
});
