import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MAKE_REPORT, makeReport } from "../../actions/report";
import { verdictLine } from "../../figures/report";
import { reportHtml } from "../../figures/report-html";
import { REPORT_SHEET } from "../../sheets/results/report-sheet";
import { download } from "../download";
import type { Pane } from "../pane";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";

const FILE = "survey report.html";

export function ReportSection({ pane }: { pane: Pane }): JSX.Element {
  const [name, setName] = useState("");
  const make: PaneStep = async (_, session) => {
    const { current, result, warnings } = await makeReport(session, name);
    download(FILE, new Blob([reportHtml(result)], { type: "text/html" }));
    pane.show(current);
    return [
      `${verdictLine(result)}. The report is on the ${REPORT_SHEET} sheet. Look for "${FILE}" in your downloads too.`,
      ...warnings,
    ];
  };
  return (
    <>
      <div class="buttons beside">
        <label class="choice">
          <span>Block name</span>
          <input type="text" value={name} onInput={(event) => setName(event.currentTarget.value)} />
        </label>
        <StepButton pane={pane} primary label={MAKE_REPORT} step={make} />
      </div>
      <p class="hint">
        One page to print or send: the block, the map, the verdict and the plan. It surveys and plans the current stand
        afresh.
      </p>
    </>
  );
}
