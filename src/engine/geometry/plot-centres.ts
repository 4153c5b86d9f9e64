import { InputError } from "../../faults";
import { counted, grouped, plain } from "../../wording";
import { LIMITS } from "../limits";
import type { Stream } from "../random/stream";
import { toMillimetre } from "../rounding";
import { contains, describeFrame, describeSize, grown, type Frame, type Point } from "./frame";
import { TOLERANCE } from "./tolerance";

export type PlotDesign =
  | { kind: "Grid"; interval: number; angle: number }
  | { kind: "Random"; plots: number }
  | { kind: "Listed"; centres: Point[] };

/** Plots to lay out. `prefix` starts the names of the parameters that errors cite, as in Survey_GridInterval. */
export interface PlotLayout {
  design: PlotDesign;
  /** How far centres keep from the edge. */
  reach: number;
  prefix: string;
}

/** The ground on which a centre may fall. */
export function plotGround(frame: Frame, reach: number): Frame {
  const ground = grown(frame, -reach);
  if (Math.min(ground.width, ground.height) < -TOLERANCE) {
    throw new InputError({
      parameter: ground.width < ground.height ? "Stand_MaxX" : "Stand_MaxY",
      standTooSmall: true,
      message: `plot centres keep ${plain(Number(reach.toFixed(2)))} m from the edge, so none fits in a stand of ${describeSize(frame)}. Use a larger stand or smaller plots.`,
    });
  }
  return { ...ground, width: Math.max(0, ground.width), height: Math.max(0, ground.height) };
}

/** Rounds to 1 mm, unless that would take the centre off its ground. */
function centreOn(ground: Frame, x: number, y: number): Point {
  const centre = { x: toMillimetre(x), y: toMillimetre(y) };
  return contains(ground, centre.x, centre.y) ? centre : { x, y };
}

export function randomCentres(ground: Frame, plots: number, random: Stream): Point[] {
  return Array.from({ length: plots }, () =>
    centreOn(ground, ground.x + random.next() * ground.width, ground.y + random.next() * ground.height),
  );
}

/** The values of t for which start + t × step lies within ±half. */
function stretch(start: number, step: number, half: number): [number, number] {
  if (Math.abs(step) < 1e-12) return Math.abs(start) <= half ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const [a, b] = [(-half - start) / step, (half - start) / step];
  return a < b ? [a, b] : [b, a];
}

/** A square grid with a random start, turned clockwise by an angle. It gives up once it has more than the limit. */
export function gridCentres(ground: Frame, interval: number, angle: number, random: Stream): Point[] {
  const sin = interval * Math.sin((angle * Math.PI) / 180);
  const cos = interval * Math.cos((angle * Math.PI) / 180);
  const [alongStart, lineStart] = [random.next(), random.next()];
  const lines = Math.ceil(Math.hypot(ground.width, ground.height) / 2 / interval) + 1;
  const centres: Point[] = [];
  for (let line = -lines; line <= lines && centres.length <= LIMITS.plots; line++) {
    const [x, y] = [(line + lineStart) * sin, (line + lineStart) * cos];
    const [fromX, toX] = stretch(x, cos, ground.width / 2);
    const [fromY, toY] = stretch(y, -sin, ground.height / 2);
    const last = Math.min(toX, toY);
    for (let i = Math.ceil(Math.max(fromX, fromY) - alongStart); i + alongStart <= last; i++) {
      const along = i + alongStart;
      centres.push(
        centreOn(ground, ground.x + ground.width / 2 + x + along * cos, ground.y + ground.height / 2 + y - along * sin),
      );
      if (centres.length > LIMITS.plots) break;
    }
  }
  return centres;
}

function checkListed(frame: Frame, centres: Point[], { reach, prefix }: PlotLayout): string[] {
  const outside = centres.findIndex(({ x, y }) => !contains(frame, x, y));
  if (outside >= 0) {
    const { x, y } = centres[outside];
    throw new InputError({
      parameter: `${prefix}_Centres`,
      plot: outside,
      message: `plot ${outside + 1} at ${x}, ${y} is outside the stand (${describeFrame(frame)}). Correct it or remove it.`,
    });
  }
  const ground = grown(frame, -reach);
  const near = centres.flatMap(({ x, y }, plot) => (contains(ground, x, y) ? [] : [plot + 1]));
  if (near.length === 0) return [];
  const which = near.length > 10 ? `${near.slice(0, 10).join(", ")} and more` : near.join(", ");
  return [
    `${counted(near.length, "plot is", "plots are")} within ${reach.toFixed(2)} m of the edge, and may miss trees beyond it: ${which}.`,
  ];
}

const FEW_PLOTS = 5;
const SUITABLE_PLOTS = 25;

export function layOutPlots(
  frame: Frame,
  layout: PlotLayout,
  random: Stream,
): { centres: Point[]; warnings: string[] } {
  const { design, reach, prefix } = layout;
  if (design.kind === "Listed")
    return { centres: design.centres, warnings: checkListed(frame, design.centres, layout) };
  const ground = plotGround(frame, reach);
  if (design.kind === "Random") return { centres: randomCentres(ground, design.plots, random), warnings: [] };

  const centres = gridCentres(ground, design.interval, design.angle, random);
  const parameter = `${prefix}_GridInterval`;
  const grid = `a grid of ${plain(design.interval)} m`;
  if (centres.length > LIMITS.plots) {
    throw new InputError({
      parameter,
      message: `${grid} gives more than the limit of ${grouped(LIMITS.plots)} plots. Widen it.`,
    });
  }
  const interval = Number(Math.max(0.1, Math.sqrt((ground.width * ground.height) / SUITABLE_PLOTS)).toPrecision(2));
  const cure = `Set ${parameter} to ${plain(interval)} for about ${SUITABLE_PLOTS} plots, or use the Random design.`;
  if (centres.length === 0) {
    throw new InputError({
      parameter,
      standTooSmall: true,
      message: `no plot of ${grid} fell in this stand of ${describeSize(frame)}. ${cure}`,
    });
  }
  const isFew = centres.length < FEW_PLOTS && interval < design.interval;
  return {
    centres,
    warnings: isFew ? [`Only ${counted(centres.length, "plot")} of ${grid} fell in this stand. ${cure}`] : [],
  };
}

export function describeDesign(design: PlotDesign): string {
  if (design.kind !== "Grid") return `${design.kind.toLowerCase()} plots`;
  return `${plain(design.interval)} m grid${design.angle ? ` at ${plain(design.angle)}°` : ""}`;
}
