import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { SurveyReport } from "../../actions/survey";
import type { Point } from "../../engine/geometry/frame";
import { UNREACHED, unreachedOn } from "../../figures/map-ground";
import { PLOT_STYLES, type PlotSet } from "../../figures/stem-map";
import { COLOUR_COLUMNS } from "../../figures/tree-classes";
import { Pane, type Results } from "../pane";
import { Legend } from "../parts/chart";
import { Choice } from "../parts/controls";
import type { LegendEntry } from "../parts/save-picture";
import { Inspector } from "./inspector";
import { measureShade } from "./measure-shade";
import { LAYER_STYLES, useLayerShade } from "./shading";
import { StemCanvas } from "./stem-canvas";
import { useMapped } from "./use-mapped";
import { useTreeClasses } from "./use-tree-classes";
import type { View } from "./view";

const NONE = "None";
const HIDDEN = "Hidden";

/** The index of the plot that holds a point or is within `slack` of it, or −1. */
function plotNear({ plots, radius }: SurveyReport, at: Point, slack: number): number {
  const distances = plots.map(({ x, y }) => Math.hypot(x - at.x, y - at.y));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= Math.max(radius, slack) ? distances.indexOf(least) : -1;
}

/** The map with its controls, its legend and the plot inspector. */
export function StemMap({ pane, current }: { pane: Pane; current: NonNullable<Results["current"]> }): JSX.Element {
  const results = useMapped(pane);
  const { stand, layers } = current;
  const [wantedColour, setColour] = useState("Species");
  const [wantedShade, setShade] = useState(NONE);
  const [wantedSurvey, setSurvey] = useState("");
  const [view, setView] = useState<View | null>(null);
  const [picked, setPicked] = useState<{ survey: SurveyReport; plot: number } | null>(null);

  const colourOptions = [
    ...Object.keys(COLOUR_COLUMNS).filter((name) => name === "Species" || stand.trees[COLOUR_COLUMNS[name]]),
    HIDDEN,
  ];
  const truth = useMemo(() => results.evaluation && measureShade(results.evaluation), [results.evaluation]);
  const shadeOptions = [NONE, ...(layers ? Object.keys(LAYER_STYLES) : []), ...(truth ? [truth.name] : [])];
  const colourBy = colourOptions.includes(wantedColour) ? wantedColour : "Species";
  const shadeBy = shadeOptions.includes(wantedShade) ? wantedShade : NONE;
  const survey =
    wantedSurvey === NONE
      ? undefined
      : (results.surveys.find(({ spec }) => spec.type === wantedSurvey) ?? results.surveys.at(0));

  const classes = useTreeClasses(pane, stand, colourBy === HIDDEN ? null : colourBy);
  const style = shadeBy in LAYER_STYLES ? LAYER_STYLES[shadeBy] : undefined;
  const measured = truth?.name === shadeBy ? truth : null;
  const shade = useLayerShade(pane, layers, style, view) ?? measured?.shade ?? null;
  const plotSets = useMemo((): PlotSet[] => {
    if (wantedSurvey === NONE) return [];
    // Plots read from the sheet give way to those of a survey that was run here, which can be inspected.
    const others = results.plotSets.filter(({ kind, centres }) => centres.length > 0 && (kind !== "Survey" || !survey));
    if (!survey) return others;
    return [...others, { kind: "Survey", radius: survey.radius, centres: survey.plots, reaches: survey.reaches }];
  }, [results.plotSets, survey, wantedSurvey]);
  const unreached = useMemo(() => unreachedOn(stand.frame, plotSets), [stand, plotSets]);
  const plot = survey && picked?.survey === survey ? picked.plot : null;
  const chosen = useMemo(
    () => (survey && plot !== null ? { ...survey.plots[plot], radius: survey.radius } : null),
    [survey, plot],
  );

  const onPick = (at: Point, slack: number): void => {
    const near = survey ? plotNear(survey, at, slack) : -1;
    if (survey && near >= 0) setPicked({ survey, plot: near });
  };
  const legend: LegendEntry[] = [
    ...(classes?.legend ?? []),
    ...plotSets.map(({ kind }) => ({ ...PLOT_STYLES[kind], shape: "ring" as const })),
    ...(unreached ? [{ label: unreached.label, colour: UNREACHED.onWhite, shape: "square" as const }] : []),
    ...(style?.legend ?? measured?.legend ?? []),
  ];
  const plotOptions = results.surveys.length > 0 ? results.surveys.map(({ spec }) => spec.type) : ["Shown"];
  return (
    <>
      <div class="choices">
        <Choice label="Trees" value={colourBy} options={colourOptions} onChange={setColour} />
        <Choice label="Shading" value={shadeBy} options={shadeOptions} onChange={setShade} />
        {results.surveys.length + results.plotSets.length > 0 && (
          <Choice
            label="Plots"
            value={wantedSurvey === NONE ? NONE : (survey?.spec.type ?? "Shown")}
            options={[...plotOptions, NONE]}
            onChange={setSurvey}
          />
        )}
      </div>
      <StemCanvas {...{ stand, classes, shade, plotSets, unreached, chosen, view, onPick, legend }} onView={setView} />
      <Legend label="Map legend" entries={legend} />
      {survey && (
        <Inspector {...{ pane, stand, survey, plot }} onPlot={(index) => setPicked({ survey, plot: index })} />
      )}
      {!survey && plotSets.some(({ kind }) => kind === "Survey") && (
        <p class="hint">Run a survey to inspect its plots.</p>
      )}
    </>
  );
}
