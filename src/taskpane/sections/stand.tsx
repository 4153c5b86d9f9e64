import type { JSX } from "preact";
import { CREATE_STAND } from "../../actions/create-stand";
import { FIT_TREES, fitTreeList } from "../../actions/fit";
import { standStrataTable } from "../../figures/strata";
import { cohortTable } from "../../figures/tables";
import { grouped } from "../../wording";
import { STRATA_FORM } from "../../sheets/forms/block-forms";
import { NATURAL_FORM, PLANTED_FORM, STAND_FORM } from "../../sheets/forms/stand-forms";
import { OutlineImport } from "../import/outline-import";
import { TreeImport } from "../import/tree-import";
import type { Pane } from "../pane";
import { Headlines, Table, Warnings } from "../parts/figures";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { useStore } from "../store";
import { FitButton } from "./fit";
import { DescribeBlock } from "./describe";

export function StandSection({ pane }: { pane: Pane }): JSX.Element {
  const { current } = useStore(pane.results);
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Stand_MaxX", "Stand_MaxY", "Planted_Density", "Stand_Seed", "Natural_Density", "Natural_DensityAspect"]}
        forms={[STAND_FORM, PLANTED_FORM, NATURAL_FORM, STRATA_FORM]}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={CREATE_STAND} />
      </div>
      <DescribeBlock pane={pane} />
      <OutlineImport pane={pane} />
      <TreeImport pane={pane} />
      <FitButton pane={pane} label={FIT_TREES} fit={fitTreeList} />
      {!current && (
        <p class="hint">
          Grows a stem map from the three Stand sheets, and writes it to the TreeList. Or import or paste a stem map of
          your own. You see how it was read before anything changes.
        </p>
      )}
      {current && (
        <>
          <Headlines
            figures={{
              Trees: grouped(current.summary.trees),
              "Stems/ha": grouped(current.summary.stemsPerHa),
              Hectares: current.summary.hectares.toFixed(2),
            }}
          />
          <Table caption="Stand table by cohort" table={cohortTable(current.summary)} />
          <Table caption="Stand table by stratum" table={standStrataTable(current.summary)} />
          <p class="hint">
            {current.seed === null ? "From an edited or imported TreeList." : `Stand seed ${current.seed}`}
          </p>
          <Warnings lines={current.warnings} />
        </>
      )}
    </>
  );
}
