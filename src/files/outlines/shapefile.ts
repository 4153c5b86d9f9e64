import type { Ring } from "../../engine/geometry/frame";
import { InputError } from "../../faults";
import type { Feature } from "./features";

// Shapes, by their codes: plain, with Z, and with M. X and Y come first in all three.
const POLYGONS = [5, 15, 25];
const LINES = [3, 13, 23];
const DELETED = 0x2a;
const CODE_PAGES: Record<string, string | undefined> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" };

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function refuse(cause: string): never {
  throw new InputError(`${cause}. Export the shapefile again, and zip all its files.`);
}

function ringsIn(record: DataView): Ring[] {
  const [parts, corners] = [record.getUint32(36, true), record.getUint32(40, true)];
  const first = 44 + 4 * parts;
  if (first + 16 * corners > record.byteLength) refuse("its .shp file is damaged");
  const startOf = (part: number): number => (part < parts ? record.getUint32(44 + 4 * part, true) : corners);
  return Array.from({ length: parts }, (_, part) => {
    const [start, end] = [startOf(part), startOf(part + 1)];
    if (end < start || end > corners) refuse("its .shp file is damaged");
    return Array.from({ length: end - start }, (_, i) => ({
      x: record.getFloat64(first + 16 * (start + i), true),
      y: record.getFloat64(first + 16 * (start + i) + 8, true),
    }));
  });
}

function shapesIn(shp: Uint8Array): Pick<Feature, "polygons" | "tracks">[] {
  const view = viewOf(shp);
  const end = 2 * view.getUint32(24);
  if (end > shp.length) refuse("its .shp file is cut short");
  const shapes = [];
  for (let at = 100; at < end;) {
    const record = viewOf(shp.subarray(at + 8, (at += 8 + 2 * view.getUint32(at + 4))));
    const kind = record.getUint32(0, true);
    // Holes are known by where they lie, since not every program winds them as the format asks.
    shapes.push({
      polygons: POLYGONS.includes(kind) ? [ringsIn(record)] : [],
      tracks: LINES.includes(kind) ? ringsIn(record) : [],
    });
  }
  return shapes;
}

/** Text is in the code page that the .cpg file names. Without one, it is UTF-8 if it can be, and else Windows-1252. */
function textReader(cpg = ""): (bytes: Uint8Array) => string {
  const page = /^(?:ansi|cp)?\s*(\d+)$/i.exec(cpg)?.[1];
  const numbered = page?.replace(/^8859/, "iso-8859-").replace(/^65001$/, "utf-8");
  const label = numbered ? (CODE_PAGES[numbered] ?? numbered.replace(/^\d+$/, "windows-$&")) : cpg;
  const decoders = [label, "utf-8"].flatMap((name) => {
    try {
      return [new TextDecoder(name, { fatal: true })];
    } catch {
      return [];
    }
  });
  const western = new TextDecoder("windows-1252");
  return (bytes) => {
    const text = bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : undefined);
    try {
      return decoders[0].decode(text).trim();
    } catch {
      return western.decode(text).trim();
    }
  };
}

/** null for a row that was deleted. */
function rowsIn(dbf: Uint8Array, cpg?: string): (Feature["fields"] | null)[] {
  const [view, textOf] = [viewOf(dbf), textReader(cpg)];
  const [count, first, width] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || first + count * width > dbf.length) refuse("its .dbf file is cut short");
  const columns: { name: string; isNumber: boolean; start: number; end: number }[] = [];
  for (let [at, end] = [32, 1]; at + 32 <= first && dbf[at] !== 0x0d; at += 32)
    columns.push({
      name: textOf(dbf.subarray(at, at + 11)),
      isNumber: "NF".includes(String.fromCharCode(dbf[at + 11])),
      start: end,
      end: (end += dbf[at + 16]),
    });
  // Numbers are padded with zeros, and stars stand for none.
  const tidy = (text: string): string =>
    /^-?\d+$/.test(text) ? text : Number.isNaN(parseFloat(text)) ? "" : String(parseFloat(text));
  return Array.from({ length: count }, (_, i) => {
    const row = dbf.subarray(first + i * width, first + (i + 1) * width);
    if (row[0] === DELETED) return null;
    return Object.fromEntries(
      columns.map(({ name, isNumber, start, end }) => {
        const text = textOf(row.subarray(start, end));
        return [name, isNumber ? tidy(text) : text];
      }),
    );
  });
}

export function shapefileFeatures(shp: Uint8Array, dbf?: Uint8Array, prj?: string, cpg?: string): Feature[] {
  const shapes = shapesIn(shp);
  const rows = dbf ? rowsIn(dbf, cpg) : shapes.map(() => ({}));
  if (rows.length !== shapes.length) refuse(`its .shp file has ${shapes.length} shapes, but its .dbf ${rows.length}`);
  return rows.flatMap((fields, i) => (fields ? [{ ...shapes[i], fields, system: prj || null }] : []));
}
