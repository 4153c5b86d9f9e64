import type { JSX } from "preact";
import { loadRun } from "../../actions/batch/load-run";
import { RUN_BATCH, runBatch } from "../../actions/batch/run-batch";
import { ExcelWorkbook } from "../../workbook/excel/excel-workbook";
import { Pane } from "../pane";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";

const run: PaneStep = (_, session) => runBatch(session);

const load =
  (book: ExcelWorkbook): PaneStep =>
  async (pane, session) => {
    const { current, surveys, notes } = await loadRun(session, await book.selection());
    pane.show(current, { surveys });
    return ["Its stand is on the TreeList, and its survey on the Survey sheet.", ...notes];
  };

export function BatchSection({ pane }: { pane: Pane }): JSX.Element {
  const { home } = pane;
  return (
    <>
      <div class="buttons">
        <StepButton pane={pane} primary label={RUN_BATCH} step={run} />
        {home.kind === "excel" && <StepButton pane={pane} label="Load this run" step={load(home.book)} />}
      </div>
      <p class="hint">
        Runs each row of the Batch sheet, and writes Batch Results as it goes. After a cancel, it goes on from where it
        stopped. The Functions sheet shows how to do the like with formulas.
      </p>
    </>
  );
}
