import { HECTARE, hectares } from "../geometry/frame";
import { regionOf } from "../geometry/regions";
import { noProgress, type Progress } from "../progress";
import { replicateSeed } from "../random/stream";
import { kFunction, lFunction } from "../spatial/k-function";
import { growStand } from "../stand/generate";
import type { StandSpec } from "../stand/spec";
import { withColumns, type Stand } from "../stand/stand";
import { countInPlots, PLOT_AREAS, type PlotCounts } from "./counts";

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
  /** The first of the fitted stands. */
  grown: Stand;
}

const MOST_STANDS = 19;
/** Large stands differ little, so fewer of them do. */
const TREES_IN_ALL = 400_000;

function bandOf(at: number[], data: Band["data"], curves: number[][]): Band {
  const each = (pick: (...values: number[]) => number): number[] =>
    at.map((_, i) => pick(...curves.map((curve) => curve[i])));
  const average = (...values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  return { at, data, lower: each(Math.min), middle: each(average), upper: each(Math.max) };
}

/** Grows stands from the fitted parameters, and measures them as the data were. */
export function checkFit(
  { spec, seed, data }: { spec: StandSpec; seed: number; data: Stand | PlotCounts },
  progress: Progress = noProgress,
): FitCheck {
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

  const { stand: grown } = growStand({ spec, seed });
  const stands = Math.max(3, Math.min(MOST_STANDS, Math.floor(TREES_IN_ALL / (grown.count + 1))));
  const measured = Array.from({ length: stands }, (_, i) => {
    progress(i / stands);
    const stand = i === 0 ? grown : growStand({ spec, seed: replicateSeed(seed, i + 1) }).stand;
    return { sizes: countInPlots(frame, stand.trees, side, areas), L: lOf(stand) };
  });
  const at = measured[0].sizes.map(({ area }) => area);
  const own = isMap ? countInPlots(frame, data.trees, 2 * side) : [data];
  const stocked = (sizes: PlotCounts[]): number[] =>
    at.map((area) => 1 - (sizes.find((size) => size.area === area)?.empty ?? NaN));
  return {
    stands,
    stocking: bandOf(
      at,
      stocked(own).map((share) => (Number.isNaN(share) ? null : share)),
      measured.map(({ sizes }) => stocked(sizes)),
    ),
    L: isMap
      ? bandOf(
          t,
          lOf(data),
          measured.map(({ L }) => L),
        )
      : null,
    grown: withColumns(grown, ["species", "height"]),
  };
}
