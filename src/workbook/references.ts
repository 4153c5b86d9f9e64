import { box, columnLetters, SHEET_COLUMNS, SHEET_ROWS, type Area, type Box } from "../cells/area";

function columnNumber(letters: string): number {
  return [...letters.toUpperCase()].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function bottom(where: Box): number {
  return where.row + where.rows;
}

export function right(where: Box): number {
  return where.column + where.columns;
}

function between(top: number, left: number, below: number, beyond: number): Box {
  return box(top, left, below - top, beyond - left);
}

export function hasCells(where: Box): boolean {
  return where.rows > 0 && where.columns > 0;
}

export function fitsSheet(where: Box): boolean {
  const numbers = [where.row, where.column, where.rows, where.columns];
  return (
    numbers.every((n) => Number.isInteger(n) && n >= 0) && bottom(where) <= SHEET_ROWS && right(where) <= SHEET_COLUMNS
  );
}

export function enclose(a: Box | null, b: Box): Box {
  if (!a) return b;
  const { min, max } = Math;
  return between(min(a.row, b.row), min(a.column, b.column), max(bottom(a), bottom(b)), max(right(a), right(b)));
}

export function overlap(a: Box, b: Box): Box | null {
  const row = Math.max(a.row, b.row);
  const column = Math.max(a.column, b.column);
  const shared = between(row, column, Math.min(bottom(a), bottom(b)), Math.min(right(a), right(b)));
  return hasCells(shared) ? shared : null;
}

/** Whether a name has so many cells that it is cut to those that its sheet uses. */
export const isLarge = ({ rows, columns }: Box): boolean => rows * columns > 250_000;

/** Ends an area at its sheet's last used row and column. At least its first cell stays. */
export function cutToUsed(whole: Area, usedBox: Box | null): Area {
  const used = usedBox ?? box(0, 0);
  const rows = Math.max(1, Math.min(whole.rows, bottom(used) - whole.row));
  const columns = Math.max(1, Math.min(whole.columns, right(used) - whole.column));
  return { ...whole, rows, columns };
}

/** A list made long enough for rows that run past its end, or that come straight after it. Null if these do neither. */
export function grownBy(list: Box, rows: Box): Box | null {
  const continues = overlap({ ...list, rows: list.rows + 1 }, rows) && bottom(rows) > bottom(list);
  return continues ? { ...list, rows: bottom(rows) - list.row } : null;
}

/** What is left of `whole` without `hole`. */
export function subtract(whole: Box, hole: Box): Box[] {
  const cut = overlap(whole, hole);
  if (!cut) return [whole];
  return [
    between(whole.row, whole.column, cut.row, right(whole)),
    between(cut.row, whole.column, bottom(cut), cut.column),
    between(cut.row, right(cut), bottom(cut), right(whole)),
    between(bottom(cut), whole.column, bottom(whole), right(whole)),
  ].filter(hasCells);
}

/** Reads "B3", "$B$3:$D$9", "B:D" or "3:9". */
export function parseBox(address: string): Box | null {
  const corners = address.split(":").map((corner) => /^(?:\$?([A-Z]{1,3}))?(?:\$?(\d{1,7}))?$/i.exec(corner));
  const [from, to = from] = corners;
  if (!from?.[0] || !to || corners.length > 2 || !from[1] !== !to[1] || !from[2] !== !to[2]) return null;
  if (corners.length === 1 && !(from[1] && from[2])) return null;
  const [first, last] = [from, to].map(([, letters, digits]) =>
    box(
      digits ? Number(digits) - 1 : 0,
      letters ? columnNumber(letters) : 0,
      digits ? 1 : SHEET_ROWS,
      letters ? 1 : SHEET_COLUMNS,
    ),
  );
  const whole = enclose(first, last);
  return fitsSheet(whole) ? whole : null;
}

/** Reads a reference to one rectangle, such as 'Bob''s plots'!$A$1:$B$2. */
export function parseArea(reference: string): Area | null {
  const text = reference.trim().replace(/^=/, "");
  const split = text.lastIndexOf("!");
  const sheet = text.slice(0, Math.max(split, 0));
  const where = parseBox(text.slice(split + 1));
  if (!where || !sheet) return null;
  return { sheet: /^'.+'$/s.test(sheet) ? sheet.slice(1, -1).replaceAll("''", "'") : sheet, ...where };
}

const WORD = String.raw`[\p{L}\p{N}_.$\\?]+`;
// Text, quoted sheet names and table columns are matched only so that they are passed over.
const TOKEN = new RegExp(String.raw`"[^"]*"|'[^']*'|\[(?:'.|[^[\]'])*\]|${WORD}(?::${WORD})?[(![]?`, "gu");

/** The formula as it would be if it were copied by so many rows and columns. */
export function shiftFormula(formula: string, rows: number, columns: number): string {
  const shift = (token: string): string => {
    if (!parseBox(token)) {
      // In A1:INDEX(...), one side alone is a reference.
      return /^[^"'[].*:.*[^!]$/.test(token) ? token.split(":").map(shift).join(":") : token;
    }
    return token.replace(/(\$?)(?:([A-Z]+)|(\d+))/gi, (part, fixed: string, letters?: string, digits?: string) => {
      if (fixed) return part;
      // Excel wraps a relative reference round the sheet's edge.
      if (letters) return columnLetters((columnNumber(letters) + columns + SHEET_COLUMNS) % SHEET_COLUMNS);
      return String(((Number(digits) - 1 + rows + SHEET_ROWS) % SHEET_ROWS) + 1);
    });
  };
  return formula.replace(TOKEN, shift);
}
