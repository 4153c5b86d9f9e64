import { contains, type Frame, type Point } from "../engine/geometry/frame";
import type { Stand } from "../engine/stand/stand";
import { counted, grouped } from "../wording";
import { dataColumn, type Axis, type ResultPage, type Series } from "./figure";
import { roundLength } from "./scale";
import { classifyTrees, drawOf } from "./tree-classes";

export type PlotKind = "Survey" | "Ripley" | "Model";

/** Plots of one kind, to draw over the trees. */
export interface PlotSet {
  kind: PlotKind;
  radius: number;
  centres: Point[];
}

export const PLOT_STYLES: Record<
  PlotKind,
  { label: string; colour: string; shape: "square" | "diamond" | "triangle"; dash: number[] }
> = {
  Survey: { label: "Survey plots", colour: "#000000", shape: "square", dash: [] },
  Ripley: { label: "Ripley plots", colour: "#882255", shape: "diamond", dash: [6, 3] },
  Model: { label: "Growth-model plots", colour: "#332288", shape: "triangle", dash: [2, 2] },
};

/** The trees that a map shows, by class, with the commonest first so that rare ones are drawn on top. */
export interface MappedTrees {
  ground: Frame;
  title: string;
  classes: { label: string; colour: string; x: number[]; y: number[] }[];
}

export function mapTrees({
  stand,
  ground,
  colourBy,
  most,
}: {
  stand: Stand;
  ground: Frame;
  colourBy: string;
  most: number;
}): MappedTrees {
  const { x, y } = stand.trees;
  const inside: number[] = [];
  for (let tree = 0; tree < stand.count; tree++) if (contains(ground, x[tree], y[tree])) inside.push(tree);
  const highestLot = inside.length > most ? Uint32Array.from(inside, drawOf).sort()[most - 1] : Infinity;
  const shown = inside.filter((tree) => drawOf(tree) <= highestLot);
  const { legend, classOf } = classifyTrees(stand, colourBy);
  const classes = legend.map(({ label, colour }): MappedTrees["classes"][0] => ({ label, colour, x: [], y: [] }));
  for (const tree of shown) {
    classes[classOf[tree]].x.push(x[tree]);
    classes[classOf[tree]].y.push(y[tree]);
  }
  const present = classes.filter((it) => it.x.length > 0);
  return {
    ground,
    title:
      shown.length < inside.length
        ? `A random ${grouped(shown.length)} of ${counted(inside.length, "tree")}`
        : `All ${counted(shown.length, "tree")} in these limits`,
    // Terrain positions do not overlap, so they keep their own order.
    classes: colourBy === "Terrain Position" ? present : present.sort((a, b) => b.x.length - a.x.length),
  };
}

/** A narrow strip is widened about its middle, so that its chart has room for an axis at the same scale. */
export function withRoomForAxes(ground: Frame): Frame {
  const least = Math.max(ground.width, ground.height) / 4;
  const padding = (side: number): number => (side >= least ? 0 : roundLength((least - side) / 2));
  const [across, up] = [padding(ground.width), padding(ground.height)];
  return { x: ground.x - across, y: ground.y - up, width: ground.width + 2 * across, height: ground.height + 2 * up };
}

const MAP_SIDE = 380;
const MARGINS = { left: 68, top: 34, right: 122, bottom: 48 };

export function stemMapPage({ ground, title, classes }: MappedTrees, plotSets: PlotSet[]): ResultPage {
  const trees = classes.reduce((sum, { x }) => sum + x.length, 0);
  const treeMarker = { shape: "circle" as const, size: trees > 3000 ? 2 : trees > 500 ? 3 : 5 };
  const groups = [
    ...classes.map((it) => ({ ...it, marker: treeMarker })),
    ...plotSets.map(({ kind, centres }) => {
      const { label, colour, shape } = PLOT_STYLES[kind];
      const shown = centres.filter(({ x, y }) => contains(ground, x, y));
      return {
        label,
        colour,
        x: shown.map(({ x }) => x),
        y: shown.map(({ y }) => y),
        marker: { shape, size: kind === "Ripley" ? 11 : 6 },
      };
    }),
  ].filter(({ x }) => x.length > 0);
  const label = dataColumn(
    "Class",
    "@",
    groups.flatMap((group) => group.x.map(() => group.label)),
  );
  const [x, y] = (["x", "y"] as const).map((axis) =>
    dataColumn(
      axis.toUpperCase(),
      "0.000",
      groups.flatMap((group) => group[axis]),
    ),
  );
  let next = 0;
  const series = groups.map((group): Series => {
    const rows = { first: next, count: group.x.length };
    next += rows.count;
    return { name: group.label, x, y, rows, colour: group.colour, marker: group.marker };
  });

  const axes = withRoomForAxes(ground);
  const longest = Math.max(axes.width, axes.height);
  const [width, height] = [(MAP_SIDE * axes.width) / longest, (MAP_SIDE * axes.height) / longest];
  const axis = (name: string, min: number, size: number): Axis => ({
    title: `${name} (m)`,
    min,
    max: min + size,
    step: roundLength(longest / 4),
    numberFormat: "General",
  });
  const figure = {
    name: "Stem map",
    kind: "scatter" as const,
    title,
    xAxis: axis("X", axes.x, axes.width),
    yAxis: axis("Y", axes.y, axes.height),
    series,
    legend: "right" as const,
    width: MARGINS.left + MAP_SIDE + MARGINS.right,
    height: MARGINS.top + height + MARGINS.bottom,
    plotArea: { left: MARGINS.left, top: MARGINS.top, width, height },
  };
  return {
    notes: [`${title}. North is up.`, "The map in the pane shows every tree, and plots at their true size."],
    tables: [{ title: "The chart's data", columns: [label, x, y] }],
    figures: series.length > 0 ? [figure] : [],
  };
}
