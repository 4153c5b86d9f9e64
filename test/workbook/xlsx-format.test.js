import { readXlsx, writeXlsx } from "hucre";
import { area, box } from "../../src/cells/area";
import { CHART_PREFIX } from "../../src/workbook/chart";
import { open, openWith, savedParts, SHEET } from "../support/xlsx-files";

const validation = { rule: { min: 0, max: 9, whole: true }, title: "Plots", prompt: "How many", error: "0 to 9" };

test("a style is laid over the cell's own, and is added only once", async () => {
  const format = {
    styles: [{ box: box(0, 0), style: { bold: true, fill: "#aabbcc", border: "#000000", wrap: true } }],
  };
  const workbook = openWith({ rows: '<row><c s="1"><v>1</v></c><c s="1"><v>2</v></c></row>' });
  await workbook.format("Data", format);
  const { cells } = (await readXlsx(workbook.toBytes(), { readStyles: true })).sheets[0];
  expect(cells.get("0,0").style).toMatchObject({
    numFmt: "0.00",
    font: { bold: true, name: "Arial" },
    fill: { fgColor: { rgb: "AABBCC" } },
    border: { top: { style: "thin" } },
    alignment: { wrapText: true, vertical: "center" },
    protection: { locked: false },
  });
  expect(cells.get("0,1").style.font.bold).toBeFalsy();

  const again = open(workbook.toBytes());
  await again.format("Data", format);
  expect(savedParts(again)).toEqual(savedParts(workbook));
});

test("a format goes in the schema's order, among what is there", async () => {
  const workbook = openWith({
    head: '<cols><col min="1" max="3" width="5" style="1"/></cols>',
    tail: "<conditionalFormatting/><pageMargins/><legacyDrawing/>",
  });
  await workbook.format("Data", {
    validations: [{ box: box(1, 1), validation }],
    columnWidths: [{ column: 1, columns: 3, width: 20 }],
    rowHeights: [{ row: 2, height: 30 }],
    frozenRows: 2,
    gridlines: false,
    tabColour: "#112233",
    page: { orientation: "Landscape", pagesWide: 1, pagesTall: 0 },
  });
  const xml = savedParts(workbook)[SHEET];
  expect(xml.match(/(?<=<)\w+/g).join(" ")).toBe(
    "worksheet sheetPr tabColor pageSetUpPr sheetViews sheetView pane selection cols col col col sheetData row " +
      "conditionalFormatting dataValidations dataValidation formula1 formula2 pageMargins pageSetup legacyDrawing",
  );
  expect(xml).toMatch(
    /min="1" max="1" width="5" style="1".*min="2" max="3" width="20.7\d+" style="1".*min="4" max="4"/,
  );
  expect((await readXlsx(workbook.toBytes())).sheets[0]).toMatchObject({
    freezePane: { rows: 2 },
    view: { showGridLines: false },
    dataValidations: [{ type: "whole", range: "B2", formula1: "0", formula2: "9" }],
  });
});

test("a validation takes only its own cells from the user's", async () => {
  const workbook = openWith({
    tail:
      '<dataValidations><dataValidation sqref="A1:A5"><formula1>A1&gt;B1</formula1></dataValidation></dataValidations>' +
      "<extLst><ext><dataValidations><dataValidation><sqref>A2</sqref></dataValidation></dataValidations></ext></extLst>",
  });
  await workbook.format("Data", { validations: [{ box: box(0, 0, 2, 1), validation }] });
  const xml = savedParts(workbook)[SHEET];
  expect(xml).toContain('<dataValidations count="2"><dataValidation sqref="A3:A5"><formula1>A3&gt;B3</formula1>');
  expect(xml).not.toContain("extLst");
});

test.each([
  [{ title: "x".repeat(33) }, /title has over 32/],
  [{ rule: { choices: ["a,b"] } }, /comma/],
])("refuses a validation that Excel cannot hold", async (change, message) => {
  const validations = [{ box: box(0, 0), validation: { ...validation, ...change } }];
  await expect(openWith().format("Data", { validations })).rejects.toThrow(message);
});

describe("charts", () => {
  const chart = (name, kind) => ({
    name,
    kind,
    title: `${name} & more`,
    xAxis: { title: "X", min: 0, max: 10 },
    yAxis: { title: "Y" },
    series: [{ name: "Trees", x: area("Data", 0, 0, 2, 1), y: area("Data", 0, 1, 2, 1), colour: "#008800" }],
    legend: "none",
    ...{ row: 3, column: 0, width: 400, height: 200 },
    plotArea: { left: 40, top: 50, width: 100, height: 100 },
  });

  test("replace ours and keep the user's", async () => {
    const theirs = { type: "line", title: "Mine", series: [{ values: "A1:A2" }], anchor: { from: { row: 0, col: 5 } } };
    let workbook = open(await writeXlsx({ sheets: [{ name: "Data", rows: [[1], [2]], charts: [theirs] }] }));
    const original = savedParts(workbook);
    await workbook.setCharts("Data", [chart("Old", "scatter"), chart("Older", "column"), chart("Oldest", "column")]);
    workbook = open(workbook.toBytes());
    await workbook.setCharts("Data", [chart("Map", "scatter"), chart("Sizes", "column")]);

    const { charts } = (await readXlsx(workbook.toBytes())).sheets[0];
    expect(charts.map(({ title, kinds }) => [title, ...kinds])).toEqual([
      ["Mine", "line"],
      ["Map & more", "scatter"],
      ["Sizes & more", "bar"],
    ]);
    const saved = savedParts(workbook);
    expect(saved["xl/charts/chart1.xml"]).toBe(original["xl/charts/chart1.xml"]);
    expect(saved["xl/charts/chart2.xml"]).toContain(
      '<c:x val="0.1"/><c:y val="0.25"/><c:w val="0.25"/><c:h val="0.5"/>',
    );
    expect(saved["xl/drawings/drawing1.xml"]).toContain(`name="${CHART_PREFIX}Map"`);
    expect(JSON.stringify(saved)).not.toMatch(/Old|chart4/);
  });

  test("leave nothing behind when the last is removed", async () => {
    const workbook = openWith();
    await workbook.setCharts("Data", [chart("Map", "scatter")]);
    await workbook.setCharts("Data", []);
    expect(JSON.stringify(savedParts(workbook))).not.toMatch(/drawing|chart/);
  });
});
