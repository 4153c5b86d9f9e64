import { describeFault } from "../../src/faults";
import { readDescription } from "../../src/parameters/description";
import { ParameterReader } from "../../src/parameters/reader";
import { readStandSpec } from "../../src/parameters/stand-spec";
import { readSurveySpec } from "../../src/parameters/survey-spec";
import { readParameterValues } from "../../src/sheets/parameter-cells";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { readyExcel } from "../support/sessions";
import { faultsOf } from "../support/stands";

let host, restore;
beforeAll(async () => ({ host } = await readyExcel()));
beforeEach(() => void (restore = host.book.remember()));
afterEach(() => restore());

async function messages() {
  const reader = new ParameterReader(await readParameterValues(new ExcelWorkbook()));
  for (const read of [readStandSpec, readSurveySpec]) read(reader);
  if (host.get("Describe_Trees") === "PL") readDescription(reader);
  return faultsOf(() => reader.finish()).map(describeFault);
}

const PLANTED = "Stand - Planted Trees";
const rowOf = (name) => Number(/\$(\d+)/.exec(host.names()[name])[1]) - 1;
const square = (name, x) => [0, 1, 2, 3].map((i) => [name, name, x + (i % 3 ? 50 : 0), i < 2 ? 0 : 50]);
function strata(header, value, names = ["A", "B", "C"]) {
  host.set("Stand_Outline", [...square("A", 0), ...square("B", 50), ...square("C", 100)]);
  host.set("Stand_Strata", [[null, header], ...names.map((name) => [name, value])]);
}

test.each([
  [
    "a planted species is removed",
    () => host.set("Planted_Species", [["SW"], [""]]),
    /!F\d+:K\d+ \(Planted_Share\): positions 1 to 6 add up to 50% or 80%\. In Planted_ShareAspect, .*cohort 102/,
  ],
  ["shares lack their % signs", () => host.set("Planted_Share", [Array(6).fill(50), Array(6).fill(50)]), /% sign/],
  [
    "a new cohort has only a species",
    () => host.set("Natural_Species", [[null], [null], [null], [null], ["PL"]]),
    /cohort 205 is only partly filled in.*Natural_Density.*Natural_HeightMean/,
  ],
  [
    "headings are pasted into a cohort's row",
    () => host.set({ sheet: PLANTED, row: rowOf("Planted_Species") + 2, column: 1, rows: 1, columns: 30 }, "Height"),
    /cohort 103 has text where numbers belong/,
  ],
  ["a row has units", () => host.set("Natural_Density", [Array(6).fill("500/ha")]), /position 1 .*"500\/ha".*G\d+, H/],
  ["a column is cleared", () => host.set("Natural_HeightMean", ""), /cohort 201 is blank.*same goes/],
  ["ages are the wrong way round", () => host.set("Natural_AgeMin", 99), /cohort 201 is 99.*same goes/],
  ["a form is deleted", () => host.deleteSheet("Stand Creation Parameters"), /and \d+ more.*Set up workbook/],
  ["a row is inserted", () => host.insertRows(PLANTED, rowOf("Planted_Mortality") + 1), /11 rows.*Undo.*same goes/],
  [
    "a block of a form is cleared",
    () => ["Stand_MaxX", "Stand_MaxY", "Aspect_Min"].forEach((name) => host.set(name, "")),
    /Stand_MaxX\): it is blank, and so are Stand_MaxY and Aspect_Min/,
  ],
  [
    "an error spreads through formulas",
    () => (host.setError("Stand_MaxX"), host.set("Stand_MaxY", { formula: "=Stand_MaxX" })),
    /Stand_MaxX.*#DIV\/0!.*Stand_MaxY/,
  ],
  ["a list is pasted into another", () => host.set("Species_Ignored", "SW, PL, SB"), /"SW" is in.*"PL" and "SB"/],
  ["a heading over the strata is misspelt", () => strata("Planted_Densty", 900), /Planted_Density.*same goes/],
  ["every stratum has a bad value", () => strata("Planted_Density", -5), /is -5.*same goes/],
  ["the strata are those of another block", () => strata("Planted_Density", 900, ["X", "Y"]), /no stratum "X"/],
  [
    "every stratum meets one bad cell",
    () => (strata("Natural_Density[201]", 900), host.set("Natural_Density", [[], [-1]])),
    /cohort 202, position 1 is -1\. Enter [^.]*\.$/,
  ],
  [
    "a description has only a species",
    () => (host.set("Describe_Trees", ""), host.set("Describe_Trees", [["PL"]])),
    /row 1 is only partly filled in.*Origin/,
  ],
])("one message when %s", async (_, slip, message) => {
  slip();
  expect(await messages()).toEqual([expect.stringMatching(message)]);
});

test("different slips keep their own messages", async () => {
  host.set("Natural_Density", [[-1, "many"]]);
  host.set("Stand_MaxX", "");
  host.set("Aspect_Min", "north");
  expect(await messages()).toHaveLength(4);
});

test("beside the pane's fields, each parameter still has one of its own", async () => {
  for (const name of ["Stand_MaxX", "Natural_Density"]) host.setError(name);
  const reader = new ParameterReader(await readParameterValues(new ExcelWorkbook()));
  readStandSpec(reader);
  const faults = reader.faultsByParameter();
  expect(faults.map(({ parameter }) => parameter)).toEqual(["Stand_MaxX", "Natural_Density"]);
});
