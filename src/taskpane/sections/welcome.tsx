import type { JSX } from "preact";
import { createStand } from "../../actions/create-stand";
import { DESCRIBE } from "../../actions/describe";
import { settingCells } from "../../actions/set-up";
import { runStep } from "../../actions/steps/run-step";
import { OpenWorkbook } from "../../actions/support/open-workbook";
import { surveyStep } from "../../actions/survey";
import { overridesFrom } from "../../parameters/overrides";
import { parameter } from "../../parameters/table";
import { openHelp } from "../help";
import { Pane } from "../pane";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";
import { useStore } from "../store";
import { SET_UP, setUp } from "./workbook";

/** The guide's own survey gives no verdict, and its grid is in step with the rows. */
const FIRST_SURVEY = { Survey_Type: "Well-Spaced Stocking", Survey_GridInterval: 40, Survey_GridAngle: 20 };

/** The first screen. Later, it appears only to point out what a workbook lacks. */
export function Welcome({ pane, isBare }: { pane: Pane; isBare: boolean }): JSX.Element | null {
  const { values } = useStore(pane.workbook);
  const { hasStarted, tab } = useStore(pane.view);
  const { current } = useStore(pane.results);
  const starting =
    (next: Press): Press =>
    async (_, session) => {
      if (isBare) await setUp(pane, session);
      const workbook = await OpenWorkbook.open(session);
      const isExample = (name: string): boolean => workbook.values[name].values[0][0] === parameter(name).example[0][0];
      if (isExample("Survey_Type"))
        await settingCells(
          workbook,
          overridesFrom(FIRST_SURVEY, "the pane").filter(({ name }) => isExample(name)),
        )();
      pane.view.set({ tab: "My block", hasStarted: true });
      return next(pane, session);
    };
  const example = starting(async (_, session) => {
    await runStep(session, surveyStep, (await createStand(session)).current);
    pane.view.set({ tab: "My survey" });
    return [
      "This is a survey of the example: spruce and pine, planted under aspen. The map shows its trees and plots.",
    ];
  });
  const describe = starting(async () => (pane.view.set({ isDescribing: true }), null));
  const files = starting(async () => [
    "Import your block's outline and any stem map here. Plot tallies go under My survey.",
  ]);

  if (isBare || (pane.home.kind === "browser" && tab === "My block" && !hasStarted && !current))
    return (
      <section class="card stack welcome" aria-label="Welcome">
        <h2>What would a regeneration survey really tell you?</h2>
        <p>
          Grow a stand like your block, survey it, and learn how many plots give the right verdict, and where they go.
        </p>
        <div class="buttons">
          <StepButton pane={pane} primary label="Try the example" press={example} />
          <StepButton pane={pane} label={DESCRIBE} press={describe} />
          <StepButton pane={pane} label="Use my own files" press={files} />
        </div>
        <p class="hint">
          {isBare
            ? "Each adds the simulator's sheets to this workbook, and leaves yours alone. "
            : "Nothing leaves your computer. "}
          <button type="button" class="link" onClick={() => openHelp("tutorial")}>
            Read the tutorial
          </button>
        </p>
      </section>
    );
  if (!values || Object.values(values).every(({ area }) => area)) return null;
  return (
    <p class="outdated">
      This workbook lacks some of the simulator's cells. Press {SET_UP} to add them, and to renew the formulas that
      SILVI functions read. None of your values will change.
    </p>
  );
}
