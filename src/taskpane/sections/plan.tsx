import type { JSX } from "preact";
import { PLAN_SURVEY, planStep } from "../../actions/plan";
import { USE_PLAN, usePlan } from "../../actions/use-plan";
import { PLAN_FORM } from "../../sheets/forms/result-forms";
import { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { Result, useResults } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { running, type Press } from "../presses";

const use: Press = async ({ view }, session) => {
  const { warnings } = await usePlan(session);
  view.set({ tab: "My survey" });
  return [
    "The survey now has the plan's design, and its plots are on the map. A grid may give a few more or fewer than planned. Press Save plots to take them to the field.",
    ...warnings,
  ];
};

export function PlanSection({ pane }: { pane: Pane }): JSX.Element {
  useResults(pane);
  const { record } = pane.resultOf(planStep);
  const press = running(planStep);
  const useButton = (
    <div class="buttons">
      <StepButton pane={pane} label={USE_PLAN} press={use} />
    </div>
  );
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Plan_Aim", "Plan_Certainty", "Plan_MinutesAPlot"]}
        forms={[PLAN_FORM]}
        read={planStep.read}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={PLAN_SURVEY} press={press} />
      </div>
      <Result
        {...{ pane, press }}
        step={planStep}
        hint="Finds how many plots you need, and in which design."
        lead={record?.advice && useButton}
      />
    </>
  );
}
