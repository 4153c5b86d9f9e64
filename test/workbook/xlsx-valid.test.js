import { strFromU8, unzipSync } from "fflate";
import { area } from "../../src/cells/area";
import { workbookOf } from "../../src/files/exports/render";
import { schemaErrors, sheetsOf, strictSheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { links, LINKS, MAIN, open, savedParts, zip } from "../support/xlsx-files";

const { at, run, bytes, write } = commandFolder();
const SMALL = sets({ Stand_MaxX: 40, Stand_MaxY: 50 });

beforeAll(() => {
  run("init", "start.xlsx");
  run("run", "start.xlsx", "--seed", "1", ...SMALL, "--out", "run.xlsx");
});

test("a whole run passes Microsoft's validator, and a strict reader finds the same cells", async () => {
  expect(schemaErrors(at("run.xlsx"))).toEqual([]);
  const [strict, lenient] = [await strictSheetsOf(bytes("run.xlsx")), await sheetsOf(bytes("run.xlsx"))];
  expect(strict.TreeList.length).toBeGreaterThan(100);
  // The two readers round a time differently.
  for (const sheets of [strict, lenient]) for (const row of sheets["Run Log"]) row.shift();
  expect(strict).toEqual(lenient);
});

test("so does a growth model's workbook", async () => {
  const rows = [
    ["007", "", 1.5],
    ["008", "Pl", 2],
  ];
  const headers = ["Stand", "Species", "Height"];
  const book = await workbookOf([{ name: "Trees", headers, count: 2, row: (index) => [...rows[index]] }]);
  expect(schemaErrors(at(write("model.xlsx", book.toBytes())))).toEqual([]);
  expect(await strictSheetsOf(bytes("model.xlsx"))).toEqual({ Trees: [headers, ...rows] });
});

test("so does a filtered table that grew over merged cells, in a workbook with empty styles", async () => {
  const book = await workbookOf([{ name: "Data", headers: ["X"], count: 0 }]);
  const parts = savedParts(book);
  const sheet = "xl/worksheets/sheet1.xml";
  parts["xl/styles.xml"] = `<styleSheet xmlns="${MAIN}"/>`;
  parts[sheet] = parts[sheet]
    .replace("</sheetData>", '$&<mergeCells count="1"><mergeCell ref="A5:B6"/></mergeCells>')
    .replace("</worksheet>", `<tableParts><tablePart xmlns:r="${LINKS}" r:id="rId1"/></tableParts>$&`);
  parts["xl/worksheets/_rels/sheet1.xml.rels"] = links({ rId1: ["table", "../tables/table1.xml"] });
  parts["xl/tables/table1.xml"] =
    `<table xmlns="${MAIN}" id="1" name="Trees" displayName="Trees" ref="A1:A3"><autoFilter ref="A1:A3">` +
    '<filterColumn colId="0"><filters><filter val="1"/></filters></filterColumn></autoFilter>' +
    '<tableColumns count="1"><tableColumn id="1" name="X"/></tableColumns></table>';
  parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(
    "</Types>",
    '<Override PartName="/xl/tables/table1.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.table+xml"/>$&',
  );
  const theirs = open(zip(parts));
  await theirs.writeRows(area("Data", 1, 0, 8, 1), { numberFormats: ["0.0"], row: (index) => [index] });
  expect(schemaErrors(at(write("table.xlsx", theirs.toBytes())))).toEqual([]);
});

test("the validator and the strict reader do find faults", async () => {
  const parts = savedParts(await workbookOf([{ name: "Data", headers: ["X", "Y"], count: 0 }]));
  const sheet = "xl/worksheets/sheet1.xml";
  const spoiled = (from, to) => zip({ ...parts, [sheet]: parts[sheet].replace(from, to) });
  expect(schemaErrors(at(write("bad.xlsx", spoiled("</sheetData>", "$&<mergeCells/>"))))).toHaveLength(1);
  await expect(strictSheetsOf(spoiled(' r="B1"', ""))).rejects.toThrow();
});

describe("after --set, our formulas", () => {
  const resultsIn = (file) =>
    Object.values(unzipSync(bytes(file))).flatMap((part) =>
      [...strFromU8(part).matchAll(/<f>([^<]*)<\/f><v>([^<]*)</g)].map(([, formula, value]) => [formula, value]),
    );

  test("hold the results of the new values", () => {
    const results = new Map(resultsIn("run.xlsx"));
    expect(results.get("Stand_MaxX*Stand_MaxY/10000")).toBe("0.2");
    expect([...results].find(([formula]) => formula.includes("FALSE,Stand_MaxX)"))[1]).toBe("40");
  });

  test("are refreshed with the user's own left alone, and a total whose table has moved is blank", async () => {
    const book = open(bytes("start.xlsx"));
    const [{ area: cell }, { area: share }] = await book.readNames(["Stand_MaxX", "Planted_Share"]);
    await book.write([{ area: { ...cell, column: 40 }, values: [[{ formula: "=Stand_MaxX*2", value: 123 }]] }]);
    const moved = { ...share, column: 50 };
    await book.write([{ area: moved, values: (await book.read([share]))[0] }]);
    await book.defineNames([{ name: "Planted_Share", area: moved }]);
    run("run", write("theirs.xlsx", book.toBytes()), "--seed", "1", ...SMALL, "--out", "copy.xlsx");
    const results = resultsIn("copy.xlsx");
    expect(results).toContainEqual(["Stand_MaxX*2", "123"]);
    expect(results).toContainEqual(["Stand_MaxX*Stand_MaxY/10000", "0.2"]);
    const totals = results.filter(([formula]) => formula.startsWith("SUMIF(Planted_"));
    expect(new Set(totals.map(([, value]) => value))).toEqual(new Set([""]));
  });
});
