import type { JSX } from "preact";
import { loadStand, readChartPlan, resetMapLimits, STEM_MAP } from "../../actions/stem-map";
import { STEM_MAP_FORM } from "../../sheets/forms/result-forms";
import { StemMap } from "../map/stem-map";
import type { Pane } from "../pane";
import { ParameterFields } from "../parts/parameter-fields";
import { StepButton } from "../parts/step-button";
import { LOGGED_STEPS, type PaneStep } from "../steps";
import { useStore } from "../store";

export const showStand: PaneStep = async (pane, session) => {
  const { current, plotSets } = await loadStand(session);
  pane.show(current, { plotSets });
  return current.warnings;
};

const resetLimits: PaneStep = async (pane, session) => {
  await resetMapLimits(session);
  return LOGGED_STEPS[STEM_MAP](pane, session);
};

export function MapSection({ pane }: { pane: Pane }): JSX.Element {
  const results = useStore(pane.results);
  return (
    <>
      {results.current ? (
        <StemMap pane={pane} results={results} current={results.current} />
      ) : (
        <p class="hint">Create a stand, or show the one that the workbook already has.</p>
      )}
      <div class="buttons">
        <StepButton pane={pane} label="Show the TreeList" step={showStand} />
        <StepButton pane={pane} label={STEM_MAP} />
        <StepButton pane={pane} label="Reset limits" step={resetLimits} />
      </div>
      <p class="hint">
        Show the TreeList reads the sheet again, edits included. The other two make a chart on the Stem Map sheet.
      </p>
      <ParameterFields pane={pane} main={[]} forms={[STEM_MAP_FORM]} read={readChartPlan} />
    </>
  );
}
