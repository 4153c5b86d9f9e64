import type { RipleyResult } from "../engine/spatial/ripley";
import type { SpacingResult } from "../engine/spatial/spacing-distribution";
import { counted, listed, plain } from "../wording";
import { GUIDE_COLOUR, MAIN_COLOUR } from "./colours";
import {
  columnsOver,
  dataColumn,
  FIGURE_SIZE,
  placeColumns,
  type DataTable,
  type ResultPage,
  type Figure,
  type Series,
} from "./figure";
import { scaleFor } from "./scale";

const SIGN_CONVENTION =
  "L(t) = t − √(K/π). Above 0 is evenly spaced and below 0 is clumped, the reverse of most software.";

const whichTrees = (species: string[]): string => (species.length > 0 ? `Trees of ${listed(species)}` : "All trees");

export function ripleyPage({ plots, species, simulations, seed }: RipleyResult): ResultPage {
  const t = dataColumn("t (m)", "General", plots[0].t);
  const isWhole = plots[0].radius === null;
  const yAxis = {
    title: "L(t) (m)",
    numberFormat: "General",
    ...scaleFor([0, ...plots.flatMap(({ L, lower, upper }) => [...L, ...(lower ?? []), ...(upper ?? [])])]),
  };
  const parts = plots.map((plot, i) => {
    const name = isWhole ? "Whole stand" : `Plot ${i + 1}`;
    const blank = plot.t.map(() => null);
    const [K, L] = [dataColumn(`${name} K`, "0.000", plot.K), dataColumn(`${name} L`, "0.000", plot.L)];
    const bounds = [
      dataColumn(`${name} lower`, "0.000", plot.lower ?? blank),
      dataColumn(`${name} upper`, "0.000", plot.upper ?? blank),
    ];
    const envelope = plot.lower
      ? bounds.map((y): Series => ({ name: y.header, x: t, y, colour: GUIDE_COLOUR, line: "dashed" }))
      : [];
    const figure: Figure = {
      ...FIGURE_SIZE,
      name,
      kind: "scatter",
      title: `${name}: ${counted(plot.trees, "tree")}`,
      xAxis: { title: "t (m)", ...scaleFor([0, ...plot.t]) },
      yAxis,
      series: [...envelope, { name: "L(t)", x: t, y: L, colour: MAIN_COLOUR, line: "solid" }],
      legend: "none",
    };
    return { columns: [K, L, ...bounds], figure };
  });
  const places: DataTable = {
    title: "Plots",
    name: "Plots_Ripley",
    columns: [...placeColumns("Plot", plots), columnsOver(plots)("Radius", "General", ({ radius }) => radius)],
  };
  const envelope =
    simulations > 0
      ? ` Dashed lines bound ${counted(simulations, "random stand")} (seed ${seed}); a curve between them may be chance.`
      : "";
  return {
    notes: [SIGN_CONVENTION, `${whichTrees(species)}.${envelope}`],
    tables: [
      places,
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
  const common = { ...FIGURE_SIZE, legend: "none" as const };
  return {
    notes: [
      "Spacing factor is the mean distance between trees over their mean height. Low is crowded.",
      `${whichTrees(species)} within ${plain(Number(radius.toFixed(2)))} m of 100 points on a grid. A point with no tree is in the last class.`,
    ],
    tables: [
      { title: "Distribution", columns: [label, share, limit, cumulative] },
      {
        title: "Points",
        columns: [
          ...placeColumns("Point", points),
          columnsOver(points)("Spacing factor", "0.000", ({ spacingFactor }) => spacingFactor),
        ],
      },
    ],
    figures: [
      {
        ...common,
        name: "Histogram",
        kind: "column",
        title: "Distribution of spacing factor",
        xAxis: { title: "Spacing factor" },
        yAxis: { title: "Share of points", numberFormat: "0%", ...scaleFor([0, ...share.values]) },
        series: [{ name: "Share of points", x: label, y: share, colour: MAIN_COLOUR }],
      },
      {
        ...common,
        name: "Cumulative",
        kind: "scatter",
        title: "Cumulative distribution",
        xAxis: { title: "Spacing factor", min: 0, max: 1, step: 0.2, numberFormat: "0.0" },
        yAxis: { title: "Share of points", min: 0, max: 1, step: 0.2, numberFormat: "0%" },
        series: [
          {
            name: "Cumulative share",
            x: limit,
            y: cumulative,
            colour: MAIN_COLOUR,
            line: "solid",
            marker: { shape: "circle", size: 4 },
          },
        ],
      },
    ],
  };
}
