import { area, SHEET_COLUMNS, SHEET_ROWS, type Area } from "../../cells/area";

const CORNER = /^(?:\$?([A-Z]{1,3}))?(?:\$?([1-9]\d*))?$/i;
const SHEET_AND_CELLS = /^(?:'((?:[^'[\]:]|'')+)'|([^'![\]:][^![\]:]*))!([^!]+)$/;

function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The first index and the count between two ends. Whole rows and whole columns give neither end. */
function span(ends: (string | undefined)[], index: (end: string) => number, all: number): [number, number] | null {
  const given = ends.filter((end) => end !== undefined).map(index);
  if (given.length === 0) return ends.length === 2 ? [0, all] : null;
  const [first, last] = [Math.min(...given), Math.max(...given)];
  return given.length === ends.length && last < all ? [first, last - first + 1] : null;
}

/** Reads Sheet1!B3:D9, 'My trees'!$A:$C and the like. It gives null for anything but one rectangle in this workbook. */
export function parseAddress(address: string): Area | null {
  const parts = SHEET_AND_CELLS.exec(address);
  if (!parts) return null;
  const ends = parts[3].split(":");
  const corners = ends.map((end) => (end ? CORNER.exec(end) : null)).filter((corner) => corner !== null);
  if (ends.length > 2 || corners.length < ends.length) return null;
  const [letters, digits] = [1, 2].map((group) => corners.map((corner) => corner[group]));
  const columns = span(letters, columnIndex, SHEET_COLUMNS);
  const rows = span(digits, (end) => Number(end) - 1, SHEET_ROWS);
  if (!rows || !columns) return null;
  return area(parts[2] ?? parts[1].replaceAll("''", "'"), rows[0], columns[0], rows[1], columns[1]);
}
