import { InputError } from "../../faults";
import { counted, grouped, plain } from "../../wording";
import { LIMITS } from "../limits";
import type { Stream } from "../random/stream";
import { toMillimetre } from "../rounding";
import { balancedPoints } from "./balanced-points";
import { describeFrame, describeSize, middleOf, type Block, type Frame, type Point } from "./frame";
import { centreGround, regionOf } from "./regions";
import { TOLERANCE } from "./tolerance";
import type { Region } from "./window";

export type PlotDesign =
  | { kind: "Grid"; interval: number; angle: number }
  | { kind: "Random"; plots: number }
  | { kind: "Balanced"; plots: number }
  | { kind: "Listed"; centres: Point[] };

/** Plots to lay out. `prefix` starts the names of the parameters that errors cite, as in Survey_GridInterval. */
export interface PlotLayout {
  design: PlotDesign;
  /** How far centres keep from the edge. */
  reach: number;
  prefix: string;
}

export function refuseNoGround(block: Block, reach: number): never {
  throw new InputError({
    parameter: block.outline ? "Stand_Outline" : block.width < block.height ? "Stand_MaxX" : "Stand_MaxY",
    standTooSmall: true,
    message: `plot centres keep ${plain(Number(reach.toFixed(2)))} m from the edge, so none fits in a stand of ${describeSize(block)}. Use a larger stand or smaller plots.`,
  });
}

/** Rounds to 1 mm, unless that would take the centre off its ground. */
function centreOn(ground: Region, { x, y }: Point): Point {
  const centre = { x: toMillimetre(x), y: toMillimetre(y) };
  return ground.contains(centre.x, centre.y) ? centre : { x, y };
}

export function randomCentres(ground: Region, plots: number, random: Stream): Point[] {
  return Array.from({ length: plots }, () => centreOn(ground, ground.randomPoint(random)));
}

/** The values of t for which start + t × step lies within ±half. */
function stretch(start: number, step: number, half: number): [number, number] {
  if (Math.abs(step) < 1e-12) return Math.abs(start) <= half ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const [a, b] = [(-half - start) / step, (half - start) / step];
  return a < b ? [a, b] : [b, a];
}

/**
 * A square grid with a random start, turned clockwise by an angle. Grounds that share `about` and the start share the
 * grid's lines. It gives up once it has more than the limit.
 */
export function gridCentres(
  ground: Region,
  { interval, angle }: { interval: number; angle: number },
  random: Stream,
  about = ground.bounds,
): Point[] {
  const sin = interval * Math.sin((angle * Math.PI) / 180);
  const cos = interval * Math.cos((angle * Math.PI) / 180);
  const [alongStart, lineStart] = [random.next(), random.next()];
  const origin = middleOf(about);
  const centres: Point[] = [];
  for (const box of ground.boxes) {
    const [east, north] = [middleOf(box).x - origin.x, middleOf(box).y - origin.y];
    const middle = Math.round((east * sin + north * cos) / interval ** 2);
    const lines = Math.ceil(Math.hypot(box.width, box.height) / 2 / interval) + 2;
    for (let line = middle - lines; line <= middle + lines && centres.length <= LIMITS.plots; line++) {
      const [x, y] = [(line + lineStart) * sin, (line + lineStart) * cos];
      const [fromX, toX] = stretch(x - east, cos, box.width / 2);
      const [fromY, toY] = stretch(y - north, -sin, box.height / 2);
      const last = Math.min(toX, toY);
      const first = Math.ceil(Math.max(fromX, fromY) - alongStart);
      for (let i = first; i + alongStart <= last && centres.length <= LIMITS.plots; i++) {
        const centre = { x: origin.x + x + (i + alongStart) * cos, y: origin.y + y - (i + alongStart) * sin };
        if (ground.contains(centre.x, centre.y)) centres.push(centreOn(ground, centre));
      }
    }
  }
  return centres;
}

/** The plots of a design that is not a list. They may be none. */
export function drawCentres(
  ground: Region,
  design: Exclude<PlotDesign, { kind: "Listed" }>,
  prefix: string,
  random: Stream,
  about?: Frame,
): Point[] {
  if (design.kind === "Random") return randomCentres(ground, design.plots, random);
  if (design.kind === "Balanced")
    return balancedPoints(ground, design.plots, random).map((point) => centreOn(ground, point));
  const centres = gridCentres(ground, design, random, about);
  if (centres.length <= LIMITS.plots) return centres;
  throw new InputError({
    parameter: `${prefix}_GridInterval`,
    message: `a grid of ${plain(design.interval)} m gives more than the limit of ${grouped(LIMITS.plots)} plots. Widen it.`,
  });
}

export function plotNumbers(plots: number[]): string {
  return plots.length > 10 ? `${plots.slice(0, 10).join(", ")} and more` : plots.join(", ");
}

export function checkListed(block: Block, centres: Point[], { reach, prefix }: Omit<PlotLayout, "design">): string[] {
  const region = regionOf(block);
  const outside = centres.findIndex(({ x, y }) => !region.contains(x, y));
  if (outside >= 0) {
    const { x, y } = centres[outside];
    const isDegrees = centres.every((centre) => Math.abs(centre.x) <= 180 && Math.abs(centre.y) <= 90) && x % 1 !== 0;
    throw new InputError({
      parameter: `${prefix}_Centres`,
      plot: outside,
      message: `plot ${outside + 1} at ${x}, ${y} is outside the stand (${block.outline ? "an outline in " : ""}${describeFrame(block)}). Correct it or remove it.${isDegrees ? " If these are degrees, give them as a file, with Import plot centres or --plots." : ""}`,
    });
  }
  const near = centres.flatMap(({ x, y }, plot) =>
    region.clearance(x, y, reach) < reach - TOLERANCE ? [plot + 1] : [],
  );
  if (near.length === 0) return [];
  return [
    `${counted(near.length, "plot is", "plots are")} within ${reach.toFixed(2)} m of the edge, and may miss trees beyond it: ${plotNumbers(near)}.`,
  ];
}

const FEW_PLOTS = 5;
const SUITABLE_PLOTS = 25;

export function layOutPlots(
  block: Block,
  layout: PlotLayout,
  random: Stream,
): { centres: Point[]; warnings: string[] } {
  const { design, reach, prefix } = layout;
  if (design.kind === "Listed")
    return { centres: design.centres, warnings: checkListed(block, design.centres, layout) };
  const ground = centreGround(block, { radius: reach, reach }) ?? refuseNoGround(block, reach);
  const centres = drawCentres(ground, design, prefix, random);
  if (design.kind !== "Grid" || centres.length >= FEW_PLOTS) return { centres, warnings: [] };

  const parameter = `${prefix}_GridInterval`;
  const grid = `a grid of ${plain(design.interval)} m`;
  const interval = Number(Math.max(0.1, Math.sqrt(ground.area / SUITABLE_PLOTS)).toPrecision(2));
  const cure = `Set ${parameter} to ${plain(interval)} for about ${SUITABLE_PLOTS} plots, or use the Random design.`;
  if (centres.length === 0)
    throw new InputError({
      parameter,
      standTooSmall: true,
      message: `no plot of ${grid} fell in this stand of ${describeSize(block)}. ${cure}`,
    });
  const warning = `Only ${counted(centres.length, "plot")} of ${grid} fell in this stand. ${cure}`;
  return { centres, warnings: interval < design.interval ? [warning] : [] };
}

export function describeDesign(design: PlotDesign): string {
  if (design.kind !== "Grid") return `${design.kind.toLowerCase()} plots`;
  return `${plain(design.interval)} m grid${design.angle ? ` at ${plain(design.angle)}°` : ""}`;
}
