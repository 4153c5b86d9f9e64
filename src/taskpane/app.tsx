import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Pane } from "./pane";
import { ActivityBar } from "./parts/activity-bar";
import { Busy, Step } from "./parts/controls";
import { BatchSection } from "./sections/batch";
import { EvaluateSection } from "./sections/evaluate";
import { ExportSection } from "./sections/export";
import { MapSection } from "./sections/map";
import { PatternSection } from "./sections/pattern";
import { PlanSection } from "./sections/plan";
import { StandSection } from "./sections/stand";
import { SurveySection } from "./sections/survey";
import { WorkbookSection } from "./sections/workbook";

/** In the order of the work. */
const SECTIONS = [
  { title: "Workbook", Section: WorkbookSection },
  { title: "Stand", Section: StandSection },
  { title: "Survey", Section: SurveySection },
  { title: "Map", Section: MapSection },
  { title: "Pattern", Section: PatternSection },
  { title: "Evaluate", Section: EvaluateSection },
  { title: "Plan", Section: PlanSection },
  { title: "Growth models", Section: ExportSection },
  { title: "Batch", Section: BatchSection },
];
const OPEN_AT_FIRST = 4;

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
          {SECTIONS.map(({ title, Section }, i) => (
            <Step number={i + 1} title={title} startsOpen={i < OPEN_AT_FIRST}>
              <Section pane={pane} />
            </Step>
          ))}
        </main>
      </Busy.Provider>
      <ActivityBar activity={pane.activity} select={pane.select} />
    </div>
  );
}
