import { readChecked } from "../parameters/reader";
import { fitPlots, fitTrees, readFitPlan, type Fitted } from "./fit";
import { fitStep } from "./fit-step";
import { treesUpToDate } from "./steps/run-step";
import { openForSteps } from "./steps/sources";
import { readStep, recordOf, type Made, type Source, type StepSession } from "./steps/step";
import { action } from "./support/action";
import { noteTrees } from "./support/current-stand";
import { OpenWorkbook } from "./support/open-workbook";
import { pastedTallies } from "./support/pasted-tallies";
import type { BookSession } from "./support/session";

function withRecordOf(workbook: OpenWorkbook, source: Source, result: Fitted): Made<Fitted> {
  const record = recordOf(fitStep, readStep(fitStep, workbook).reader, workbook, { headline: "" }, [source]);
  return { result, record, warnings: [] };
}

/** Fits the TreeList, and changes no parameter. */
export const fitTreeList = action(async (session: StepSession): Promise<Made<Fitted>> => {
  const { current } = await treesUpToDate(session, await openForSteps(session), []);
  const workbook = await openForSteps(session);
  noteTrees(workbook.records, current);
  const fitted = await fitTrees(workbook, current.stand, readChecked(workbook.values, readFitPlan));
  return withRecordOf(workbook, "trees", { ...fitted, warnings: [...current.warnings, ...fitted.warnings] });
});

/** Fits the tallies on the My Plots sheet, and changes nothing. */
export const fitMyPlots = action(async (session: BookSession): Promise<Made<Fitted>> => {
  const workbook = await openForSteps(session);
  return withRecordOf(workbook, "tallies", await fitPlots(workbook, await pastedTallies(workbook)));
});
