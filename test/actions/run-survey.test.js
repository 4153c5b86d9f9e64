import { importTrees, previewTrees } from "../../src/actions/import-trees";
import { Cancelled } from "../../src/faults";
import { createStand } from "../../src/actions/create-stand";
import { runSurvey } from "../../src/index";
import { excelWithStand, failure, readyExcel, setCells, SMALL, snapshot } from "../support/sessions";
import { runSurveys } from "../support/presses";

/** Three listed quadrats: one mixed, one with a conifer alone, and one empty. */
async function pastedStand() {
  const excel = await readyExcel({
    Survey_Design: "Listed",
    Survey_Centres: [
      [10, 10],
      [20, 20],
      [30, 30],
    ],
  });
  excel.host.set("TreeList!A1", [
    ["X", "Y", "Species"],
    [10, 11, "SW"],
    [10, 9, "at"],
    [20, 21, "SW"],
    [1, 1, "SW"],
    [39, 39, "SW"],
  ]);
  return excel;
}

const statusOf = (host, name) => host.values(name).at(-1)[0];

test("a hand-worked survey fills Figure 17's block and a row for each plot", async () => {
  const { host, session } = await pastedStand();
  await runSurveys(session(), "chosen");
  const block = host.values("Summary_Quadrats1");
  expect(block[2].slice(1, 6)).toEqual(["No. plots", "Unstocked", "Deciduous", "Conifer", "Mixed"]);
  expect(block[3].slice(1, 6)).toEqual([3, 1 / 3, 0, 1 / 3, 1 / 3]);
  // s = √(1/3), so the standard error is 1/3, and t(0.95, 2) is 2.919986.
  expect(block[4][2]).toBeCloseTo(1 / 3, 12);
  expect(block[6][2]).toBeCloseTo(1 / 3 + 2.919986 / 3, 6);
  expect(host.values("Survey Outcomes!A5:G8")).toEqual([
    [1, 10, 10, 0, 0, 0, 1],
    [2, 20, 20, 0, 0, 1, 0],
    [3, 30, 30, 1, 0, 0, 0],
    Array(7).fill(""),
  ]);
  expect(host.defects).toEqual([]);
});

test("surveys read the sheet as it stands, and point at the row of a fault", async () => {
  const { host, session } = await pastedStand();
  host.set("TreeList!C4", "AT");
  expect((await runSurveys(session(), "chosen")).surveys[0].summary.estimates.deciduous.mean).toBe(1 / 3);
  host.set("TreeList!C4", "ZZ");
  expect((await failure(runSurveys(session(), "chosen"))).message).toMatch(
    /^TreeList!A4:C4 \(Species_Conifers\): species "ZZ" is in no species list/,
  );
  host.set("TreeList!B3", "north");
  expect((await failure(runSurveys(session(), "chosen"))).message).toMatch(/^TreeList!B3: 1 row has no position/);
});

test("a listed plot outside the stand names its row", async () => {
  const { host, session } = await pastedStand();
  host.set("Survey_Centres", [
    [10, 10],
    ["", ""],
    [300, 30],
  ]);
  const { faults } = await failure(runSurveys(session(), "chosen"));
  expect(host.values(faults[0].area)).toEqual([[300, 30]]);
});

test("a stand read back from its sheet gives the answers of the stand in memory", async () => {
  const { session, made } = await excelWithStand();
  for (const { summary } of (await runSurveys(session(), "all")).surveys) {
    expect(runSurvey(made.stand, { ...SMALL, Survey_Type: summary.type }).summary).toMatchObject(summary.estimates);
  }
});

test("the Survey sheet keeps the last three quadrat sizes", async () => {
  const { host, session } = await pastedStand();
  for (const area of [5, 7.5, 10, 5, 20]) {
    host.set("Survey_QuadratArea", area);
    await runSurveys(session(), "chosen");
  }
  expect([1, 2, 3].map((slot) => parseFloat(host.values(`Summary_Quadrats${slot}`)[1][0]))).toEqual([5, 20, 10]);
});

test("fewer plots leave no stale rows, and other surveys' blocks stay", async () => {
  const { host, session } = await excelWithStand();
  await runSurveys(session(), "all");
  const others = () => ["M1:CZ2", "M4:CZ40"].map((cells) => host.values(`Survey Outcomes!${cells}`));
  const before = others();
  setCells(host, { Survey_Design: "Random", Survey_Plots: 2 });
  await runSurveys(session(), "chosen");
  expect(host.values("Survey Outcomes!A5:A30").flat().filter(Boolean)).toEqual([1, 2]);
  expect(others()).toEqual(before);
  expect(statusOf(host, "Status_Outcomes5522")).toBe('OUT OF DATE. There has been a change to "Survey design".');
});

test("results are marked when the stand changes, by a new stand or by an edit", async () => {
  const { host, session } = await excelWithStand();
  await runSurveys(session(), "all");
  const statuses = () =>
    ["Summary_Quadrats1", "Summary_WellSpaced", "Status_Outcomes5522"].map(
      (name) => /OUT OF DATE|Up to date/.exec(statusOf(host, name))[0],
    );
  expect(statuses()).toEqual(["Up to date", "Up to date", "Up to date"]);
  host.set("Stand_Seed", 8);
  await createStand(session());
  expect(statuses()).toEqual(["OUT OF DATE", "OUT OF DATE", "OUT OF DATE"]);
  host.set("Stand_Seed", 7);
  await createStand(session());
  expect(statuses()).toEqual(["Up to date", "Up to date", "Up to date"]);
  host.set("TreeList!D5", "AT");
  await runSurveys(session(), "chosen");
  expect(statuses()).toEqual(["Up to date", "OUT OF DATE", "OUT OF DATE"]);
});

test("a changed frame stops a survey, and an edited list may be given the new frame", async () => {
  const { host, session } = await excelWithStand();
  host.set("Stand_MaxX", 80);
  const before = snapshot(host);
  const declining = session();
  await failure(runSurveys(declining, "chosen"));
  expect(declining.asked[0].text).toMatch(/Stand_MaxX \(40 then, 80 now\)/);
  expect(snapshot(host)).toEqual(before);

  host.set("TreeList!B5", 79);
  const keeping = session({ ask: async ({ topic }) => (topic === "update" ? 0 : Promise.reject(new Cancelled())) });
  expect((await failure(runSurveys(keeping, "chosen"))).name).toBe("Cancelled");
  const preview = await previewTrees(session(), null);
  await importTrees(session(), preview, { frame: preview.frames.at(-1), species: [] });
  const { stand } = (await runSurveys(session(), "chosen")).current;
  expect([stand.frame.width, stand.trees.x[0]]).toEqual([80, 79]);
});

test("Run all surveys skips one that does not fit, where Run Silviculture Survey refuses it", async () => {
  const { session } = await excelWithStand({
    Stand_MaxX: 15,
    Survey_Design: "Random",
    Survey_Plots: 5,
    Survey_Type: "5-5-2-2",
  });
  const { surveys, skipped } = await runSurveys(session(), "all");
  expect(surveys.map(({ summary }) => summary.type)).not.toContain("5-5-2-2");
  expect(skipped).toEqual([expect.stringMatching(/^5-5-2-2 was skipped.*8.99 m from the edge/)]);
  expect((await failure(runSurveys(session(), "chosen"))).message).toMatch(/Stand_MaxX/);
});

test("a row inserted through a summary block is passed over", async () => {
  const { host, session } = await pastedStand();
  host.insertRows("Survey", 7);
  host.set("Survey!F8", "mine");
  await runSurveys(session(), "chosen");
  expect(
    host
      .values("Summary_Quadrats1")
      .map((row) => row[0])
      .slice(3, 6),
  ).toEqual(["Mean", "", "Standard error"]);
  expect(host.get("Survey!F8")).toBe("mine");
});

test("with no trees it says how to get some", async () => {
  const { session } = await readyExcel();
  expect((await failure(runSurveys(session(), "chosen"))).message).toMatch(/Press Create New Stand/);
});
