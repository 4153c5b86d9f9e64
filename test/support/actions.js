import { loadRun } from "../../src/actions/batch/load-run";
import { runBatch } from "../../src/actions/batch/run-batch";
import { createStand } from "../../src/actions/create-stand";
import { previewDescription } from "../../src/actions/describe";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { importTrees, previewTrees } from "../../src/actions/import-trees";
import { linkByHand } from "../../src/actions/link";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { loggedRun } from "../../src/actions/repeat-run";
import { savePlots } from "../../src/actions/use-plan";
import { resetMapLimits } from "../../src/actions/stem-map";
import { applyProposal } from "../../src/actions/support/proposal";
import { area } from "../../src/cells/area";
import { inlineRunner } from "../../src/jobs/inline-runner";
import { NATURAL_FORM, PLANTED_FORM, STAND_FORM } from "../../src/sheets/forms/stand-forms";
import { BLOCK_FILE } from "./blocks";
import { excelWithStand, setCells, snapshot } from "./sessions";
import {
  drawStemMap,
  exportTreeLists,
  makeReport,
  runEvaluation,
  runPlan,
  runRipley,
  runSpacing,
  runSurveys,
} from "./presses";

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

/** In place of a status cell, for a sheet that has several. */
const ANYWHERE = Symbol("anywhere");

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
    sheets: { "Survey Outcomes": "A3", Survey: ANYWHERE },
  },
  "Draw Stem Map": {
    run: (session) => drawStemMap(session),
    vary: ["Map_MaxX", 6, 9],
    sheets: { "Stem Map": "Status_StemMap" },
  },
  "Ripley's K and L": {
    run: (session) => runRipley(session),
    vary: ["Ripley_Step", 0.25, 0.5],
    sheets: { "Ripley Stats": "Status_Ripley" },
  },
  "Spacing Factor": {
    run: (session) => runSpacing(session),
    vary: ["Spacing_Species", "AT", "SW"],
    sheets: { "Spacing Factor": "Status_Spacing" },
  },
  "Evaluate Survey": { run: runEvaluation, vary: ["Survey_Seed", 1, 2], sheets: { Evaluation: "Status_Evaluation" } },
  "Put them on a sheet": {
    run: (session) => exportTreeLists(session, "sheet"),
    vary: ["Model_Seed", 1, 2],
    sheets: { "Model Lists": "A2", "Growth Modeling": "Status_Model" },
  },
  "Run Batch": { run: runBatch, vary: ["Survey_Seed", 1, 2], sheets: { "Batch Results": "A2", "Batch Summary": "A2" } },
};

const exporting = (as) => ({
  run: (session) => exportTreeLists(session, as),
  vary: ["Model_Seed", 1, 2],
  sheets: { "Growth Modeling": "Status_Model" },
});

/**
 * With these, every action that writes at all. `prepare(host, session)` comes once, and `cells` are typed before each
 * turn. One that `runsNoJob` only changes a few cells or a name.
 */
export const WRITING_ACTIONS = {
  ...ACTIONS,
  "Export as a zip": exporting("zip"),
  "Export to a new workbook": exporting("workbook"),
  "Load this run": {
    prepare(host, session) {
      host.set("Batch!B5", 2);
      return runBatch(session);
    },
    run: (session, turn) => loadRun(session, area("Batch Results", 4 + turn, 0)),
    sheets: { TreeList: "A2", Nodes: "A2", "Survey Outcomes": "A3", Survey: ANYWHERE },
  },
  "Repeat a logged run": {
    async prepare(host, session) {
      for (const seed of [1, 2]) await (host.set("Stand_Seed", seed), createStand(session));
    },
    async run(given, turn) {
      const { session, nodeSeed } = await loggedRun(given, area("Run Log", 5 + turn, 0));
      return createStand(session, nodeSeed);
    },
    sheets: { TreeList: "A2", Nodes: "A2" },
  },
  "Use pasted trees": {
    prepare(host) {
      host.deleteSheet("TreeList");
      host.addSheet("TreeList", [
        ["X", "Y", "Species"],
        [0, 0, "SW"],
        [12, 12, "AT"],
      ]);
    },
    run: async (session) => importTrees(session, await previewTrees(session, null)),
    vary: ["TreeList!B3", 14, 16],
    sheets: { [STAND_FORM.sheet]: null },
    runsNoJob: true,
  },
  "Make Report": {
    run: (session) => makeReport(session),
    cells: { Plan_Designs: "Random", Plan_MostPlots: 5 },
    vary: ["Survey_Seed", 1, 2],
    sheets: { Report: "A2", Plan: "Status_Plan", "Survey Outcomes": "A3", Survey: ANYWHERE },
  },
  "Plan Survey": {
    run: runPlan,
    cells: { Plan_Designs: "Random", Plan_MostPlots: 5 },
    vary: ["Survey_Seed", 1, 2],
    sheets: { Plan: "Status_Plan" },
  },
  "Import outline": {
    run: async (session, turn) =>
      importOutline(session, await previewOutline(session, { file: BLOCK_FILE, strata: turn ? "Unit" : "" })),
    vary: ["Survey_Seed", 1, 2],
    sheets: { Outline: ANYWHERE, Strata: null },
  },
  "Import tallies": {
    async run(session, turn) {
      const file = { name: "plots.csv", bytes: new TextEncoder().encode(`Plot,SW\n1,0\n2,${turn}\n`) };
      return compileMyPlots(session, await previewTallies(session, { file }));
    },
    vary: ["Survey_Seed", 1, 2],
    sheets: { "My Plots": "A2", "My Plot Results": "A2" },
    runsNoJob: true,
  },
  "Describe my block": {
    prepare: (host) =>
      host.set("Describe_Trees", [
        ["SW", "Planted", 1400, 0.15, "Patchy", 2],
        ["AT", "Natural", 3000, 0, "Patchy", 3],
      ]),
    async run(session) {
      const { proposal, log } = await previewDescription(session);
      return applyProposal(session, proposal, log);
    },
    vary: ["Describe!E10", 0.1, 0.2],
    sheets: Object.fromEntries([STAND_FORM, PLANTED_FORM, NATURAL_FORM].map(({ sheet }) => [sheet, "Planted_Density"])),
    runsNoJob: true,
  },
  "Save plots": {
    prepare: (_, session) => runSurveys(session, "chosen"),
    run: (session) => savePlots(session, "csv"),
    vary: ["Block_Name", "A", "B"],
    sheets: { "Field Plots": "A2" },
  },
  "Link by hand": {
    prepare: (host) => host.set("Mine!C1", [[1, 2]]),
    run: (session, turn) => linkByHand(session, { name: "Stand_Seed", area: area("Mine", 0, 2 + turn) }),
    // This sheet is not written to, but its formulas show where the name points.
    sheets: { "Function Inputs": null },
    runsNoJob: true,
  },
  "Reset limits": {
    run: (session) => resetMapLimits(session),
    cells: { Map_MaxX: 6 },
    vary: ["Map_MaxTrees", 1000, 2000],
    sheets: { "Stem Map": null },
    runsNoJob: true,
  },
};

/** Each job is worked out once, since it is the writing that is under test. */
function rememberingRunner() {
  const known = new Map();
  return {
    width: 1,
    run(name, input, options) {
      const key =
        name + JSON.stringify(input, (field, value) => (/^(places|xy|tallied)$/.test(field) ? value[0]?.[0] : value));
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
  const { prepare, run, cells, vary, sheets } = WRITING_ACTIONS[name];
  const { host, session } = await excelWithStand(TINY);
  host.set("Batch!B5:B8", 1);
  host.addSheet("Mine", [["notes", { formula: "=Stand_MaxX*2" }]]);
  host.set("TreeList!AF5", "my column");
  const jobs = rememberingRunner();
  await prepare?.(host, session({ jobs }));
  // A result may be marked as out of date, or cease to be, and still be whole.
  const unmarked = (text) =>
    text.replace(/"(OUT OF DATE|Up to date|Real plots\. Up|[\d,]+ trees on)(\\.|[^"])*"/g, '""');
  // As text, which is several times quicker to compare.
  const untouched = () =>
    unmarked(
      JSON.stringify({
        ...snapshot(host, [
          ...Object.keys(sheets),
          "Run Log",
          "Simulator Records",
          "Previous Values",
          "Function Inputs",
        ]),
        mine: host.get("TreeList!AF5"),
      }),
    );
  const resultsOn = (sheet) => JSON.stringify(host.dump(sheet));
  let turn = 1;
  const press = (settings) => run(session({ answer: 0, jobs, ...settings }), turn);
  const whole = [];
  const before = {};
  const nextTurn = () => {
    turn = 1 - turn;
    setCells(host, { ...cells, ...(vary && { [vary[0]]: vary[1 + turn] }) });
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
    writes: host.changingRequests,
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
        const isWhole = [before.results[i] || "", whole[turn][i]].map(unmarked).includes(unmarked(resultsOn(sheet)));
        if (isWhole) return;
        if (status === ANYWHERE) expect(resultsOn(sheet)).toContain('"INCOMPLETE');
        else expect(host.get(status?.includes("_") ? status : `${sheet}!${status}`)).toMatch(/^INCOMPLETE/);
      });
      await press();
      expect(Object.keys(sheets).map(resultsOn)).toEqual(whole[turn]);
      expect(host.defects).toEqual([]);
    },
  };
}
