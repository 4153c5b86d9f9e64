import type { JSX } from "preact";
import { ripleyStep, spacingStep } from "../../actions/pattern";
import { RIPLEY_FORM, SPACING_FORM } from "../../sheets/forms/result-forms";
import { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { running } from "../presses";

export function PatternSection({ pane }: { pane: Pane }): JSX.Element {
  const [ripley, spacing] = [ripleyStep, spacingStep].map(running);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Ripley_Design", "Ripley_Species"]}
        forms={[RIPLEY_FORM, SPACING_FORM]}
        read={(reader) => [ripleyStep.read(reader), spacingStep.read(reader)]}
      />
      <div class="buttons">
        <StepButton pane={pane} label={ripleyStep.name} press={ripley} />
        <StepButton pane={pane} label={spacingStep.name} press={spacing} />
      </div>
      <Result pane={pane} step={ripleyStep} press={ripley} hint="How clumped and how crowded the stand is." />
      <Result pane={pane} step={spacingStep} press={spacing} />
    </>
  );
}
