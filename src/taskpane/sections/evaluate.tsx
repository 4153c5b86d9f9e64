import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { EVALUATE, readEvaluationPlan } from "../../actions/evaluate";
import type { Evaluation } from "../../engine/experiments/evaluation";
import type { Stand } from "../../engine/stand/stand";
import { evaluationPage } from "../../figures/evaluation";
import { describeEvaluation, findings, judgementTable } from "../../figures/evaluation-text";
import { evaluationStrataTable } from "../../figures/strata";
import type { PlotSet } from "../../figures/stem-map";
import type {} from "../../figures/tables";
import { EVALUATION_FORM } from "../../sheets/forms/result-forms";
import { measureShade } from "../map/measure-shade";
import { StemCanvas } from "../map/stem-canvas";
import type { View } from "../map/view";
import { Pane } from "../pane";
import { PageView, Legend } from "../parts/chart";
import { Table, Warnings } from "../parts/figures";
import { LastRun } from "../parts/last-run";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { useStore } from "../store";

const NO_PLOTS: PlotSet[] = [];

function Findings({ evaluation, stand }: { evaluation: Evaluation; stand: Stand }): JSX.Element {
  const [view, setView] = useState<View | null>(null);
  const page = useMemo(() => ({ ...evaluationPage(evaluation), notes: [] }), [evaluation]);
  const { name, shade, legend } = useMemo(() => measureShade(evaluation), [evaluation]);
  const [first, ...rest] = findings(evaluation);
  return (
    <>
      <p class="finding">{first}</p>
      {rest.map((sentence) => (
        <p>{sentence}</p>
      ))}
      <div class="judged">
        <Table
          caption="Each measure against its truth"
          table={judgementTable(evaluation, ["truth", "census", "bias", "sd", "coverage"])}
        />
      </div>
      <Table caption="Each stratum against its truth" table={evaluationStrataTable(evaluation)} />
      <p class="hint">
        Coverage is how often the survey's interval held the truth. The Evaluation sheet has the other figures.{" "}
        {describeEvaluation(evaluation)}
      </p>
      <PageView page={page} />
      <h3>{name} across the stand</h3>
      <StemCanvas
        {...{ stand, shade, view, legend }}
        classes={null}
        plotSets={NO_PLOTS}
        chosen={null}
        onView={setView}
        label={`Map of ${name}`}
      />
      <Legend label={`${name} legend`} entries={legend} />
      <Warnings lines={evaluation.warnings} />
    </>
  );
}

export function EvaluateSection({ pane }: { pane: Pane }): JSX.Element {
  const { evaluation, current } = useStore(pane.results);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Evaluate_Repeats", "Evaluate_Precision"]}
        forms={[EVALUATION_FORM]}
        read={readEvaluationPlan}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={EVALUATE} />
      </div>
      <LastRun pane={pane} actions={[EVALUATE]} read={readEvaluationPlan} isShown={!!evaluation} />
      {evaluation && current ? (
        <Findings evaluation={evaluation} stand={current.stand} />
      ) : (
        <p class="hint">Repeats your survey many times, to show its bias and how often its verdict is right.</p>
      )}
    </>
  );
}
