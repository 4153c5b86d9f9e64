import type { JSX } from "preact";
import type { SurveySummary } from "../../engine/surveys/compile";
import { lossTable } from "../../figures/losses";
import { strataNotes, surveyStrataTable } from "../../figures/strata";
import { surveyTable } from "../../figures/tables";
import { describeComposition, describeDecision, describeSurvey } from "../../sheets/results/survey-summary";
import { counted } from "../../wording";
import { Lines, Table, Warnings } from "./figures";

export function SurveyResult({ summary }: { summary: SurveySummary }): JSX.Element {
  return (
    <div class="stack">
      <div>
        <h3>{`${summary.type}: ${counted(summary.plots, summary.seed === null ? "real plot" : "plot")}`}</h3>
        <p class="hint">{describeSurvey(summary)}</p>
      </div>
      <Table caption={`${summary.type} results`} table={surveyTable(summary)} />
      {summary.decision && (
        <p class={`finding ${summary.decision.verdict.toLowerCase()}`}>{describeDecision(summary)}</p>
      )}
      <Table caption="From all stems to the trees that count" table={lossTable(summary)} />
      <Table caption="Each stratum" table={surveyStrataTable(summary)} />
      <Lines label="Strata and edges" lines={strataNotes(summary)} />
      <p class="hint">Composition: {describeComposition(summary)}</p>
      <Warnings lines={summary.warnings} />
    </div>
  );
}
