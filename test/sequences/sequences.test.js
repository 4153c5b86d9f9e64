// Random runs of edits, imports, presses, cancels and reopenings. RUNS sets how many, and SEED which.
import fc from "fast-check";
import { createStand, writeTreeList } from "../../src/actions/create-stand";
import { plotsStep } from "../../src/actions/field-plots";
import { importOutline, previewOutline, removeOutline } from "../../src/actions/import-outline";
import { importTrees, previewTrees } from "../../src/actions/import-trees";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { planStep } from "../../src/actions/plan";
import { reportStep } from "../../src/actions/report";
import { standStep } from "../../src/actions/stand-step";
import { runStep } from "../../src/actions/steps/run-step";
import { talliesStep } from "../../src/actions/support/compile-tallies";
import { surveyStep } from "../../src/actions/survey";
import { savePlots, usePlan } from "../../src/actions/use-plan";
import { blockFile, CORNER } from "../support/blocks";
import { afresh } from "./fresh";
import { quickPlan } from "./quick-plan";
import { expectFieldPlots, expectTruth, isCurrent, seen } from "./truth";
import { User } from "./user";

// Drawn seeds take turns, so that a run repeats and most jobs have been met before.
let seedsDrawn = 0;
const { random } = Math;
beforeAll(() => void (Math.random = () => (seedsDrawn++ % 3) / 3));
afterAll(() => void (Math.random = random));

planStep.run = ({ current }, spec) => quickPlan(current.stand, spec);

const RUNS = Number(process.env.RUNS ?? 20);
const SEED = Number(process.env.SEED ?? 1);

/** By name, the number of strata. The fourth block has no outline. */
const OUTLINES = { "no strata": 0, "two strata": 2, "thirty strata": 30 };

const textFile = (name, lines) => ({ name, bytes: new TextEncoder().encode(lines.join("\n")) });
const hasSheet = (user, sheet) => !!user.pane.workbook.state.sheets.find(sheet);
const firstStratum = (user) => user.pane.workbook.state.values.Stand_Strata.values[1][0];

function command(name, act) {
  return {
    check: () => true,
    toString: () => name,
    async run(model, user) {
      await act(user, model);
      await expectTruth(user, model);
    },
  };
}

const oneOf = (...values) => fc.constantFrom(...values);

const EDITS = {
  Planted_Density: [900, 1200],
  Stand_Seed: ["", 2],
  Stand_MaxX: [30, 36],
  Stand_WriteTrees: [0, 0, 1],
  Survey_Seed: ["", 2],
  Survey_GridInterval: [6, 8],
  Survey_Design: ["Grid", "Random"],
  Survey_PassMark: [0.3, 0.5],
  Survey_QuadratArea: [7, 10],
  Survey_MinConiferHeight: [0, 2],
  Plan_Certainty: [0.6, 0.7],
  Block_Name: ["", "B14", "C2"],
};

const typing = Object.entries(EDITS).map(([name, values]) =>
  oneOf(...values).map((value) => command(`${name} = ${value}`, (user) => user.type({ name, value }))),
);

const otherEdits = [
  oneOf(1.5, 3).map((value) =>
    command(`height = ${value}`, (user) => user.type({ name: "Planted_HeightMean", row: 0, column: 0, value })),
  ),
  oneOf(0.1, 0.6).map((dead) =>
    command(`describe ${dead} dead`, async (user, model) => {
      await user.type({ name: "Describe_Trees", row: 0, value: [["SW", "Planted", 1200, dead, "Even", 2]] });
      model.dead = dead;
    }),
  ),
  oneOf("", 700).map((value) =>
    command(`first stratum's density = ${value}`, async (user) => {
      if (firstStratum(user)) await user.type({ name: "Stand_Strata", row: 1, column: 1, value });
    }),
  ),
  oneOf("AT", "SW").map((species) =>
    command(`first tree is ${species}`, async (user, model) => {
      if (!hasSheet(user, "TreeList") || user.pane.workbook.state.records.treeList?.unwritten) return;
      model.areTreesEdited = true;
      await user.editCell("TreeList", 4, 3, species);
    }),
  ),
  oneOf(0, 3).map((count) =>
    command(`first tally = ${count}`, async (user) => {
      if (hasSheet(user, "My Plots")) await user.editCell("My Plots", 4, 2, count);
    }),
  ),
  fc.constant(command("reopen", (user) => user.reopen())),
];

/** Most presses are seen through. */
const manner = fc.oneof(
  { weight: 6, arbitrary: fc.constant({}) },
  { weight: 1, arbitrary: oneOf({ answer: 1 }, { answer: null }) },
  { weight: 1, arbitrary: fc.integer({ min: 2, max: 8 }).map((cancelAt) => ({ cancelAt })) },
);

/** A press that ends well leaves its own result, and those of `steps`, current. */
function pressing(name, steps, work, afterwards) {
  return fc.tuple(manner, fc.boolean()).map(([how, isUpdate]) =>
    command(`${name} ${JSON.stringify({ ...how, isUpdate })}`, async (user, model) => {
      const { result, answers } = await user.press((session, pane) => {
        const onDone = (made, workbook) => {
          if (made.record.step === standStep.name) model.areTreesEdited = false;
          session.onDone(made, workbook);
        };
        return work({ ...session, isUpdate, onDone }, pane, user);
      }, how);
      if (answers.includes("Use the full forms")) model.setAside = model.dead;
      if (!result) return;
      for (const step of steps) expect([step.name, isCurrent(user, step)]).toEqual([step.name, true]);
      await afterwards?.(user, result, answers);
    }),
  );
}

async function importing(session, block) {
  const strata = OUTLINES[block];
  return importOutline(
    session,
    await previewOutline(session, { file: blockFile(strata), strata: strata ? "Unit" : "" }),
  );
}

async function expectCleanBlock(user, _, answers) {
  if (!answers.includes("Start a clean block")) return;
  const { values } = user.pane.workbook.state;
  expect(
    values.Stand_Strata.values
      .slice(1)
      .flatMap((cells) => cells.slice(1))
      .join(""),
  ).toBe("");
  for (const step of [planStep, talliesStep]) expect(user.pane.resultOf(step).record).toBeUndefined();
  await expect((await afresh(user.book)).compiled()).rejects.toThrow(/no tallies yet/);
}

async function expectPlansPlots(user) {
  const { plots } = await (await afresh(user.book)).survey();
  for (const { name, best } of (await (await afresh(user.book)).plan()).units)
    if (best) expect(plots.filter(({ stratum }) => stratum === name)).toHaveLength(best.plots);
}

async function tallies(session, _, user) {
  const stratum = firstStratum(user) || "A";
  const file = textFile("tallies.csv", [
    "Plot,Stratum,SW",
    ...[2, 0, 1, 1].map((count, i) => `${i + 1},${stratum},${count}`),
  ]);
  return compileMyPlots(session, await previewTallies(session, { file }));
}

async function stemMap(session, pane) {
  const [x, y] = pane.workbook.state.values.Stand_Outline.values.flat().some(Boolean) ? CORNER : [0, 0];
  const rows = Array.from({ length: 36 }, (_, i) => `${x + 1 + 2 * (i % 6)},${y + 1 + 2 * Math.floor(i / 6)},SW,3`);
  const preview = await previewTrees(session, textFile("trees.csv", ["X,Y,Species,Height", ...rows]));
  pane.show((await importTrees(session, preview)).current);
}

const mainPresses = [
  pressing("Create New Stand", [standStep], (session) => createStand(session)),
  ...[surveyStep, planStep].map((step) => pressing(step.name, [step], (session) => runStep(session, step))),
  pressing("Make Report", [reportStep, planStep, surveyStep], (session) => runStep(session, reportStep)),
  pressing("Use this plan", [planStep, surveyStep], (session) => usePlan(session), expectPlansPlots),
  pressing(
    "Save plots",
    [plotsStep("csv"), surveyStep],
    (session) => savePlots(session, "csv"),
    async (user, { result }, answers) => {
      const rows = result.text.trim().split("\n").slice(1);
      await expectFieldPlots(
        rows.map((line) => line.split(",")),
        await afresh(user.book),
      );
      if (answers.includes("The plan's")) await expectPlansPlots(user);
    },
  ),
  pressing("Import tallies", [talliesStep], tallies),
];

const otherPresses = [
  ...Object.keys(OUTLINES).map((block) =>
    pressing(`Import ${block}`, [], (it) => importing(it, block), expectCleanBlock),
  ),
  pressing("Remove outline", [], (session) => removeOutline(session), expectCleanBlock),
  pressing("Import trees", [], stemMap),
  pressing("Write the TreeList now", [], (session) => writeTreeList(session)),
  pressing("Compile My Plots", [talliesStep], async (it) =>
    compileMyPlots(it, await previewTallies(it, { file: null })),
  ),
];

const anyCommand = fc.oneof(
  { weight: 9, arbitrary: fc.oneof(...mainPresses) },
  { weight: 2, arbitrary: fc.oneof(...otherPresses) },
  { weight: 4, arbitrary: fc.oneof(...typing) },
  { weight: 4, arbitrary: fc.oneof(...otherEdits) },
);

async function walk(isInExcel, block, Stand_WriteTrees, commands) {
  seedsDrawn = 0;
  const user = await User.start(isInExcel);
  await user.type({ name: "Stand_WriteTrees", value: Stand_WriteTrees });
  if (block in OUTLINES) await user.press((session) => importing(session, block));
  await user.press((session) => createStand(session));
  const model = { dead: null, setAside: null, areTreesEdited: false };
  await fc.asyncModelRun(() => ({ model, real: user }), commands);
}

// A run in the stand-in takes many times as long as the others.
const SHARES = [
  ["no outline", false, 0.28],
  ["no strata", false, 0.28],
  ["two strata", false, 0.28],
  ["thirty strata", false, 0.15],
  ["two strata", true, 0.01],
];

test.each(SHARES)(
  "any order of actions gives true results, starting from %s (in Excel: %s)",
  async (block, isInExcel, share) => {
    const runs = fc.asyncProperty(oneOf(1, 1, 0), fc.array(anyCommand, { minLength: 12, maxLength: 12 }), (...given) =>
      walk(isInExcel, block, ...given),
    );
    await fc.assert(runs, { seed: SEED + block.length, numRuns: Math.ceil(share * RUNS), endOnFailure: true });
  },
  Math.max(300_000, RUNS * 5000),
);

test("the runs met each result both current and out of date", () => {
  if (process.env.RUNS) console.log(seen);
  expect(Object.keys(seen)).toHaveLength(12);
});
