import { Zip, ZipDeflate } from "fflate";
import { area, SHEET_ROWS } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import type { ModelFile, ModelTable } from "../../engine/growth-models/format";
import { exportLists, type ExportOrder } from "../../engine/growth-models/sample";
import type { Progress } from "../../engine/progress";
import { InputError } from "../../faults";
import { counted } from "../../wording";
import { csvLine } from "../tables/csv";
import type { RowSource } from "../../workbook/workbook";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";

const PIECE_LENGTH = 1 << 16;
const encoder = new TextEncoder();

/** An export's lists, in the coordinate system of Model_Epsg or else the stand's. */
export async function placedLists(order: ExportOrder): Promise<ReturnType<typeof exportLists>> {
  const own = order.spec.settings.Model_Epsg;
  const system = typeof own === "number" ? own : order.spec.system;
  if (!system) return exportLists(order);
  const { standProjection } = await import("../outlines/projection");
  const placing = standProjection(system, system === own ? "Model_Epsg" : undefined);
  return exportLists({ ...order, placing });
}

/** Text stays text, since a column's format follows its first value. */
export function rowSourceOf(table: ModelTable): RowSource {
  const first = table.count > 0 ? table.row(0) : [];
  return {
    numberFormats: table.headers.map((_, i) =>
      typeof first[i] === "string" && !["", "NA"].includes(first[i]) ? "@" : "General",
    ),
    row: (index) => table.row(index),
  };
}

export function checkFitsSheet({ name, count }: ModelTable): void {
  if (count > SHEET_ROWS - 20)
    throw new InputError(`${name} has ${counted(count, "row")}, which is more than a sheet holds. Export it as files.`);
}

/** Bare tables from A1, as the models read them. */
export async function workbookOf(sheets: ModelTable[]): Promise<XlsxWorkbook> {
  const book = XlsxWorkbook.create();
  for (const table of sheets) {
    const { name, headers, preamble = [] } = table;
    checkFitsSheet(table);
    await book.addSheet(name, { title: "" });
    await book.write(
      [...preamble, headers].map((cells, row) => ({ area: area(name, row, 0, 1, cells.length), values: [cells] })),
    );
    await book.format(name, {
      columnWidths: headers.map((header, column) => ({ column, columns: 1, width: Math.max(12, header.length + 3) })),
    });
    if (table.count > 0)
      await book.writeRows(area(name, preamble.length + 1, 0, table.count, headers.length), rowSourceOf(table));
  }
  return book;
}

function* textOf(file: Exclude<ModelFile, { kind: "workbook" }>): Generator<string> {
  if (file.kind === "text") return void (yield* file.pieces());
  const { table, kind, lineEnd = "\n" } = file;
  const line = (cells: Cell[]): string => csvLine(cells, kind === "tabs" ? "\t" : ",", lineEnd);
  yield* [...(table.preamble ?? []), table.headers].map(line);
  for (let index = 0; index < table.count; index++) yield line(table.row(index));
}

/** Streams a file's bytes. */
export async function renderFile(file: ModelFile, write: (bytes: Uint8Array) => void): Promise<void> {
  if (file.kind === "workbook") return (await workbookOf(file.sheets)).save(write);
  let pending = "";
  for (const text of textOf(file)) {
    pending += text;
    if (pending.length < PIECE_LENGTH) continue;
    write(encoder.encode(pending));
    pending = "";
  }
  write(encoder.encode(pending));
}

export async function zipOf(files: ModelFile[], progress: Progress): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [index, file] of files.entries()) {
    progress(index / files.length);
    const entry = new ZipDeflate(file.name, { level: 1 });
    zip.add(entry);
    await renderFile(file, (bytes) => entry.push(bytes));
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return chunks;
}
