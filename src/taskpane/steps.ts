import { CREATE_STAND, createStand } from "../actions/create-stand";
import { generated } from "../actions/support/current-stand";
import { EVALUATE, runEvaluation } from "../actions/evaluate";
import { EXPORT_LISTS, exportTreeLists } from "../actions/export-lists";
import { RIPLEY, runRipley, runSpacing, SPACING } from "../actions/pattern";
import { PLAN_SURVEY, runPlan } from "../actions/plan";
import { RUN_SURVEY, runSurveys } from "../actions/run-survey";
import type { BookSession } from "../actions/support/session";
import { drawStemMap, STEM_MAP } from "../actions/stem-map";
import { radiusOfArea } from "../engine/geometry/circle";
import { describeExport } from "../figures/export";
import { ripleyPage, spacingPage } from "../figures/pattern";
import { openNewWorkbook } from "../workbook/excel/host";
import { LISTS_SHEET } from "../sheets/results/model-lists";
import { download } from "./download";
import type { Pane } from "./pane";

/** Runs an action, shows its results, and gives the lines to end with. */
export type PaneStep = (pane: Pane, session: BookSession, nodeSeed?: number) => Promise<string[] | null>;

export function surveying(which: "chosen" | "all"): PaneStep {
  return async (pane, session) => {
    const { current, surveys, skipped } = await runSurveys(session, which);
    pane.show(current, { surveys });
    return [...new Set([...current.warnings, ...surveys.flatMap(({ summary }) => summary.warnings), ...skipped])];
  };
}

export function exporting(as: "zip" | "workbook" | "sheet"): PaneStep {
  return async (pane, session) => {
    const { current, result, warnings } = await exportTreeLists(session, as);
    const { summary, content } = result;
    pane.show(current);
    pane.showPlots({ kind: "Model", radius: radiusOfArea(summary.plotArea), centres: summary.plots });
    const zip = `${summary.format} tree lists.zip`;
    if (content && as === "zip") download(zip, content);
    if (content && as === "workbook") await openNewWorkbook(new Uint8Array(await content.arrayBuffer()));
    const where = {
      zip: `Look for "${zip}" in your downloads.`,
      workbook: "They are in a new workbook. Save it to keep them.",
      sheet: `They are on the ${LISTS_SHEET} sheet.`,
    };
    return [describeExport(summary), where[as], ...current.warnings, ...warnings];
  };
}

/** The actions that the Run Log records, by the name that is on both their button and their row. */
export const LOGGED_STEPS: Record<string, PaneStep> = {
  async [CREATE_STAND](pane, session, nodeSeed) {
    const made = await createStand(session, nodeSeed);
    pane.show(generated(made));
    return made.warnings;
  },
  [RUN_SURVEY]: surveying("chosen"),
  [EXPORT_LISTS]: exporting("zip"),
  async [STEM_MAP](pane, session) {
    const { current, result, warnings } = await drawStemMap(session);
    pane.show(current);
    return [`${result.title}, on the Stem Map sheet.`, ...current.warnings, ...warnings];
  },
  async [RIPLEY](pane, session) {
    const { current, result, warnings } = await runRipley(session);
    const [{ radius }] = result.plots;
    pane.show(current, { ripley: ripleyPage(result) });
    pane.showPlots({ kind: "Ripley", radius: radius ?? 0, centres: radius === null ? [] : result.plots });
    return [...current.warnings, ...warnings];
  },
  async [EVALUATE](pane, session) {
    const { current, result, warnings } = await runEvaluation(session);
    pane.show(current, { evaluation: result });
    return [...current.warnings, ...warnings];
  },
  async [PLAN_SURVEY](pane, session) {
    const { current, result, warnings } = await runPlan(session);
    pane.show(current, { plan: result });
    return [...current.warnings, ...warnings];
  },
  async [SPACING](pane, session) {
    const { current, result, warnings } = await runSpacing(session);
    pane.show(current, { spacing: spacingPage(result) });
    return [...current.warnings, ...warnings];
  },
};
