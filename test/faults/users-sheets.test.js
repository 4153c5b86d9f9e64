import { checkResults } from "../../src/actions/steps/statuses";
import { createStand } from "../../src/actions/create-stand";
import { area } from "../../src/cells/area";
import { InputError } from "../../src/faults";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { STYLES } from "../../src/sheets/theme";
import { TINY } from "../support/actions";
import { blankExcel, excelWithStand, failure, setCells, snapshot } from "../support/sessions";
import { runSpacing, runSurveys } from "../support/presses";

let host, session, made;
const survey = (settings) => runSurveys(session(settings), "chosen");
beforeEach(async () => ({ host, session, made } = await excelWithStand(TINY)));
afterEach(() => expect(host.defects).toEqual([]));

describe("an Excel table over results", () => {
  const overTrees = (options, more = 0) =>
    host.addTable("Trees", `TreeList!A4:AC${4 + made.stand.count + more}`, options);

  test("grows with them, and its filter, hidden rows and merged cells go where we write", async () => {
    const table = overTrees({ filteredRows: [6, 7] });
    const log = host.addTable("Runs", "Run Log!A4:H5");
    host.hideRows("TreeList", [9, 90_000]);
    for (const cells of ["TreeList!A2:F2", "Nodes!B6:C7", "TreeList!AF1:AG1"]) host.merge(cells);
    host.set("Stand_MaxX", 20);
    const { stand } = await createStand(session());
    expect(stand.count).toBeGreaterThan(made.stand.count);
    expect([table.box.rows, log.box.rows]).toEqual([1 + stand.count, 3]);
    expect(host.values(`TreeList!B5:B${4 + stand.count}`).flat()).toEqual([...stand.trees.x]);
    const [trees, nodes] = ["TreeList", "Nodes"].map((name) => host.book.sheet(name));
    expect([[...trees.hiddenRows], trees.merges.length, nodes.merges]).toEqual([[90_000], 1, []]);
  });

  test.each([
    ["has a totals row", () => overTrees({ showTotals: true }, 1), /"Trees" has a totals row.*Total Row/],
    [
      "starts among the rows",
      () => host.addTable("Part", "TreeList!B9:C20"),
      /"Part" has its headers.*Convert to Range/,
    ],
    [
      "has another under it",
      () => (overTrees(), host.addTable("Notes", `TreeList!B${made.stand.count + 8}:C900`)),
      /"Trees" would grow into the table "Notes"/,
    ],
  ])("is refused, with nothing changed, if it %s", async (_, addTable, advice) => {
    addTable();
    host.set("Stand_MaxX", 20);
    const before = snapshot(host);
    const error = await failure(createStand(session()));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(advice);
    expect(snapshot(host)).toEqual(before);
  });
});

test("an Excel that cannot resize a table says so", async () => {
  ({ host, session } = await blankExcel({ excelApi: "1.12" }));
  host.set("Sheet1!A1", [["Header"], [1]]);
  host.addTable("Short", "Sheet1!A1:A2");
  const written = session().book.writeRows(area("Sheet1", 1, 0, 5), { numberFormats: ["0"], row: () => [2] });
  expect((await failure(written)).message).toMatch(/"Short" needs more rows.*Convert to Range/);
  expect(host.dump("Sheet1")).toEqual([["Header"], [1]]);
});

test("with another workbook in front, a result is whole, and a sheet that cannot be added costs nothing", async () => {
  host.switchAway();
  host.set("Stand_Seed", 8);
  const warnings = [];
  const { stand } = await createStand(session({ warn: (text) => warnings.push(text) }));
  expect(host.dump("TreeList")).toHaveLength(4 + stand.count);
  expect(host.get("TreeList!A2")).toMatch(/Stand seed 8/);
  expect(warnings).toEqual([expect.stringMatching(/frozen rows.*No result is affected/)]);

  // This kind adds a sheet, for its losses.
  host.set("Survey_Type", "Well-Spaced Stocking");
  const before = snapshot(host);
  expect((await failure(survey())).message).toMatch(/Click in this workbook/);
  expect(snapshot(host)).toEqual(before);
});

test("one Undo takes back a whole survey, and no Undo leaves half a list unmarked", async () => {
  await survey();
  host.excelApi = "1.20";
  host.set("Survey_Seed", 4);
  const before = snapshot(host);
  await survey();
  expect(snapshot(host)).not.toEqual(before);
  host.undo();
  expect(snapshot(host)).toEqual(before);

  setCells(host, { Stand_MaxX: 40, Stand_MaxY: 40 });
  host.payloadLimit = 200_000;
  await createStand(session());
  const whole = [before.TreeList, host.dump("TreeList")].map((rows) => JSON.stringify(rows));
  const marks = [];
  while (host.undo())
    if (!whole.includes(JSON.stringify(host.dump("TreeList")))) marks.push(host.get("TreeList!A2").slice(0, 10));
  expect(new Set(marks)).toEqual(new Set(["INCOMPLETE"]));
  expect(host.dump("TreeList")).toEqual(before.TreeList);
});

test("edits that are made while a job runs are noticed", async () => {
  const during = (edit) => ({ jobs: { width: 1, run: (...job) => (edit(), inlineRunner.run(...job)) } });
  await survey(during(() => host.set("Run Log!A6", "my note")));
  expect(host.values("Run Log!B6:B7").flat()).toEqual(["", "Run Silviculture Survey"]);
  await runSpacing(session(during(() => host.insertRows("Spacing Factor", 2, 3))));
  expect(host.get("Status_Spacing")).toMatch(/^Up to date/);
  const pressed = session(during(() => host.set("TreeList!B5", 1.5)));
  await failure(createStand(pressed));
  expect(pressed.asked).toMatchObject([{ topic: "replace trees" }]);
});

test("results on trees of older parameters say so on their sheets, until the value is put back", async () => {
  await survey();
  await runSpacing(session());
  const density = host.get("Planted_Density");
  host.set("Planted_Density", 300);
  await checkResults(session());
  const cells = ["TreeList!A2", "Survey Outcomes!A3", "Survey!E13", "Status_Spacing"];
  for (const cell of cells) {
    expect(host.get(cell)).toBe('OUT OF DATE. There has been a change to "Planted trees per ha".');
    expect(host.style(cell)["font.color"]).toBe(STYLES.attention.colour);
  }
  host.set("Planted_Density", density);
  await checkResults(session());
  expect(cells.map((cell) => host.style(cell)["font.color"])).toEqual(cells.map(() => STYLES.current.colour));
  expect(host.get("TreeList!A2")).toMatch(/trees on .* Stand seed 7/);
});

test("a mark that the user undoes is not written again, so that the edit behind it can be undone too", async () => {
  await runSpacing(session());
  host.excelApi = "1.20";
  host.set("Spacing_Species", "SW");
  const { check } = await checkResults(session());
  expect(host.get("Status_Spacing")).toMatch(/^OUT OF DATE/);
  host.undo();
  await checkResults(session(), undefined, check);
  expect(host.get("Status_Spacing")).toMatch(/^Up to date/);
});
