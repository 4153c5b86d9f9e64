import type { Area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import { refreshFormulas } from "../../sheets/forms/refresh-formulas";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import type { BookReply, BookRequest, PackedRows } from "./messages";

let book = XlsxWorkbook.create();
/** The parts of the table that is on its way. They are all of one length but the last. */
let parts: PackedRows[] = [];

const post = (reply: BookReply): void => self.postMessage(reply);

/** The calls that are not simply passed to the workbook. */
const SPECIAL = {
  open(_: number, bytes: Uint8Array, name: string): boolean {
    book = XlsxWorkbook.open(bytes, name);
    return book.hasMacros;
  },
  async save(): Promise<Blob> {
    await refreshFormulas(book);
    const chunks: BlobPart[] = [];
    book.save((chunk) => chunks.push(chunk as BlobPart));
    return new Blob(chunks);
  },
  readRows: (id: number, area: Area, columns?: number[]): Promise<void> =>
    book.readRows(area, (rows, first) => post({ id, rows, first }), columns),
  addRows(_: number, index: number, rows: PackedRows): void {
    if (index === 0) parts = [];
    parts.push(rows);
  },
  writeRows(_: number, area: Area, numberFormats: string[]): Promise<void> {
    const table = parts;
    const size = table[0]?.[0].length ?? 1;
    parts = [];
    const row = (index: number): Cell[] =>
      table[Math.floor(index / size)].map((column) => (Number.isNaN(column[index % size]) ? "" : column[index % size]));
    return book.writeRows(area, { numberFormats, row });
  },
};

type Calls = Record<string, (...values: unknown[]) => unknown>;

self.onmessage = async ({ data: { id, method, values } }: MessageEvent<BookRequest>) => {
  try {
    const result =
      method in SPECIAL
        ? (SPECIAL as unknown as Calls)[method](id, ...values)
        : (book as unknown as Calls)[method](...values);
    post({ id, result: await result });
  } catch (error) {
    const message = `The workbook could not be used (${String(error)}). Open it again.`;
    post({ id, faults: error instanceof InputError ? error.faults : [{ message }] });
  }
};
