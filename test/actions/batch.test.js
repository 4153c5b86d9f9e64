import { loadRun } from "../../src/actions/batch/load-run";
import { runBatch } from "../../src/actions/batch/run-batch";
import { createStand } from "../../src/actions/create-stand";
import { setUpWorkbook } from "../../src/actions/set-up";
import { replicateSeed } from "../../src/engine/random/stream";
import { Stems } from "../../src/engine/stand/stems";
import { createStand as standFrom, runSurvey } from "../../src/index";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { records } from "../support/books";
import { blankExcel, failure, readyExcel, SMALL, snapshot } from "../support/sessions";
import { runSurveys } from "../support/presses";

/** Called once for each stand that is grown. */
const standsGrown = jest.spyOn(Stems.prototype, "trim");

async function withTable(rows, cells) {
  const excel = await readyExcel(cells);
  excel.host.set("Batch!A4:G34", "");
  excel.host.set("Batch!A4", rows);
  return { ...excel, results: () => records(excel.host.dump("Batch Results"), 3) };
}

/** Cancels as the job after the `jobs`th starts. */
function cancellingAfter(jobs) {
  const controller = new AbortController();
  const counter = { jobs: 0 };
  const run = (...args) => {
    if (++counter.jobs >= jobs) controller.abort();
    return inlineRunner.run(args[0], args[1]);
  };
  return { signal: controller.signal, jobs: { width: 1, run }, counter };
}

test("replicates have seeds of their own, and the first has the base", () => {
  const seeds = Array.from({ length: 250_000 }, (_, i) => replicateSeed(5, i + 1));
  expect(seeds[0]).toBe(5);
  expect(new Set(seeds).size).toBe(seeds.length);
  expect(seeds.slice(0, 1000)).not.toContain(replicateSeed(6, 2));
});

test("each row is what its parameters and seeds give alone, and a blank is not a 0", async () => {
  const { session, results } = await withTable([
    ["Run ID", "Replicates", "Planted_Density", "Natural_Density[201]", "Survey_Type", "Stand_Seed"],
    ["base", 2],
    ["unplanted", "", 0, 500, "Mixedwood Well-Spaced"],
    ["fixed", 2, "", "", "", 99],
  ]);
  await runBatch(session());
  const rows = results();
  expect(rows.map((row) => [row["Run ID"], row.Replicate, row.Status])).toEqual([
    ["base", 1, "OK"],
    ["base", 2, "OK"],
    ["unplanted", 1, "OK"],
    ["fixed", 1, "OK"],
    ["fixed", 2, "OK"],
  ]);
  expect(rows.map((row) => row["Stand Seed"])).toEqual([7, replicateSeed(7, 2), 7, 99, 99]);
  expect(rows[4]["Survey Seed"]).toBe(rows[1]["Survey Seed"]);

  const alone = { ...SMALL, Stand_Seed: rows[1]["Stand Seed"], Survey_Seed: rows[1]["Survey Seed"] };
  const stand = standFrom(alone);
  const { summary } = runSurvey(stand, alone);
  expect(rows[1]).toMatchObject({ Trees: stand.count, Plots: summary.plots, "Conifer WS": "" });
  expect(rows[1]["Mixed Lower"]).toBeCloseTo(summary.mixed.lower, 12);
  expect(rows[2]).toMatchObject({ "Conifer WS": 0, Conifer: "" });
});

test("runs that differ only in their survey share one stand, wherever they are in the table", async () => {
  const table = [
    ["Run ID", "Replicates", "Survey_QuadratArea", "Planted_Density"],
    ["a", 3, 5],
    ["other", 3, 5, 777],
    ["b", 3, 10],
  ];
  const { session, results } = await withTable(table, { Stand_Seed: 4321 });
  standsGrown.mockClear();
  await runBatch(session());
  expect(standsGrown).toHaveBeenCalledTimes(6);

  const reversed = await withTable([table[0], ...table.slice(1).reverse()], { Stand_Seed: 4321 });
  await runBatch(reversed.session());
  expect(reversed.results().slice(0, 3)).toEqual(results().slice(6));
});

test("a bad row gives its own error, and the rest run", async () => {
  const { host, session, results } = await withTable([
    ["Run ID", "Replicates", "Survey_MITD", "Stand_MaxX"],
    ["=1+1"],
    ["wide", "", 99],
    ["tiny", "", "", 2],
    ["=1+1"],
    ["", 1],
    ["half", 1.5],
    ["broken", "", { error: "#N/A" }],
    ["stray", "", "", "", 5],
  ]);
  expect((await runBatch(session())).lines).toEqual(["Batch Results has 8 rows, of which 7 failed: see Status."]);
  expect(results().map((row) => row.Status)).toEqual([
    "OK",
    ...[
      /Batch!C6 \(Survey_MITD\): it is 99/,
      /none fits/,
      /Batch!A8.*"=1\+1" too/,
      /no Run ID/,
      /Replicates is "1.5"/,
      /#N\/A/,
      /Batch!E12.*no header/,
    ].map((it) => expect.stringMatching(it)),
  ]);
  expect([host.get("Batch Results!A5"), host.formula("Batch Results!A5")]).toEqual(["=1+1", null]);
});

test.each([
  [["Run ID", "Survey_MTID"], /Batch!B4.*"Survey_MTID". Did you mean Survey_MITD\?/],
  [["Run ID", "Replicate"], /Did you mean Replicates\?/],
  [["Run ID", "survey_mitd", "Survey_MITD"], /Batch!C4.*twice/],
  [["Run ID", "Natural_Density[301]"], /no row 301/],
  [["Run ID", "Replicates"], /Batch!A5.*limit/],
])("%j is refused before anything is written", async (headers, message) => {
  const { host, session } = await withTable([headers, ["a", 1e9]]);
  const before = snapshot(host);
  expect((await failure(runBatch(session()))).message).toMatch(message);
  expect(snapshot(host)).toEqual(before);
});

test("a cancelled batch keeps its rows and its drawn seeds, and goes on even after a sort", async () => {
  const { host, session, results } = await withTable(
    [
      ["Run ID", "Replicates", "Survey_QuadratArea"],
      ["a", 5, 5],
      ["b", 5, 10],
    ],
    { Stand_Seed: "", Survey_Seed: "" },
  );
  expect((await failure(runBatch(session(cancellingAfter(2))))).message).toMatch(/^4 of 10 rows are on Batch Results/);
  expect(host.get("Batch Results!A2")).toMatch(/^INCOMPLETE/);
  const [first] = results();
  host.set("Batch Results!A5", host.dump("Batch Results").slice(4).reverse());

  const second = cancellingAfter(Infinity);
  await runBatch(session(second));
  expect(second.counter.jobs).toBe(3);
  const resumed = results();
  expect(host.get("Stand_Seed")).toBe("");

  host.set("Stand_Seed", first["Stand Seed"]);
  host.set("Survey_Seed", first["Survey Seed"]);
  await runBatch(session({ answer: 0 }));
  expect(resumed).toEqual(results());
  expect(resumed).toHaveLength(10);
});

test("changed inputs are not resumed, and old rows go only after a yes", async () => {
  const { host, session, results } = await withTable([
    ["Run ID", "Replicates"],
    ["a", 4],
  ]);
  await failure(runBatch(session(cancellingAfter(2))));
  const before = results();
  host.set("Planted_Density", 300);
  const refusing = session();
  await failure(runBatch(refusing));
  expect(refusing.asked[0].text).toMatch(/inputs have changed/);
  expect(results()).toEqual(before);
  await runBatch(session({ answer: 0 }));
  expect(results()[0].Trees).toBeLessThan(before[0].Trees);
});

test("Load this run gives the row's stand, changes no input, and refuses a row that is out of date", async () => {
  const { host, session, results } = await withTable([
    ["Run ID", "Replicates", "Planted_Density"],
    ["a", 2, 400],
  ]);
  await runBatch(session());
  host.select("Batch Results!C6");
  await loadRun(session(), host.selection());
  expect(host.dump("TreeList").length - 4).toBe(results()[1].Trees);
  expect(host.values("Summary_Quadrats1")[3][5]).toBeCloseTo(results()[1].Mixed, 12);
  expect([host.get("Planted_Density"), host.get("Stand_Seed")]).toEqual([1200, 7]);
  await runSurveys(session({ answer: 1 }), "chosen");

  host.set("Planted_HeightMean", [[2]]);
  expect((await failure(loadRun(session(), host.selection()))).message).toMatch(/have changed since/);
});

test("stored nodes are used by every replicate", async () => {
  const { host, session, results } = await withTable([
    ["Run ID", "Stand_Seed"],
    ["a", 11],
  ]);
  await createStand(session());
  host.set("Stand_UseExistingNodes", 1);
  await runBatch(session());
  host.set("Stand_Seed", 11);
  expect(results()[0].Trees).toBe((await createStand(session())).stand.count);
  expect(results()[0].Trees).not.toBe(standFrom({ ...SMALL, Stand_Seed: 11 }).count);
});

test("the user's own Batch sheet is the one that runs", async () => {
  const { host, session } = await blankExcel();
  host.addSheet("Batch", [
    ["run id", "Stand_MaxX", "Stand_MaxY"],
    ["mine", 50, 50],
  ]);
  await setUpWorkbook(session());
  expect(host.sheetNames()).not.toContain("Batch (sim)");
  await runBatch(session());
  expect(host.get("Batch Results!A5")).toBe("mine");
});
