import { readField } from "../../src/parameters/field";
import { createStand, runSurvey } from "../../src/index";
import { ParameterReader } from "../../src/parameters/reader";
import { exampleValues } from "../../src/parameters/values";
import { BARE, expectRefusal, faultsOf, listedStand, natural, planted } from "../support/stands";

/** Reads one cell of a parameter that a workbook gave as `given`. */
function readGiven(name, given, row, column) {
  const reader = new ParameterReader({ ...exampleValues(), [name]: given });
  const value = reader.value(name, row, column);
  reader.finish();
  return value;
}
const read = (name, cell) => readGiven(name, { values: [[cell]] });
const named = (action) => [...new Set(faultsOf(action).map((fault) => fault.parameter))].sort();

describe("a cell", () => {
  test.each([
    ["Terrain_UplandArea", "80%", 0.8],
    ["Terrain_UplandArea", " 7 % ", 0.07],
    ["Terrain_UplandArea", "0.8", 0.8],
    ["Terrain_UplandArea", 0.3 - 0.1 - 0.2, 0],
    ["Stand_MaxX", " 1.5e2 ", 150],
    ["Stand_OriginX", "-.5", -0.5],
    ["Stand_Seed", " ", null],
    ["Stand_Seed", 0, 0],
    ["Survey_AdjacentQuadrants", "", 0],
    ["Survey_AdjacentQuadrants", true, 1],
    ["Survey_AdjacentQuadrants", "Yes", 1],
    ["Survey_Type", "mixedwood well spaced", "Mixedwood Well-Spaced"],
    ["Species_Ignored", " Wi, ,DG ,", ["Wi", "DG"]],
  ])("%s of %j reads as %j", (name, cell, value) => expect(read(name, cell)).toEqual(value));

  test.each([
    ["Stand_MaxX", "", /is blank/],
    ["Stand_MaxX", "200 m", /the text "200 m"/],
    ["Stand_MaxX", "1,5", /the text "1,5"/],
    ["Stand_MaxX", "0x10", /the text/],
    ["Stand_MaxX", "80%", /the text/],
    ["Stand_MaxX", true, /the text/],
    ["Stand_MaxX", 0, /is 0\. Enter a number from 1/],
    ["Stand_MaxX", Infinity, /Enter a number/],
    ["Stand_MaxX", { error: "#DIV/0!" }, /shows #DIV\/0!/],
    ["Species_Conifers", { error: "#N/A" }, /shows #N\/A/],
    ["Terrain_UplandArea", 80, /For 80%, type the % sign/],
    ["Terrain_UplandArea", "%", /the text/],
    ["Stand_Seed", 1.5, /whole number/],
    ["Survey_AdjacentQuadrants", 2, /1 for yes or 0 for no/],
    ["Survey_Design", "Spiral", /"Spiral".*Grid, Random/],
  ])("%s of %j is refused", (name, cell, message) => expectRefusal(() => read(name, cell), name, message));

  test("at fault in a table is given by cohort, column and address", () => {
    const { values } = exampleValues().Natural_Density;
    values[1][3] = -1;
    const area = { sheet: "Natural", row: 4, column: 2, rows: 10, columns: 6 };
    expect(() => readGiven("Natural_Density", { values, area }, 1, 3)).toThrow(
      "Natural!F6 (Natural_Density): cohort 202, position 4 is -1.",
    );
  });
});

test.each([
  ["Stand_MaxX", { values: [[1, 2]] }, /1 row by 2 columns, and must cover 1 row by 1 column/],
  ["Natural_Species", { values: [["AT"]] }, /must cover 10 rows/],
  ["Terrain_Summits", { values: [[1, 2, 3]] }, /must cover 1 row by 2 columns/],
  ["Stand_MaxX", { values: [], lost: "missing" }, /no range of this name/],
  ["Stand_MaxX", { values: [], lost: "broken" }, /no longer points at cells/],
])("the range %s given as %j is refused", (name, given, message) => {
  expectRefusal(() => readGiven(name, given), name, message);
});

describe("parameters together", () => {
  const planting = (values) => ({ Planted_Density: 10, ...planted(101, values) });

  test.each([
    ["Terrain_Radius2", { Terrain_Radius1: 0.6 }, /110%/],
    ["Terrain_Radius5", { Terrain_Radius5: 0.51 }, /101%/],
    ["Terrain_NodesPer10ha", { Terrain_NodesPer10ha: 0 }, /at least one summit/],
    ["Terrain_Summits", { Terrain_Summits: [[5]] }, /row 1, Y is blank/],
    ["Planted_Species", { Planted_Density: 10 }, /no cohort has a species/],
    ["Planted_ShareAspect", planting({ ShareAspect: [1, 1, 0.9, 1, 1, 1] }), /position 3 adds up to 90%/],
    ["Natural_AgeMin", natural(204, { AgeMin: 9 }), /cohort 204/],
    ["Natural_DensityAspect", natural(201, { DensityAspect: "" }), /no densities/],
    ["Natural_HeightModel", natural(201, { Overtopped: 1 }), /all 0/],
    ["Natural_DbhModel", natural(201, { DbhModel: [1, 2, 3] }), /b3 is blank/],
    ["Natural_DbhModel", natural(201, { DbhModel: [9, 2, 3] }), /code is 9/],
  ])("%s is refused where it disagrees with the rest (%#)", (name, parameters, message) => {
    expectRefusal(() => createStand({ ...BARE, ...parameters }), name, message);
  });

  test("a species may be in only one list", () => {
    expectRefusal(() => runSurvey(listedStand([]), { Species_Ignored: "at" }), "Species_Ignored", /Broadleaves/);
  });

  test("all faults are reported at once", () => {
    const bad = { Aspect_Min: 361, Natural_HeightSD: "x", Planted_Age: "", Stand_MaxX: -1, Stand_Seed: "x" };
    expect(named(() => createStand(bad))).toEqual(Object.keys(bad));
  });

  test("only what an action uses is checked", () => {
    const unusedByStand = { Survey_MITD: "x", Planted_Tolerance: "x", Height_Competition: 9, Natural_HeightModel: "x" };
    const unusedRow = { ...natural(201, { Density: 10 }), "Natural_Density[202]": "x" };
    const listedSummit = { Terrain_Summits: [0, 0], Terrain_NodesPer10ha: "x" };
    expect(named(() => createStand({ ...BARE, ...unusedByStand, ...unusedRow, ...listedSummit }))).toEqual([]);

    const bad = { Planted_Density: "x", Survey_MITD: "x", Survey_Plots: "x", Survey_Centres: ["x"], Survey_Seed: 1 };
    const survey = (choices) => named(() => runSurvey(listedStand([]), { ...bad, ...choices }));
    expect(survey({})).toEqual([]);
    expect(survey({ Survey_Type: "Mixedwood Well-Spaced", Survey_Design: "Random" })).toEqual([
      "Survey_MITD",
      "Survey_Plots",
    ]);
  });
});

test("a blank seed is drawn once, and recorded with what was read", () => {
  let drawn = 40;
  const reader = new ParameterReader(exampleValues(), () => ++drawn);
  expect([reader.seed("Stand_Seed"), reader.seed("Stand_Seed"), reader.number("Stand_MaxX")]).toEqual([41, 41, 200]);
  expect(reader.used()).toEqual({ Stand_Seed: 41, Stand_MaxX: 200 });
});

test("a long number is the same as text and in a cell, so a stand agrees with its saved workbook", () => {
  const [field, long] = [{ kind: "number", min: 0, max: 1000 }, 346.41016151377545];
  expect([long, String(long)].map((value) => readField(field, value).value)).toEqual([
    346.410161513775, 346.410161513775,
  ]);
});
