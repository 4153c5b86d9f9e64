import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Pane, type Tab } from "./pane";
import { ActivityBar } from "./parts/activity-bar";
import { Card } from "./parts/card";
import { Busy } from "./parts/controls";
import { Warnings } from "./parts/figures";
import { BatchSection } from "./sections/batch";
import { EvaluateSection } from "./sections/evaluate";
import { ExportSection } from "./sections/export";
import { FunctionsSection } from "./sections/functions";
import { GroundSection } from "./sections/ground";
import { GuideSteps } from "./sections/guide-steps";
import { MapSection } from "./sections/map";
import { MyPlots } from "./sections/my-plots";
import { PatternSection } from "./sections/pattern";
import { PlanSection } from "./sections/plan";
import { ReportSection } from "./sections/report";
import { StandSection } from "./sections/stand";
import { SurveySection } from "./sections/survey";
import { Welcome } from "./sections/welcome";
import { FileButtons, WorkbookSection } from "./sections/workbook";
import { useStore } from "./store";

interface CardPlan {
  title: string;
  Section: (props: { pane: Pane }) => JSX.Element;
  help: string;
  sheets: string[];
}

const card = (title: string, Section: CardPlan["Section"], help: string, ...sheets: string[]): CardPlan => ({
  title,
  Section,
  help,
  sheets,
});

/** The user's three questions, and then the rest. */
const TABS: Record<Tab, CardPlan[]> = {
  "My block": [
    card("Ground", GroundSection, "blocks", "Outline", "Strata"),
    card(
      "Stand",
      StandSection,
      "describe",
      "Describe",
      "Stand Creation Parameters",
      "Stand - Planted Trees",
      "Stand - Natural Trees",
      "TreeList",
    ),
  ],
  "My survey": [
    card(
      "Survey",
      SurveySection,
      "surveys",
      "Survey",
      "Species",
      "Survey Outcomes",
      "Stocking Losses",
      "Strata Results",
      "Field Plots",
    ),
    card("My plots", MyPlots, "my-plots", "My Plots", "My Plot Results"),
  ],
  "Can I trust it?": [
    card("Plan", PlanSection, "plan", "Plan"),
    card("Evaluate", EvaluateSection, "surveys#evaluation", "Evaluation"),
    card("Report", ReportSection, "report", "Report"),
  ],
  More: [
    card("Batch", BatchSection, "batch", "Batch", "Batch Results", "Batch Summary"),
    card("Pattern", PatternSection, "model", "Ripley Stats", "Spacing Factor"),
    card("Growth models", ExportSection, "growth-models", "Growth Modeling", "Model Species", "Model Lists"),
    card("Functions", FunctionsSection, "functions", "Functions", "Function Inputs"),
    card("Workbook", WorkbookSection, "workbook", "Start", "Run Log", "Nodes"),
  ],
};
const NAMES = Object.keys(TABS) as Tab[];
const MAP = card("Map", MapSection, "pane#the-map", "Stem Map");

const UNREAD =
  "The pane could not read the workbook just now, so any result here may be out of date. Finish any edit in a cell, and click in the pane.";

function Tabs({ pane, shown }: { pane: Pane; shown: Tab }): JSX.Element {
  const show = (tab: Tab): void => {
    pane.view.set({ tab });
    window.scrollTo(0, 0);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: NAMES.length - 1 }[key];
    if (!step) return;
    const next = (NAMES.indexOf(shown) + step) % NAMES.length;
    show(NAMES[next]);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div role="tablist" aria-label="Questions" onKeyDown={onKeyDown}>
      {NAMES.map((tab, i) => (
        <button
          type="button"
          role="tab"
          id={`tab-${i}`}
          aria-controls={`panel-${i}`}
          aria-selected={tab === shown}
          tabIndex={tab === shown ? 0 : -1}
          onClick={() => show(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}

export function App({ pane }: { pane: Pane }): JSX.Element {
  // Only the start and end of an action redraw the page, not its progress.
  const [busy, setBusy] = useState(pane.activity.state.running !== null);
  useLayoutEffect(() => pane.activity.listen(({ running }) => setBusy(running !== null)), [pane]);
  const { tab: shown } = useStore(pane.view);
  const { values, isUnread } = useStore(pane.workbook);
  const isBare = !!values && Object.values(values).every(({ area }) => !area);
  const cardOf = ({ Section, ...rest }: CardPlan): JSX.Element => (
    <Card pane={pane} {...rest}>
      <Section pane={pane} />
    </Card>
  );
  return (
    <div class="app">
      <Busy.Provider value={busy}>
        <header>
          <div class="title">
            <img src="assets/icon-64.png" alt="" width="20" height="20" />
            <h1>Silviculture Survey Simulator</h1>
          </div>
          <Tabs pane={pane} shown={shown} />
          <FileButtons pane={pane} />
        </header>
        <main aria-busy={busy} data-tab={NAMES.indexOf(shown)}>
          <div class="stack">
            <Warnings lines={isUnread ? [UNREAD] : []} />
            {shown !== "More" && <Welcome pane={pane} isBare={isBare} />}
            {shown !== "More" && <GuideSteps pane={pane} isBare={isBare} />}
            {NAMES.map((tab, i) => (
              // Every panel stays drawn, so that a preview or a half-typed value outlasts a look at another.
              <div
                role="tabpanel"
                class="stack"
                id={`panel-${i}`}
                aria-labelledby={`tab-${i}`}
                hidden={tab !== shown || (isBare && tab !== "More")}
              >
                {TABS[tab].map(cardOf)}
              </div>
            ))}
          </div>
          <div class="aside" hidden={isBare}>
            {cardOf(MAP)}
          </div>
        </main>
      </Busy.Provider>
      <ActivityBar activity={pane.activity} select={pane.select} />
    </div>
  );
}
