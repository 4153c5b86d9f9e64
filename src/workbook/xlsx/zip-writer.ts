import { Deflate } from "fflate";
import { crc32 } from "./crc";
import { tooLarge } from "./unreadable";
import { DEFLATED, DIRECTORY_END, DIRECTORY_HEADER, LOCAL_HEADER, type ZipEntry } from "./zip-reader";

const DESCRIPTOR = 0x08074b50;
const VERSION = 20;
const UTF8_NAME = 0x800;
const SIZES_FOLLOW = 8;
// 1 January 1980, as Excel writes, so that the same workbook gives the same bytes.
const TIMESTAMP = 0x00210000;
const PIECE_LENGTH = 60_000;

type Field = [bytes: 2 | 4, value: number];

interface Header extends Omit<ZipEntry, "packed"> {
  flags: number;
  packedSize: number;
}

const encoder = new TextEncoder();

function record(fields: Field[], name: Uint8Array = new Uint8Array()): Uint8Array {
  const bytes: number[] = [];
  for (const [length, value] of fields) {
    if (value >= 256 ** length - 1) throw tooLarge("it would be over 4 GB, or have over 65,000 parts");
    for (let byte = 0; byte < length; byte++) bytes.push((value >>> (8 * byte)) & 255);
  }
  return Uint8Array.from([...bytes, ...name]);
}

function headerRecord(before: Field[], header: Header, after: Field[]): Uint8Array {
  const name = encoder.encode(header.name);
  const { flags, method, crc, packedSize, size } = header;
  // prettier-ignore
  return record([
    ...before, [2, VERSION], [2, flags], [2, method], [4, TIMESTAMP],
    [4, crc | 0], [4, packedSize], [4, size], [2, name.length], [2, 0], ...after,
  ], name);
}

/** Writes a zip as a stream. Unlike fflate's, it copies a packed file with its sizes in front, as strict readers need. */
export class ZipWriter {
  private readonly directory: Uint8Array[] = [];
  private written = 0;

  constructor(private readonly onChunk: (bytes: Uint8Array) => void) {}

  copy(entry: ZipEntry): void {
    const header = { ...entry, flags: UTF8_NAME, packedSize: entry.packed.length };
    this.file(header, () => this.emit(entry.packed));
  }

  addText(name: string, texts: Iterable<string>): void {
    const header = { name, flags: UTF8_NAME | SIZES_FOLLOW, method: DEFLATED, crc: 0, packedSize: 0, size: 0 };
    this.file(header, () => {
      const deflater = new Deflate({ level: 3, mem: 4 }, (bytes) => {
        header.packedSize += bytes.length;
        this.emit(bytes);
      });
      let pending = "";
      const flush = (last: boolean): void => {
        const bytes = encoder.encode(pending);
        pending = "";
        header.size += bytes.length;
        header.crc = crc32(bytes, header.crc);
        deflater.push(bytes, last);
      };
      for (const text of texts) {
        if (pending.length > PIECE_LENGTH) flush(false);
        pending += text;
      }
      flush(true);
      this.emit(record([DESCRIPTOR, header.crc | 0, header.packedSize, header.size].map((value) => [4, value])));
    });
  }

  end(): void {
    const start = this.written;
    const count = this.directory.length;
    for (const entry of this.directory) this.emit(entry);
    // prettier-ignore
    this.emit(record([[4, DIRECTORY_END], [4, 0], [2, count], [2, count], [4, this.written - start], [4, start], [2, 0]]));
  }

  private file(header: Header, writeBody: () => void): void {
    const start = this.written;
    this.emit(headerRecord([[4, LOCAL_HEADER]], header, []));
    writeBody();
    // prettier-ignore
    this.directory.push(headerRecord([[4, DIRECTORY_HEADER], [2, VERSION]], header, [[2, 0], [4, 0], [4, 0], [4, start]]));
  }

  private emit(bytes: Uint8Array): void {
    this.written += bytes.length;
    if (bytes.length > 0) this.onChunk(bytes);
  }
}
