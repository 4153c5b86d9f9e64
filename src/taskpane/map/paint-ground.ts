import type { Block, Frame, Outline, Point, Ring } from "../../engine/geometry/frame";
import { regionOf } from "../../engine/geometry/regions";
import { OUTLINE_COLOUR, UNREACHED, type Unreached } from "../../figures/map-ground";
import { PLOT_STYLES, type PlotSet } from "../../figures/stem-map";
import type { Shade } from "./shading";
import { toAcross, toDown, type View } from "./view";

function onCanvas(view: View, { x, y, width, height }: Frame): [number, number, number, number] {
  return [toAcross(view, x), toDown(view, y + height), width * view.scale, height * view.scale];
}

function pathOf(view: View, rings: Ring[]): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    ring.forEach(({ x, y }, i) => path[i === 0 ? "moveTo" : "lineTo"](toAcross(view, x), toDown(view, y)));
    path.closePath();
  }
  return path;
}

/** The stand's ground and its shading, which lie beneath the trees. */
export function paintGround(pen: CanvasRenderingContext2D, view: View, block: Block, shade: Shade | null): void {
  const ground = pathOf(view, regionOf(block).rings);
  pen.fillStyle = "#ffffff";
  pen.fill(ground);
  pen.save();
  pen.clip(ground);
  if (shade) pen.drawImage(shade.image, ...onCanvas(view, shade.ground));
  pen.restore();
  pen.strokeStyle = "#8a8a8a";
  pen.stroke(ground);
}

/** These lie over the trees, which would otherwise hide them. */
export function paintOutline(
  pen: CanvasRenderingContext2D,
  view: View,
  { rings, strata }: Outline,
  unreached: Unreached | null,
): void {
  pen.fillStyle = UNREACHED.colour;
  pen.globalAlpha = UNREACHED.opacity;
  if (unreached) pen.fill(pathOf(view, [...rings, ...unreached.rings]), "evenodd");
  pen.globalAlpha = 1;
  pen.strokeStyle = OUTLINE_COLOUR;
  pen.lineJoin = "round";
  pen.lineWidth = 0.75;
  for (const stratum of strata) pen.stroke(pathOf(view, stratum.rings));
  pen.lineWidth = 1.5;
  pen.stroke(pathOf(view, rings));
}

export function paintNames(pen: CanvasRenderingContext2D, view: View, names: (Point & { name: string })[]): void {
  pen.font = '600 13px "Segoe UI", sans-serif';
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.strokeStyle = "#ffffff";
  pen.fillStyle = OUTLINE_COLOUR;
  pen.lineWidth = 4;
  for (const { name, x, y } of names) {
    pen.strokeText(name, toAcross(view, x), toDown(view, y));
    pen.fillText(name, toAcross(view, x), toDown(view, y));
  }
}

function circles(pen: CanvasRenderingContext2D, view: View, centres: Point[], radius: number): void {
  const size = radius * view.scale;
  pen.beginPath();
  for (const { x, y } of centres) {
    const [across, down] = [toAcross(view, x), toDown(view, y)];
    if (across < -size || down < -size || across > view.width + size || down > view.height + size) continue;
    // Thousands of tiny circles are slow, and look no different from squares.
    if (size < 1.5) pen.rect(across - size, down - size, 2 * size, 2 * size);
    else {
      pen.moveTo(across + size, down);
      pen.arc(across, down, size, 0, 2 * Math.PI);
    }
  }
  pen.stroke();
}

/** Plots at their true size, and a ring round the one that is being inspected. */
export function paintPlots(
  pen: CanvasRenderingContext2D,
  view: View,
  plotSets: PlotSet[],
  chosen: (Point & { radius: number }) | null,
): void {
  for (const { kind, centres, radius } of plotSets) {
    pen.strokeStyle = PLOT_STYLES[kind].colour;
    pen.lineWidth = centres.length > 2000 ? 1 : 1.5;
    pen.setLineDash(centres.length > 2000 ? [] : PLOT_STYLES[kind].dash);
    circles(pen, view, centres, radius);
  }
  pen.setLineDash([]);
  if (!chosen) return;
  for (const [colour, width] of [
    ["#ffffff", 6],
    ["#000000", 3],
  ] as const) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    circles(pen, view, [chosen], chosen.radius + 4 / view.scale);
  }
}
