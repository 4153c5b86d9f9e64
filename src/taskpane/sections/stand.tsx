import type { JSX } from "preact";
import { CREATE_STAND } from "../../actions/create-stand";
import { FIT_TREES, fitTreeList } from "../../actions/fit";
import { readStandPlan } from "../../actions/support/new-stand";
import { STAND_ACTIONS } from "../../actions/support/overview";
import { standStrataTable } from "../../figures/strata";
import { cohortTable } from "../../figures/tables";
import { grouped } from "../../wording";
import { readSystem } from "../../parameters/outline-spec";
import { PREVIOUS_SHEET } from "../../sheets/previous-values";
import { NATURAL_FORM, PLANTED_FORM, STAND_FORM } from "../../sheets/forms/stand-forms";
import { TreeImport } from "../import/tree-import";
import type { Pane } from "../pane";
import { Headlines, Table, Warnings } from "../parts/figures";
import { LastRun } from "../parts/last-run";
import { ParameterFields } from "../parts/parameter-fields";
import { PutBackButton } from "../parts/proposal";
import { StepButton } from "../parts/step-button";
import { useStore } from "../store";
import { FitButton } from "./fit";
import { DescribeBlock } from "./describe";

export function StandSection({ pane }: { pane: Pane }): JSX.Element {
  const { current } = useStore(pane.results);
  const { sheets } = useStore(pane.workbook);
  const { isDescribing } = useStore(pane.view);
  return (
    <>
      <DescribeBlock pane={pane} />
      {isDescribing && <h3>Or grow it from the full forms</h3>}
      <ParameterFields
        pane={pane}
        main={["Planted_Density", "Stand_Seed"]}
        forms={[PLANTED_FORM, NATURAL_FORM, STAND_FORM]}
        read={(reader) => [readStandPlan(reader), readSystem(reader)]}
      />
      <div class="buttons">
        <StepButton pane={pane} primary={!isDescribing} label={CREATE_STAND} />
      </div>
      <LastRun pane={pane} actions={STAND_ACTIONS} read={readStandPlan} isShown={!!current} />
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
      <h3>Your own stem map</h3>
      <TreeImport pane={pane} />
      <FitButton pane={pane} label={FIT_TREES} fit={fitTreeList} />
      {sheets?.find(PREVIOUS_SHEET) && <PutBackButton pane={pane} />}
    </>
  );
}
