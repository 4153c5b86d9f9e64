import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { FIELD_SHEET, plotsStep, SAVE_PLOTS } from "../../actions/field-plots";
import { savePlots } from "../../actions/use-plan";
import type { PlotFormat } from "../../files/exports/field-plots";
import { deliver } from "../deliver";
import { Pane } from "../pane";
import { Choice } from "../parts/controls";
import { Result } from "../parts/result";
import { StepButton } from "../parts/step-button";
import type { Press } from "../presses";

const FORMATS: Record<PlotFormat, string> = {
  gpx: "GPX, for a GPS unit",
  kml: "KML, for Avenza or Google Earth",
  geojson: "GeoJSON, for a GIS",
  csv: "CSV",
};

export function SavePlots({ pane }: { pane: Pane }): JSX.Element {
  const [format, setFormat] = useState<PlotFormat>("gpx");
  const save: Press = async (_, session) => {
    const { result, warnings } = await savePlots(session, format);
    const where = await deliver(`${result.block} plots.${format}`, new Blob([result.text]));
    return [`The plots are on the ${FIELD_SHEET} sheet. ${where}`, ...warnings];
  };
  return (
    <>
      <div class="buttons beside">
        <Choice
          label="For the field"
          value={format}
          options={Object.entries(FORMATS)}
          onChange={(chosen) => setFormat(chosen as PlotFormat)}
        />
        <StepButton pane={pane} label={SAVE_PLOTS} press={save} />
      </div>
      <Result pane={pane} step={plotsStep(format)} press={save} />
    </>
  );
}
