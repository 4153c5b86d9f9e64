import { area, type Area } from "../../cells/area";
import { cellText, type Cell, type CellValue } from "../../cells/cell";
import { InputError, refuserAt } from "../../faults";
import type { Override } from "../../parameters/overrides";
import { BATCH_RESULTS } from "../../sheets/results/batch-results";
import { FIRST_ROW, HEADER_ROW } from "../../sheets/results/list-sheet";
import { quoted } from "../../wording";
import { createStand } from "../create-stand";
import { runStep } from "../steps/run-step";
import type { Done, StepSession } from "../steps/step";
import { action } from "../support/action";
import { OpenWorkbook } from "../support/open-workbook";
import { surveyStep, type SurveyReport } from "../survey";
import { readBatchSheet } from "./batch-sheet";
import { STATUS_COLUMN, SUCCEEDED } from "./columns";
import { batchRows } from "./execute";
import { overridesFor, planBatch } from "./plan";

/** The last digits of a figure may differ between the machine that ran the batch and this one. */
function isSameCell(now: Cell, then: CellValue | undefined): boolean {
  return typeof now === "number" && typeof then === "number"
    ? Math.abs(now - then) <= 1e-9 * Math.abs(now)
    : cellText(now) === cellText(then);
}

/** The overrides behind the selected row of Batch Results. The row is run again, to be sure that they still give it. */
async function selectedRun(workbook: OpenWorkbook, { sheet, row }: Area): Promise<Override[]> {
  if (sheet !== workbook.sheets.find(BATCH_RESULTS) || row < FIRST_ROW)
    throw new InputError("Select a cell in the row of Batch Results that you want, then press again.");
  const refuse = refuserAt({ area: area(sheet, row, 0) });
  const width = Math.max(STATUS_COLUMN + 1, workbook.records.tableWidths?.Batch ?? 0);
  const [[headers], [cells]] = await workbook.book.read([HEADER_ROW, row].map((at) => area(sheet, at, 0, 1, width)));
  const [id, , Stand_Seed, Survey_Seed] = cells;
  if (cells[STATUS_COLUMN] !== SUCCEEDED || typeof Stand_Seed !== "number" || typeof Survey_Seed !== "number")
    return refuse("this row holds no finished run. Select one whose Status is OK.");
  const run = (await readBatchSheet(workbook)).find((candidate) => candidate.id === cellText(id));
  if (!run)
    return refuse(
      `the Batch sheet no longer has a run called ${quoted(cellText(id))}. Put it back, or run the batch again.`,
    );

  const overrides = overridesFor(run, { Stand_Seed, Survey_Seed });
  const plan = await planBatch(workbook, [{ ...run, replicates: 1, overrides }]);
  const { columns, rows } = await batchRows(workbook.session, plan);
  if (rows[0][STATUS_COLUMN] !== SUCCEEDED) return refuse(`this row cannot be run again. ${rows[0][STATUS_COLUMN]}`);
  const isSame = columns.every(
    ({ header }, i) =>
      ["Replicate", "Warnings"].includes(header) || isSameCell(rows[0][i], cells[headers.indexOf(header)]),
  );
  return isSame
    ? overrides
    : refuse(
        "the parameters or the Batch sheet have changed since this row was run. Put them back, or run the batch again.",
      );
}

/** Puts a result row's stand and survey on the sheets. No input cell changes. */
export const loadRun = action(async (given: StepSession, selected: Area): Promise<Done<SurveyReport>> => {
  const session = { ...given, overrides: await selectedRun(await OpenWorkbook.open(given), selected) };
  return runStep(session, surveyStep, (await createStand(session)).current);
});
