import type { JSX } from "preact";
import type { SurveySummary } from "../../engine/surveys/compile";
import { lossTable } from "../../figures/losses";
import { strataNotes, surveyStrataTable } from "../../figures/strata";
import { surveyTable } from "../../figures/tables";
import { withLabels } from "../../parameters/labels";
import { describeComposition, describeDecision, describeSurvey } from "../../sheets/results/survey-summary";
import { counted } from "../../wording";
import { Lines, Table, Warnings } from "./figures";

export function SurveyResult({ summary }: { summary: SurveySummary }): JSX.Element {
  const isReal = summary.seed === null;
  return (
    <div class="stack">
      <div>
        <h3>{`${summary.type}: ${counted(summary.plots, isReal ? "real plot" : "simulated plot")}`}</h3>
        <p class="hint">{withLabels(describeSurvey(summary))}</p>
      </div>
      <Table caption={`${summary.type} results`} table={surveyTable(summary)} />
      {summary.decision && (
        <p class={`finding ${isReal ? summary.decision.verdict.toLowerCase() : "simulated"}`}>
          {withLabels(`${isReal ? "" : "Simulated verdict: "}${describeDecision(summary)}`)}
        </p>
      )}
      <Table caption="From all stems to the trees that count" table={lossTable(summary)} />
      <Table caption="Each stratum" table={surveyStrataTable(summary)} />
      <Lines label="Strata and edges" lines={strataNotes(summary)} />
      <p class="hint">Composition: {describeComposition(summary)}</p>
      <Warnings lines={summary.warnings} />
    </div>
  );
}
