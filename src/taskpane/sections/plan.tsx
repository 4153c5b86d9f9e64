import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { PLAN_SURVEY, USE_PLAN, usePlan } from "../../actions/plan";
import type { Plan } from "../../engine/plans/plan";
import { planPage } from "../../figures/plan";
import { describePlan, planFindings, planTable } from "../../figures/plan-text";
import { readPlanSpec } from "../../parameters/plan-spec";
import { PLAN_FORM } from "../../sheets/forms/result-forms";
import type { Pane } from "../pane";
import { PageView } from "../parts/chart";
import { Table, Warnings } from "../parts/figures";
import { LastRun } from "../parts/last-run";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";
import { useStore } from "../store";

function Findings({ pane, plan }: { pane: Pane; plan: Plan }): JSX.Element {
  const page = useMemo(() => ({ ...planPage(plan), notes: [describePlan(plan)] }), [plan]);
  const [first, ...rest] = planFindings(plan);
  const use: PaneStep = async (_, session) => {
    const { current, surveys, changes } = await usePlan(session, plan);
    pane.show(current, { surveys });
    pane.view.set({ tab: "My survey" });
    return [...changes, "Its plots are on the map. Press Save plots to take them to the field.", ...current.warnings];
  };
  return (
    <>
      <p class="finding">{first}</p>
      {plan.units.some(({ best }) => best) && (
        <div class="buttons">
          <StepButton pane={pane} label={USE_PLAN} step={use} />
        </div>
      )}
      {rest.map((sentence) => (
        <p>{sentence}</p>
      ))}
      <div class="judged">
        <Table caption="The plan" table={planTable(plan)} />
      </div>
      <PageView page={page} />
      <Warnings lines={plan.warnings} />
    </>
  );
}

export function PlanSection({ pane }: { pane: Pane }): JSX.Element {
  const { plan } = useStore(pane.results);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Plan_Aim", "Plan_Certainty", "Plan_MinutesAPlot"]}
        forms={[PLAN_FORM]}
        read={readPlanSpec}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={PLAN_SURVEY} />
      </div>
      <LastRun pane={pane} actions={[PLAN_SURVEY]} read={readPlanSpec} isShown={!!plan} />
      {plan ? (
        <Findings pane={pane} plan={plan} />
      ) : (
        <p class="hint">Finds how many plots you need, and in which design.</p>
      )}
    </>
  );
}
