import { plain } from "../../wording";
import { TOLERANCE } from "./tolerance";

export const HECTARE = 10_000;

/** A rectangle from its south-west corner, in metres. */
export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export function hectares(frame: Frame): number {
  return (frame.width * frame.height) / HECTARE;
}

/** A negative margin shrinks the frame. */
export function grown(frame: Frame, margin: number): Frame {
  return {
    x: frame.x - margin,
    y: frame.y - margin,
    width: frame.width + 2 * margin,
    height: frame.height + 2 * margin,
  };
}

export function contains(frame: Frame, x: number, y: number): boolean {
  return (
    x >= frame.x - TOLERANCE &&
    y >= frame.y - TOLERANCE &&
    x <= frame.x + frame.width + TOLERANCE &&
    y <= frame.y + frame.height + TOLERANCE
  );
}

/** The smallest frame round one or more points. */
export function extent(x: ArrayLike<number>, y: ArrayLike<number>): Frame {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) {
    if (x[i] < west) west = x[i];
    if (x[i] > east) east = x[i];
    if (y[i] < south) south = y[i];
    if (y[i] > north) north = y[i];
  }
  return { x: west, y: south, width: east - west, height: north - south };
}

export function union(a: Frame, b: Frame): Frame {
  return extent([a.x, a.x + a.width, b.x, b.x + b.width], [a.y, a.y + a.height, b.y, b.y + b.height]);
}

export function describeFrame({ x, y, width, height }: Frame): string {
  const at = (value: number): number => Number(value.toFixed(6));
  return `X ${at(x)} to ${at(x + width)}, Y ${at(y)} to ${at(y + height)}`;
}

export function describeSize({ width, height }: Frame): string {
  return `${plain(width)} × ${plain(height)} m`;
}
