import { Inflate } from "fflate";
import { sumOf } from "../../collections";
import { crc32 } from "./crc";
import { damaged, tooLarge, wrongFormat } from "./unreadable";

export const MAX_PACKED_BYTES = 500 * 2 ** 20;
const MAX_UNPACKED_BYTES = 4 * 2 ** 30;

export const LOCAL_HEADER = 0x04034b50;
export const DIRECTORY_HEADER = 0x02014b50;
export const DIRECTORY_END = 0x06054b50;
export const DEFLATED = 8;
const STORED = 0;
const ZIP64_LOCATOR = 0x07064b50;
const SEE_ZIP64 = 0xffffffff;
const OLE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

// Deflate expands at most about 1,000 times, so one step yields 8 MB at worst.
const STEP_BYTES = 8192;
// No deflate block needs this much input before it gives any output.
const MAX_IDLE_STEPS = 32;

export interface ZipEntry {
  name: string;
  method: number;
  crc: number;
  size: number;
  packed: Uint8Array;
}

/** Lists a zip's files from its directory, without unpacking or copying any. */
export function readZip(bytes: Uint8Array): ZipEntry[] {
  if (OLE_SIGNATURE.every((byte, at) => bytes[at] === byte)) {
    throw wrongFormat("this is an old .xls workbook, or one that needs a password");
  }
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw wrongFormat("this is not an Excel workbook");
  if (bytes.length > MAX_PACKED_BYTES) throw tooLarge(`over ${MAX_PACKED_BYTES / 2 ** 20} MB`);

  const entries = readDirectory(bytes);
  if (sumOf(entries, (entry) => entry.size) > MAX_UNPACKED_BYTES) {
    throw tooLarge(`over ${MAX_UNPACKED_BYTES / 2 ** 30} GB when unpacked`);
  }
  if (sumOf(entries, (entry) => entry.packed.length) > bytes.length) throw damaged("its parts overlap");
  return entries;
}

function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const slice = (at: number, length: number): Uint8Array => {
    if (at < 0 || at + length > bytes.length) throw damaged("it is cut short");
    return bytes.subarray(at, at + length);
  };
  const field = (at: number, length: number): number =>
    slice(at, length).reduceRight((value, byte) => value * 256 + byte, 0);

  let end = bytes.length - 22;
  for (; field(end, 4) !== DIRECTORY_END; end--) {
    if (bytes.length - end > 22 + 0xffff) throw damaged("it is cut short");
  }
  const end64 = end >= 20 && field(end - 20, 4) === ZIP64_LOCATOR ? field(end - 12, 8) : null;
  const count = end64 === null ? field(end + 10, 2) : field(end64 + 32, 8);
  let at = end64 === null ? field(end + 16, 4) : field(end64 + 48, 8);
  if (count > 0xffff) throw tooLarge("over 65,535 parts");

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (field(at, 4) !== DIRECTORY_HEADER) throw damaged("its list of parts is broken");
    if (field(at + 8, 2) & 1) throw wrongFormat("this file needs a password");
    const name = new TextDecoder().decode(slice(at + 46, field(at + 28, 2)));
    let extra = at + 46 + field(at + 28, 2);
    const extraEnd = extra + field(at + 30, 2);
    while (extra < extraEnd && field(extra, 2) !== 1) extra += 4 + field(extra + 2, 2);
    let wide = 0;
    const [size, packedSize, local] = [24, 20, 42].map((offset) => {
      const value = field(at + offset, 4);
      return value === SEE_ZIP64 && extra < extraEnd ? field(extra + 4 + 8 * wide++, 8) : value;
    });
    const method = field(at + 10, 2);
    if (method !== STORED && method !== DEFLATED) throw damaged(`${name} is packed in an unknown way`);
    if (field(local, 4) !== LOCAL_HEADER) throw damaged(`${name} is missing`);
    const packed = slice(local + 30 + field(local + 26, 2) + field(local + 28, 2), packedSize);
    entries.push({ name, method, crc: field(at + 16, 4), size, packed });
    at = extraEnd + field(at + 32, 2);
  }
  return entries;
}

export interface Unpacker {
  /** Starts on a deflated part. What it gives for a piece is good until the next. */
  inflater(): (piece: Uint8Array, isLast: boolean) => Uint8Array;
  crc32(bytes: Uint8Array, before: number): number;
}

const unpacker: Unpacker = {
  inflater() {
    let unpacked: Uint8Array;
    const stream = new Inflate((bytes) => (unpacked = bytes));
    return (piece, isLast) => {
      stream.push(piece, isLast);
      return unpacked;
    };
  },
  crc32,
};

/** For a platform that has quicker code of its own. */
export function unpackWith(own: Partial<Unpacker>): void {
  Object.assign(unpacker, own);
}

/** Unpacks a piece at a time, and stops as soon as there is more than the directory declared. */
export function* unpack(entry: ZipEntry): Generator<Uint8Array> {
  const inflate = unpacker.inflater();
  let size = 0;
  let crc = 0;
  for (let at = 0, idle = 0; at < entry.packed.length; at += STEP_BYTES) {
    let piece = entry.packed.subarray(at, at + STEP_BYTES);
    try {
      if (entry.method === DEFLATED) piece = inflate(piece, at + STEP_BYTES >= entry.packed.length);
    } catch {
      throw damaged(`${entry.name} cannot be unpacked`);
    }
    size += piece.length;
    idle = piece.length > 0 ? 0 : idle + 1;
    if (size > entry.size || idle > MAX_IDLE_STEPS) throw damaged(`${entry.name} is not the size that it claims`);
    crc = unpacker.crc32(piece, crc);
    // Checked before the last piece is given, so that a reader who stops early still learns of damage to a small part.
    if (size === entry.size && crc !== entry.crc) throw damaged(`${entry.name} fails its checksum`);
    if (piece.length > 0) yield piece;
  }
  if (size < entry.size) throw damaged(`${entry.name} is cut short`);
}
