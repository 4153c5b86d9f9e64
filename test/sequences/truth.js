// What must hold after every action: whatever passes for current is what the workbook gives afresh.
import { plotsStep } from "../../src/actions/field-plots";
import { planStep } from "../../src/actions/plan";
import { reportStep } from "../../src/actions/report";
import { standStep } from "../../src/actions/stand-step";
import { talliesStep } from "../../src/actions/support/compile-tallies";
import { surveyStep } from "../../src/actions/survey";
import { area } from "../../src/cells/area";
import { standDigest } from "../../src/engine/digest";
import { planSentences } from "../../src/figures/plan-text";
import { readTop } from "../../src/sheets/forms/find-again";
import { afresh } from "./fresh";

/** How often each kind of result was found current, and out of date. */
export const seen = {};

const places = (plots) => plots.map(({ x, y }) => [x, y]);
const words = (text) => text.replace(/\s+/g, " ");
const textOn = async (book, sheet) => words((await readTop(book, sheet)).map((cells) => cells[0]).join(" "));

/** The plots of a CSV file or of the Field Plots sheet, which has the same columns. */
export async function expectFieldPlots(rows, fresh) {
  const { plots } = await fresh.survey();
  expect(rows.map(([, , x, y]) => [Number(x), Number(y)])).toEqual(places(plots));
  const block = fresh.cell("Block_Name");
  expect(String(rows[0][0])).toMatch(block ? new RegExp(`^${block}-0+1$`) : /^1$/);
}

/** By step: its status line, and checks of what the pane and the sheet then have. */
const RESULTS = [
  {
    step: standStep,
    status: () => "Status_TreeList",
    async sheet(book, fresh, model) {
      if (!model.areTreesEdited) expect(standDigest(await fresh.trees())).toBe(standDigest(await fresh.grown()));
      if (model.dead !== null && model.dead !== model.setAside)
        expect(fresh.cell("Planted_Mortality")).toBeCloseTo(model.dead, 3);
    },
  },
  {
    step: surveyStep,
    status: ({ statuses }) => Object.keys(statuses).find((name) => name.startsWith("Status_Outcomes")),
    pane: async (shown, fresh) => expect(shown.summary).toEqual((await fresh.survey()).summary),
    async sheet(book, fresh) {
      const [{ area: at }] = await book.readNames(["Plots_Survey"]);
      const [rows] = await book.read([{ ...at, columns: 3 }]);
      expect(rows).toEqual((await fresh.survey()).plots.map(({ x, y, values }) => [x, y, values[0]]));
    },
  },
  {
    step: planStep,
    status: () => "Status_Plan",
    pane: async (shown, fresh) => expect(shown.units).toEqual((await fresh.plan()).units),
    sheet: async (book, fresh) => expect(await textOn(book, "Plan")).toContain(planSentences(await fresh.plan())[0]),
  },
  {
    step: plotsStep("csv"),
    status: () => "Status_FieldPlots",
    sheet: async (book, fresh) => expectFieldPlots((await readTop(book, "Field Plots")).slice(4), fresh),
  },
  {
    step: reportStep,
    status: () => "Status_Report",
    pane: async ({ report }, fresh) =>
      expect(places(report.map.plotSets[0].centres)).toEqual(places((await fresh.survey()).plots)),
    async sheet(book, fresh) {
      const text = await textOn(book, "Report");
      const { summary } = await fresh.survey();
      expect(text).toContain(`Regeneration survey: ${fresh.cell("Block_Name") || fresh.cell("Model_StandName")}`);
      expect(text).toContain(`Simulated verdict: ${summary.decision.verdict}`);
      expect(text).toContain(`from ${summary.plots} plot`);
      expect(text).toContain(`survey ${summary.seed}, plan ${(await fresh.plan()).seed}.`);
    },
  },
  {
    step: talliesStep,
    status: () => "Status_MyPlots",
    pane: async (shown, fresh) => expect(shown.summary.decision).toEqual((await fresh.compiled()).summary.decision),
    async sheet(book, fresh) {
      const { plots, decision, figures, estimates } = (await fresh.compiled()).summary;
      const [[[title], , row]] = await book.read([area("My Plot Results", 2, 0, 3, 4)]);
      expect(title).toContain(`${plots} real plots: ${decision.verdict}`);
      expect(row).toContain(Number(estimates[figures[0].key].mean.toFixed(3)));
    },
  },
];

export function isCurrent({ pane }, step) {
  const { record, changes } = pane.resultOf(step);
  return record !== undefined && changes.length === 0;
}

export async function expectTruth(user, model) {
  const { pane, book } = user;
  expect(user.faults.filter((message) => /defect of its own|undefined|NaN/.test(message))).toEqual([]);
  expect(user.host?.defects ?? []).toEqual([]);
  expect(pane.workbook.state.isUnread).toBe(false);
  const fresh = await afresh(book);
  const shown = pane.results.state.current;
  if (shown && isCurrent(user, standStep)) expect(shown.digest).toBe(standDigest(await fresh.trees()));

  for (const { step, status, ...check } of RESULTS) {
    const { record, made } = pane.resultOf(step);
    const name = record || step !== surveyStep ? status(record) : "Status_OutcomesQuadrats";
    const [range] = await book.readNames([name]);
    const line = range.values?.[0][0] ?? "Not run";
    const isOnSheet = !/^(OUT OF DATE|INCOMPLETE|Not run|.*Imported from)/.test(line);
    const isInPane = isCurrent(user, step);
    if (!line.startsWith("INCOMPLETE")) expect([step.name, isOnSheet]).toEqual([step.name, isInPane]);
    if (isOnSheet) await check.sheet(book, fresh, model);
    if (isInPane && made.length > 0) await check.pane?.(made[0].result, fresh);
    // Nothing that is made from trees outlasts them.
    if (isInPane && step !== talliesStep && pane.resultOf(standStep).record)
      expect(isCurrent(user, standStep)).toBe(true);
    const kind = `${step.name}: ${isInPane ? "current" : "out of date"}`;
    if (record) seen[kind] = (seen[kind] ?? 0) + 1;
  }
}
