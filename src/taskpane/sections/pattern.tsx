import type { JSX } from "preact";
import { readRipleyPlan, readSpacingPlan, RIPLEY, SPACING } from "../../actions/pattern";
import { RIPLEY_FORM, SPACING_FORM } from "../../sheets/forms/result-forms";
import type { Pane } from "../pane";
import { PageView } from "../parts/chart";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { useStore } from "../store";

export function PatternSection({ pane }: { pane: Pane }): JSX.Element {
  const { ripley, spacing } = useStore(pane.results);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Ripley_Design", "Ripley_Species"]}
        forms={[RIPLEY_FORM, SPACING_FORM]}
        read={(reader) => [readRipleyPlan(reader), readSpacingPlan(reader)]}
      />
      <div class="buttons">
        <StepButton pane={pane} label={RIPLEY} />
        <StepButton pane={pane} label={SPACING} />
      </div>
      {!ripley && !spacing && <p class="hint">How clumped and how crowded the stand is.</p>}
      {ripley && <PageView page={ripley} />}
      {spacing && <PageView page={spacing} />}
    </>
  );
}
