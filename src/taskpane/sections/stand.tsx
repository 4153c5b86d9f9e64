import type { JSX } from "preact";
import { CREATE_STAND } from "../../actions/create-stand";
import { fitStandToTrees, IMPORT_TREES, importTrees } from "../../actions/import-trees";
import { describeTrees } from "../../actions/support/replace-trees";
import type { BookSession } from "../../actions/support/session";
import { cohortTable } from "../../figures/tables";
import { grouped } from "../../wording";
import { NATURAL_FORM, PLANTED_FORM, STAND_FORM } from "../../sheets/forms/stand-forms";
import type { UserFile } from "../../files/tables/file-source";
import type { Pane } from "../pane";
import { Headlines, Table, Warnings } from "../parts/figures";
import { FileButton } from "../parts/file-button";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";
import { useStore } from "../store";
import { showStand } from "./map";

const fitting: PaneStep = async (pane, session) => {
  await fitStandToTrees(session);
  return showStand(pane, session);
};

export function StandSection({ pane }: { pane: Pane }): JSX.Element {
  const { current } = useStore(pane.results);
  const importing = async (file: UserFile, session: BookSession): Promise<string[]> => {
    const imported = await importTrees(session, file);
    pane.show(imported);
    return [`${describeTrees(imported.stand)}.`, ...imported.warnings];
  };
  return (
    <>
      <ParameterFields
        pane={pane}
        main={["Stand_MaxX", "Stand_MaxY", "Planted_Density", "Stand_Seed", "Natural_Density", "Natural_DensityAspect"]}
        forms={[STAND_FORM, PLANTED_FORM, NATURAL_FORM]}
      />
      <div class="buttons">
        <StepButton pane={pane} primary label={CREATE_STAND} />
      </div>
      <div class="buttons">
        <FileButton pane={pane} label={IMPORT_TREES} accept=".csv,.tsv,.txt,.xlsx,.xlsm" step={importing} />
        {pane.home.kind === "excel" && <StepButton pane={pane} label="Fit to pasted trees" step={fitting} />}
      </div>
      {!current && (
        <p class="hint">
          Grows a stem map from the three Stand sheets, and writes it to the TreeList. Or import or paste a stem map of
          your own, with the columns X, Y and Species.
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
          <p class="hint">
            {current.seed === null ? "From an edited or imported TreeList." : `Stand seed ${current.seed}`}
          </p>
          <Warnings lines={current.warnings} />
        </>
      )}
    </>
  );
}
