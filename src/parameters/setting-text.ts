import type { Cell } from "../cells/cell";
import { InputError } from "../faults";
import { quoted } from "../wording";
import { makeOverride, type Override } from "./overrides";

export function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position && text.includes("\n") ? `, line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new InputError({
      place: place + line,
      message: `this is not valid JSON (${message}). Check its commas, quotes and brackets.`,
    });
  }
}

/** A value that starts with a bracket is an array of values or of rows. */
export function overrideFromCell(key: string, cell: Cell, place: string): Override {
  return makeOverride(key, typeof cell === "string" && cell.startsWith("[") ? parseJson(cell, place) : cell, place);
}

/** Reads `Name=value`. */
export function parseSetting(text: string, place: string): Override {
  const at = text.indexOf("=");
  if (at < 0) throw new InputError({ place, message: `${quoted(text)} has no "=". Write it as Stand_MaxX=100.` });
  return overrideFromCell(text.slice(0, at), text.slice(at + 1), place);
}
