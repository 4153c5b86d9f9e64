import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { evaluationStep } from "../../actions/evaluate";
import type { Evaluation } from "../../engine/experiments/evaluation";
import type { Stand } from "../../engine/stand/stand";
import { evaluationPage } from "../../figures/evaluation";
import { describeEvaluation, findings, judgementTable } from "../../figures/evaluation-text";
import { evaluationStrataTable } from "../../figures/strata";
import { EVALUATION_FORM } from "../../sheets/forms/result-forms";
import { measureShade } from "../map/measure-shade";
import { StemCanvas } from "../map/stem-canvas";
import type { View } from "../map/view";
import { Pane } from "../pane";
import { Legend, PageView } from "../parts/chart";
import { Findings, Table, Warnings } from "../parts/figures";
import { ParameterFields } from "../parts/parameter-fields";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { running } from "../presses";

function Judgement({ evaluation, stand }: { evaluation: Evaluation; stand: Stand }): JSX.Element {
  const [view, setView] = useState<View | null>(null);
  const page = useMemo(() => ({ ...evaluationPage(evaluation), notes: [] }), [evaluation]);
  const { name, shade, legend } = useMemo(() => measureShade(evaluation), [evaluation]);
  return (
    <>
      <Findings sentences={findings(evaluation)} />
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
      <StemCanvas {...{ stand, shade, view, legend }} onView={setView} label={`Map of ${name}`} />
      <Legend label={`${name} legend`} entries={legend} />
      <Warnings lines={evaluation.warnings} />
    </>
  );
}

export function EvaluateSection({ pane }: { pane: Pane }): JSX.Element {
  const press = running(evaluationStep);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Evaluate_Repeats", "Evaluate_Precision"]}
        forms={[EVALUATION_FORM]}
        read={evaluationStep.read}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={evaluationStep.name} press={press} />
      </div>
      <Result
        {...{ pane, press }}
        step={evaluationStep}
        hint="Repeats your survey many times, to show its bias and how often its verdict is right."
        show={(evaluation, { current }) => current && <Judgement evaluation={evaluation} stand={current.stand} />}
      />
    </>
  );
}
