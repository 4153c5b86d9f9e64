import { mean } from "../estimate";
import { HECTARE, hectares } from "../geometry/frame";
import { regionOf } from "../geometry/regions";
import { noProgress, span, type Progress } from "../progress";
import { namedStream, replicateSeed } from "../random/stream";
import { kFunction, lFunction } from "../spatial/k-function";
import { growStand } from "../stand/generate";
import type { StandSpec } from "../stand/spec";
import { withColumns, type Stand } from "../stand/stand";
import { SURVEY_COLUMNS } from "../surveys/plot";
import type { SurveySpec } from "../surveys/spec";
import { countInPlots, placesOf, PLOT_AREAS, type Places, type PlotCounts } from "./counts";
import { checkBySurvey, type Compiled, type SurveyCheck } from "./survey-check";

/** A curve of the data, beside the least, mean and greatest of the fitted stands'. */
export interface Band {
  at: number[];
  data: (number | null)[];
  lower: number[];
  middle: number[];
  upper: number[];
}

export interface FitCheck {
  stands: number;
  /** The share of plots with a tree, by their area. */
  stocking: Band;
  /** For a stem map. */
  L: Band | null;
  survey: SurveyCheck;
  /** The first of the fitted stands. */
  grown: Stand;
}

export interface CheckOrder {
  spec: StandSpec;
  seed: number;
  data: Stand | (PlotCounts & Compiled);
  /** The user's own survey, or why its parameters cannot be used. */
  survey: SurveySpec | string;
}

const MOST_STANDS = 19;
/** Large stands differ little, so fewer of them do. */
const TREES_IN_ALL = 400_000;

function bandOf(at: number[], data: Band["data"], curves: number[][]): Band {
  const columns = at.map((_, i) => curves.map((curve) => curve[i]));
  const lower = columns.map((values) => Math.min(...values));
  const upper = columns.map((values) => Math.max(...values));
  return { at, data, lower, middle: columns.map(mean), upper };
}

/** Grows stands from the fitted parameters, and measures them as the data were. */
export function checkFit({ spec, seed, data, survey }: CheckOrder, progress: Progress = noProgress): FitCheck {
  const { frame } = spec.landscape;
  const isMap = "trees" in data;
  const gap = isMap ? Math.sqrt((hectares(frame) * HECTARE) / data.count) : 0;
  const distances = {
    steps: 20,
    step: Number((Math.min(5 * gap, Math.min(frame.width, frame.height) / 4) / 20).toPrecision(1)),
  };
  const t = Array.from({ length: distances.steps }, (_, i) => (i + 1) * distances.step);
  const lOf = ({ trees: { x, y }, count }: Stand): number[] =>
    isMap && count > 1 ? kFunction(x, y, regionOf(frame), distances).map((k, i) => lFunction(t[i], k)) : t.map(() => 0);
  const areas = isMap ? PLOT_AREAS : [...new Set([...PLOT_AREAS, data.area])].sort((a, b) => a - b);
  // As many plots as were tallied, so that the band is as wide as the tallies are unsure.
  const side = isMap ? 35 : Math.min(35, Math.ceil(Math.sqrt(data.plots)));

  // Tallies lack the trees that the surveyor missed.
  const missed = isMap ? 0 : data.strata[0].spec.surveyor.missedShare;
  const random = namedStream(seed, "fit missed");
  const seenIn = ({ trees }: Stand): Places => {
    const draws = trees.x.map(() => random.next());
    return placesOf(trees, (tree) => draws[tree] >= missed);
  };

  const grow = (own: number): Stand => withColumns(growStand({ spec, seed: own }).stand, SURVEY_COLUMNS);
  const grown = grow(seed);
  const count = Math.max(3, Math.min(MOST_STANDS, Math.floor(TREES_IN_ALL / (grown.count + 1))));
  const measured = Array.from({ length: count }, (_, i) => {
    progress((0.7 * i) / count);
    const stand = i === 0 ? grown : grow(replicateSeed(seed, i + 1));
    return { stand, sizes: countInPlots(frame, missed > 0 ? seenIn(stand) : stand.trees, side, areas), L: lOf(stand) };
  });
  const stands = measured.map(({ stand }) => stand);
  const at = measured[0].sizes.map(({ area }) => area);
  const own = isMap ? countInPlots(frame, data.trees, 2 * side) : [data];
  const stocked = (sizes: PlotCounts[]): number[] =>
    at.map((area) => 1 - (sizes.find((size) => size.area === area)?.empty ?? NaN));
  const stockingCurves = measured.map(({ sizes }) => stocked(sizes));
  const lCurves = measured.map(({ L }) => L);
  const ownStocking = stocked(own).map((share) => (Number.isNaN(share) ? null : share));
  return {
    stands: count,
    stocking: bandOf(at, ownStocking, stockingCurves),
    L: isMap ? bandOf(t, lOf(data), lCurves) : null,
    survey:
      typeof survey === "string"
        ? { measures: [], problem: survey }
        : checkBySurvey({ spec: survey, data, stands, seed }, span(progress, 0.7, 1)),
    grown: withColumns(grown, ["species", "height"]),
  };
}
