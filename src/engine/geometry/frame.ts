import { grouped, plain } from "../../wording";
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

/** Corners in order, without the first again at the end. The ground lies to the left, so a hole runs clockwise. */
export type Ring = Point[];

export interface Stratum {
  name: string;
  rings: Ring[];
  /** In m². */
  area: number;
}

/** The edge of a block, with all its parts and holes. */
export interface Outline {
  rings: Ring[];
  area: number;
  /** They fill the block and do not overlap. There are none where the block is not divided. */
  strata: Stratum[];
  /** Changes whenever a corner or a name does. */
  key: string;
}

/** A stand's ground: its frame, or the part of that frame within an outline. */
export interface Block extends Frame {
  outline?: Outline;
}

export function hectares({ width, height, outline }: Block): number {
  return (outline?.area ?? width * height) / HECTARE;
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

export function boundsOf(points: Point[]): Frame {
  return extent(
    points.map(({ x }) => x),
    points.map(({ y }) => y),
  );
}

export const middleOf = ({ x, y, width, height }: Frame): Point => ({ x: x + width / 2, y: y + height / 2 });

export const cornersOf = ({ x, y, width, height }: Frame): Ring => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

export function overlaps(a: Frame, b: Frame): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** Frames that cover the same ground, and of which none overlaps another. */
export function apart(frames: Frame[]): Frame[] {
  let kept: Frame[] = [];
  for (let frame of frames) {
    for (let met; (met = kept.filter((other) => overlaps(frame, other))).length > 0;) {
      kept = kept.filter((other) => !overlaps(frame, other));
      frame = met.reduce(union, frame);
    }
    kept.push(frame);
  }
  return kept;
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

export function describeSize({ width, height, outline }: Block): string {
  return outline ? `${grouped(width)} × ${grouped(height)} m, outlined` : `${plain(width)} × ${plain(height)} m`;
}
