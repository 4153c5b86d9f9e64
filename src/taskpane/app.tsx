import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Pane } from "./pane";
import { ActivityBar } from "./parts/activity-bar";
import { Busy, Step } from "./parts/controls";
import { StandSection } from "./sections/stand";
import { SurveySection } from "./sections/survey";
import { WorkbookSection } from "./sections/workbook";

export function App({ pane }: { pane: Pane }): JSX.Element {
  // Only the start and end of an action redraw the page, not its progress.
  const [busy, setBusy] = useState(pane.activity.state.running !== null);
  useLayoutEffect(() => pane.activity.listen(({ running }) => setBusy(running !== null)), [pane]);
  return (
    <div class="app">
      <header>
        <img src="assets/icon-64.png" alt="" width="24" height="24" />
        <h1>Silviculture Survey Simulator</h1>
      </header>
      <Busy.Provider value={busy}>
        <main aria-busy={busy}>
          <Step number={1} title="Workbook" startsOpen>
            <WorkbookSection pane={pane} />
          </Step>
          <Step number={2} title="Stand" startsOpen>
            <StandSection pane={pane} />
          </Step>
          <Step number={3} title="Survey" startsOpen>
            <SurveySection pane={pane} />
          </Step>
        </main>
      </Busy.Provider>
      <ActivityBar activity={pane.activity} select={(area) => pane.select(area)} />
    </div>
  );
}
