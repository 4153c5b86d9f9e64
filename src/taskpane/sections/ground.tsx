import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { hectares } from "../../engine/geometry/frame";
import { readFrame } from "../../parameters/landscape-spec";
import { ParameterReader } from "../../parameters/reader";
import { OUTLINE } from "../../parameters/table/block";
import { STRATA_FORM } from "../../sheets/forms/block-forms";
import { counted } from "../../wording";
import { OutlineImport } from "../import/outline-import";
import type { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";
import { useStore } from "../store";
import { settingCells } from "../../actions/set-up";
import { OpenWorkbook } from "../../actions/support/open-workbook";
import { systemOverrides } from "../../parameters/outline-spec";
import { strataReaders } from "../../parameters/strata";

const removeOutline: PaneStep = async (_, session) => {
  await session.ask({
    topic: "replace values",
    text: "This clears the outline's corners and its coordinate system.",
    answers: ["Remove it"],
  });
  const source = "the pane";
  await settingCells(await OpenWorkbook.open(session), [
    { name: OUTLINE, value: [], source },
    ...systemOverrides(null, source),
  ])();
  return ["The block is a rectangle again. Create a new stand."];
};

export function GroundSection({ pane }: { pane: Pane }): JSX.Element {
  const { values } = useStore(pane.workbook);
  const block = useMemo(() => values && readFrame(new ParameterReader(values)), [values]);
  const strata = block?.outline?.strata.length;
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Stand_MaxX", "Stand_MaxY"]}
        forms={strata ? [STRATA_FORM] : []}
        read={(reader) => strataReaders(reader, readFrame(reader))}
      />
      {block && hectares(block) > 0 && (
        <p class="hint">
          {`${block.outline ? "An outline" : "A rectangle"} of ${hectares(block).toFixed(2)} ha${strata ? `, in ${counted(strata, "stratum", "strata")}` : ""}.`}
        </p>
      )}
      <OutlineImport pane={pane}>
        {block?.outline && <StepButton pane={pane} label="Remove outline" step={removeOutline} />}
      </OutlineImport>
    </>
  );
}
