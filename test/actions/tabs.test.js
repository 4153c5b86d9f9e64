import fs from "node:fs";
import path from "node:path";
import { createStand } from "../../src/actions/create-stand";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { setUpWorkbook } from "../../src/actions/set-up";
import { checkResults } from "../../src/actions/steps/statuses";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { TINY, WRITING_ACTIONS } from "../support/actions";
import { BLOCK_FILE } from "../support/blocks";
import { runSpacing, runSurveys } from "../support/presses";
import { excelWithStand, failure, readyExcel, sessionOn, snapshot } from "../support/sessions";
import { savedParts, zip } from "../support/xlsx-files";

const MAIN = [
  ...["Start", "Describe", "Stand Creation Parameters", "Stand - Planted Trees", "Stand - Natural Trees"],
  ...["TreeList", "Survey", "Survey Outcomes", "Plan"],
];
const OUTCOMES = "Survey Outcomes";
const STOCKING = "Well-Spaced Stocking";

const inSight = (host) => host.sheetNames().filter((name) => host.settings(name).visibility === "Visible");
const inSightInFile = async (book) =>
  (await XlsxWorkbook.open(book.toBytes(), "saved.xlsx").sheets()).filter((it) => !it.isHidden).map(({ name }) => name);
const overridesOf = (cells) => Object.entries(cells).map(([name, value]) => ({ name, value, source: "the test" }));

async function fileWithStand() {
  const book = XlsxWorkbook.create();
  await setUpWorkbook(sessionOn(book, { overrides: overridesOf(TINY) }));
  await createStand(sessionOn(book));
  return book;
}

describe("a new workbook shows the main job's sheets, and another once a result is on it", () => {
  test("in Excel, where a protected structure gives only a warning", async () => {
    const { host, session } = await readyExcel(TINY);
    expect(inSight(host)).toEqual([...MAIN, "Sheet1"]);
    await createStand(session());
    await runSurveys(session(), "chosen");
    expect(inSight(host)).toEqual([...MAIN, "Sheet1"]);

    host.protectStructure();
    const warn = jest.fn();
    await runSpacing(session({ warn }));
    expect(host.get("Status_Spacing")).toMatch(/^Up to date/);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"Spacing Factor".*hidden.*Protect Workbook/)]]);
    host.protectStructure(false);
    await runSpacing(session());
    expect(inSight(host)).toEqual([...MAIN, "Spacing Factor", "Sheet1"]);

    await importOutline(session(), await previewOutline(session(), { file: BLOCK_FILE, strata: "" }));
    expect(inSight(host).slice(1, 4)).toEqual(["Describe", "Outline", MAIN[2]]);
    expect(host.defects).toEqual([]);
  });

  test("in a file, whose structure may be protected too", async () => {
    const book = await fileWithStand();
    expect(await inSightInFile(book)).toEqual(MAIN);
    const parts = savedParts(book);
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
      "<bookViews",
      '<workbookProtection lockStructure="1"/>$&',
    );
    const locked = XlsxWorkbook.open(zip(parts), "locked.xlsx");
    for (const each of [book, locked]) await runSpacing(sessionOn(each));
    expect([await inSightInFile(book), await inSightInFile(locked)]).toEqual([[...MAIN, "Spacing Factor"], MAIN]);
  });
});

test("Set up hides nothing in a workbook that was set up before, not even a form that it puts back", async () => {
  const book = XlsxWorkbook.open(fs.readFileSync(path.join(__dirname, "../fixtures/format-1.xlsx")), "old.xlsx");
  const before = await inSightInFile(book);
  await setUpWorkbook(sessionOn(book));
  expect(await inSightInFile(book)).toEqual(expect.arrayContaining([...before, "Outline", "Strata"]));

  const { host, session } = await readyExcel();
  host.deleteSheet("Batch");
  await setUpWorkbook(session());
  expect(inSight(host)).toContain("Batch");
});

test("a step that has to set the workbook up goes on with the sheets that this adds", async () => {
  const { host, session } = await readyExcel(TINY);
  host.deleteSheet("Run Log");
  host.deleteName("Stand_MaxX");
  host.set("Simulator Records!B4", host.get("Simulator Records!B4").replace('"Stand_MaxX",', ""));
  await WRITING_ACTIONS["Import trees"].run(session({ answer: 0 }), 0);
  expect(host.get("Run Log!B5")).toMatch(/Import/);
});

test("the first description, stand and surveys of a block with strata can all be undone", async () => {
  const { host, session } = await readyExcel({ ...TINY, Stand_MaxX: 30, Stand_MaxY: 30 });
  const square = (name, x) => [0, 15, 15, 0].map((east, i) => [name, name, x + east, i < 2 ? 0 : 30]);
  host.set("Stand_Outline", [...square("A", 0), ...square("B", 15)]);
  WRITING_ACTIONS["Describe my block"].prepare(host);
  host.excelApi = "1.20";
  const before = snapshot(host);
  await createStand(session({ answer: 0 }));
  await runSurveys(session(), "all");
  expect(host.dump("Previous Values")).toHaveLength(2);
  expect(inSight(host)).toEqual(expect.arrayContaining(["Strata Results", "Stocking Losses"]));
  while (host.undo());
  expect(snapshot(host)).toEqual(before);
  expect(host.defects).toEqual([]);
});

test("the TreeList that Set up leaves is as none, until anything is put on it", async () => {
  const { host, session } = await readyExcel(TINY);
  const seen = async () => [(await checkResults(session())).records.seen, await failure(runSpacing(session()))];
  const waiting = await seen();
  host.set("TreeList!C6", [["Notes"]]);
  const asking = session();
  await failure(createStand(asking));
  expect(asking.asked).toMatchObject([{ topic: "replace trees" }]);
  host.deleteSheet("TreeList");
  expect(waiting).toEqual(await seen());
});

describe("the latest survey's outcomes are in view on their sheet", () => {
  test("in Excel, and the user keeps their sheet and their selection", async () => {
    const { host, session } = await excelWithStand(TINY);
    const titleInView = () => host.dump(OUTCOMES)[1][host.book.sheet(OUTCOMES).columnsInView()[0]];
    const survey = (type) => (host.set("Survey_Type", type), runSurveys(session(), "chosen"));
    host.select("Survey!B7:C9");
    const selected = host.selection();
    for (const type of [STOCKING, "Stocked Quadrats", STOCKING]) {
      await survey(type);
      expect([titleInView().split(".")[0], host.selection()]).toEqual([type, selected]);
    }
    expect(host.get("Survey Outcomes!AL4")).toBe("Plot");

    for (const cells of [["Survey Outcomes!AM6:AN7"], ["Survey!B7", "Survey!B9"]]) {
      host.select(...cells);
      const before = host.book.selection;
      await survey("Stocked Quadrats");
      expect([host.activeSheet(), host.book.selection.box]).toEqual([before.sheet.name, before.box]);
    }
    expect(host.defects).toEqual([]);
  });

  test("in a file, where the blocks that were never run are hidden", async () => {
    const book = await fileWithStand();
    for (const Survey_Type of ["Stocked Quadrats", STOCKING])
      await runSurveys(sessionOn(book, { overrides: overridesOf({ Survey_Type }) }), "chosen");
    const parts = savedParts(book);
    const xml = Object.values(parts).find((part) => part.includes(`${OUTCOMES} · Silviculture`));
    expect(xml).toMatch(/<sheetView [^>]*topLeftCell="AL1"[^>]*><pane [^>]*topLeftCell="AL5"/);
    expect(xml).not.toContain("tabSelected");
    const isHidden = (column) => new RegExp(`<col (?=[^>]*min="${column}")[^>]*hidden="1"`).test(xml);
    expect([1, 37, 38].map(isHidden)).toEqual([false, true, false]);
  });

  test("but the user's own cells there are never hidden", async () => {
    const { host, session } = await excelWithStand({ ...TINY, Survey_Type: STOCKING });
    host.set("Survey Outcomes!C9", "mine");
    await runSurveys(session(), "chosen");
    expect(Object.values(host.settings(OUTCOMES).hiddenColumns)).not.toContain(true);
  });
});
