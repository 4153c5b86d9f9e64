import fc from "fast-check";
import { writeXlsx } from "hucre";
import { area, box } from "../../src/cells/area";
import { LINKS, MAIN, open, openWith, partsWith, put, SHEET, zip } from "../support/xlsx-files";

async function firstRow(workbook, columns) {
  return (await workbook.read([area("Data", 0, 0, 1, columns)]))[0][0];
}

test("reads a file from another writer", async () => {
  const rows = [
    ["Species", "Height", "Alive"],
    ["Pl & <Sx>", -1.25e-7, true],
  ];
  const workbook = open(await writeXlsx({ sheets: [{ name: "Data", rows }] }));
  expect(await workbook.read([area("data", 0, 0, 2, 3)])).toEqual([rows]);
  expect(await workbook.usedBox("Data")).toEqual(box(0, 0, 2, 3));
});

const UNCALCULATED = { error: "an uncalculated formula" };

test.each([
  ['<c t="s"><v>0</v></c>', "Douglas fir"],
  ['<c t="s"><v>1</v></c>', ""],
  ['<c t="inlineStr"><is><r><t>a</t></r><r><t xml:space="preserve"> b</t></r></is></c>', "a b"],
  ['<c t="inlineStr"><is><t>a_x000D_&#10;&#x1F332;_x005F_x0041_</t></is></c>', "a\r\n🌲_x0041_"],
  ['<c t="inlineStr"><!-- </row> --><is><t><![CDATA[<&></c>]]></t></is></c>', "<&></c>"],
  ["<c\n  t = 'b' cm='1'>\n<v>1</v>\n</c >", true],
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', { error: "#DIV/0!" }],
  ['<c t="str"><f>"007"</f><v>007</v></c>', "007"],
  ['<c t="str"><f>""</f><v></v></c>', ""],
  ["<c><f>B1</f></c>", UNCALCULATED],
  ["<c><f>B1</f><v/></c>", UNCALCULATED],
  ['<c t="d"><v>2024-01-01T12:00:00</v></c>', 45292.5],
  ["<c><v>1.5E-3</v></c>", 0.0015],
  ['<c s="1"/>', ""],
])("reads %s", async (cell, value) => {
  const strings =
    '<si><r><rPr><b/></rPr><t>Douglas</t></r><r><t xml:space="preserve"> fir</t></r><rPh><t>guide</t></rPh></si><si/>';
  expect(await firstRow(openWith({ rows: `<row>${cell}<c><v>2</v></c></row>`, strings }), 2)).toEqual([value, 2]);
});

test("reads decimals exactly", async () => {
  const texts = fc.sample(fc.stringMatching(/^-?\d{1,9}(\.\d{1,9})?$/), { seed: 1, numRuns: 3000 });
  const workbook = openWith({ rows: `<row>${texts.map((text) => `<c><v>${text}</v></c>`).join("")}</row>` });
  expect(await firstRow(workbook, texts.length)).toEqual(texts.map(Number));
});

test("reads and edits a UTF-16 sheet with prefixes and without addresses", async () => {
  const xml =
    `\ufeff<x:worksheet xmlns:x='${MAIN}'><x:sheetData><x:row/><x:row><x:c><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c>` +
    "<x:c t='inlineStr'><x:is><x:t>é</x:t></x:is></x:c></x:row></x:sheetData></x:worksheet>";
  const workbook = openWith({ parts: { [SHEET]: Buffer.from(xml, "utf16le") } });
  await workbook.clear(area("Data", 1, 1));
  await put(workbook, 0, 1, [["new"]]);
  expect((await open(workbook.toBytes()).read([area("Data", 0, 0, 2, 3)]))[0]).toEqual([
    ["", "new", ""],
    [1, "", "é"],
  ]);
});

test("finds workbook-level names of one rectangle, and no others", async () => {
  const formulas = {
    Quoted: "'Bob''s, 1!'!$B$1",
    Columns: "Data!$A:$C",
    Deleted: "Data!#REF!",
    Union: "Data!$A$1,Data!$B$1",
    External: "[1]Data!$A$1",
    Constant: "3",
  };
  const names = Object.entries(formulas).map(([name, text]) => `<definedName name="${name}">${text}</definedName>`);
  const workbook = openWith({
    rows: '<row r="2"><c r="B2"><v>5</v></c><c r="F2" s="1"/></row>',
    afterSheets: `<definedNames><definedName name="Local" localSheetId="0">Data!$A$1</definedName>${names.join("")}</definedNames>`,
  });
  await workbook.addSheet("Bob's, 1!", { title: "" });
  const [quoted, columns, ...others] = await workbook.readNames([...Object.keys(formulas), "Local"]);
  expect(quoted.area).toEqual(area("Bob's, 1!", 0, 1));
  expect(columns.area).toEqual(area("Data", 0, 0, 2, 2));
  expect(others.map(({ state }) => state)).toEqual(["broken", "broken", "broken", "broken", "missing"]);
});

test("a chart sheet is no worksheet, but its name is taken", async () => {
  const workbook = openWith({
    moreSheets: `<sheet name="Graph" sheetId="2" xmlns:q="${LINKS}" q:id="chart"/>`,
    moreLinks: { chart: ["chartsheet", "chartsheets/sheet1.xml"] },
    parts: { "xl/chartsheets/sheet1.xml": "<chartsheet/>" },
  });
  expect(await workbook.sheets()).toEqual([{ name: "Data", isProtected: false, isHidden: false, isTabLocked: false }]);
  await expect(workbook.addSheet("GRAPH", { title: "" })).rejects.toThrow(/already a sheet/);
});

test("reading the top of a long sheet never reaches its end", async () => {
  const rows = "<row><c><v>1</v></c></row>".repeat(5000) + "<broken/>";
  const workbook = open(zip(partsWith({ rows }), 0));
  expect(await firstRow(workbook, 1)).toEqual([1]);
  await expect(workbook.usedBox("Data")).rejects.toThrow(/stand.xlsx: the file is damaged/);
});

test("comments, CDATA and wide characters may straddle the pieces of the stream", async () => {
  const row = '<row><!-- <row> --><c t="inlineStr"><is><t>🌲<![CDATA[<é]]></t></is></c></row> ';
  const workbook = open(zip(partsWith({ rows: row.repeat(9000) }), 0));
  const seen = [];
  await workbook.readRows(area("Data", 0, 0, 9000, 1), (rows) => seen.push(...rows.flat()));
  expect(seen).toEqual(Array(9000).fill("🌲<é"));
});
