import type { Cell } from "../../cells/cell";

/** A spreadsheet would run text that starts with one of these, or would swallow the apostrophe. */
const RISKY_START = /^[=+\-@\t\r']/;

function guardText(text: string): string {
  return RISKY_START.test(text) ? `'${text}` : text;
}

/** Takes off the apostrophe that `guardText` put on. */
export function unguardText(text: string): string {
  return text.startsWith("'") ? text.slice(1) : text;
}

function csvField(value: Cell, delimiter: string): string {
  if (typeof value !== "string") return String(value);
  const text = guardText(value);
  // Semicolons and tabs are quoted too, since a spreadsheet in another locale splits there.
  return /["\n\r;\t]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: Cell[], delimiter = ",", lineEnd = "\n"): string {
  return cells.map((value) => csvField(value, delimiter)).join(delimiter) + lineEnd;
}

/** A long table as text, some rows at a time. */
export function* csvPieces(headers: string[], rows: number, row: (index: number) => Cell[]): Generator<string> {
  let piece = csvLine(headers);
  for (let index = 0; index < rows; index++) {
    piece += csvLine(row(index));
    if (piece.length < 1 << 16) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}
