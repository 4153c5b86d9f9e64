import type { CellValue } from "../cells/cell";

/** A cell holds 32,767 characters. */
const PIECE = 30_000;

/** JSON across as many cells as it needs. It is kept to ASCII, so that no character is cut in two. */
export function jsonCells(data: unknown): string[] {
  const text = JSON.stringify(data).replace(
    /[\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return Array.from({ length: Math.ceil(text.length / PIECE) }, (_, i) => text.slice(i * PIECE, (i + 1) * PIECE));
}

/** `undefined` where the cells do not hold JSON. */
export function parseJsonCells(cells: CellValue[]): unknown {
  try {
    return JSON.parse(cells.filter((value) => typeof value === "string").join(""));
  } catch {
    return undefined;
  }
}
