import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { evaluationStep } from "../../actions/evaluate";
import type { Evaluation } from "../../engine/experiments/evaluation";
import type { Stand } from "../../engine/stand/stand";
import { EVALUATION_FORM } from "../../sheets/forms/result-forms";
import { measureShade } from "../map/measure-shade";
import { StemCanvas } from "../map/stem-canvas";
import type { View } from "../map/view";
import { Pane } from "../pane";
import { Legend } from "../parts/chart";
import { ParameterFields } from "../parts/parameter-fields";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { running } from "../presses";

function TruthMap({ evaluation, stand }: { evaluation: Evaluation; stand: Stand }): JSX.Element {
  const [view, setView] = useState<View | null>(null);
  const { name, shade, legend } = useMemo(() => measureShade(evaluation), [evaluation]);
  return (
    <>
      <h3>{name} across the stand</h3>
      <StemCanvas {...{ stand, shade, view, legend }} onView={setView} label={`Map of ${name}`} />
      <Legend label={`${name} legend`} entries={legend} />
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
        show={(evaluation, { current }) => current && <TruthMap evaluation={evaluation} stand={current.stand} />}
      />
    </>
  );
}
