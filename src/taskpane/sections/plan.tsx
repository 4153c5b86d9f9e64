import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { PLAN_SURVEY, planStep } from "../../actions/plan";
import { USE_PLAN, usePlan } from "../../actions/use-plan";
import type { Plan } from "../../engine/plans/plan";
import { planPage } from "../../figures/plan";
import { describePlan, planFindings, planTable } from "../../figures/plan-text";
import { PLAN_FORM } from "../../sheets/forms/result-forms";
import { Pane } from "../pane";
import { PageView } from "../parts/chart";
import { Findings, Table, Warnings } from "../parts/figures";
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

function PlanView({ plan, children }: { plan: Plan; children: ComponentChildren }): JSX.Element {
  const page = useMemo(() => ({ ...planPage(plan), notes: [describePlan(plan)] }), [plan]);
  return (
    <>
      <Findings sentences={planFindings(plan)}>{children}</Findings>
      <Table caption="The plan" table={planTable(plan)} />
      <PageView page={page} />
      <Warnings lines={plan.warnings} />
    </>
  );
}

export function PlanSection({ pane }: { pane: Pane }): JSX.Element {
  useResults(pane);
  const { record, made, changes } = pane.resultOf(planStep);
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
        show={(plan) => <PlanView plan={plan}>{record?.advice && useButton}</PlanView>}
      />
      {record?.advice && made.length === 0 && changes.length === 0 && useButton}
    </>
  );
}
