import type { JSX } from "preact";
import { writeTreeList } from "../../actions/create-stand";
import { FIT_TREES } from "../../actions/fit";
import { fitTreeList } from "../../actions/fit-workbook";
import { CREATE_STAND } from "../../actions/stand-step";
import { NO_TREES } from "../../actions/support/current-stand";
import { readStandPlan } from "../../actions/support/new-stand";
import { PUT_BACK, putBack } from "../../actions/support/proposal";
import { standStrataTable } from "../../figures/strata";
import { cohortTable } from "../../figures/tables";
import { frameIn } from "../../parameters/landscape-spec";
import { readSystem } from "../../parameters/outline-spec";
import { WRITE_TREES } from "../../parameters/table/block";
import { NATURAL_FORM, PLANTED_FORM, STAND_FORM } from "../../sheets/forms/stand-forms";
import { PREVIOUS_SHEET } from "../../sheets/previous-values";
import { isGroundOf, madeTreeList, WRITE_NOW } from "../../sheets/results/tree-list";
import { grouped } from "../../wording";
import { TreeImport } from "../import/tree-import";
import { Pane } from "../pane";
import { Headlines, Table, Warnings } from "../parts/figures";
import { ParameterFields } from "../parts/parameter-fields";
import { CheckedStand, Recalled } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { makeStand, type Press } from "../presses";
import { useStore } from "../store";
import { DescribeBlock } from "./describe";
import { FitButton } from "./fit";

const OTHER_GROUND = "These trees were stored with other ground. Import this block's trees, or create a new stand.";

const writeNow: Press = async (pane, session) => {
  pane.show(await writeTreeList(session));
  return ["The trees are on the TreeList."];
};

export function StandSection({ pane }: { pane: Pane }): JSX.Element {
  const { current } = useStore(pane.results);
  const { sheets, records, values } = useStore(pane.workbook);
  const record = records.results.find(madeTreeList);
  const { isDescribing } = useStore(pane.view);
  const ground = values && frameIn(values);
  const isElsewhere = current?.seed === null && ground && ground.outline?.key !== current.stand.frame.outline?.key;
  const list = records.treeList;
  // Trees that were left out can be grown again only on their own ground.
  const isOnItsGround = !!list && !!ground && isGroundOf(list, ground);
  const canBeWritten = isOnItsGround && !!list.unwritten && record?.step === CREATE_STAND && current?.seed !== null;
  return (
    <>
      <DescribeBlock pane={pane} />
      {isDescribing && <h3>Or grow it from the full forms</h3>}
      <ParameterFields
        pane={pane}
        main={["Planted_Density", "Stand_Seed"]}
        forms={[PLANTED_FORM, NATURAL_FORM, STAND_FORM]}
        read={(reader) => [readStandPlan(reader), readSystem(reader), reader.flag(WRITE_TREES)]}
      />
      <div class="buttons">
        <StepButton pane={pane} primary={!isDescribing} label={CREATE_STAND} press={makeStand} />
      </div>
      <Warnings lines={isElsewhere ? [OTHER_GROUND] : []} />
      <CheckedStand pane={pane}>
        {!current && record && records.seen.trees !== NO_TREES && <Recalled record={record} />}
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
      </CheckedStand>
      {canBeWritten && (
        <>
          <p class="hint">These trees are not on the TreeList. Each step grows them again from the seed.</p>
          <StepButton pane={pane} label={WRITE_NOW} press={writeNow} />
        </>
      )}
      <h3>Your own stem map</h3>
      <TreeImport pane={pane} />
      <FitButton pane={pane} label={FIT_TREES} fit={fitTreeList} />
      {sheets?.find(PREVIOUS_SHEET) && (
        <StepButton pane={pane} label={PUT_BACK} press={(_, session) => putBack(session)} />
      )}
    </>
  );
}
