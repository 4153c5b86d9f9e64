import { area, box, describeArea, within, type Area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Content, RowSource } from "../workbook";
import type { Batch } from "./batch";
import { Budget, halveArea, jsonBytes, RANGE_BYTES, ship } from "./budget";
import { loaded } from "./reading";
import { prepareToReplace, tryChange, whenWritable } from "./sheets";
import { couldBeRetyped, escapeText, TEXT_FORMAT } from "./text";

const CELL_CHARACTERS = 32_767;
/** A number format, read or written beside each cell of a block. */
const FORMAT_BYTES = 10;

interface Block {
  area: Area;
  values: Content[][];
}

function halveBlock({ area: whole, values }: Block): Block[] | null {
  const cut = (half: Area): Block => {
    const [top, left] = [half.row - whole.row, half.column - whole.column];
    return { area: half, values: values.slice(top, top + half.rows).map((it) => it.slice(left, left + half.columns)) };
  };
  return halveArea(whole)?.map(cut) ?? null;
}

function checkBlock({ area: where, values }: Block): void {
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

async function sendBlocks(blocks: Block[], sheets: string[]): Promise<void> {
  // Text for one sheet needs nothing read first. Anything else must know whether its cells are formatted as text.
  const isPlain =
    new Set(sheets).size === 1 &&
    blocks.every(({ values }) =>
      values.every((cells) => cells.every((cell) => cell === null || typeof cell === "string")),
    );
  const before = isPlain
    ? null
    : await whenWritable(sheets, (batch) => blocks.map((it) => batch.range(it.area).load("numberFormat")));
  // Blocks may overlap, and a later one meets the formats that an earlier one set.
  const changed = new Map<string, string>();
  const formats = blocks.map(({ area: where, values }, index) => {
    const old = before && loaded(before[index].numberFormat as string[][]);
    return values.map((cells, row) =>
      cells.map((cell, column) => {
        const key = `${where.sheet.toLowerCase()}!${where.row + row},${where.column + column}`;
        const format = formatNeeded(cell, changed.get(key) ?? old?.[row][column]);
        if (format) changed.set(key, format);
        return format;
      }),
    );
  });
  // Calculation is not suspended here. Every action ends with such a write, so formulas catch up with its long tables.
  await tryChange(sheets[0], (batch) => {
    blocks.forEach((block, index) => {
      const range = batch.range(block.area);
      if (formats[index].some((row) => row.some(Boolean))) range.numberFormat = formats[index];
      enter(range, block.values);
    });
  });
}

export async function writeBlocks(blocks: Block[]): Promise<void> {
  blocks.forEach(checkBlock);
  // Every sheet is checked before the first cell is written, so a protected one leaves nothing half done.
  const sheets = blocks.map((block) => block.area.sheet);
  await ship(
    blocks.filter((block) => block.area.rows * block.area.columns > 0),
    {
      bytes: (block) => RANGE_BYTES + jsonBytes(block.values) + block.area.rows * block.area.columns * FORMAT_BYTES,
      halve: halveBlock,
      send: (load) => sendBlocks(load, sheets),
    },
  );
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

export async function writeRows(whole: Area, source: RowSource, onProgress?: (done: number) => void): Promise<void> {
  await prepareToReplace(whole.sheet);
  const budget = new Budget();
  const overhead = (columns: number): number => (columns + 1) * RANGE_BYTES;
  const send = (parts: Block[]): Promise<void> =>
    tryChange(whole.sheet, (batch) => {
      batch.suspendCalculation();
      for (const part of parts) {
        const left = part.area.column - whole.column;
        queueTable(batch, part, source.numberFormats.slice(left, left + part.area.columns));
      }
    });
  for (let done = 0; done < whole.rows;) {
    const values: Cell[][] = [];
    let size = overhead(whole.columns);
    // The last row goes over the mark, so the mark is short of the budget.
    do {
      const cells = source.row(done + values.length);
      values.push(cells);
      size += jsonBytes([cells]);
    } while (done + values.length < whole.rows && size < 0.95 * budget.bytes);
    const block = { area: area(whole.sheet, whole.row + done, whole.column, values.length, whole.columns), values };
    checkBlock(block);
    const bytes = (part: Block): number =>
      part === block ? size : overhead(part.area.columns) + jsonBytes(part.values);
    await ship<Block>([block], { bytes, halve: halveBlock, send }, budget);
    done += values.length;
    onProgress?.(done);
  }
}

export async function clearArea(where: Area): Promise<void> {
  await prepareToReplace(where.sheet);
  if (where.rows * where.columns === 0) return;
  await tryChange(where.sheet, (batch) => {
    batch.suspendCalculation();
    batch.range(where).clear("All");
  });
}
