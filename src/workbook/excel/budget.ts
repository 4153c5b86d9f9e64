import type { Area } from "../../cells/area";
import { isTooLarge } from "./refusals";

/** What it takes to name a range and act on it, apart from its cells. */
export const RANGE_BYTES = 700;

/** The size of one round trip. Excel on the web refuses 5 MB, and Office.js holds up the page while it packs or unpacks one. */
export class Budget {
  bytes = 1_000_000;
  /** The guess for a cell not yet read. A long read corrects it as it goes. */
  cellBytes = 20;
}

export interface Shippable<Piece> {
  bytes: number;
  /** Two halves, or null for a piece that cannot be cut. */
  halve?(): Piece[] | null;
}

/**
 * Sends pieces in order, in as few trips as the budget allows, and halves the budget whenever Excel finds one too big.
 * `send` may be called again with the same cells after a size error, so it must be safe to repeat.
 */
export async function ship<Piece extends Shippable<Piece>>(
  pieces: Piece[],
  budget: Budget,
  send: (pieces: Piece[], isLast: boolean) => Promise<void>,
): Promise<void> {
  const waiting = [...pieces].reverse();
  while (waiting.length > 0) {
    const load: Piece[] = [];
    let total = 0;
    while (waiting.length > 0) {
      const next = waiting[waiting.length - 1];
      const { bytes } = next;
      const halves = bytes > budget.bytes ? next.halve?.() : null;
      if (!halves && load.length > 0 && total + bytes > budget.bytes) break;
      waiting.pop();
      if (halves) {
        waiting.push(...halves.reverse());
      } else {
        load.push(next);
        total += bytes;
      }
    }
    try {
      await send(load, waiting.length === 0);
    } catch (error) {
      if (!isTooLarge(error) || (load.length === 1 && !load[0].halve?.())) throw error;
      budget.bytes = total / 2;
      waiting.push(...load.reverse());
    }
  }
}

/** Cuts between rows, or between columns once a single row is left. */
export function halveArea(whole: Area): Area[] | null {
  const [start, size] = whole.rows > 1 ? (["row", "rows"] as const) : (["column", "columns"] as const);
  const half = Math.floor(whole[size] / 2);
  if (half === 0) return null;
  return [
    { ...whole, [size]: half },
    { ...whole, [start]: whole[start] + half, [size]: whole[size] - half },
  ];
}

const PLAIN_TEXT = /^[ !#-[\]-~]*$/;

/** The size of cells as JSON. */
export function jsonBytes(rows: unknown[][]): number {
  let bytes = 0;
  for (const row of rows) {
    bytes += 2;
    for (const cell of row) {
      if (typeof cell === "number" || typeof cell === "boolean") bytes += String(cell).length + 1;
      else if (typeof cell === "string" && PLAIN_TEXT.test(cell)) bytes += cell.length + 3;
      else bytes += new TextEncoder().encode(JSON.stringify(cell)).length + 1;
    }
  }
  return bytes;
}
