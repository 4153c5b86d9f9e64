import { box, SHEET_COLUMNS, type Box } from "../../cells/area";
import type { Cell, CellValue } from "../../cells/cell";
import type { Formula } from "../workbook";
import type { CellValues } from "./cell-values";
import { contentsOf, type Edit, type EditedRow } from "./edits";
import { bottom, enclose, right, shiftFormula } from "../references";
import type { CellCursor } from "./cell-cursor";
import type { Sheet } from "./sheet";
import { parseXml } from "./xml";

const BATCH_CELLS = 5000;

/** Those that change what cells hold, and not just how they look. */
function valueEdits(sheet: Sheet): Edit[] {
  return sheet.edits.filter(({ kind }) => kind === "values" || kind === "table" || kind === "clear");
}

/** Lays a row's edits over `cells`, which holds something for each column from `left` on. */
function overlay<T>(cells: T[], left: number, row: EditedRow, convert: (content: Cell | Formula) => T): void {
  for (const edit of row.edits) {
    const from = Math.max(edit.box.column, left);
    const to = Math.min(right(edit.box), left + cells.length);
    if (from >= to) continue;
    const contents = edit.kind === "values" || edit.kind === "table" ? contentsOf(edit, row.index) : undefined;
    for (let column = from; column < to; column++) {
      const content = contents ? contents[column - edit.box.column] : "";
      if (content !== null) cells[column - left] = convert(content);
    }
  }
}

function resultOf(content: Cell | Formula): Cell {
  return typeof content === "object" ? content.value : content;
}

function blanks(count: number): CellValue[] {
  return new Array<CellValue>(count).fill("");
}

/** A row's values across the columns of `where`. */
function rowValues(row: EditedRow, where: Box, cursor: CellCursor, values: CellValues): CellValue[] {
  const cells = blanks(where.columns);
  for (cursor.begin(row.stored?.cells ?? ""); cursor.next() && cursor.column < right(where);)
    if (cursor.column >= where.column) cells[cursor.column - where.column] = values.read(cursor);
  overlay(cells, where.column, row, resultOf);
  return cells;
}

/** Reads several boxes in one pass, which ends at the lowest of them. */
export function readBoxes(sheet: Sheet, values: CellValues, boxes: Box[], edits = valueEdits(sheet)): CellValue[][][] {
  const results = boxes.map(({ rows, columns }) => Array.from({ length: rows }, () => blanks(columns)));
  const whole = boxes.reduce(enclose);
  const { cursor, rows } = sheet.rows(edits, whole.row, bottom(whole));
  for (const row of rows) {
    boxes.forEach((where, index) => {
      if (row.index < where.row || row.index >= bottom(where)) return;
      results[index][row.index - where.row] = rowValues(row, where, cursor, values);
    });
  }
  return results;
}

export function streamRows(
  sheet: Sheet,
  values: CellValues,
  where: Box,
  onRows: (rows: CellValue[][], first: number) => void,
  columns = Array.from({ length: where.columns }, (_, column) => column),
): void {
  const width = columns.length;
  const places = new Int32Array(SHEET_COLUMNS).fill(-1);
  columns.forEach((column, place) => (places[where.column + column] = place));
  let batch: CellValue[][] = [];
  let done = 0;
  const add = (cells: CellValue[]): void => {
    batch.push(cells);
    if (++done < where.rows && batch.length * width < BATCH_CELLS) return;
    onRows(batch, done - batch.length);
    batch = [];
  };
  const { cursor, rows } = sheet.rows(valueEdits(sheet), where.row, bottom(where));
  for (const row of rows) {
    while (done < row.index - where.row) add(blanks(width));
    if (row.edits.length > 0) {
      const cells = rowValues(row, where, cursor, values);
      add(columns.map((column) => cells[column]));
      continue;
    }
    const cells = blanks(width);
    // It goes on to the row's end, where a cell that is out of order may be.
    for (cursor.begin(row.stored?.cells ?? ""); cursor.next();)
      if (places[cursor.column] >= 0) cells[places[cursor.column]] = values.read(cursor);
    add(cells);
  }
  while (done < where.rows) add(blanks(width));
}

export interface FoundFormula {
  row: number;
  column: number;
  /** As `Formula` has it. */
  formula: string;
  value: CellValue;
  isArray?: boolean;
}

export function findFormulas(sheet: Sheet, values: CellValues): FoundFormula[] {
  const { cursor, rows } = sheet.rows(valueEdits(sheet));
  const shared = new Map<string | undefined, FoundFormula>();
  const found: FoundFormula[] = [];
  for (const edited of rows) {
    const row = edited.index;
    const width = edited.edits.reduce((most, edit) => Math.max(most, right(edit.box)), 0);
    const cells = new Array<Pick<FoundFormula, "formula" | "value" | "isArray"> | undefined>(width);
    for (cursor.begin(edited.stored?.cells ?? ""); cursor.next();) {
      const { column } = cursor;
      const element = cursor.inner.includes(`<${cursor.prefix}f`) && parseXml(cursor.xml).first("f");
      if (!element) continue;
      const first = element.text === "" && shared.get(element.get("si"));
      const formula = first
        ? shiftFormula(first.formula, row - first.row, column - first.column)
        : `=${element.text.replaceAll("_xlfn.", "")}`;
      const value = values.read(cursor);
      if (!first && element.get("t") === "shared") shared.set(element.get("si"), { row, column, formula, value });
      cells[column] = { formula, value, ...(element.get("t") === "array" && { isArray: true }) };
    }
    overlay(cells, 0, edited, (content) => (typeof content === "object" ? content : undefined));
    cells.forEach((cell, column) => cell && found.push({ ...cell, row, column }));
  }
  return found;
}

export function findUsedBox(sheet: Sheet, values: CellValues): Box | null {
  const { cursor, rows } = sheet.rows(valueEdits(sheet));
  let used: Box | null = null;
  for (const row of rows) {
    const width = row.edits.reduce((most, edit) => (edit.kind === "clear" ? most : Math.max(most, right(edit.box))), 0);
    const isUsed = new Array<boolean>(width).fill(false);
    cursor.begin(row.stored?.cells ?? "");
    // In a row that cannot widen the box, one used cell says all.
    const isWithin = used?.column === 0 && row.edits.length === 0 && cursor.lastColumn < right(used);
    while (cursor.next()) {
      isUsed[cursor.column] = values.isUsed(cursor);
      if (isWithin && isUsed[cursor.column]) break;
    }
    overlay(isUsed, 0, row, (content) => content !== "");
    const first = isUsed.indexOf(true);
    if (first >= 0) used = enclose(used, box(row.index, first, 1, isUsed.lastIndexOf(true) - first + 1));
  }
  return used;
}
