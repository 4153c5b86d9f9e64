import fc from "fast-check";
import { readXlsx } from "hucre";
import { area, box } from "../../src/cells/area";
import { shiftFormula } from "../../src/workbook/references";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { links, MAIN, open, openWith, partsWith, put, savedParts, SHEET, zip } from "../support/xlsx-files";

describe("what is not edited", () => {
  const kept = '<c r="A1" s="1" cm="1"><f t="array" ref="A1">SUM(B1:B2)</f><v>3</v></c>';
  const keptRow = '<row r="3" hidden="1"><c r="A3" t="inlineStr"><is><r><rPr><b/></rPr><t>x</t></r></is></c></row>';
  const tail = '<mergeCells><mergeCell ref="D1:E1"/></mergeCells><extLst><ext uri="u"><a b="&gt;">c</a></ext></extLst>';
  const parts = partsWith({
    rows: `<row r="1" ht="30" customHeight="1">${kept}<c r="B1" s="1"><v>1</v></c></row>${keptRow}`,
    tail,
    moreLinks: { macros: ["vbaProject", "vbaProject.bin"], chain: ["calcChain", "calcChain.xml"] },
    parts: { "xl/vbaProject.bin": "\0\x01 macros", "xl/calcChain.xml": "<calcChain/>", "custom/é.xml": "<!-- odd -->" },
  });

  test("is all of a file that was only read", async () => {
    const workbook = open(zip(parts));
    await workbook.usedBox("Data");
    await workbook.sheets();
    expect(workbook.hasMacros).toBe(true);
    expect(savedParts(workbook)).toEqual(parts);
  });

  test("survives round an edit, which makes Excel recalculate", async () => {
    const workbook = open(zip(parts));
    await put(workbook, 0, 1, [[7]]);
    const saved = savedParts(workbook);
    expect(saved[SHEET]).toContain(
      `<row r="1" ht="30" customHeight="1">${kept}<c r="B1" s="1"><v>7</v></c></row>${keptRow}</sheetData>${tail}`,
    );
    for (const name of ["xl/vbaProject.bin", "custom/é.xml", "xl/styles.xml"]) expect(saved[name]).toBe(parts[name]);
    expect(JSON.stringify(saved)).not.toContain("calcChain");
    expect(saved["xl/workbook.xml"]).toContain('<calcPr fullCalcOnLoad="1"/>');
  });
});

test("a new cell takes the style that its row or column showed", async () => {
  const workbook = openWith({
    head: '<cols><col min="2" max="2" style="1"/></cols>',
    rows: '<row r="2" s="1" customFormat="1"/>',
  });
  await put(workbook, 0, 0, [
    [1, 2],
    [3, null],
  ]);
  expect(savedParts(workbook)[SHEET].match(/<c [^>]*>/g)).toEqual([
    '<c r="A1">',
    '<c r="B1" s="1">',
    '<c r="A2" s="1">',
  ]);
});

test("cells that shared an overwritten formula get their own", async () => {
  const follower = (address) => `<c r="${address}"><f t="shared" si="0"/><v>1</v></c>`;
  const master = '<c r="B1"><f t="shared" ref="B1:C2" si="0">A1&amp;$A$1</f><v>1</v></c>';
  const workbook = openWith({ rows: `<row>${master}${follower("C1")}</row><row>${follower("B2")}</row>` });
  await put(workbook, 0, 1, [[5]]);
  expect(savedParts(workbook)[SHEET].match(/<f.*?<\/f>/g)).toEqual(["<f>B1&amp;$A$1</f>", "<f>A2&amp;$A$1</f>"]);
});

test.each([
  ["SUM(A1:B2,$A1,A$1,C:C,3:$4)", "SUM(B3:C4,$A3,B$1,D:D,5:$4)"],
  [`LOG10(A1)&"A1"&'A1'!A1&Q1!A1&Q1:Q4!A1`, `LOG10(B3)&"A1"&'A1'!B3&Q1!B3&Q1:Q4!B3`],
  ["T1[[#This Row],[A1]]+Plot_A1+1E5+1.5+A1:INDEX(B1,2)", "T1[[#This Row],[A1]]+Plot_A1+1E5+1.5+B3:INDEX(C3,2)"],
])("moves the references of %s", (formula, moved) => {
  expect(shiftFormula(formula, 2, 1)).toBe(moved);
});

test("an array formula is replaced whole or not at all", async () => {
  const workbook = openWith({ rows: '<row><c><f t="array" ref="A1:B1">{1,2}</f><v>1</v></c><c><v>2</v></c></row>' });
  await expect(put(workbook, 0, 0, [[null, 5]])).rejects.toThrow(/array formula in A1:B1/);
  await put(workbook, 0, 0, [[null, null, 5]]);
  await workbook.clear(area("Data", 0, 0, 1, 2));
  await put(workbook, 0, 1, [[5]]);
  expect(savedParts(workbook)[SHEET]).not.toContain("array");
});

test("an Excel table's headings may be rewritten, but not changed", async () => {
  const workbook = openWith({
    rows: '<row><c t="inlineStr"><is><t>X</t></is></c></row>',
    parts: {
      "xl/worksheets/_rels/sheet1.xml.rels": links({ rId1: ["table", "../tables/table1.xml"] }),
      "xl/tables/table1.xml": '<table displayName="Trees" ref="A1:A5"/>',
    },
  });
  await workbook.clear(area("Data", 0, 0, 5, 1));
  expect(() => workbook.toBytes()).toThrow(/Data!A1: the headings of the Excel table "Trees"/);
  await put(workbook, 0, 0, [["X"]]);
  expect(() => workbook.toBytes()).not.toThrow();
});

test("protection refuses edits and says how to lift it", async () => {
  const workbook = openWith({
    tail: '<sheetProtection sheet="1"/>',
    beforeSheets: '<workbookProtection lockStructure="true"/>',
  });
  expect(await workbook.sheets()).toEqual([{ name: "Data", isProtected: true, isHidden: false, isTabLocked: true }]);
  await expect(put(workbook, 0, 0, [[1]])).rejects.toThrow(/Unprotect Sheet/);
  await expect(workbook.format("Data", {})).rejects.toThrow(/Unprotect Sheet/);
  await expect(workbook.addSheet("New", { title: "" })).rejects.toThrow(/Protect Workbook/);
});

test("showing a sheet leaves no other tab selected", async () => {
  const workbook = openWith({ head: '<sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>' });
  await workbook.addSheet("New", { title: "", hidden: true });
  await workbook.showSheet("New");
  const saved = savedParts(workbook);
  expect(saved[SHEET]).not.toContain("tabSelected");
  expect(saved["xl/worksheets/sheet2.xml"]).toContain('tabSelected="1"');
  expect(saved["xl/workbook.xml"]).toContain('<workbookView activeTab="1"/></bookViews><sheets>');
  expect(saved["xl/workbook.xml"]).not.toContain("hidden");
});

test("any text comes back as it was, unless it is too long for a cell", async () => {
  const unit = fc.constantFrom(..."<&>\"' \t\r\n\0\x0b\uffffé🌲_x", "\ud800", "_x0041", "_x005F_", "]]>");
  const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 1000 }).map((text) => [text]);
  const workbook = openWith();
  await put(workbook, 0, 0, texts);
  expect(await open(workbook.toBytes()).read([area("Data", 0, 0, texts.length, 1)])).toEqual([texts]);
  await expect(put(workbook, 0, 1, [["x".repeat(32_768)]])).rejects.toThrow(/Data!B1: .*32,767/);
});

test("another reader agrees on a long table, and saving again gives the same bytes", async () => {
  const row = (index) => [`tree ${index}`, index / 8, index % 3 ? "" : "Pl", index % 2 === 0];
  const workbook = XlsxWorkbook.create();
  await workbook.addSheet("Data", { title: "Trees" });
  await workbook.writeRows(area("Data", 1, 0, 3000, 4), { numberFormats: ["@", "0.000", "@", "General"], row });
  const bytes = workbook.toBytes();
  expect(Buffer.compare(workbook.toBytes(), bytes)).toBe(0);
  const [sheet] = (await readXlsx(bytes, { readStyles: true })).sheets;
  expect(sheet.rows.slice(1).map((cells) => cells.map((cell) => cell ?? ""))).toEqual(
    Array.from({ length: 3000 }, (_, index) => row(index)),
  );
  expect(sheet.cells.get("3000,1").style.numFmt).toBe("0.000");
});

test("any run of edits and saves leaves what a plain grid would hold", async () => {
  const [place, size] = [fc.nat(5), fc.integer({ min: 1, max: 4 })];
  const step = fc.tuple(fc.constantFrom("write", "table", "clear", "style", "reopen"), place, place, size, size);
  const whole = area("Data", 0, 0, 9, 9);
  const property = fc.asyncProperty(fc.array(step, { minLength: 3 }), async (steps) => {
    let workbook = openWith({ parts: { [SHEET]: `<worksheet xmlns="${MAIN}"><sheetData/></worksheet>` } });
    const grid = Array.from({ length: 9 }, () => Array(9).fill(""));
    for (const [turn, [kind, top, left, rows, columns]] of steps.entries()) {
      const where = area("Data", top, left, rows, columns);
      const choices = { write: [turn, null, `w${turn}`, ""], table: [turn + 0.5, "", true], clear: [""] }[kind] ?? [
        null,
      ];
      const row = (r) => Array.from({ length: columns }, (_, c) => choices[(r + c) % choices.length]);
      const values = Array.from({ length: rows }, (_, r) => row(r));
      values.forEach((cells, r) =>
        cells.forEach((cell, c) => (grid[top + r][left + c] = cell ?? grid[top + r][left + c])),
      );
      if (kind === "write") await workbook.write([{ area: where, values }]);
      if (kind === "table") await workbook.writeRows(where, { numberFormats: Array(columns).fill("General"), row });
      if (kind === "clear") await workbook.clear(where);
      if (kind === "style")
        await workbook.format("Data", { styles: [{ box: box(top, left, rows, columns), style: { bold: true } }] });
      if (kind === "reopen") workbook = open(workbook.toBytes());
    }
    const reopened = open(workbook.toBytes());
    expect([await workbook.read([whole]), await reopened.read([whole])]).toEqual([[grid], [grid]]);
    expect(await workbook.usedBox("Data")).toEqual(await reopened.usedBox("Data"));
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
