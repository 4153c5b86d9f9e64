import type { JSX } from "preact";
import { CREATE_STAND } from "../../actions/stand-step";
import { RUN_SURVEY, surveyStep } from "../../actions/survey";
import { Pane, type Tab } from "../pane";
import { StepButton } from "../parts/step-button";
import { makeStand, running, type Press } from "../presses";
import { SET_UP, setUp } from "./workbook";

/** The buttons of Farnden's 2009 workbook, in their order. Unlike the welcome's, they keep the guide's own values. */
export function GuideSteps({ pane, isBare }: { pane: Pane; isBare: boolean }): JSX.Element {
  const showing =
    (tab: Tab, press: Press): Press =>
    async (_, session) => {
      if (isBare) await setUp(pane, session);
      const lines = await press(pane, session);
      pane.view.set({ tab, hasStarted: true });
      return lines;
    };
  return (
    <section class="guide-steps" aria-labelledby="guide-steps">
      <p class="hint" id="guide-steps">
        The steps of the 2009 guide
      </p>
      <div>
        <StepButton pane={pane} label={SET_UP} press={setUp} isOfNames />
        <StepButton pane={pane} label={CREATE_STAND} press={showing("My block", makeStand)} />
        <StepButton pane={pane} label={RUN_SURVEY} press={showing("My survey", running(surveyStep))} />
      </div>
    </section>
  );
}
