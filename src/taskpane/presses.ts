import { runAllSurveys } from "../actions/all-surveys";
import { createStand } from "../actions/create-stand";
import { exportStep } from "../actions/export-lists";
import { loadStand } from "../actions/load-stand";
import { stemMapStep } from "../actions/stem-map";
import { runStep } from "../actions/steps/run-step";
import type { StepSession, TreeStep } from "../actions/steps/step";
import { RUN_SURVEY } from "../actions/survey";
import { LISTS_SHEET } from "../sheets/results/model-lists";
import { openNewWorkbook } from "../workbook/excel/host";
import { deliver } from "./deliver";
import { Pane } from "./pane";

/** Runs a button's action, and gives the lines to end with. */
export type Press = (pane: Pane, session: StepSession) => Promise<string[] | null>;

export const makeStand: Press = async (_, session) => (await createStand(session)).warnings;

/** For a step whose card shows all that there is to say. */
export const running =
  (step: TreeStep): Press =>
  async (_, session) =>
    (await runStep(session, step)).warnings;

export const surveyAll: Press = async ({ results }, session) => {
  const { surveys, skipped } = await runAllSurveys(session);
  results.set({ made: { ...results.state.made, [RUN_SURVEY]: surveys } });
  return [...new Set([...surveys.flatMap(({ warnings }) => warnings), ...skipped])];
};

export const drawStemMap: Press = async (_, session) => {
  const { record, warnings } = await runStep(session, stemMapStep);
  return [`${record.headline}, on the Stem Map sheet.`, ...warnings];
};

export const exporting =
  (as: "zip" | "workbook" | "sheet"): Press =>
  async (_, session) => {
    const { result, record, warnings } = await runStep(session, exportStep(as));
    const { summary, content } = result;
    const saying = (where: string): string[] => [record.headline, where, ...warnings];
    if (!content) return saying(`They are on the ${LISTS_SHEET} sheet.`);
    if (as === "zip") return saying(await deliver(`${summary.format} tree lists.zip`, content));
    await openNewWorkbook(new Uint8Array(await content.arrayBuffer()));
    return saying("They are in a new workbook. Save it to keep them.");
  };

export const showStand: Press = async (pane, session) => {
  const { current, plotSets } = await loadStand(session);
  pane.show(current);
  pane.results.set({ plotSets });
  return current.warnings;
};
