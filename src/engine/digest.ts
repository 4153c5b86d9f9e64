import { EVERY_COLUMN, type ColumnKey } from "./stand/columns";
import type { Stand } from "./stand/stand";

const scratch = new Float64Array(1);
const halves = new Uint32Array(scratch.buffer);

/** A 64-bit fingerprint, for noticing that something has changed. It is no defence against tampering. */
class Digest {
  private low = 0x811c9dc5;
  private high = 0x9e3779b9;

  private mix(word: number): void {
    this.low = Math.imul(this.low ^ word, 0x85ebca6b);
    this.low ^= this.low >>> 15;
    this.high = Math.imul(this.high + word, 0xc2b2ae35);
    this.high ^= this.high >>> 13;
  }

  number(value: number): void {
    // NaN has many bit patterns, and zero has two.
    scratch[0] = Number.isNaN(value) ? Infinity : value + 0;
    this.mix(halves[0]);
    this.mix(halves[1]);
  }

  text(value: string): this {
    for (let i = 0; i < value.length; i++) this.mix(value.charCodeAt(i));
    return this;
  }

  get short(): number {
    return this.low;
  }

  toString(): string {
    return [this.low, this.high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

export function digestOf(data: unknown): string {
  return new Digest().text(JSON.stringify(data)).toString();
}

/** A stand's columns never change once it is made, and several steps ask for the same ones. */
const known = new WeakMap<object, string>();

/** A column that the stand lacks has the digest of a blank one. */
export function columnDigest(stand: Pick<Stand, "count" | "speciesCodes" | "trees">, key: ColumnKey): string {
  const column = stand.trees[key];
  const earlier = column && known.get(column);
  if (earlier) return earlier;
  const digest = new Digest();
  const codes = key === "species" && stand.speciesCodes.map((code) => new Digest().text(code).short);
  for (let tree = 0; tree < stand.count; tree++)
    digest.number(!column ? NaN : codes ? codes[column[tree]] : column[tree]);
  if (column) known.set(column, digest.toString());
  return digest.toString();
}

export function hasSameColumns(a: Stand, b: Stand): boolean {
  return EVERY_COLUMN.every((key) => (!a.trees[key] && !b.trees[key]) || columnDigest(a, key) === columnDigest(b, key));
}

/** Changes whenever anything that results depend on does. */
export function standDigest(stand: Stand): string {
  const keys: ColumnKey[] = ["x", "y", "species", "height", "preference"];
  const { x, y, width, height, outline } = stand.frame;
  const columns = keys.map((key) => columnDigest(stand, key));
  return digestOf([x, y, width, height, ...columns, ...(outline ? [outline.key] : [])]);
}
