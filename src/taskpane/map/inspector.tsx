import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { SurveyReport } from "../../actions/survey";
import { withColumns, type Stand } from "../../engine/stand/stand";
import type { PlotExplanation } from "../../engine/surveys/explanation";
import { SURVEY_COLUMNS } from "../../engine/surveys/plot";
import { grouped } from "../../wording";
import { Pane } from "../pane";
import { Choice } from "../parts/controls";
import { PlotPicture } from "./plot-picture";

interface Props {
  pane: Pane;
  stand: Stand;
  survey: SurveyReport;
  /** Counted from 0, or null before one is chosen. */
  plot: number | null;
  onPlot: (plot: number) => void;
}

/** Shows why a plot scored as it did. */
export function Inspector({ pane, stand, survey, plot, onPlot }: Props): JSX.Element {
  const [found, setFound] = useState<{
    survey: SurveyReport;
    plot: number;
    explanation: PlotExplanation;
    view: number;
  } | null>(null);
  useEffect(() => {
    if (plot === null) return;
    let isWanted = true;
    const { x, y } = survey.plots[plot];
    const order = { stand: withColumns(stand, SURVEY_COLUMNS), spec: survey.spec, seed: survey.summary.seed };
    pane.jobs
      .run("inspect", { ...order, centre: { x, y } }, { affinity: "inspector" })
      .then((explanation) => isWanted && setFound({ survey, plot, explanation, view: 0 }))
      .catch((error: unknown) => pane.activity.fail("The plot could not be inspected", error));
    return () => void (isWanted = false);
  }, [survey, plot]);

  const count = survey.plots.length;
  const shown = found?.survey === survey && plot !== null ? found : null;
  const view = shown?.explanation.views[shown.view];
  return (
    <div class="stack inspector" role="group" aria-label="Plot inspector">
      <div class="pager">
        <h3 aria-live="polite">{shown ? `Plot ${shown.plot + 1} of ${grouped(count)}` : "Plot inspector"}</h3>
        <button type="button" aria-label="Previous plot" onClick={() => onPlot(((plot ?? 0) + count - 1) % count)}>
          ‹
        </button>
        <button type="button" aria-label="Next plot" onClick={() => onPlot(((plot ?? -1) + 1) % count)}>
          ›
        </button>
      </div>
      {!shown && <p class="hint">Click a plot on the map, or step through them, to see why each scored as it did.</p>}
      {shown && view && (
        <>
          {shown.explanation.views.length > 1 && (
            <Choice
              label="Show"
              value={String(shown.view)}
              options={shown.explanation.views.map(({ title }, i) => [String(i), title])}
              onChange={(index) => setFound({ ...shown, view: Number(index) })}
            />
          )}
          <div class="explained">
            <PlotPicture plot={shown.explanation} view={view} />
            <div aria-live="polite">
              {view.notes.map((note) => (
                <p>{note}</p>
              ))}
              <p class="hint">
                Triangles are conifers, and dots are broadleaves. A solid blue ring counts, and a dashed orange one
                fails or competes.
              </p>
            </div>
          </div>
        </>
      )}
    </div>
  );
}
