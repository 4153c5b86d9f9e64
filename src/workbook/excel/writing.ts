import { area, box, describeArea, within, type Area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Content } from "../workbook";
import type { Batch } from "./batch";
import { halveArea, jsonBytes, RANGE_BYTES } from "./budget";
import { encloses, overlap, type ChangeOf } from "./change";
import type { Outbox, Step } from "./outbox";
import { couldBeRetyped, escapeText, TEXT_FORMAT } from "./text";

const CELL_CHARACTERS = 32_767;
/** A number format, read or written beside each cell of a block. */
export const FORMAT_BYTES = 10;
/** The formats of this many cells can be read in any request. */
const BLOCK_CELLS = 2000;

interface Block {
  area: Area;
  values: Content[][];
  /** The number format that each cell must be given, or null. */
  formats?: (string | null)[][];
}

function halveBlock({ area: whole, values, formats }: Block): Block[] | null {
  const cut = (half: Area): Block => {
    const [top, left] = [half.row - whole.row, half.column - whole.column];
    const part = <T>(grid: T[][]): T[][] =>
      grid.slice(top, top + half.rows).map((it) => it.slice(left, left + half.columns));
    return { area: half, values: part(values), formats: formats && part(formats) };
  };
  return halveArea(whole)?.map(cut) ?? null;
}

export function smallBlocks(block: Block): Block[] {
  return block.area.rows * block.area.columns > BLOCK_CELLS ? (halveBlock(block) ?? []).flatMap(smallBlocks) : [block];
}

/** Text needs nothing read first. Anything else must know whether its cells are formatted as text. */
export function isAllText(values: Content[][]): boolean {
  return values.every((cells) => cells.every((cell) => cell === null || typeof cell === "string"));
}

export function checkBlock({ area: where, values }: Block): void {
  if (values.length !== where.rows || values.some((cells) => cells.length !== where.columns)) {
    throw new RangeError(`The values do not have the shape of ${describeArea(where)}.`);
  }
  values.forEach((cells, row) => {
    cells.forEach((cell, column) => {
      // Office.js would send it as null, and so leave the old value in the cell.
      if (cell === undefined || (typeof cell === "number" && !Number.isFinite(cell))) {
        throw new RangeError(`${describeArea(within(where, box(row, column)))} cannot hold ${cell}.`);
      }
      if (typeof cell === "string" && cell.length > CELL_CHARACTERS) {
        const message = `A cell holds at most 32,767 characters, and this text has ${cell.length}. Shorten it.`;
        throw new InputError({ message, area: within(where, box(row, column)) });
      }
    });
  });
}

/** The number format that a cell needs in place of `format` if its content is to keep its type, or null. */
function formatNeeded(content: Content, format: string | undefined): string | null {
  if (typeof content === "string") return format !== TEXT_FORMAT && couldBeRetyped(content) ? TEXT_FORMAT : null;
  return content !== null && format === TEXT_FORMAT ? "General" : null;
}

function entry(content: Content): Cell | null {
  if (typeof content === "string") return escapeText(content);
  return content !== null && typeof content === "object" ? content.formula : content;
}

function enter(range: Excel.Range, values: Content[][]): void {
  const hasFormula = values.some((cells) => cells.some((cell) => cell !== null && typeof cell === "object"));
  range[hasFormula ? "formulas" : "values"] = values.map((cells) => cells.map(entry));
}

/** The number formats that earlier changes in the queue will have set. */
export class NumberFormats {
  private readonly layers: { area: Area; format: string }[] = [];

  note(where: Area, format: string): void {
    this.layers.push({ area: where, format });
  }

  /** The formats that a block needs. `before` are those that its cells had before any of the changes. */
  needed({ area: where, values }: Block, before?: string[][]): (string | null)[][] {
    const layers = this.layers.filter((layer) => overlap(layer.area, where)).reverse();
    return values.map((cells, row) =>
      cells.map((content, column) => {
        const cell = within(where, box(row, column));
        const present = layers.find((layer) => encloses(layer.area, cell))?.format ?? before?.[row][column];
        const format = formatNeeded(content, typeof content === "string" ? undefined : present);
        if (format) this.note(cell, format);
        return format;
      }),
    );
  }
}

export function blockStep(block: Block): Step {
  const { area: where, values, formats } = block;
  return {
    bytes: RANGE_BYTES + jsonBytes(values) + where.rows * where.columns * FORMAT_BYTES,
    halve: () => halveBlock(block)?.map(blockStep) ?? null,
    queue(batch) {
      const range = batch.range(where);
      if (formats?.some((row) => row.some(Boolean))) range.numberFormat = formats;
      enter(range, values);
    },
  };
}

/** A column's format is sent once, unless some of its cells need another to keep their type. */
function queueTable(batch: Batch, { area: where, values }: Block, numberFormats: string[]): void {
  numberFormats.forEach((format, column) => {
    const formats = values.map((cells) => formatNeeded(cells[column], format) ?? format);
    const range = batch.range(within(where, box(0, column, where.rows)));
    range.numberFormat = formats.every((it) => it === formats[0]) ? [[formats[0]]] : formats.map((it) => [it]);
  });
  enter(batch.range(where), values);
}

const overhead = (columns: number): number => (columns + 1) * RANGE_BYTES;

/** Fills each request with as many rows as it has room for. */
export async function sendRows(outbox: Outbox, { area: whole, source, onProgress }: ChangeOf<"rows">): Promise<void> {
  const stepOf = (part: Block, bytes = overhead(part.area.columns) + jsonBytes(part.values)): Step => {
    const left = part.area.column - whole.column;
    return {
      bytes,
      halve: () => halveBlock(part)?.map((half) => stepOf(half)) ?? null,
      queue: (batch) => queueTable(batch, part, source.numberFormats.slice(left, left + part.area.columns)),
      onDone() {
        if (left + part.area.columns === whole.columns) onProgress?.(part.area.row + part.area.rows - whole.row);
      },
    };
  };
  for (let done = 0; done < whole.rows;) {
    if (done > 0) await outbox.sendSoFar();
    const values: Cell[][] = [];
    let size = overhead(whole.columns);
    while (done + values.length < whole.rows) {
      const cells = source.row(done + values.length);
      const bytes = jsonBytes([cells]);
      if (values.length > 0 && size + bytes > outbox.room) break;
      values.push(cells);
      size += bytes;
    }
    const block = { area: area(whole.sheet, whole.row + done, whole.column, values.length, whole.columns), values };
    checkBlock(block);
    await outbox.add(stepOf(block, size));
    done += values.length;
  }
}
