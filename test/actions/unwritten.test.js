import { createStand, writeTreeList } from "../../src/actions/create-stand";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { previewTrees } from "../../src/actions/import-trees";
import { loadStand } from "../../src/actions/load-stand";
import { setUpWorkbook } from "../../src/actions/set-up";
import { runStep } from "../../src/actions/steps/run-step";
import { checkResults } from "../../src/actions/steps/statuses";
import { surveyStep } from "../../src/actions/survey";
import { area } from "../../src/cells/area";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { overridesFrom } from "../../src/parameters/overrides";
import { readTop } from "../../src/sheets/forms/find-again";
import { INCOMPLETE } from "../../src/sheets/results/status";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { blockFile } from "../support/blocks";
import { failure, readyExcel, sessionOn, SMALL } from "../support/sessions";

async function fileWith(cells) {
  const book = XlsxWorkbook.create();
  await setUpWorkbook(sessionOn(book, { overrides: overridesFrom({ ...SMALL, ...cells }, "test") }));
  return book;
}

const rowsOf = async (book) => (await readTop(book, "TreeList", { rows: Infinity, columns: 40 })).slice(4);
const set = (book, cells) => setUpWorkbook(sessionOn(book, { overrides: overridesFrom(cells, "test") }));
const status = async (book) => (await book.readNames(["Status_OutcomesQuadrats"]))[0].values[0][0];

test("on an outline with strata, a stand that is left out is the one that would be written", async () => {
  const [written, lean] = await Promise.all([1, 0].map((Stand_WriteTrees) => fileWith({ Stand_WriteTrees })));
  const surveys = [];
  for (const book of [written, lean]) {
    const session = sessionOn(book, { answer: 0 });
    await importOutline(session, await previewOutline(session, { file: blockFile(2), strata: "Unit" }));
    const [[, [stratum]]] = await book.read([{ ...(await book.readNames(["Stand_Strata"]))[0].area, rows: 2 }]);
    await set(book, { [`Planted_Density@${stratum}`]: 500 });
    await createStand(session);
    surveys.push((await runStep(session, surveyStep)).result);
  }
  expect(surveys[1]).toEqual(surveys[0]);
  expect(await rowsOf(lean)).toEqual([]);
  // The trees are those of the stand, and not of the forms as they are now.
  await set(lean, { Planted_Density: 300 });
  await writeTreeList(sessionOn(lean));
  expect(await rowsOf(lean)).toEqual(await rowsOf(written));
  await set(lean, { Planted_Density: (await written.readNames(["Planted_Density"]))[0].values[0][0] });
  await checkResults(sessionOn(lean), "edited");
  expect(await status(lean)).toMatch(/^Up to date/);
  expect((await loadStand(sessionOn(lean))).current.layers).toBeDefined();
});

test("in Excel, old rows go, a drawn seed is kept, and pasted trees take the stand's place", async () => {
  const { host, session } = await readyExcel({ Stand_Seed: "" });
  await createStand(session());
  host.set("Stand_WriteTrees", 0);
  const { current } = await createStand(session());
  expect(host.dump("TreeList")).toHaveLength(4);
  expect((await runStep(session(), surveyStep)).current.digest).toBe(current.digest);
  expect((await failure(previewTrees(session(), null))).message).toMatch(/Write the TreeList now/);
  host.set("TreeList!A5", "Left out in June");
  expect((await failure(writeTreeList(session()))).name).toBe("Cancelled");
  host.set("TreeList!A5", [[1, 20, 20, "SW", 3]]);
  expect((await runStep(session(), surveyStep)).current.stand.count).toBe(1);
  const declining = session();
  await failure(writeTreeList(declining));
  expect(declining.asked.map(({ topic }) => topic)).toEqual(["replace trees"]);
  expect(host.defects).toEqual([]);
});

test("a stand that is left out survives notes on its sheet, and a write that was cut short", async () => {
  const { host, session } = await readyExcel({ Stand_Seed: "", Stand_WriteTrees: 0 });
  await createStand(session());
  host.set("TreeList!AF4", [["Mine"], [1], [2]]);
  const { current } = await createStand(session());
  host.set("TreeList!A3", "My own note");
  expect((await runStep(session(), surveyStep)).current.digest).toBe(current.digest);
  host.payloadLimit = 100_000;
  const controller = new AbortController();
  const report = (step, done) => step === "Writing the TreeList" && done > 0 && controller.abort();
  await failure(writeTreeList(session({ signal: controller.signal, report })));
  expect([host.get("TreeList!A2"), host.get("TreeList!A5")]).toEqual([INCOMPLETE, 1]);
  expect((await failure(runStep(session(), surveyStep))).message).toMatch(/Press Write the TreeList now/);
  await writeTreeList(session());
  expect((await runStep(session(), surveyStep)).current.digest).toBe(current.digest);
  expect(host.get("TreeList!AF6")).toBe(2);
});

test("an engine that grows other trees from the seed says so, and the results are out of date", async () => {
  const book = await fileWith({ Stand_WriteTrees: 0 });
  await createStand(sessionOn(book));
  await runStep(sessionOn(book), surveyStep);
  const jobs = {
    width: 1,
    async run(name, ...given) {
      const made = await inlineRunner.run(name, ...given);
      if (name === "generate") made.stand.trees.height[100] += 0.01;
      return made;
    },
  };
  const { current } = await checkResults(sessionOn(book, { jobs }), "edited");
  expect(current.warnings).toEqual([expect.stringMatching(/seed gives other trees here/)]);
  expect(await status(book)).toMatch(/^OUT OF DATE.*the trees/);
  expect((await runStep(sessionOn(book, { jobs }), surveyStep)).warnings).toContain(current.warnings[0]);
});

test("edited nodes are needed to grow the stand again", async () => {
  const book = await fileWith({ Stand_WriteTrees: 0 });
  const moveNode = (x) => book.write([{ area: area("Nodes", 4, 1), values: [[x]] }]);
  await createStand(sessionOn(book));
  await moveNode(11);
  await set(book, { Stand_UseExistingNodes: 1 });
  const { current } = await createStand(sessionOn(book));
  expect((await loadStand(sessionOn(book))).current.digest).toBe(current.digest);
  await moveNode(12);
  expect((await failure(loadStand(sessionOn(book)))).message).toMatch(/these nodes have changed/);
});

test("above 100,000 trees it offers to leave the list out, and keeps to that when the stand is brought up to date", async () => {
  const book = await fileWith({ Stand_MaxX: 320, Stand_MaxY: 320, Survey_GridInterval: 100 });
  const session = sessionOn(book, { answer: 0 });
  expect((await createStand(session)).stand.count).toBeGreaterThan(100_000);
  await set(book, { Stand_Seed: 8 });
  await runStep(session, surveyStep);
  expect(session.asked.map(({ topic }) => topic)).toEqual(["leave out", "update"]);
  expect(await rowsOf(book)).toEqual([]);
  const saved = { name: "lean.xlsx", bytes: book.toBytes() };
  expect(saved.bytes.length).toBeLessThan(300_000);
  expect((await previewTrees(session, saved)).faults[0].message).toMatch(/left out of this TreeList/);
});
