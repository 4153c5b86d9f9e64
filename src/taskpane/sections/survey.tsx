import type { JSX } from "preact";
import { surveyTable } from "../../figures/tables";
import { counted } from "../../wording";
import { describeComposition, describeSurvey } from "../../workbook/results/survey-summary";
import type { Pane } from "../pane";
import { ActionButton } from "../parts/controls";
import { Table, Warnings } from "../parts/figures";
import { useStore } from "../store";

export function SurveySection({ pane }: { pane: Pane }): JSX.Element {
  const { surveys } = useStore(pane.results);
  return (
    <>
      <div class="buttons">
        <ActionButton primary label="Run Silviculture Survey" onPress={pane.runSurvey} />
        <ActionButton label="Run all surveys" onPress={pane.runAllSurveys} />
      </div>
      {surveys.length === 0 && (
        <p class="hint">
          Choose the type and design on the Survey sheet. The summaries appear there, and each plot on Survey Outcomes.
        </p>
      )}
      {surveys.map(({ summary }) => (
        <div class="stack">
          <div>
            <h3>{`${summary.type}: ${counted(summary.plots, "plot")}`}</h3>
            <p class="hint">{describeSurvey(summary)}</p>
          </div>
          <Table caption={`${summary.type} results`} table={surveyTable(summary)} />
          <p class="hint">Composition: {describeComposition(summary)}</p>
          <Warnings lines={summary.warnings} />
        </div>
      ))}
    </>
  );
}
