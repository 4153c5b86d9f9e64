const { inlineRunner } = require("../../src/jobs/inline-runner");
const { CHECKS, checkExcel } = require("../../src/workbook/excel/check/check-excel");
const { EXCEL_API } = require("../../src/workbook/excel/host");
const { functions: metadata } = require("../../dist/addin/functions.json");
const { internal } = require("../host/errors");
const { startExcel } = require("../host/in-node");
const { registerFunctions } = require("../host/live-functions");
const { failure, snapshot } = require("../support/sessions");

jest.doMock("../../src/jobs/web-workers", () => ({ startWorkers: () => inlineRunner }));
const { model, ripley, wellSpaced } = require("../../src/functions/functions");

/** A workbook with the user's own sheet and name. `untouched` checks that it is as it was. */
async function usersExcel(excelApi = EXCEL_API) {
  const host = await startExcel({ excelApi, functions: metadata });
  globalThis.CustomFunctions.associate({ MODEL: model, RIPLEY: ripley, WELLSPACED: wellSpaced });
  registerFunctions(host, metadata);
  host.addSheet("SimCheck", [["Mine", 1]]);
  host.defineName("SimCheck_mine", "SimCheck!B1");
  host.select("SimCheck!B1");
  const state = () => JSON.stringify([snapshot(host), host.names(), host.selection(), host.defects]);
  const before = state();
  return { host, untouched: () => expect(state()).toBe(before) };
}

const named = (start) => CHECKS.filter(({ name }) => name.startsWith(start));
const replacing = (key, misbehave) => (host) => (host.misbehaviours = { [key]: misbehave });
const writing = (change) => replacing("set Range.values", (set, rows) => set(rows.map((row) => row.map(change))));
const ignoring = (key) => replacing(key, () => {});
const calling = (change) => (host) =>
  registerFunctions(
    host,
    metadata,
    change((...given) => host.callFunction(...given)),
  );
const answering = (change) =>
  calling(
    (call) =>
      (...given) =>
        call(...given).then(change),
  );

const MISBEHAVIOURS = {
  "Text cells keep": ignoring("set Range.numberFormat"),
  "A leading apostrophe": writing((cell) => `'${cell}`),
  "Ordinary words": writing((cell) => (cell === "May" ? 45_047 : cell)),
  "Numbers keep": writing((cell) => (typeof cell === "number" ? Math.fround(cell) : cell)),
  "One number format": replacing("set Range.numberFormat", (set, [first]) => set([first, [null], [null]])),
  "Blanks are": writing((cell) => cell ?? ""),
  "An error is told": replacing("get Range.valueTypes", (get) => get().map((row) => row.map(() => "String"))),
  TEXTJOIN: replacing("set Range.formulas", (set, [row]) => set([row.map((cell) => cell || 0)])),
  "A name is found": ignoring("set NamedItem.formula"),
  "A name whose": replacing("get NamedItem.formula", () => "=Sheet1!$A$1"),
  "A drop-down": ignoring("set DataValidation.rule"),
  "A protected sheet": ignoring("call WorksheetProtection.protect"),
  "A filter": ignoring("call AutoFilter.clearCriteria"),
  "A scatter chart": ignoring("call ChartSeries.delete"),
  "A chart's markers": (host) => host.refuseChartStyling(),
  "A long table": (host) => (host.nullAboveCells = 10_000),
  "A small request"(host) {
    let now = 0;
    jest.spyOn(performance, "now").mockImplementation(() => now);
    replacing("get Range.values", (get) => (now += 1500) && get())(host);
  },
  "A printed sheet": ignoring("set PageLayout.zoom"),
  "A change is": (host) => (host.events.echoOwnWrites = () => {}),
  "A link to": replacing("set Range.formulas", (set, [[link]]) => set([[`'${link}`]])),
  "Errors are": replacing("get Range.values", (get) => [get()[0].map((it) => it.replace("VALUE", "WERT"))]),
  // This Excel is too old to say that it is German, and the browser is English.
  "The pane takes": (host) => (host.separators = { system: ",." }),
  "Calculation is": (host) => (host.calculationMode = "Manual"),
  "A function answers": (host) => (host.calculationMode = "Manual"),
  "A function refuses": answering(() => ({ value: 0 })),
  "A function tells": calling((call) => (id, values) => call(id, values)),
  "A table spills": answering(({ value }) => ({ value: value[0][0] })),
  "200 formulas": calling((call) => {
    let calls = 0;
    return async (...given) => (++calls > 50 ? { error: "#VALUE!" } : call(...given));
  }),
};

Object.defineProperty(globalThis, "navigator", { value: { language: "en-CA" }, configurable: true });
afterEach(() => jest.restoreAllMocks());

test("every check passes on the oldest Excel that we accept, and leaves the workbook as it was", async () => {
  const { untouched } = await usersExcel();
  const { results, text } = await checkExcel();
  expect(results.filter(({ passed }) => !passed)).toEqual([]);
  expect(text).toMatch(/^Excel 16\.0\.15407\.10000 \(PC, en-US\), ExcelApi 1\.9\n/);
  expect(text.match(/^\| Pass \|/gm)).toHaveLength(CHECKS.length);
  expect(Object.keys(MISBEHAVIOURS).flatMap(named)).toEqual(CHECKS);
  untouched();
});

test.each(Object.keys(MISBEHAVIOURS))("“%s…” fails when Excel misbehaves", async (start) => {
  const { host, untouched } = await usersExcel();
  MISBEHAVIOURS[start](host);
  const { results, text } = await checkExcel({ checks: named(start), patience: 150 });
  expect(results).toEqual([{ name: named(start)[0].name, passed: false, detail: expect.stringMatching(/\w/) }]);
  expect(results[0].detail).not.toMatch(/Error:/);
  expect(text).toContain(`| FAIL | ${start}`);
  untouched();
});

test("a newer Excel must also say who made a change, and give the marks that it shows", async () => {
  const { host, untouched } = await usersExcel("1.14");
  const checks = [...named("A change is"), ...named("The pane takes")];
  const passes = async () => (await checkExcel({ checks })).results.map(({ passed }) => passed);
  host.separators = { system: ",\u00a0" };
  expect(await passes()).toEqual([true, true]);

  const changed = host.events.changed.bind(host.events);
  host.events.changed = (sheet, box) => changed(sheet, box, { triggerSource: "Unknown" });
  replacing("get Application.useSystemSeparators", () => false)(host);
  expect(await passes()).toEqual([false, false]);
  untouched();
});

test.each(["before", "after"])("nothing is left when any one request fails %s it is carried out", async (when) => {
  const { host, untouched } = await usersExcel();
  const checks = named("A name");
  host.resetCounts();
  await checkExcel({ checks });
  // The first request only asks about protection.
  for (let nth = host.counts.requests; nth > 1; nth--) {
    host.failSync(nth, { when });
    expect((await checkExcel({ checks })).results).toHaveLength(2);
    host.clearPlans();
    untouched();
  }
});

test("cancelling leaves nothing, and a protected structure is explained", async () => {
  const { host, untouched } = await usersExcel();
  const progress = (done) => {
    if (done > 0) throw new Error("Cancelled");
  };
  expect((await failure(checkExcel({ progress }))).message).toBe("Cancelled");
  host.protectStructure();
  expect((await failure(checkExcel())).message).toMatch(/structure is protected/);
  untouched();
});

test("if Excel will not delete a sheet, the check stops and names it", async () => {
  const { host } = await usersExcel();
  replacing("call Worksheet.delete", () => {
    throw internal();
  })(host);
  const { results } = await checkExcel();
  expect(host.sheetNames()).toHaveLength(3);
  expect(results.at(-1)).toMatchObject({ passed: false, detail: expect.stringContaining(host.sheetNames()[2]) });
});
