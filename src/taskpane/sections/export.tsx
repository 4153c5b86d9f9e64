import type { JSX } from "preact";
import { EXPORT_LISTS, readExportPlan } from "../../actions/export-lists";
import { MODEL_FORM, MODEL_SPECIES_FORM } from "../../sheets/forms/result-forms";
import { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { exporting } from "../steps";

export function ExportSection({ pane }: { pane: Pane }): JSX.Element {
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Model_Format", "Model_PlotArea"]}
        forms={[MODEL_FORM, MODEL_SPECIES_FORM]}
        read={readExportPlan}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={EXPORT_LISTS} />
        <StepButton pane={pane} label="Put them on a sheet" step={exporting("sheet")} />
        {pane.home.kind === "excel" && (
          <StepButton pane={pane} label="Open them in a new workbook" step={exporting("workbook")} />
        )}
      </div>
      <p class="hint">
        Export saves one zip. Excel for Mac saves nothing and does not say so. There, use a sheet or a new workbook.
      </p>
    </>
  );
}
