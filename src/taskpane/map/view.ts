import type { Frame, Point } from "../../engine/geometry/frame";

/** What the canvas shows: the ground at its middle, and its scale in CSS pixels a metre. */
export interface View extends Point {
  scale: number;
  /** The canvas's size in CSS pixels. */
  width: number;
  height: number;
}

const GREATEST_SCALE = 200;

export function wholeView(frame: Frame, width: number, height: number): View {
  const scale = Math.min((width - 12) / frame.width, (height - 12) / frame.height);
  return { x: frame.x + frame.width / 2, y: frame.y + frame.height / 2, scale, width, height };
}

export const toAcross = (view: View, x: number): number => view.width / 2 + (x - view.x) * view.scale;
export const toDown = (view: View, y: number): number => view.height / 2 - (y - view.y) * view.scale;

export function groundAt(view: View, across: number, down: number): Point {
  return { x: view.x + (across - view.width / 2) / view.scale, y: view.y - (down - view.height / 2) / view.scale };
}

/** The part of the stand that is in view. */
export function groundInView(view: View, frame: Frame): Frame {
  const [from, to] = [groundAt(view, 0, view.height), groundAt(view, view.width, 0)];
  const [x, y] = [Math.max(frame.x, from.x), Math.max(frame.y, from.y)];
  return { x, y, width: Math.min(frame.x + frame.width, to.x) - x, height: Math.min(frame.y + frame.height, to.y) - y };
}

/** The middle of the view never leaves the stand, so that the user cannot get lost. */
export function movedTo(view: View, frame: Frame, { x, y }: Point): View {
  return {
    ...view,
    x: Math.min(frame.x + frame.width, Math.max(frame.x, x)),
    y: Math.min(frame.y + frame.height, Math.max(frame.y, y)),
  };
}

/** Zooms about a point on the ground, which stays where it is on the canvas. */
export function zoomed(view: View, frame: Frame, factor: number, about: Point = view): View {
  const whole = wholeView(frame, view.width, view.height);
  const scale = Math.min(GREATEST_SCALE, view.scale * factor);
  if (scale <= whole.scale) return whole;
  const shrink = view.scale / scale;
  const middle = { x: about.x + (view.x - about.x) * shrink, y: about.y + (view.y - about.y) * shrink };
  return movedTo({ ...view, scale }, frame, middle);
}
