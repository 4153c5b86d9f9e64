import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { FIELD_SHEET, SAVE_PLOTS, savePlots } from "../../actions/save-plots";
import type { PlotFormat } from "../../files/exports/field-plots";
import { download } from "../download";
import type { Pane } from "../pane";
import { Choice } from "../parts/controls";
import { StepButton } from "../parts/step-button";
import type { PaneStep } from "../steps";

const FORMATS: Record<PlotFormat, string> = {
  gpx: "GPX, for a GPS unit",
  kml: "KML, for Avenza or Google Earth",
  geojson: "GeoJSON, for a GIS",
  csv: "CSV",
};

export function SavePlots({ pane }: { pane: Pane }): JSX.Element {
  const [format, setFormat] = useState<PlotFormat>("gpx");
  const save: PaneStep = async (_, session) => {
    const { current, result, warnings } = await savePlots(session, format);
    download(`plots.${format}`, new Blob([result]));
    pane.show(current);
    return [
      `Look for plots.${format} in your downloads. The plots are on the ${FIELD_SHEET} sheet too.`,
      ...current.warnings,
      ...warnings,
    ];
  };
  return (
    <div class="buttons beside">
      <Choice
        label="For the field"
        value={format}
        options={Object.entries(FORMATS)}
        onChange={(chosen) => setFormat(chosen as PlotFormat)}
      />
      <StepButton pane={pane} label={SAVE_PLOTS} step={save} />
    </div>
  );
}
