import type { JSX } from "preact";
import { START_EXAMPLES } from "../../sheets/forms/batch-forms";
import { startExamples, stopExamples } from "../live-examples";
import { Pane } from "../pane";
import { StepButton } from "../parts/step-button";

export function FunctionsSection({ pane }: { pane: Pane }): JSX.Element {
  if (pane.home.kind !== "excel")
    return <p class="hint">In Excel, SILVI formulas run stands, surveys and plans from cells.</p>;
  return (
    <>
      <div class="buttons">
        <StepButton pane={pane} label={START_EXAMPLES} press={(_, session) => startExamples(session.book)} />
        <StepButton pane={pane} label="Stop the live examples" press={stopExamples} />
      </div>
      <p class="hint">
        Three SILVI formulas on the Functions sheet then follow your edits. While any such formula is live, Excel 2021
        may lose its Undo at each edit.
      </p>
    </>
  );
}
