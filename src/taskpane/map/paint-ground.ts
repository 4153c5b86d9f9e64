import type { Frame, Point } from "../../engine/geometry/frame";
import { PLOT_STYLES, type PlotSet } from "../../figures/stem-map";
import type { Shade } from "./shading";
import { toAcross, toDown, type View } from "./view";

function onCanvas(view: View, { x, y, width, height }: Frame): [number, number, number, number] {
  return [toAcross(view, x), toDown(view, y + height), width * view.scale, height * view.scale];
}

/** The stand's rectangle and its shading, which lie beneath the trees. */
export function paintGround(pen: CanvasRenderingContext2D, view: View, frame: Frame, shade: Shade | null): void {
  pen.fillStyle = "#ffffff";
  pen.fillRect(...onCanvas(view, frame));
  pen.imageSmoothingEnabled = shade?.isSmooth ?? true;
  if (shade) pen.drawImage(shade.image, ...onCanvas(view, shade.ground));
  pen.strokeStyle = "#8a8a8a";
  pen.strokeRect(...onCanvas(view, frame));
}

function outline(pen: CanvasRenderingContext2D, view: View, centres: Point[], radius: number): void {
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
    outline(pen, view, centres, radius);
  }
  pen.setLineDash([]);
  if (!chosen) return;
  for (const [colour, width] of [
    ["#ffffff", 6],
    ["#000000", 3],
  ] as const) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    outline(pen, view, [chosen], chosen.radius + 4 / view.scale);
  }
}
