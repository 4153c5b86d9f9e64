import type { JSX } from "preact";
import type { Pane } from "../pane";
import { ActionButton } from "../parts/controls";

export function WorkbookSection({ pane }: { pane: Pane }): JSX.Element {
  return (
    <>
      <div class="buttons">
        <ActionButton primary label="Set up workbook" onPress={pane.setUp} />
        <ActionButton label="Repeat a logged run" onPress={pane.repeatRun} />
      </div>
      <p class="hint">
        Set up adds the parameter sheets, filled with an example. Press it again at any time to restore what is missing.
      </p>
    </>
  );
}
