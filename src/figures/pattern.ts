import type { RipleyResult } from "../engine/spatial/ripley";
import type { SpacingResult } from "../engine/spatial/spacing-distribution";
import { counted, listed, plain } from "../wording";
import { MAIN_COLOUR } from "./colours";
import {
  axisOver,
  columnChart,
  columnsOver,
  dataColumn,
  figureOf,
  guideLine,
  markedLine,
  placeColumns,
  seriesOf,
  type ResultPage,
} from "./figure";

const SIGN_CONVENTION =
  "L(t) = t − √(K/π). Above 0 is evenly spaced and below 0 is clumped, the reverse of most software.";

const whichTrees = (species: string[]): string => (species.length > 0 ? `Trees of ${listed(species)}` : "All trees");

export function ripleyPage({ plots, species, simulations, seed }: RipleyResult): ResultPage {
  const t = dataColumn("t (m)", "General", plots[0].t);
  const isWhole = plots[0].radius === null;
  const heights = plots.flatMap(({ L, lower, upper }) => [...L, ...(lower ?? []), ...(upper ?? [])]);
  const yAxis = axisOver("L(t) (m)", [0, ...heights], "General");
  const parts = plots.map((plot, i) => {
    const name = isWhole ? "Whole stand" : `Plot ${i + 1}`;
    const blank = plot.t.map(() => null);
    const [K, L] = [dataColumn(`${name} K`, "0.000", plot.K), dataColumn(`${name} L`, "0.000", plot.L)];
    const bounds = [
      dataColumn(`${name} lower`, "0.000", plot.lower ?? blank),
      dataColumn(`${name} upper`, "0.000", plot.upper ?? blank),
    ];
    const envelope = plot.lower ? bounds.map((y) => guideLine(t, y)) : [];
    const series = [...envelope, seriesOf(t, L, MAIN_COLOUR, { name: "L(t)", line: "solid" })];
    const title = `${name}: ${counted(plot.trees, "tree")}`;
    const xAxis = axisOver("t (m)", [0, ...plot.t]);
    return { columns: [K, L, ...bounds], figure: figureOf({ name, title, xAxis, yAxis, series }) };
  });
  const places = [...placeColumns("Plot", plots), columnsOver(plots)("Radius", "General", ({ radius }) => radius)];
  const envelope =
    simulations > 0
      ? ` Dashed lines bound ${counted(simulations, "random stand")} (seed ${seed}); a curve between them may be chance.`
      : "";
  return {
    notes: [SIGN_CONVENTION, `${whichTrees(species)}.${envelope}`],
    tables: [
      { title: "Plots", name: "Plots_Ripley", columns: places },
      { title: "K (m²), L (m), and the envelope of L", columns: [t, ...parts.flatMap(({ columns }) => columns)] },
    ],
    figures: parts.map(({ figure }) => figure),
  };
}

export function spacingPage({ points, classes, radius, species }: SpacingResult): ResultPage {
  const byClass = columnsOver(classes);
  const label = byClass("Class", "@", (it) => it.label);
  const share = byClass("Share of points", "0%", (it) => it.share);
  // The open last class has no upper limit, so it is drawn at 1.
  const limit = byClass("Drawn at", "0.0", (_, i) => (i + 1) / 10);
  const cumulative = byClass("Cumulative share", "0%", (it) => it.cumulative);
  const factor = columnsOver(points)("Spacing factor", "0.000", ({ spacingFactor }) => spacingFactor);
  const histogram = columnChart("Distribution of spacing factor", label, share, "0%");
  return {
    notes: [
      "Spacing factor is the mean distance between trees over their mean height. Low is crowded.",
      `${whichTrees(species)} within ${plain(Number(radius.toFixed(2)))} m of 100 points on a grid. A point with no tree is in the last class.`,
    ],
    tables: [
      { title: "Distribution", columns: [label, share, limit, cumulative] },
      { title: "Points", columns: [...placeColumns("Point", points), factor] },
    ],
    figures: [
      { ...histogram, name: "Histogram", xAxis: { title: "Spacing factor" } },
      figureOf({
        name: "Cumulative",
        title: "Cumulative distribution",
        xAxis: axisOver("Spacing factor", [0, 1], "0.0"),
        yAxis: axisOver("Share of points", [0, 1], "0%"),
        series: [seriesOf(limit, cumulative, MAIN_COLOUR, markedLine(4))],
      }),
    ],
  };
}
