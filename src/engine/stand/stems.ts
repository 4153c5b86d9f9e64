import type { Region } from "../geometry/window";
import type { Landscape } from "../landscape/landscape";
import type { Site } from "../landscape/site";

type Store = Float64Array | Int32Array | Uint16Array;

function resized<T extends Store>(store: T, length: number): T {
  const larger = new (store.constructor as new (length: number) => T)(length);
  larger.set(store.subarray(0, length));
  return larger;
}

/** Where the trees stand, gathered before they are given sizes. */
export class Stems {
  count = 0;
  x = new Float64Array();
  y = new Float64Array();
  site = new Uint16Array();
  /** An index into the stand's cohorts. */
  cohort = new Uint16Array();
  nearestSummit = new Int32Array();
  secondSummit = new Int32Array();

  constructor(
    private readonly landscape: Landscape,
    expected: number,
  ) {
    this.resize(Math.ceil(1.1 * expected) + 64);
  }

  /** Adds a tree at the point that the landscape was last asked about. */
  add(x: number, y: number, site: Site, cohort: number): void {
    if (this.count === this.x.length) this.resize(Math.ceil(1.5 * this.count));
    const tree = this.count++;
    this.x[tree] = x;
    this.y[tree] = y;
    this.site[tree] = site;
    this.cohort[tree] = cohort;
    this.nearestSummit[tree] = this.landscape.terrain.nearest;
    this.secondSummit[tree] = this.landscape.terrain.second;
  }

  trim(): void {
    this.x = this.x.slice(0, this.count);
    this.y = this.y.slice(0, this.count);
    // These are not kept, so their spare room does no harm.
    this.site = this.site.subarray(0, this.count);
    this.cohort = this.cohort.subarray(0, this.count);
    this.nearestSummit = this.nearestSummit.subarray(0, this.count);
    this.secondSummit = this.secondSummit.subarray(0, this.count);
  }

  private resize(length: number): void {
    this.x = resized(this.x, length);
    this.y = resized(this.y, length);
    this.site = resized(this.site, length);
    this.cohort = resized(this.cohort, length);
    this.nearestSummit = resized(this.nearestSummit, length);
    this.secondSummit = resized(this.secondSummit, length);
  }
}

/** Where a stratum's trees may stand, and where they are gathered. */
export interface Ground {
  region: Region;
  landscape: Landscape;
  stems: Stems;
}
