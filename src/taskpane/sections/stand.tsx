import type { JSX } from "preact";
import { cohortTable } from "../../figures/tables";
import { grouped } from "../../wording";
import type { Pane } from "../pane";
import { ActionButton } from "../parts/controls";
import { Headlines, Table, Warnings } from "../parts/figures";
import { useStore } from "../store";

export function StandSection({ pane }: { pane: Pane }): JSX.Element {
  const { current } = useStore(pane.results);
  return (
    <>
      <div class="buttons">
        <ActionButton primary label="Create New Stand" onPress={pane.createStand} />
      </div>
      {!current && <p class="hint">Grows a stem map from the three Stand sheets, and writes it to the TreeList.</p>}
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
