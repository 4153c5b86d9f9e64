const { area, box } = require("../../src/cells/area");
const { InputError } = require("../../src/faults");
const { ExcelWorkbook } = require("../../src/workbook/excel/excel-workbook");
const { EXCEL_API, connectToExcel, openNewWorkbook } = require("../../src/workbook/excel/host");
const { STATUS, startExcel, stopExcel } = require("../host/in-node");

const workbook = new ExcelWorkbook();
const A1 = area("Data", 0, 0);
const put = (values, where = A1) => ({ area: { ...where, rows: values.length, columns: values[0].length }, values });
const rowsOf = (count, row) => Array.from({ length: count }, (_, index) => row(index));
let host;

beforeEach(async () => {
  host = await startExcel({ sheets: ["Data", "My trees"], excelApi: EXCEL_API });
});
afterEach(() => expect(host.defects).toEqual([]));

async function refusalOf(promise) {
  await expect(promise).rejects.toBeInstanceOf(InputError);
  return promise.catch((error) => error.message);
}

async function roundTrips(work) {
  host.resetCounts();
  await work();
  await new Promise((resolve) => setTimeout(resolve));
  return host.counts.requests;
}

async function writeAndReadTable(count, row) {
  const where = area("Data", 2, 1, count, row(0).length);
  await workbook.writeRows(where, { numberFormats: row(0).map(() => "General"), row });
  const rows = [];
  await workbook.readRows(where, (some) => rows.push(...some));
  expect(JSON.stringify(rows) === JSON.stringify(rowsOf(count, row))).toBe(true);
}

describe("payloads", () => {
  test("a long table goes both ways at about 1 MB a sync", async () => {
    await writeAndReadTable(16_000, (index) => rowsOf(20, (column) => index + column / 7));
    const { requests, requestBytes, responseBytes, largestRequest, largestResponse } = host.counts;
    expect(requestBytes).toBeGreaterThan(5e6);
    expect(Math.max(largestRequest, largestResponse)).toBeLessThan(1.1e6);
    expect(requests).toBeLessThan((requestBytes + responseBytes) / 0.8e6 + 2);
    expect(host.references.size).toBe(0);
  });

  test("many small blocks, and long text, are split too", async () => {
    const blocks = rowsOf(80, (row) => put([["é".repeat(32_767)]], area("Data", row, 0)));
    await workbook.write(blocks);
    expect(host.counts.largestRequest).toBeLessThan(1.2e6);
    const read = await workbook.read(blocks.map((block) => block.area));
    expect(read.every(([[text]]) => text === blocks[0].values[0][0])).toBe(true);
  });

  test("a lower limit is found by halving, and is not tried afresh for each chunk", async () => {
    host.payloadLimit = 50_000;
    await writeAndReadTable(6000, (index) => [index, index / 3, `Tree ${index}`]);
    expect(host.counts.requests).toBeLessThan(36);
  });

  test("one row too large is cut between columns, and one cell too large is an error", async () => {
    host.payloadLimit = 30_000;
    await writeAndReadTable(2, (index) => rowsOf(5, (column) => `${index}${column}`.padEnd(20_000, "x")));
    expect(await refusalOf(workbook.write([put([["x".repeat(32_000)]])]))).toMatch(/Shorten/);
  });

  test("a null read is asked for again in parts, and never passes for blanks", async () => {
    host.nullAboveCells = 7;
    await writeAndReadTable(20, (index) => [index, "#N/A"]);
    host.nullAboveCells = 0;
    await refusalOf(workbook.read([A1]));
  });

  test("types are asked for only near text that starts with #, and unwanted columns are not read", async () => {
    host.set(area("Data", 0, 0, 5000, 8), 123456.789);
    host.setError("Data!H4000");
    const found = [];
    await workbook.readRows(area("Data", 0, 0, 5000, 8), (rows) => found.push(...rows), [0, 7]);
    expect(found[3999]).toEqual([123456.789, { error: "#DIV/0!" }]);
    expect(host.counts.requests).toBe(2);
    expect(host.counts.responseBytes).toBeLessThan(140_000);
  });

  test("everyday calls take few syncs", async () => {
    const names = rowsOf(100, (row) => ({ name: `Name_${row}`, area: area("Data", row, 0) }));
    const styles = names.map((it) => ({ box: it.area, style: { border: "#999999", bold: true } }));
    expect(await roundTrips(() => workbook.addSheet("New", { title: "Title" }))).toBe(2);
    expect(await roundTrips(() => workbook.defineNames(names))).toBe(2);
    expect(await roundTrips(() => workbook.write(names.map((it) => put([[1]], it.area))))).toBe(2);
    expect(await roundTrips(() => workbook.readNames(names.map((it) => it.name)))).toBe(2);
    expect(await roundTrips(() => workbook.format("Data", { styles }))).toBe(2);
    expect(await roundTrips(() => workbook.sheets())).toBe(1);
  });
});

describe("refusals", () => {
  test("a call waits while a cell is being edited, or says so where Excel cannot wait", async () => {
    host.startCellEdit();
    host.beforeSync(1, () => void setImmediate(() => host.endCellEdit()));
    await workbook.write([put([[1]])]);
    host.startCellEdit({ canDelay: false });
    expect(await refusalOf(workbook.sheets())).toMatch(/Press Enter or Esc/);
  });

  test("a protected structure is named", async () => {
    await workbook.addSheet("Hidden", { title: "Title", hidden: true });
    host.protectStructure();
    expect(await refusalOf(workbook.addSheet("New", { title: "Title" }))).toMatch(/Protect Workbook/);
    expect(await refusalOf(workbook.showSheet("Hidden"))).toMatch(/Protect Workbook/);
    await workbook.showSheet("My trees");
  });

  test.each([
    ["protectSheet", /"Data" is protected/],
    ["deleteSheet", /no sheet named "Data"/],
  ])("%s in the middle of a write", async (act, advice) => {
    host.beforeSync(2, () => host[act]("Data"));
    expect(await refusalOf(workbook.write([put([[1]])]))).toMatch(advice);
  });

  test("a refusal over merged cells is named", async () => {
    host.failSync(2, { code: "InvalidOperation", message: "We can't do that to a merged cell." });
    expect(await refusalOf(workbook.clear(A1))).toMatch(/Unmerge/);
  });

  test.each([{ status: STATUS.internalError }, { code: "Unheard", when: "after" }])(
    "any other: %j",
    async (failure) => {
      host.failSync(2, failure);
      expect(await refusalOf(workbook.write([put([[1]])]))).toMatch(/try again/);
      expect(host.get(A1)).toBe(failure.when ? 1 : "");
    },
  );

  test("a filter is lifted before rows are replaced", async () => {
    host.set("Data!A1:A3", "old");
    host.filterOut("Data", [1]);
    await workbook.clear(area("Data", 0, 0, 3));
    expect(host.dump("Data")).toEqual([]);
  });
});

describe("a queue", () => {
  test("sends its writes together, in order, and a number keeps its type after text in the same cell", async () => {
    const queue = workbook.queued();
    const work = async () => {
      await queue.addSheet("New", { title: "Title" });
      await queue.format("New", { styles: [{ box: box(1, 0), style: { numberFormat: "@" } }] });
      await queue.write([put([["007", "007"]]), put([[5]], area("New", 1, 0))]);
      await queue.write([put([[7]])]);
      await queue.defineNames([{ name: "Five", area: area("New", 1, 0) }]);
      await queue.flush();
    };
    expect(await roundTrips(work)).toBe(2);
    expect([host.dump("Data"), host.get("Five")]).toEqual([[[7, "007"]], 5]);
  });

  test("answers from what it read ahead, until it is changed or forgotten", async () => {
    host.set("Data!A1", [[1, { formula: "=A1*2" }]]);
    host.defineName("Twice", "Data!B1");
    const queue = workbook.queued();
    const wanted = { names: ["Twice"], areas: () => [area("Data", 0, 0, 4, 4)] };
    const twice = async () => (await queue.readNames(["twice"]))[0].values[0][0];
    await queue.readAhead(wanted);
    expect(
      await roundTrips(async () => expect([await twice(), await queue.usedBox("Data")]).toEqual([2, box(0, 0, 1, 2)])),
    ).toBe(0);
    await queue.write([put([[4]]), put([["far"]], area("Data", 8, 2))]);
    expect([await queue.usedBox("Data"), await queue.read([A1])]).toEqual([box(0, 0, 9, 3), [[[4]]]]);
    expect(await twice()).toBe(8);
    await queue.readAhead(wanted);
    host.set(A1, 5);
    queue.forget();
    expect(await twice()).toBe(10);
  });

  test("makes no change if a later one cannot be made", async () => {
    host.protectSheet("My trees");
    const queue = workbook.queued();
    await queue.write([put([[1]])]);
    await queue.clear(area("My trees", 0, 0));
    expect(await refusalOf(queue.flush())).toMatch(/"My trees" is protected/);
    expect(host.dump("Data")).toEqual([]);
  });
});

describe("cells and names", () => {
  test("only doubtful text is formatted as text", async () => {
    await workbook.write([put([["Pine", "Plot 12 summary", "MAR1"]])]);
    expect(["A1", "B1", "C1"].map((cell) => host.style(`Data!${cell}`).numberFormat)).toEqual([
      "General",
      "General",
      "@",
    ]);
  });

  test("names follow the user's edits, and formulas follow a repointed name", async () => {
    await workbook.defineNames([{ name: "Width", area: A1 }]);
    await workbook.write([put([[5, { formula: "=Width*2", value: 10 }]])]);
    host.insertRows("Data", 0, 2);
    host.renameSheet("Data", "Jo's, too");
    expect(await workbook.readNames(["Width"])).toEqual([
      { state: "found", area: area("Jo's, too", 2, 0), values: [[5]] },
    ]);
    host.set("My trees!A1", 7);
    await workbook.defineNames([{ name: "Width", area: area("My trees", 0, 0) }]);
    expect(host.get("Jo's, too!B3")).toBe(14);
  });

  test("Excel works out a name that is not a plain reference", async () => {
    host.defineName("Width", "Data!B2");
    host.defineName("Alias", "=Width");
    expect(await workbook.readNames(["Alias"])).toMatchObject([{ area: area("Data", 1, 1) }]);
  });

  test("select and selection", async () => {
    await workbook.select(area("my TREES", 3, 2, 2, 4));
    expect(await workbook.selection()).toEqual(area("My trees", 3, 2, 2, 4));
    host.select("Data!A1", "Data!C3");
    expect(await refusalOf(workbook.selection())).toMatch(/one rectangle/);
  });

  test.each([
    ["'My trees'!$B$2:$B$3", area("My trees", 1, 1, 2), [[1], [""]]],
    [
      "My trees!B:C",
      area("My trees", 0, 1, 2, 2),
      [
        ["", ""],
        [1, ""],
      ],
    ],
    ["'My trees'!2:2", area("My trees", 1, 0, 1, 2), [["", 1]]],
    ["Data!A:A", A1, [[""]]],
  ])("readAddress(%s)", async (address, where, values) => {
    host.set("My trees!B2", 1);
    expect(await workbook.readAddress(address)).toEqual({ area: where, values });
  });

  test.each(["A1", "Data!A", "Data!A1:B", "Data!A1,Data!B2", "[Other.xlsx]Data!A1", "Data!XFE1"])(
    "readAddress(%s) is refused",
    (address) => refusalOf(workbook.readAddress(address)),
  );

  test("widths go in points", async () => {
    await workbook.format("Data", { columnWidths: [{ ...box(0, 1), width: 8.43 }] });
    expect(host.settings("Data").columnWidths).toEqual({ 1: 48 });
  });
});

describe("charts", () => {
  const series = { name: "Trees", x: area("Data", 0, 0, 3), y: area("Data", 0, 1, 3), colour: "#008000" };
  const map = {
    ...{ name: "Map", kind: "scatter", title: "Stem map", legend: "none", row: 1, column: 3, width: 400, height: 300 },
    xAxis: { title: "East", min: -5, max: 5 },
    yAxis: { title: "North" },
    series: [{ ...series, marker: { shape: "circle", size: 3 } }],
  };

  test.each([1, ""])("Excel's guessed series is dropped, with cells of %j", async (value) => {
    host.set("Data!A1:B3", value);
    expect(await roundTrips(() => workbook.setCharts("Data", [map, { ...map, name: "Other" }]))).toBe(4);
    expect(host.charts("Data")[0]).toMatchObject({
      corner: "D2",
      series: [{ name: "Trees", x: "Data!A1:A3", y: "Data!B1:B3", markerStyle: "Circle" }],
      xAxis: { minimum: -5, position: "Minimum", tickLabelPosition: "Low" },
    });
  });

  test("refused styling leaves the chart and the rest of its look", async () => {
    host.refuseChartStyling();
    const plotArea = { left: 1, top: 2, width: 30, height: 30 };
    expect(await workbook.setCharts("Data", [{ ...map, plotArea }])).toEqual([
      expect.stringMatching(/colours and markers/),
    ]);
    expect(host.charts("Data")).toMatchObject([{ plotArea: { insideWidth: 30 } }]);
  });

  test("refused charts give warnings, and no stale chart stays", async () => {
    await workbook.setCharts("Data", [map]);
    host.refuseCharts();
    expect(await workbook.setCharts("Data", [map])).toEqual([expect.stringMatching(/would not draw.*Stem map/)]);
    expect(host.charts("Data")).toEqual([]);
  });

  test("one bad chart does not cost the others", async () => {
    const bad = { ...map, name: "Bad", series: [{ ...series, x: area("Data", 0, 0, 2, 2) }] };
    expect(await workbook.setCharts("Data", [map, bad, { ...map, name: "Last" }])).toHaveLength(1);
    expect(host.charts("Data").map(({ name }) => name)).toEqual(["Simulator: Map", "Simulator: Last"]);
  });
});

describe("connecting", () => {
  test("tells Excel, an old Excel and a browser apart", async () => {
    expect(await connectToExcel()).toEqual({ state: "excel", onWeb: false });
    await startExcel({ excelApi: "1.8" });
    expect(await connectToExcel()).toEqual({ state: "too-old", message: expect.stringMatching(/Excel 2021/) });
    stopExcel();
    expect(await connectToExcel()).toEqual({ state: "browser" });
  });

  test("opens a new workbook from bytes", async () => {
    const bytes = Uint8Array.from({ length: 200_000 }, (_, index) => index % 251);
    await openNewWorkbook(bytes);
    expect(host.openedWorkbooks()[0].equals(bytes)).toBe(true);
  });
});
