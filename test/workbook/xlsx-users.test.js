import { area } from "../../src/cells/area";
import { links, MAIN, open, openWith, partsWith, put, savedParts, SHEET, zip } from "../support/xlsx-files";

const TABLE = "xl/tables/table1.xml";
const SHEET_LINKS = "xl/worksheets/_rels/sheet1.xml.rels";
const CRITERIA = '<filterColumn colId="0"><filters><filter val="1"/></filters></filterColumn>';

const writeRows = (workbook, first, count, format = "0", value = 7) =>
  workbook.writeRows(area("Data", first, 0, count, 1), { numberFormats: [format], row: () => [value] });
const hiddenRows = (...numbers) => numbers.map((number) => `<row r="${number}" hidden="1"/>`).join("");
const stillHidden = (saved) => [...saved[SHEET].matchAll(/<row r="(\d+)" hidden/g)].map(([, number]) => Number(number));

function withTables(tables, rows = "") {
  const targets = tables.map((_, i) => [`rId${i}`, ["table", `../tables/table${i + 1}.xml`]]);
  const parts = Object.fromEntries(tables.map((xml, i) => [`xl/tables/table${i + 1}.xml`, xml]));
  return openWith({ rows, parts: { ...parts, [SHEET_LINKS]: links(Object.fromEntries(targets)) } });
}

test("every row and cell of an edited sheet has its address, even those that came without", async () => {
  const workbook = openWith({ rows: "<row><c><v>1</v></c><c/></row>" });
  await workbook.writeRows(area("Data", 1, 0, 1, 3), { numberFormats: ["0", "@", "0"], row: () => [1, "Pl", 2] });
  const tags = savedParts(workbook)[SHEET].match(/<(row|c)\b[^>]*>/g);
  expect(tags.map((tag) => / r="(\w+)"/.exec(tag)?.[1])).toEqual(["1", "A1", "B1", "2", "A2", "B2", "C2"]);
});

describe("an Excel table", () => {
  const trees = (inside = "") =>
    `<table displayName="Trees" ref="A1:B4"><autoFilter ref="A1:B4">${inside}</autoFilter></table>`;

  test.each([
    ["grows with rows that run past it", 1, 9, "A1:B10"],
    ["grows with a row added just below", 4, 1, "A1:B5"],
    ["is left by rows further down", 5, 2, "A1:B4"],
    ["is left by rows that fit", 1, 2, "A1:B4"],
  ])("%s", async (_, first, count, ref) => {
    const workbook = withTables([trees()]);
    await writeRows(workbook, first, count);
    expect(savedParts(workbook)[TABLE].match(/ref="[^"]*"/g)).toEqual([`ref="${ref}"`, `ref="${ref}"`]);
  });

  test("loses its filter, and all its rows show", async () => {
    const workbook = withTables([trees(CRITERIA)], hiddenRows(2, 4, 9));
    await writeRows(workbook, 1, 1);
    const saved = savedParts(workbook);
    expect(saved[TABLE]).toContain('<autoFilter ref="A1:B4"/>');
    expect(stillHidden(saved)).toEqual([9]);
  });

  test("with a totals row is refused, whether that would be cleared, overwritten or passed", async () => {
    const workbook = withTables(['<table displayName="Trees" ref="A1:B4" totalsRowCount="1"/>']);
    const cure = /Data!A1:B4: the Excel table "Trees" has a totals row.*Total Row/;
    await expect(workbook.clear(area("Data", 1, 0, 3, 1))).rejects.toThrow(cure);
    await expect(writeRows(workbook, 1, 9)).rejects.toThrow(cure);
    await expect(writeRows(workbook, 4, 1)).rejects.toThrow(cure);
    expect(await workbook.usedBox("Data")).toBeNull();
  });

  test("does not grow into another, or past the end of a calculated column", async () => {
    const stacked = withTables([trees(), '<table displayName="Costs" ref="B7:C9"/>']);
    await expect(writeRows(stacked, 1, 9)).rejects.toThrow(/"Trees" would grow into the table "Costs"/);
    const volume = '<tableColumn name="Volume"><calculatedColumnFormula>1</calculatedColumnFormula></tableColumn>';
    const calculated = withTables([
      `<table displayName="Trees" ref="A1:B4"><tableColumns><tableColumn name="X"/>${volume}</tableColumns></table>`,
    ]);
    await expect(writeRows(calculated, 1, 9)).rejects.toThrow(/calculated column "Volume".*reach row 10/);
  });
});

test("a sheet's filter is cleared and grows, and rows hidden elsewhere stay so", async () => {
  const workbook = openWith({
    head: '<sheetPr filterMode="1"/>',
    rows: hiddenRows(2, 3, 5, 20),
    tail: `<autoFilter ref="A1:B3">${CRITERIA}</autoFilter>`,
    afterSheets:
      '<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0">Data!$A$1:$B$3</definedName></definedNames>',
  });
  await writeRows(workbook, 2, 4);
  const saved = savedParts(workbook);
  expect(saved[SHEET]).toMatch(/<sheetPr\/>.*<autoFilter ref="A1:B6"\/>/);
  expect(saved["xl/workbook.xml"]).toContain("!$A$1:$B$6<");
  expect(stillHidden(saved)).toEqual([20]);
});

test("cells are unmerged only where the merge would hide what is written", async () => {
  const merges = ["A1:B1", "A2:B2", "A4:B5", "D4:E5"].map((ref) => `<mergeCell ref="${ref}"/>`).join("");
  const workbook = openWith({ tail: `<mergeCells count="4">${merges}</mergeCells>` });
  await put(workbook, 0, 0, [
    [1, ""],
    [1, 2],
  ]);
  await writeRows(workbook, 3, 2);
  expect(savedParts(workbook)[SHEET]).toContain(
    '<mergeCells count="2"><mergeCell ref="A1:B1"/><mergeCell ref="D4:E5"/></mergeCells>',
  );
  await workbook.clear(area("Data", 0, 0, 9, 9));
  expect(savedParts(workbook)[SHEET]).not.toContain("mergeCell");
});

test.each([
  ["openxmlformats-officedocument.spreadsheetml.template", "openxmlformats-officedocument.spreadsheetml.sheet", false],
  ["ms-excel.template.macroEnabled", "ms-excel.sheet.macroEnabled", true],
])("a template of type %s is saved as a workbook", (template, ordinary, hasMacros) => {
  const parts = partsWith();
  const declared = (type) => `<Override PartName="/xl/workbook.xml" ContentType="application/vnd.${type}.main+xml"/></`;
  const types = parts["[Content_Types].xml"];
  const workbook = open(zip({ ...parts, "[Content_Types].xml": types.replace("</", declared(template)) }));
  expect(workbook.hasMacros).toBe(hasMacros);
  expect(savedParts(workbook)["[Content_Types].xml"]).toContain(types.replace("</", declared(ordinary)));
});

test.each([
  ["", 46_000],
  ['<workbookPr date1904="1"/>', 46_000 - (Date.UTC(1904, 0, 1) - Date.UTC(1899, 11, 30)) / 86_400_000],
])("a date is counted as the workbook counts (%s), and no other number is", async (beforeSheets, serial) => {
  const workbook = openWith({ beforeSheets });
  for (const [row, format] of ["yyyy-mm-dd hh:mm:ss", '0 "days"', "[Red]0", "General"].entries())
    await writeRows(workbook, row, 1, format, 46_000);
  expect((await open(workbook.toBytes()).read([area("Data", 0, 0, 4, 1)])).flat(2)).toEqual([
    serial,
    46_000,
    46_000,
    46_000,
  ]);
});

test.each([
  ["no sections", `<styleSheet xmlns="${MAIN}"/>`],
  ["empty sections", `<styleSheet xmlns="${MAIN}"><fonts count="0"/><cellXfs count="0"/></styleSheet>`],
  ["no bytes", ""],
  ["no part", undefined],
])("styles with %s, and absent shared strings, are not damage", async (_, styles) => {
  const parts = partsWith({ parts: { "xl/styles.xml": styles, "xl/sharedStrings.xml": undefined } });
  const workbook = open(zip(Object.fromEntries(Object.entries(parts).filter(([, xml]) => xml !== undefined))));
  await writeRows(workbook, 0, 1, "0.00");
  const saved = savedParts(workbook);
  expect(saved[SHEET]).toContain('<c r="A1" s="1"><v>7</v>');
  expect(saved["xl/styles.xml"]).toMatch(/<fonts.*<fills.*<borders.*<cellXfs count="2"><xf [^>]*><xf numFmtId="2"/);
  expect(saved["xl/_rels/workbook.xml.rels"].match(/\/styles"/g)).toHaveLength(1);
});

describe("charts", () => {
  const chart = (row, title = "Height") => ({
    name: "Heights",
    title: "Heights",
    kind: "scatter",
    legend: "none",
    width: 300,
    height: 200,
    row,
    column: 0,
    xAxis: { title: "Age" },
    yAxis: { title },
    series: [{ name: "Pl", colour: "#000000", x: area("Data", 0, 0, 3, 1), y: area("Data", 0, 1, 3, 1) }],
  });

  test("never take the name that another sheet's link to an absent part uses", async () => {
    const workbook = openWith({
      tail: '<drawing r:id="rId1"/>',
      parts: { [SHEET_LINKS]: links({ rId1: ["drawing", "../drawings/drawing1.xml"] }) },
    });
    await workbook.addSheet("New", { title: "" });
    await workbook.setCharts("New", [chart(5)]);
    expect(Object.keys(savedParts(workbook))).not.toContain("xl/drawings/drawing1.xml");
    await workbook.setCharts("Data", [chart(5)]);
    const saved = savedParts(workbook);
    expect([saved[SHEET].match(/<drawing /g), saved[SHEET_LINKS].match(/\/drawing"/g)].flat()).toHaveLength(2);
  });

  test("that another program renamed are replaced, and the user's own stay", async () => {
    const first = openWith();
    await first.setCharts("Data", [chart(40), chart(5, "Cost"), chart(5)]);
    const parts = savedParts(first);
    const drawing = "xl/drawings/drawing1.xml";
    let number = 0;
    parts[drawing] = parts[drawing].replace(/name="Simulator[^"]*"/g, () => `name="Chart ${++number}"`);
    const workbook = open(zip(parts));
    await workbook.setCharts("Data", [chart(5)]);
    expect(savedParts(workbook)[drawing].match(/(?<= name=")[^"]*/g)).toEqual([
      "Chart 1",
      "Chart 2",
      "Simulator: Heights",
    ]);
  });
});
