/** Degrees clockwise from north (+Y), from 0 to under 360. */
export function bearing(east: number, north: number): number {
  const degrees = (Math.atan2(east, north) * 180) / Math.PI;
  return degrees < 0 ? degrees + 360 : degrees;
}

export const QUADRANT_NAMES = ["North-east", "South-east", "South-west", "North-west"];

/** 0 for bearings [0, 90), 1 for [90, 180), and so on. Signs decide it, so that a tree due east is never a rounding error. */
export function quadrant(east: number, north: number): number {
  if (east > 0) return north > 0 ? 0 : 1;
  if (east < 0) return north < 0 ? 2 : 3;
  return north < 0 ? 2 : 0;
}

/** Whether a bearing is in the arc that runs clockwise between two others. Equal limits are no arc. */
export function inArc(degrees: number, from: number, to: number): boolean {
  // Both turns take the same arithmetic, so that rounding cannot put the far limit outside.
  const turn = (until: number): number => (until >= from ? until - from : until - from + 360);
  return turn(to) > 0 && turn(degrees) <= turn(to);
}

/** An arc of bearings, for testing many directions without working out each one's angle. */
export class Arc {
  private readonly east: number;
  private readonly north: number;
  private readonly leastCosine: number;

  constructor(
    private readonly from: number,
    private readonly to: number,
  ) {
    const half = (((to >= from ? to - from : to - from + 360) / 2) * Math.PI) / 180;
    const middle = (from * Math.PI) / 180 + half;
    this.east = Math.sin(middle);
    this.north = Math.cos(middle);
    this.leastCosine = Math.cos(half);
  }

  holds(east: number, north: number): boolean {
    const length = Math.sqrt(east * east + north * north);
    const margin = east * this.east + north * this.north - this.leastCosine * length;
    // On a limit, rounding could decide it.
    return Math.abs(margin) > 1e-9 * length ? margin > 0 : inArc(bearing(east, north), this.from, this.to);
  }
}
