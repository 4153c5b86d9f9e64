import type { JSX } from "preact";
import { EXPORT_LISTS, exportStep } from "../../actions/export-lists";
import { MODEL_FORM, MODEL_SPECIES_FORM } from "../../sheets/forms/result-forms";
import { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { exporting } from "../presses";

export function ExportSection({ pane }: { pane: Pane }): JSX.Element {
  const step = exportStep("zip");
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Model_Format", "Model_PlotArea"]}
        forms={[MODEL_FORM, MODEL_SPECIES_FORM]}
        read={step.read}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={EXPORT_LISTS} press={exporting("zip")} />
        <StepButton pane={pane} label="Put them on a sheet" press={exporting("sheet")} />
        {pane.home.kind === "excel" && (
          <StepButton pane={pane} label="Open them in a new workbook" press={exporting("workbook")} />
        )}
      </div>
      <Result pane={pane} step={step} press={exporting("zip")} />
    </>
  );
}
