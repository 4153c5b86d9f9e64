import { runBatch } from "../../src/actions/batch/run-batch";
import { createStand } from "../../src/actions/create-stand";
import { runEvaluation } from "../../src/actions/evaluate";
import { exportTreeLists } from "../../src/actions/export-lists";
import { importTrees, previewTrees } from "../../src/actions/import-trees";
import { runRipley, runSpacing } from "../../src/actions/pattern";
import { runSurveys } from "../../src/actions/run-survey";
import { drawStemMap } from "../../src/actions/stem-map";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { excelWithStand, setCells, snapshot } from "./sessions";

export const TINY = {
  Stand_MaxX: 12,
  Stand_MaxY: 12,
  Survey_GridInterval: 4,
  Ripley_Design: "Whole Stand",
  Ripley_Seed: 1,
  Ripley_MaxDistance: 1,
  Model_GridInterval: 4,
  Model_PlotArea: 20,
  Model_Format: "CSV",
  Model_Seed: 1,
  Evaluate_Repeats: 5,
  Evaluate_TruthPlots: 10_000,
};

const fileOf = (trees) => ({
  name: "trees.csv",
  bytes: new TextEncoder().encode(`X,Y,Species\n0,0,SW\n12,12,AT\n${"5,5,SW\n".repeat(trees)}`),
});

/**
 * Every action that writes results. `run(session, turn)` does it, and `vary` is a cell with a value for each turn,
 * so that each turn's results differ from the last's. `sheets` are those that it writes, each with its status cell.
 */
export const ACTIONS = {
  "Create New Stand": {
    run: (session) => createStand(session),
    vary: ["Stand_Seed", 1, 2],
    sheets: { TreeList: "A2", Nodes: "A2" },
  },
  "Import trees": {
    run: async (session, turn) => importTrees(session, await previewTrees(session, fileOf(1 + 3 * turn))),
    vary: ["Stand_Seed", 1, 2],
    sheets: { TreeList: "A2" },
  },
  "Run Silviculture Survey": {
    run: (session) => runSurveys(session, "chosen"),
    vary: ["Survey_Seed", 1, 2],
    sheets: { "Survey Outcomes": "A3", Survey: null },
  },
  "Draw Stem Map": { run: drawStemMap, vary: ["Map_MaxX", 6, 9], sheets: { "Stem Map": "Status_StemMap" } },
  "Ripley's K and L": { run: runRipley, vary: ["Ripley_Step", 0.25, 0.5], sheets: { "Ripley Stats": "Status_Ripley" } },
  "Spacing Factor": {
    run: runSpacing,
    vary: ["Spacing_Species", "AT", "SW"],
    sheets: { "Spacing Factor": "Status_Spacing" },
  },
  "Evaluate Survey": { run: runEvaluation, vary: ["Survey_Seed", 1, 2], sheets: { Evaluation: "Status_Evaluation" } },
  "Put them on a sheet": {
    run: (session) => exportTreeLists(session, "sheet"),
    vary: ["Model_Seed", 1, 2],
    sheets: { "Model Lists": "A2", "Growth Modeling": "Status_Model" },
  },
  "Run Batch": { run: runBatch, vary: ["Survey_Seed", 1, 2], sheets: { "Batch Results": "A2" } },
};

/** Each job is worked out once, since it is the writing that is under test. */
function rememberingRunner() {
  const known = new Map();
  return {
    width: 1,
    run(name, input, options) {
      const key = name + JSON.stringify({ ...input, xy: input.xy?.[0] });
      if (!known.has(key)) known.set(key, inlineRunner.run(name, input, options));
      return known.get(key);
    },
  };
}

/**
 * A workbook in which an action has run on both turns. `attempt(settings)` runs the next turn, whatever becomes of it.
 * `check()` then expects nothing to be harmed or half written, and the next press to work.
 */
export async function rehearsal(name) {
  const { run, vary, sheets } = ACTIONS[name];
  const { host, session } = await excelWithStand(TINY);
  host.set("Batch!B5:B8", 1);
  host.addSheet("Mine", [["notes", { formula: "=Stand_MaxX*2" }]]);
  host.set("TreeList!AF5", "my column");
  const jobs = rememberingRunner();
  // As text, which is several times quicker to compare.
  const untouched = () =>
    JSON.stringify({
      ...snapshot(host, [...Object.keys(sheets), "Run Log", "Simulator Records", "Function Inputs"]),
      mine: host.get("TreeList!AF5"),
    });
  const resultsOn = (sheet) => JSON.stringify(host.dump(sheet));

  let turn = 1;
  const press = (settings) =>
    run(session({ answer: 0, jobs, ...settings }), ...(name === "Import trees" ? [turn] : []));
  const whole = [];
  const before = {};
  const nextTurn = () => {
    turn = 1 - turn;
    setCells(host, { [vary[0]]: vary[1 + turn] });
    before.cells = untouched();
    before.results = Object.keys(sheets).map((sheet) => host.sheetNames().includes(sheet) && resultsOn(sheet));
  };
  for (const each of [0, 1]) {
    nextTurn();
    host.resetCounts();
    await press();
    whole[each] = Object.keys(sheets).map(resultsOn);
  }
  expect(whole[0]).not.toEqual(whole[1]);

  return {
    host,
    sheets: Object.keys(sheets),
    syncs: host.counts.requests,
    attempt(settings) {
      nextTurn();
      return press(settings).then(
        () => null,
        (error) => error,
      );
    },
    async check() {
      expect(untouched()).toBe(before.cells);
      Object.entries(sheets).forEach(([sheet, status], i) => {
        const isWhole = [before.results[i], whole[turn][i]].includes(resultsOn(sheet));
        if (!isWhole) expect(host.get(status?.includes("_") ? status : `${sheet}!${status}`)).toMatch(/^INCOMPLETE/);
      });
      await press();
      expect(Object.keys(sheets).map(resultsOn)).toEqual(whole[turn]);
      expect(host.defects).toEqual([]);
    },
  };
}
