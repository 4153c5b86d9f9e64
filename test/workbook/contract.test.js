const { SHEET_ROWS, area, box } = require("../../src/cells/area");
const { InputError } = require("../../src/faults");
const { ExcelWorkbook } = require("../../src/workbook/excel/excel-workbook");
const subjects = require("./contract-subjects");

const ODD = "Jo's trees & more";
const TRICKY = [
  ...["=1+1", "+x", "-x", "@A1", "MAR1", "1-2", "007", "TRUE", "false", "5-5-2-2", "80%", "#N/A", "#1", "1e5", "12:30"],
  ...[
    "'quoted",
    "''twice",
    "$5",
    "(5)",
    "1,000",
    " 5 ",
    "Jan 5",
    "two\nlines",
    '<&">',
    "_x0041_",
    "épinette 🌲",
    "Pine",
  ],
];
const at = (row, column, rows, columns) => area("Data", row, column, rows, columns);
const table = (rows, numberFormats) => ({ numberFormats, row: (index) => [...rows[index]] });
const chart = (name, kind = "scatter") => ({
  ...{ name, kind, title: name, legend: "bottom", row: 1, column: 4, width: 300, height: 200 },
  ...{ xAxis: { title: "x", min: 0, max: 9, step: 3 }, yAxis: { title: "y", numberFormat: "0.0" } },
  series: [{ name: "Trees", x: at(1, 0, 2), y: at(1, 1, 2), colour: "#008000", line: "dashed" }],
});

describe.each(subjects)("a Workbook in %s", (_, start) => {
  let workbook, user, defects;
  const put = (row, column, values) =>
    workbook.write([{ area: at(row, column, values.length, values[0].length), values }]);
  const get = async (...cells) => (await workbook.read([at(...cells)]))[0];
  const named = async (name) => (await workbook.readNames([name]))[0];

  async function getRows(where, columns) {
    const all = [];
    const collect = (rows, first) => {
      expect(first).toBe(all.length);
      for (const row of rows) all.push(row);
    };
    await workbook.readRows(where, collect, columns);
    return all;
  }

  async function expectRefused(calls, advice) {
    for (const call of calls) {
      await expect(call()).rejects.toThrow(InputError);
      await expect(call()).rejects.toThrow(advice);
    }
  }

  const changes = (sheet) => [
    () => workbook.write([at(1, 0), area(sheet, 1, 0)].map((where) => ({ area: where, values: [[1]] }))),
    () => workbook.writeRows(area(sheet, 1, 0), table([[1]], ["0"])),
    () => workbook.clear(area(sheet, 0, 0)),
    () => workbook.format(sheet, { gridlines: false }),
    () => workbook.setCharts(sheet, []),
  ];

  beforeEach(async () => {
    ({ workbook, user, defects } = await start());
    await workbook.addSheet("Data", { title: "Title" });
    await workbook.addSheet(ODD, { title: "=2+2", hidden: true });
  });
  afterEach(() => expect(defects).toEqual([]));

  test("sheets are added at the end with a title, listed even when hidden, and shown", async () => {
    // Only Excel gives its sheets ids.
    const id = workbook instanceof ExcelWorkbook ? expect.any(String) : undefined;
    expect((await workbook.sheets()).slice(-2)).toEqual(
      ["Data", ODD].map((name) => ({ id, name, isProtected: false, isHidden: name === ODD, isTabLocked: false })),
    );
    expect(await workbook.read([area("DATA", 0, 0), area(ODD.toLowerCase(), 0, 0)])).toEqual([[["Title"]], [["=2+2"]]]);
    expect((await user.sheet(ODD)).hidden).toBe(true);
    await workbook.showSheet(ODD.toUpperCase());
    expect([await user.activeSheet(), (await user.sheet(ODD)).hidden]).toEqual([ODD, false]);
    const add = (name) => () => workbook.addSheet(name, { title: "Again" });
    await expectRefused(["data", "a/b", "x".repeat(32)].map(add), /sheet/);
  });

  test("a missing sheet is an InputError that names it", async () => {
    const cell = area("Gone", 0, 0);
    const reads = [() => workbook.read([cell]), () => getRows(cell), () => workbook.usedBox("Gone")];
    const others = [() => workbook.showSheet("Gone"), () => workbook.defineNames([{ name: "Lost", area: cell }])];
    await expectRefused([...changes("Gone"), ...reads, ...others], /"Gone"/);
    expect(await get(1, 0)).toEqual([[""]]);
  });

  test("a protected sheet can be read, but stops a change before anything is written", async () => {
    await user.protect(ODD);
    expect((await workbook.sheets()).at(-1).isProtected).toBe(true);
    await expectRefused(changes(ODD), /Unprotect Sheet/);
    expect(await workbook.read([at(1, 0), area(ODD, 0, 0)])).toEqual([[[""]], [["=2+2"]]]);
  });

  test("the used box counts values and formulas, not styles", async () => {
    await workbook.clear(at(0, 0));
    await workbook.format("Data", { styles: [{ box: box(0, 0, 20, 20), style: { fill: "#FFFF00" } }] });
    expect(await workbook.usedBox("Data")).toBeNull();
    await put(2, 3, [[0]]);
    await put(5, 1, [[{ formula: '=""', value: "" }]]);
    expect(await workbook.usedBox("data")).toEqual(box(2, 1, 4, 3));
  });

  test("names are found in order in any case, missing, or repointed", async () => {
    await put(1, 1, [[1, "a"]]);
    const [pair, title] = [at(1, 1, 1, 2), area(ODD, 0, 0)];
    await workbook.defineNames([
      { name: "Pair", area: pair },
      { name: "Heading", area: title },
    ]);
    expect(await workbook.readNames(["HEADING", "Absent", "pair"])).toEqual([
      { state: "found", area: title, values: [["=2+2"]] },
      { state: "missing" },
      { state: "found", area: pair, values: [[1, "a"]] },
    ]);
    await put(3, 0, [[{ formula: "=SUM(Pair)", value: 1 }]]);
    await workbook.defineNames([{ name: "PAIR", area: area("data", 1, 1) }]);
    expect(await named("Pair")).toEqual({ state: "found", area: at(1, 1), values: [[1]] });
    expect([await user.formula(at(3, 0)), await get(3, 0)]).toEqual(["=SUM(Pair)", [[1]]]);
  });

  test("a name that is not one rectangle is broken, and can be mended", async () => {
    for (const formula of ["Data!#REF!", "#REF!$A$1", "Data!$A$1,Data!$C$3", "5", '"text"']) {
      await workbook.defineNames([{ name: "Width", area: at(0, 0) }]);
      expect((await named("Width")).state).toBe("found");
      await user.repoint("Width", formula);
      expect(await named("Width")).toEqual({ state: "broken" });
    }
  });

  test("only a name of over 250,000 cells is cut to the used cells", async () => {
    await put(2, 1, [[7]]);
    const areas = { Tall: at(0, 1, SHEET_ROWS, 3), Small: at(0, 1, 50, 3), Beyond: at(10, 5, 300_000) };
    await workbook.defineNames(Object.entries(areas).map(([name, where]) => ({ name, area: where })));
    expect(await workbook.readNames(Object.keys(areas))).toMatchObject([
      { area: at(0, 1, 3, 1), values: [[""], [""], [7]] },
      { area: areas.Small },
      { area: at(10, 5), values: [[""]] },
    ]);
  });

  test("values keep their type, null leaves a cell and an empty string empties it", async () => {
    const values = [0.1 + 0.2, -1e-300, 0, true, false, "a"];
    await put(1, 0, [values]);
    expect(await get(1, 0, 1, 7)).toEqual([[...values, ""]]);
    await put(1, 0, [[null, "", { formula: "=1+2", value: 3 }]]);
    expect(await get(1, 0, 1, 4)).toEqual([[values[0], "", 3, true]]);
    await expect(put(1, 0, [[NaN]])).rejects.toThrow();
    await expect(put(1, 0, [["x".repeat(32_768)]])).rejects.toThrow(InputError);
    await expect(workbook.write([{ area: at(1, 0, 2), values: [[1]] }])).rejects.toThrow(RangeError);
  });

  test("text stays text, in blocks and in tables of any format", async () => {
    await put(1, 0, [[...TRICKY, { formula: "=1+1", value: 2 }]]);
    expect(await get(1, 0, 1, TRICKY.length + 1)).toEqual([[...TRICKY, 2]]);
    const rows = [...TRICKY, 5, true, ""].map((cell) => [cell, cell, cell]);
    await workbook.writeRows(at(3, 0, rows.length, 3), table(rows, ["@", "General", "0.0"]));
    expect(await getRows(at(3, 0, rows.length, 3))).toEqual(rows);
  });

  test("numbers and formulas survive cells left as text, even by the same call", async () => {
    await put(1, 0, [["007", "007", "007"]]);
    await put(1, 0, [[7, true, { formula: "=2*4", value: 8 }]]);
    await workbook.write(["007", 9].map((value) => ({ area: at(1, 3), values: [[value]] })));
    expect(await get(1, 0, 1, 4)).toEqual([[7, true, 8, 9]]);
  });

  test("an error cell differs from text that looks like one", async () => {
    await put(1, 0, [["#DIV/0!"], [1], [2], ["#N/A"]]);
    await user.putError(at(3, 0));
    await workbook.defineNames([{ name: "Mixed", area: at(1, 0, 4) }]);
    const reads = [await get(1, 0, 4), await getRows(at(1, 0, 4)), (await named("Mixed")).values];
    expect(reads).toEqual(Array(3).fill([["#DIV/0!"], [1], [{ error: "#DIV/0!" }], ["#N/A"]]));
  });

  test("a long table is written with formats and progress, and read in order, whole or by columns", async () => {
    const rows = Array.from({ length: 3000 }, (_, index) => [index, "tree ".repeat(80), index / 4, index % 2 === 0]);
    const [where, progress] = [at(2, 1, rows.length, 4), []];
    await workbook.writeRows(where, table(rows, ["0", "@", "0.00", "General"]), (done) => progress.push(done));
    expect([progress, progress.at(-1)]).toEqual([progress.toSorted((a, b) => a - b), rows.length]);
    expect(JSON.stringify(await getRows(where)) === JSON.stringify(rows)).toBe(true);
    expect(await getRows({ ...where, rows: 50 }, [0, 2, 3])).toEqual(rows.slice(0, 50).map((it) => it.toSpliced(1, 1)));
    expect((await user.cell(at(3001, 3))).numberFormat).toBe("0.00");
  });

  test("a callback's error stops the call and comes out unchanged", async () => {
    const stop = new Error("Stop");
    const fail = () => {
      throw stop;
    };
    await expect(workbook.readRows(at(0, 0), fail)).rejects.toBe(stop);
    await expect(workbook.writeRows(at(1, 0), table([[1]], ["0"]), fail)).rejects.toBe(stop);
  });

  test("empty requests do nothing", async () => {
    await Promise.all([workbook.write([]), workbook.defineNames([]), workbook.format("Data", {})]);
    await Promise.all([workbook.writeRows(at(1, 0, 0), table([], ["0"])), workbook.clear(at(0, 0, 0))]);
    expect([await workbook.read([]), await workbook.readNames([]), await getRows(at(0, 0, 0))]).toEqual([[], [], []]);
    expect(await workbook.usedBox("Data")).toEqual(box(0, 0));
  });

  test("styles overlay, survive a write and go with a clear, which moves nothing", async () => {
    const first = { numberFormat: "0.0", bold: true, italic: true, size: 14, colour: "#112233", fill: "#FFFF00" };
    const second = { fill: "#00FF00", border: "#999999", align: "across", wrap: true };
    await workbook.format("Data", { styles: [first, second].map((style) => ({ box: box(1, 0, 2, 2), style })) });
    await put(1, 0, [[5], [6], [{ formula: "=A3", value: 6 }]]);
    expect(await user.cell(at(1, 0))).toMatchObject({ ...first, ...second, vertical: "center" });
    await workbook.clear(at(1, 0));
    expect(await user.cell(at(1, 0))).toMatchObject({ numberFormat: "General", bold: undefined, fill: undefined });
    expect([await get(1, 0, 3), await user.formula(at(3, 0))]).toEqual([[[""], [6], [6]], "=A3"]);
  });

  test("a validation replaces the one before", async () => {
    const rules = [{ choices: ["Yes", "No"] }, { min: 0, max: 9, whole: true }, { min: -1.5, max: 2, whole: false }];
    for (const rule of [...rules, undefined]) {
      const hint = { rule, title: "Width", prompt: "In metres" };
      await workbook.format("Data", { validations: [{ box: box(1, 1), validation: { ...hint, error: "Try again" } }] });
      expect(await user.cell(at(1, 1))).toMatchObject({
        ...hint,
        ...(rule && { error: "Try again", allowsBlank: true }),
      });
    }
  });

  test("a sheet takes its sizes and settings", async () => {
    const settings = {
      frozenRows: 2,
      gridlines: false,
      tabColour: "#336699",
      page: { orientation: "Landscape", pagesWide: 2, pagesTall: 0 },
    };
    const sizes = { columnWidths: [{ column: 0, columns: 2, width: 20 }], rowHeights: [{ row: 0, height: 30 }] };
    await workbook.format("Data", { ...settings, ...sizes });
    await workbook.format("Data", {});
    expect(await user.sheet("Data")).toMatchObject({ ...settings, firstWidth: 20, firstHeight: 30 });
  });

  test("our charts are replaced, and the user's are left", async () => {
    expect(await workbook.setCharts("Data", [chart("Map"), chart("Heights", "column")])).toEqual([]);
    user.renameChart("Data", "Simulator: Map", "Mine");
    expect(await workbook.setCharts("data", [chart("Map")])).toEqual([]);
    expect(user.chartNames("Data")).toEqual(["Mine", "Simulator: Map"]);
    await workbook.setCharts("Data", []);
    expect(user.chartNames("Data")).toEqual(["Mine"]);
  });
});
