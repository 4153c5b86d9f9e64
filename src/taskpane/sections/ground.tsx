import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { removeOutline } from "../../actions/import-outline";
import { hasStrataValues } from "../../actions/support/new-block";
import { hectares } from "../../engine/geometry/frame";
import { frameIn, readFrame } from "../../parameters/landscape-spec";
import { strataReaders } from "../../parameters/strata";
import { BLOCK_NAME } from "../../parameters/table/block";
import { STRATA_FORM } from "../../sheets/forms/block-forms";
import { counted } from "../../wording";
import { OutlineImport } from "../import/outline-import";
import { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { useStore } from "../store";

export function GroundSection({ pane }: { pane: Pane }): JSX.Element {
  const { values } = useStore(pane.workbook);
  const block = useMemo(() => values && frameIn(values), [values]);
  const strata = block?.outline?.strata.length;
  // Rows that outlive their strata are a fault, which must be in reach.
  const showsStrata = strata || (values && hasStrataValues(values));
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Stand_MaxX", "Stand_MaxY"]}
        forms={showsStrata ? [STRATA_FORM] : []}
        read={(reader) => strataReaders(reader, readFrame(reader))}
      />
      {block && hectares(block) > 0 && (
        <p class="hint">
          {`${block.outline ? "An outline" : "A rectangle"} of ${hectares(block).toFixed(2)} ha${strata ? `, in ${counted(strata, "stratum", "strata")}` : ""}.`}
        </p>
      )}
      <OutlineImport pane={pane}>
        {block?.outline && (
          <StepButton pane={pane} label="Remove outline" press={(_, session) => removeOutline(session)} />
        )}
      </OutlineImport>
      <ParameterFields pane={pane} main={[BLOCK_NAME]} forms={[]} read={(reader) => reader.text(BLOCK_NAME)} />
    </>
  );
}
