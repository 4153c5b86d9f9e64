import { sumOf } from "../collections";
import { contains, type Block, type Frame, type Point } from "../engine/geometry/frame";
import type { SpeciesRules } from "../engine/species/classing";
import type { Stand } from "../engine/stand/stand";
import { counted, grouped } from "../wording";
import { classColour, GUIDE_COLOUR } from "./colours";
import { columnsOver, figureOf, type ResultPage, type Series } from "./figure";
import { OUTLINE_COLOUR, ringsAsLine, strataLabels, UNREACHED, unreachedOn } from "./map-ground";
import { roundLength } from "./scale";
import { classifyTrees, drawOf } from "./tree-classes";

export type PlotKind = "Survey" | "Ripley" | "Model";

/** Plots of one kind, to draw over the trees. */
export interface PlotSet {
  kind: PlotKind;
  radius: number;
  centres: Point[];
  /** How far a survey's plots look in each stratum. */
  reaches?: number[];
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
  block: Block;
  /** The part of it that is mapped. */
  ground: Frame;
  title: string;
  classes: { label: string; colour: string; x: number[]; y: number[] }[];
}

interface MapOrder {
  stand: Stand;
  ground: Frame;
  colourBy: string;
  rules: SpeciesRules;
  most: number;
}

export function mapTrees({ stand, ground, colourBy, rules, most }: MapOrder): MappedTrees {
  const { x, y } = stand.trees;
  const inside: number[] = [];
  for (let tree = 0; tree < stand.count; tree++) if (contains(ground, x[tree], y[tree])) inside.push(tree);
  const highestLot = inside.length > most ? Uint32Array.from(inside, drawOf).sort()[most - 1] : Infinity;
  const shown = inside.filter((tree) => drawOf(tree) <= highestLot);
  const { legend, classOf } = classifyTrees(stand, colourBy, rules);
  const classes = legend.map(({ label, colour }): MappedTrees["classes"][0] => ({ label, colour, x: [], y: [] }));
  for (const tree of shown) {
    classes[classOf[tree]].x.push(x[tree]);
    classes[classOf[tree]].y.push(y[tree]);
  }
  const present = classes.filter((it) => it.x.length > 0);
  return {
    block: stand.frame,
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
/** Lines have long keys, and strata long names. */
const WIDER_LEGEND = 60;
const MARGINS = { left: 68, top: 34, right: 122, bottom: 48 };

/** More strata than this would not fit in a chart's legend. */
const MOST_NAMED = 8;

/** A series with its own points. A null is a gap in a line. */
type Group = Pick<Series, "name" | "colour" | "marker" | "line"> & { points: (Point | null)[] };

/** A chart has no text on its ground, so a marker in each stratum stands for its name in the legend. */
function outlineGroups(block: Block, ground: Frame, plotSets: PlotSet[]): Group[] {
  if (!block.outline) return [];
  const { rings, strata } = block.outline;
  const detail = Math.max(ground.width, ground.height) / MAP_SIDE / 2;
  const unreached = unreachedOn(block, plotSets);
  const labels = strata.length > MOST_NAMED ? [] : strataLabels(block).filter(({ x, y }) => contains(ground, x, y));
  const unreachedEdge = ringsAsLine(unreached?.rings ?? [], detail);
  const strataRings = strata.flatMap((stratum) => stratum.rings);
  return [
    { name: unreached?.label ?? "", colour: UNREACHED.colour, line: "dashed", points: unreachedEdge },
    { name: "Strata", colour: GUIDE_COLOUR, line: "solid", points: ringsAsLine(strataRings, detail) },
    { name: "Outline", colour: OUTLINE_COLOUR, line: "solid", points: ringsAsLine(rings, detail) },
    ...strata.map(({ name }, i): Group => ({
      name: `Stratum ${name}`,
      colour: classColour(6 + i),
      marker: { shape: i % 2 ? "diamond" : "triangle", size: 13 },
      points: labels.filter((label) => label.name === name),
    })),
  ];
}

/** An outline's bounds are seldom round numbers, and a chart's ticks count from the start of its axis. */
function roundedOut({ x, y, width, height }: Frame, step: number): Frame {
  const [west, south] = [x, y].map((from) => step * Math.floor(from / step));
  const [east, north] = [x + width, y + height].map((to) => step * Math.ceil(to / step));
  return { x: west, y: south, width: east - west, height: north - south };
}

export function stemMapPage({ block, ground, title, classes }: MappedTrees, plotSets: PlotSet[]): ResultPage {
  const trees = sumOf(classes, ({ x }) => x.length);
  const treeMarker = { shape: "circle" as const, size: trees > 3000 ? 2 : trees > 500 ? 3 : 5 };
  const groups: Group[] = [
    ...classes.map(({ label, colour, x, y }) => {
      return { name: label, colour, marker: treeMarker, points: x.map((at, i) => ({ x: at, y: y[i] })) };
    }),
    ...outlineGroups(block, ground, plotSets),
    ...plotSets.map(({ kind, centres }) => {
      const { label, colour, shape } = PLOT_STYLES[kind];
      const points = centres.filter(({ x, y }) => contains(ground, x, y));
      return { name: label, colour, marker: { shape, size: kind === "Ripley" ? 11 : 6 }, points };
    }),
  ].filter(({ points }) => points.length > 0);
  const column = columnsOver(groups.flatMap(({ name, points }) => points.map((point) => ({ name, point }))));
  const label = column("Class", "@", ({ name }) => name);
  const x = column("X", "0.000", ({ point }) => point?.x);
  const y = column("Y", "0.000", ({ point }) => point?.y);
  let next = 0;
  const series = groups.map(({ points, ...look }): Series => {
    const rows = { first: next, count: points.length };
    next += rows.count;
    return { ...look, x, y, rows };
  });

  const roomy = withRoomForAxes(ground);
  const step = roundLength(Math.max(roomy.width, roomy.height) / 4);
  const axes = block.outline ? roundedOut(roomy, step) : roomy;
  const longest = Math.max(axes.width, axes.height);
  const [width, height] = [(MAP_SIDE * axes.width) / longest, (MAP_SIDE * axes.height) / longest];
  const common = { step, numberFormat: "General" };
  const figure = figureOf({
    name: "Stem map",
    title,
    xAxis: { ...common, title: "X (m)", min: axes.x, max: axes.x + axes.width },
    yAxis: { ...common, title: "Y (m)", min: axes.y, max: axes.y + axes.height },
    series,
    legend: "right",
    width: MARGINS.left + MAP_SIDE + MARGINS.right + (block.outline ? WIDER_LEGEND : 0),
    height: MARGINS.top + height + MARGINS.bottom,
    plotArea: { left: MARGINS.left, top: MARGINS.top, width, height },
  });
  return {
    notes: [
      `${title}. North is up.${series.some(({ line }) => line === "dashed") ? " Plot centres can fall only within the dashed lines." : ""}`,
      "The map in the pane shows every tree, and plots at their true size.",
    ],
    tables: [{ title: "The chart's data", columns: [label, x, y] }],
    figures: series.length > 0 ? [figure] : [],
  };
}
