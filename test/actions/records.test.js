// Whether a result is still true, from records and cells alone.
import { changesSince, describeChanges } from "../../src/actions/steps/changes";
import { readStep, recordOf } from "../../src/actions/steps/step";
import { findStep } from "../../src/actions/steps/steps";
import { descriptionKey, withAppliedDescription } from "../../src/parameters/description";
import { fingerprints } from "../../src/parameters/fingerprints";
import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { exampleValues } from "../../src/parameters/values";
import { latestRecord, makeRecord, UNKNOWN, withRecord } from "../../src/sheets/result-record";

const [STAND, SURVEY, PLAN, REPORT, TALLIES, BATCH] = [
  "Create New Stand",
  "Run Silviculture Survey",
  "Plan Survey",
  "Make Report",
  "Compile My Plots",
  "Run Batch",
];

const square = (name, x) =>
  [
    [x, 0],
    [x + 50, 0],
    [x + 50, 50],
    [x, 50],
  ].map((corner) => [name, name, ...corner]);
const TWO_STRATA = { Stand_Outline: [...square("A", 0), ...square("B", 50)] };

/** A workbook in memory, whose steps are pressed without being run. */
function workbookWith(values = {}, ...steps) {
  const workbook = {
    cells: exampleValues(),
    get values() {
      return this.cells;
    },
    records: { results: [], seen: { trees: "t1", tallies: "p1", "batch table": "b1" } },
    latest: (name) => latestRecord(workbook.records.results, name),
    set: (changes) => void (workbook.cells = withOverrides(workbook.cells, overridesFrom(changes, "test"))),
    press(name, status = name, alsoNeeds) {
      const step = findStep(name);
      const summary = { headline: "", statuses: { [status]: "" } };
      const record = recordOf(step, readStep(step, workbook).reader, workbook, summary, alsoNeeds);
      workbook.records.results = withRecord(workbook.records.results, record);
      return record;
    },
    changes: (of) => changesSince(workbook.latest(of) ?? of, workbook).map(({ what }) => what),
    said: (name) => describeChanges(changesSince(workbook.latest(name), workbook)),
  };
  workbook.workbook = workbook;
  workbook.set(values);
  for (const name of steps) workbook.press(name);
  return workbook;
}

const ALL = [STAND, PLAN, SURVEY, REPORT, TALLIES, BATCH];

test.each([
  [{}, []],
  [{ Planted_Density: 900 }, [STAND, PLAN, SURVEY, REPORT, BATCH]],
  [{ "Planted_HeightMean[101]": 9 }, [STAND, PLAN, SURVEY, REPORT, BATCH]],
  [{ Describe_Trees: [["SW", "Planted", 900, 0, "Even", 2]] }, [STAND, PLAN, SURVEY, REPORT, BATCH]],
  [{ Stand_MaxX: 90 }, ALL],
  [TWO_STRATA, ALL],
  [{ Survey_PassMark: 0.5 }, [PLAN, SURVEY, REPORT, TALLIES, BATCH]],
  [{ Survey_GridInterval: 33 }, [SURVEY, REPORT, BATCH]],
  [{ Survey_MissedTrees: 0.1 }, [PLAN, SURVEY, REPORT, BATCH]],
  [{ Plan_Certainty: 0.8 }, [PLAN, REPORT]],
  [{ Block_Name: "B14" }, [REPORT]],
  // The survey is of quadrats on a grid, but a batch's row may choose another.
  [{ Stocking_Minimum: 900, Survey_Plots: 7 }, [BATCH]],
  [{ Ripley_Step: 1, Evaluate_Repeats: 9 }, []],
  [{ Planted_Density: "1200" }, [BATCH]],
])("a change to %j outdates %j", (change, outdated) => {
  const workbook = workbookWith({ Planted_Density: 1200 }, ...ALL);
  workbook.set(change);
  expect(ALL.filter((name) => workbook.changes(name).length > 0)).toEqual(outdated);
});

test.each([
  [{ Survey_PassMark: 0.55 }, "Survey_PassMark (blank then, 55% now)"],
  [{ Survey_GridInterval: 12_000 }, "Survey_GridInterval (20 then, 12,000 now)"],
  [{ Survey_Design: "Random" }, "Survey_Design (Grid then, Random now)"],
  [{ Survey_GridInterval: "wide" }, "Survey_GridInterval"],
  [{ "Planted_HeightMean[101]": 9 }, "Planted_HeightMean"],
  [{ Describe_Trees: [["SW", "Planted", 900, 0, "Even", 2]] }, "the description"],
  [{ ...TWO_STRATA, Survey_GridInterval: 9 }, "the outline"],
  [
    { Planted_Density: 9, Planted_Tolerance: 0, Aspect_Min: 9, Aspect_Max: 99, Stand_Seed: 1, Stand_MaxX: 9 },
    "Stand_MaxX (200 then, 9 now) and the stand's forms",
  ],
  [{ "Survey_Plots@Z": 9 }, "the Strata table"],
  [
    { Survey_GridInterval: 9, Survey_GridAngle: 9, Survey_QuadratArea: 9, Survey_Confidence: 0.8, Survey_Seed: 9 },
    /^There has been a change to (Survey_\w+ \([^)]+\)(, | and )){4}1 more\.$/,
  ],
])("a change to %j is named", (change, said) => {
  const workbook = workbookWith({}, STAND, SURVEY);
  workbook.set(change);
  expect(workbook.said(SURVEY)).toMatch(typeof said === "string" ? `There has been a change to ${said}.` : said);
});

test("putting a value back makes the result true again", () => {
  const workbook = workbookWith({}, STAND, SURVEY);
  workbook.set({ Stand_MaxX: 90 });
  expect(workbook.changes(SURVEY)).toEqual(["Stand_MaxX"]);
  workbook.set({ Stand_MaxX: 200 });
  expect(workbook.changes(SURVEY)).toEqual([]);
});

test("a drawn seed holds while its cell is blank or has that seed", () => {
  const workbook = workbookWith({}, PLAN, SURVEY, REPORT);
  const seed = workbook.latest(SURVEY).used.Survey_Seed;
  expect(workbook.latest(REPORT).used.Survey_Seed).toBe(seed);
  expect(workbook.latest(PLAN).used.Survey_Seed).not.toBe(seed);
  workbook.set({ Survey_Seed: seed });
  expect([workbook.changes(SURVEY), workbook.changes(PLAN)]).toEqual([[], ["Survey_Seed"]]);
});

test("data are needs, and so are the results of other steps", () => {
  const workbook = workbookWith({}, ...ALL);
  const changes = () => ALL.map((name) => workbook.changes(name).join());
  Object.assign(workbook.records.seen, { tallies: "p2", "batch table": "b2" });
  workbook.press(PLAN);
  expect(changes()).toEqual(["", "", "", "the plan", "the tallies", "the batch table"]);
  workbook.press(REPORT);
  workbook.records.seen.trees = "t2";
  expect(changes().slice(0, 4)).toEqual(["", "the trees", "the trees", "the trees"]);
  workbook.records.results = workbook.records.results.filter(({ step }) => step !== SURVEY);
  expect(workbook.changes(REPORT)).toEqual(["the trees", "the survey"]);
});

test("the same inputs give the same result, so making it again outdates nothing", () => {
  const workbook = workbookWith({ Survey_Seed: 5 }, PLAN, SURVEY, REPORT, SURVEY);
  expect(workbook.changes(REPORT)).toEqual([]);
});

test("a column of the trees matters only to a result that read it", () => {
  const workbook = workbookWith({}, SURVEY);
  workbook.records.seen["trees.dbh"] = "d1";
  const lists = workbook.press("Export tree lists", "lists", ["trees.dbh", "never seen"]);
  expect(lists.needs).toEqual({ trees: "t1", "trees.dbh": "d1" });
  workbook.records.seen["trees.dbh"] = "d2";
  expect([workbook.changes(lists), workbook.changes(SURVEY)]).toEqual([["the trees"], []]);
});

test("trees that were not grown here owe nothing to the stand's parameters", () => {
  const workbook = workbookWith({}, SURVEY);
  const imported = makeRecord({ step: "Import trees", used: {}, needs: {}, headline: "" });
  workbook.set({ Planted_Density: 5 });
  expect([workbook.changes(SURVEY), workbook.changes(imported)]).toEqual([[], []]);
});

test("nor does a list that was pasted over ours, for as long as it is there", () => {
  const workbook = workbookWith({}, STAND, SURVEY);
  workbook.set({ Planted_Density: 5, Survey_GridInterval: 9 });
  workbook.records.seen.list = "not ours";
  expect(workbook.changes(SURVEY)).toEqual(["Survey_GridInterval"]);
  workbook.records.seen.list = "ours";
  expect(workbook.changes(SURVEY)).toEqual(["Survey_GridInterval", "Planted_Density"]);
});

test("a description that was applied outdates nothing until it is edited, however its numbers are typed", () => {
  const workbook = workbookWith({ Describe_Trees: [["SW", "Planted", 900, 0.1, "Even", 2]] });
  workbook.cells = withAppliedDescription(workbook.cells, descriptionKey(workbook.cells));
  workbook.press(STAND);
  workbook.set({ "Describe_Trees[1,4]": "10%" });
  expect(workbook.changes(STAND)).toEqual([]);
  workbook.set({ Describe_Hectares: 3 });
  expect(workbook.changes(STAND)).toEqual(["the description"]);
});

describe("a stratum's value", () => {
  const own = { ...TWO_STRATA, "Survey_GridInterval@A": 9, "Planted_Density@B": 900 };

  test.each([
    [{ "Survey_GridInterval@A": 8 }, "", "", "Survey_GridInterval in the Strata table"],
    [{ "Survey_GridInterval@A": "" }, "", "", "Survey_GridInterval in the Strata table"],
    [{ "Survey_GridInterval@B": 9 }, "", "", "Survey_GridInterval in the Strata table"],
    [{ "Survey_GridInterval@A": "", "Survey_GridInterval@B": 9 }, "", "", "Survey_GridInterval in the Strata table"],
    [{ "Survey_PassMark@B": 0.5 }, "", ...Array(2).fill("Survey_PassMark in the Strata table")],
    [{ "Planted_Density@B": 800 }, ...Array(3).fill("Planted_Density in the Strata table")],
  ])("%j outdates only the steps that read it", (change, ...expected) => {
    const workbook = workbookWith(own, STAND, PLAN, SURVEY, BATCH);
    workbook.set(change);
    expect([STAND, PLAN, SURVEY].map((name) => workbook.changes(name).join())).toEqual(expected);
    expect(workbook.changes(BATCH)).toEqual(["the Strata table"]);
  });

  test("that the step no longer reads at all is not named", () => {
    const workbook = workbookWith(own, SURVEY);
    workbook.set({ Survey_Design: "Random" });
    expect(workbook.changes(SURVEY)).toEqual(["Survey_Design"]);
  });
});

test("the precision wanted bears only on a plan with no standard", () => {
  for (const [Survey_PassMark, changes] of [
    [0.5, []],
    ["", ["Evaluate_Precision"]],
  ]) {
    const workbook = workbookWith({ Survey_PassMark }, PLAN);
    workbook.set({ Evaluate_Precision: 0.3 });
    expect(workbook.changes(PLAN)).toEqual(changes);
  }
});

test("a plan that chooses the plot's area outlives its use", () => {
  const workbook = workbookWith({ Survey_Type: "Density Count" }, PLAN);
  workbook.set({ Survey_CountArea: 20, Survey_Design: "Balanced", Survey_Plots: 12 });
  expect(workbook.changes(PLAN)).toEqual([]);
  workbook.set({ Plan_PlotAreas: "" });
  workbook.press(PLAN);
  workbook.set({ Survey_CountArea: 30 });
  expect(workbook.changes(PLAN)).toEqual(["Survey_CountArea"]);
});

test("an earlier survey is kept for its own type and size, but the latest must be of the chosen one", () => {
  const workbook = workbookWith();
  const quadrats = workbook.press(SURVEY, "quadrats");
  workbook.set({ Survey_Type: "Density Count", Survey_QuadratArea: 4 });
  expect(workbook.changes(quadrats)).toEqual(["Survey_Type"]);
  const count = workbook.press(SURVEY, "count");
  expect(workbook.changes(quadrats)).toEqual([]);
  workbook.press(SURVEY, "again");
  workbook.set({ Survey_GridInterval: 9 });
  expect([quadrats, count].map(workbook.changes)).toEqual([["Survey_GridInterval"], ["Survey_GridInterval"]]);
});

test("a parameter that is newer than a result had its default, and what was not recorded is not trusted", () => {
  const workbook = workbookWith({}, SURVEY);
  const older = makeRecord({ ...workbook.latest(SURVEY), used: { ...workbook.latest(SURVEY).used } });
  delete older.used.Survey_MissedTrees;
  expect(workbook.changes(older)).toEqual([]);
  workbook.set({ Survey_MissedTrees: 0.2 });
  expect(describeChanges(changesSince(older, workbook))).toBe("There has been a change to Survey_MissedTrees.");

  const unknown = makeRecord({ step: TALLIES, used: {}, needs: { tallies: UNKNOWN, trees: "t1" }, headline: "" });
  expect(describeChanges(changesSince(unknown, workbook))).toMatch(/^An earlier version/);
  expect(describeChanges([{ what: "A", isUnknown: true }, { what: "B" }])).toBe("There has been a change to A and B.");
});

test("a record takes over its status lines, and an earlier one lasts while it has one", () => {
  const record = (step, ...names) =>
    makeRecord({
      step,
      used: {},
      needs: {},
      headline: names.join(""),
      statuses: Object.fromEntries(names.map((name) => [name, "text"])),
    });
  const results = [record("S", "a", "b"), record("P", "c"), record("S", "d"), record("S", "b", "d")].reduce(
    withRecord,
    [],
  );
  expect(results.map(({ statuses }) => statuses)).toEqual([{ a: "text" }, { c: "text" }, { b: "text", d: "text" }]);
  expect(["S", "P", "R"].map((step) => latestRecord(results, step)?.headline)).toEqual(["bd", "c", undefined]);
  expect(results[0].time).toMatch(/^\d+ \w+ \d{4}, \d\d:\d\d$/);
});

test("fingerprints keep single values, and are small however many strata there are", () => {
  const strata = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`Survey_Plots@U${i}`, i]));
  const used = { Survey_Plots: 5, Survey_Centres: [[1, 2]], Stand_Strata: [["A"]], Stand_Outline: [[1]], ...strata };
  const digest = expect.stringMatching(/^[\da-f]{16}$/);
  expect(fingerprints(used)).toEqual({
    Survey_Plots: 5,
    Survey_Centres: digest,
    "Survey_Plots@": digest,
    Stand_Outline: "",
  });
  expect(fingerprints({ ...used, "Survey_Plots@U0": 1 })).not.toEqual(fingerprints(used));
});
