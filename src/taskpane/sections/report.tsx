import type { JSX } from "preact";
import { reportStep } from "../../actions/report";
import { runStep } from "../../actions/steps/run-step";
import { cellText } from "../../cells/cell";
import { reportHtml } from "../../figures/report-html";
import { BLOCK_NAME } from "../../parameters/table/block";
import { REPORT_SHEET } from "../../sheets/results/report-sheet";
import { deliver } from "../deliver";
import { Pane } from "../pane";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";

const make: Press = async ({ workbook }, session) => {
  const { result, warnings } = await runStep(session, reportStep);
  const file = `${cellText(workbook.state.values?.[BLOCK_NAME].values[0][0])} survey report.html`;
  const where = await deliver(file, new Blob([reportHtml(result.report)], { type: "text/html" }));
  return [`The report is on the ${REPORT_SHEET} sheet. ${where}`, ...warnings];
};

export function ReportSection({ pane }: { pane: Pane }): JSX.Element {
  return (
    <>
      <div class="buttons">
        <StepButton pane={pane} primary label={reportStep.name} press={make} />
      </div>
      <Result
        pane={pane}
        step={reportStep}
        press={make}
        hint="One page to print or send: the block, the map, the simulated verdict and the plan. Name the block under My block."
      />
    </>
  );
}
