import type { JSX } from "preact";
import { resetMapLimits, stemMapStep } from "../../actions/stem-map";
import { STEM_MAP_FORM } from "../../sheets/forms/result-forms";
import { StemMap } from "../map/stem-map";
import { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { CheckedStand } from "../parts/result";
import { StepButton } from "../parts/step-button";
import { drawStemMap, showStand, type Press } from "../presses";
import { useStore } from "../store";

const resetLimits: Press = async (pane, session) => {
  await resetMapLimits(session);
  return drawStemMap(pane, session);
};

export function MapSection({ pane }: { pane: Pane }): JSX.Element {
  const { current } = useStore(pane.results);
  return (
    <>
      {current ? (
        <CheckedStand pane={pane}>
          <StemMap pane={pane} current={current} />
        </CheckedStand>
      ) : (
        <p class="hint">Create a stand, and its map appears here.</p>
      )}
      <div class="buttons">
        <StepButton pane={pane} label="Show the TreeList" press={showStand} />
        <StepButton pane={pane} label={stemMapStep.name} press={drawStemMap} />
        <StepButton pane={pane} label="Reset limits" press={resetLimits} />
      </div>
      <p class="hint">
        Show the TreeList reads every column, for more ways to colour the map. The other two make a chart on the Stem
        Map sheet.
      </p>
      <ParameterFields pane={pane} main={[]} forms={[STEM_MAP_FORM]} read={stemMapStep.read} />
    </>
  );
}
