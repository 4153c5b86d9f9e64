import { createStand } from "../../src/actions/create-stand";
import { requireTreeList } from "../../src/actions/support/current-stand";
import { OpenWorkbook } from "../../src/actions/support/open-workbook";
import { loggedRun } from "../../src/actions/repeat-run";
import { describeArea } from "../../src/cells/area";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { INCOMPLETE } from "../../src/sheets/results/status";
import { writeTrees } from "../../src/sheets/results/tree-list";
import { records } from "../support/books";
import { excelWithStand, failure, readyExcel, setCells, snapshot } from "../support/sessions";
import { runSurveys } from "../support/presses";

const treesOn = (host) => records(host.dump("TreeList"), 3);

test("the TreeList has its 29 headers in row 4, and a row for every tree", async () => {
  const { host, made } = await excelWithStand();
  expect(host.dump("TreeList")[3].join()).toBe(
    "Tree Number,X,Y,Species,Height,DBH,Crown Width,Total Age,BHage,SF All Trees,SF Taller Trees,SF Selected,Relative Height," +
      "Terrain Position,Primary Cluster,Secondary Cluster,Small Cluster A,Small Cluster B,Small Cluster C,Affected Aspect," +
      "Nearest Cluster,Nearest X,Nearest Y,2nd Nearest Cluster,2nd Nearest X,2nd Nearest Y,Preference Code,Competition Pixel,Cohort",
  );
  expect(treesOn(host).map((tree) => tree.X)).toEqual([...made.stand.trees.x]);
  expect(host.get("TreeList!A2")).toMatch(/trees on 0.16 ha.*Stand seed 7/);
  expect(host.defects).toEqual([]);
});

test("every fault is reported at once, each with its cell, and nothing is written", async () => {
  const { host, session } = await readyExcel({
    Stand_MaxX: "wide",
    Planted_Share: [[0.4]],
    SmallA_RadiusMean: 5000,
    Survey_MITD: "unused here",
  });
  host.setError("Aspect_Min", "#DIV/0!");
  host.deleteName("Planted_Tolerance");
  host.deleteCellsOf("Aspect_Max");
  const before = snapshot(host);
  const { faults } = await failure(createStand(session()));
  const found = Object.fromEntries(
    faults.map(({ parameter, area, message }) => [parameter, `${area ? describeArea(area) : ""} ${message}`]),
  );
  expect(found).toEqual({
    Stand_MaxX: expect.stringMatching(/^Stand Creation Parameters!A5 .*the text "wide"/),
    Aspect_Min: expect.stringMatching(/!A\d+ .*#DIV\/0!/),
    Aspect_Max: expect.stringMatching(/no longer points at cells/),
    SmallA_RadiusMean: expect.stringMatching(/!J6 .*5000.*0 to 1000/),
    Planted_Tolerance: expect.stringMatching(/no range of this name/),
    Planted_Share: expect.stringMatching(/^Stand - Planted Trees!F14:F23 position 1 adds up to 90%/),
  });
  expect(snapshot(host)).toEqual(before);
});

test("a limit that only the engine can see names its cell", async () => {
  const { session } = await readyExcel({ Stand_MaxX: 5000, Stand_MaxY: 5000 });
  expect((await failure(createStand(session()))).message).toMatch(
    /^Stand Creation Parameters!A5 \(Stand_MaxX\): 2500 ha .* limit/,
  );
});

test("cells may be moved or hold formulas", async () => {
  const { host, session } = await readyExcel();
  host.moveName("Stand_MaxX", "Sheet1!D9");
  setCells(host, { "Sheet1!A1": 15, Stand_MaxX: { formula: "=Sheet1!A1*2" } });
  expect((await createStand(session())).stand.frame.width).toBe(30);
});

test("a smaller stand leaves no stale row, and the user's formulas and columns live on", async () => {
  const { host, session } = await excelWithStand();
  setCells(host, { "Sheet1!A1": { formula: "=COUNTA(TreeList!B5:B9000)" }, "TreeList!AF4": "My note", Stand_MaxX: 15 });
  const asking = session();
  const { stand } = await createStand(asking);
  expect(asking.asked).toEqual([]);
  expect(host.dump("TreeList")).toHaveLength(stand.count + 4);
  expect(host.get("Sheet1!A1")).toBe(stand.count);
  expect(host.get("TreeList!AF4")).toBe("My note");
});

describe.each([
  ["an edited diameter", (host) => host.set("TreeList!F900", 99)],
  ["a row that was emptied", (host) => host.set("TreeList!A10:AC10", "")],
  ["a note under the list", (host) => host.set("TreeList!B5000", "checked in June")],
  [
    "trees that were pasted after a write was cut short",
    (host) => {
      host.set("TreeList!A2", INCOMPLETE);
      host.set("TreeList!A5:AC3000", "");
      host.set("TreeList!B5", [[1, 2, "SW", 3]]);
    },
  ],
  [
    "a pasted list",
    (host) => (
      host.deleteSheet("TreeList"),
      host.addSheet("TreeList", [
        ["x", "y", "spp", ...Array(30).fill("extra")],
        [1, 2, "SW"],
      ])
    ),
  ],
])("replacing %s", (_, edit) => {
  test("needs a yes, and a no changes nothing", async () => {
    const { host, session } = await excelWithStand();
    const fresh = host.dump("TreeList");
    edit(host);
    const before = snapshot(host);
    expect((await failure(createStand(session()))).name).toBe("Cancelled");
    expect(snapshot(host)).toEqual(before);
    await createStand(session({ answer: 0 }));
    expect(host.dump("TreeList")).toEqual(fresh);
  });
});

describe("sheets that change while a job runs", () => {
  const thenChange = (change) => ({ width: 1, run: (...job) => inlineRunner.run(...job).finally(change) });

  test("trees that are pasted on an unused TreeList are asked about", async () => {
    const { host, session } = await readyExcel();
    const declining = session({ jobs: thenChange(() => host.set("TreeList!A5", [[1, 2, "SW"]])) });
    expect((await failure(createStand(declining))).name).toBe("Cancelled");
    expect([declining.asked[0].topic, host.get("TreeList!C5")]).toEqual(["replace trees", "SW"]);
  });

  test("outcomes that are renamed are kept, and the new ones get a sheet of their own", async () => {
    const { host, session } = await excelWithStand();
    await runSurveys(session(), "chosen");
    const rowsOf = (sheet) => host.dump(sheet).slice(4);
    const first = rowsOf("Survey Outcomes");
    host.set("Survey_Seed", 99);
    await runSurveys(session({ jobs: thenChange(() => host.renameSheet("Survey Outcomes", "June")) }), "chosen");
    expect(rowsOf("June")).toEqual(first);
    const second = rowsOf("Survey Outcomes");
    expect(second).not.toEqual(first);
    await runSurveys(session(), "chosen");
    expect(rowsOf("Survey Outcomes")).toEqual(second);
  });
});

test("a cancelled write is marked incomplete, surveys refuse it, and the next press mends it", async () => {
  const { host, session } = await readyExcel();
  host.payloadLimit = 100_000;
  const controller = new AbortController();
  const report = (step, done) => step === "Writing the TreeList" && done === 0 && controller.abort();
  expect((await failure(createStand(session({ signal: controller.signal, report })))).name).toBe("Cancelled");
  expect(host.get("TreeList!A2")).toMatch(/^INCOMPLETE/);
  expect((await failure(runSurveys(session(), "chosen"))).message).toMatch(
    /TreeList!A2: the last list was not written to its end/,
  );
  await createStand(session());
  expect((await runSurveys(session(), "chosen")).current.seed).toBe(7);
});

test("a blank seed is drawn afresh and logged, and the log's row repeats the stand", async () => {
  const { host, session, made } = await excelWithStand({ Stand_Seed: "" });
  const first = treesOn(host);
  setCells(host, { Planted_Density: 300 });
  const second = await createStand(session());
  expect(second.seed).not.toBe(made.seed);
  expect(host.get("Stand_Seed")).toBe("");
  expect(records(host.dump("Run Log"), 3)).toMatchObject(
    [made, second].map(({ seed }) => ({ Action: "Create New Stand", "Stand seed": seed })),
  );

  host.select("Run Log!C5");
  const run = await loggedRun(session(), host.selection());
  await createStand(run.session, run.nodeSeed);
  expect(treesOn(host)).toEqual(first);
  expect(host.get("Planted_Density")).toBe(300);
});

describe("Use Existing Nodes", () => {
  test("keeps the layers and draws new trees, and the log can still repeat it", async () => {
    const { host, session, made } = await excelWithStand();
    setCells(host, { Stand_UseExistingNodes: 1, Stand_Seed: 8 });
    const again = await createStand(session());
    expect(again.nodes).toEqual(made.nodes);
    expect(again.stand.trees.x[0]).not.toBe(made.stand.trees.x[0]);

    setCells(host, { Stand_UseExistingNodes: 0, Stand_Seed: 9 });
    await createStand(session());
    host.select("Run Log!A6");
    const run = await loggedRun(session(), host.selection());
    expect((await createStand(run.session, run.nodeSeed)).stand).toEqual(again.stand);
  });

  test("uses a node that was edited on the sheet", async () => {
    const { host, session } = await excelWithStand();
    setCells(host, { Stand_UseExistingNodes: 1, "Nodes!B5": [[20, 21]] });
    const { stand, nodeSeed } = await createStand(session());
    expect(stand.trees.nearestY).toContain(21);
    expect(nodeSeed).toBe("edited");
  });

  test("says so when none are stored, and names a parameter that has changed", async () => {
    const { host, session, made } = await excelWithStand({ Stand_UseExistingNodes: 1 });
    expect(made.warnings).toEqual([expect.stringMatching(/no nodes were stored/)]);
    setCells(host, { SmallC_RadiusMean: 11, Primary_ClusterArea: 0.5 });
    const { faults } = await failure(createStand(session()));
    expect(faults).toMatchObject([
      { parameter: "SmallC_RadiusMean", message: expect.stringContaining("when it was 10") },
    ]);
  });
});

test("a list longer than a sheet continues on the next, reads back whole, and leaves nothing there when it shrinks", async () => {
  const { host, session, made } = await excelWithStand();
  const workbook = await OpenWorkbook.open(session());
  await writeTrees(workbook.book, workbook.sheets, made.stand, () => {}, 700);
  expect(host.get("TreeList 2!A5")).toBe(701);
  expect(host.get("TreeList 3!A5")).toBe(1401);
  const { stand, seed } = await requireTreeList(await OpenWorkbook.open(session()));
  expect([stand.trees.x, seed]).toEqual([made.stand.trees.x, 7]);

  await createStand(session());
  expect(host.dump("TreeList 2")).toHaveLength(4);
  expect((await requireTreeList(await OpenWorkbook.open(session()))).stand.count).toBe(made.stand.count);
});

test("a list too large for the web is written only after a choice, which may be the essential columns", async () => {
  const { host, session } = await readyExcel();
  // Growing and writing so many trees would only make the test slow, so a small stand claims to have them.
  const run = (...job) =>
    inlineRunner.run(...job).then((made) => ({ ...made, stand: { ...made.stand, count: 700_001 } }));
  const firstRows = [];
  const book = Object.assign(session().book.queued(), {
    writeRows: async (where, source) => void (where.sheet === "TreeList" && firstRows.push(source.row(0))),
  });
  // The offer to leave the list out comes first.
  const answering = (ask) =>
    session({ book, jobs: { run }, onWeb: true, ask: async (it) => (it.topic === "leave out" ? 1 : ask(it)) });
  const refusal = await failure(createStand(answering(({ text }) => Promise.reject(new Error(text)))));
  expect([refusal.message, firstRows]).toEqual([expect.stringMatching(/Excel on the web opens .* 700,000/), []]);
  // What is typed while that question shows is asked about in its turn.
  const topics = [];
  await createStand(answering(({ topic }) => (topics.push(topic), host.set("TreeList!B5", 1), book.forget(), 0)));
  expect(topics).toEqual(["large list", "replace trees"]);
  expect(firstRows[0].filter((cell) => cell !== "")).toHaveLength(10);
});
