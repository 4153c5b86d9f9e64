import { cellText, isBlank, isErrorCell, type CellValue } from "../cells/cell";
import { listed, percent, plain, quoted } from "../wording";
import type { Field, NumberField } from "./definition";

export type FieldValue = number | string | string[] | null;

/** A value, or a sentence about the cell that starts with its verb. */
export type Reading = { value: FieldValue } | { problem: string };

export const HOLDS_TEXT = "holds the text";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const YES_NO: Record<string, number | undefined> = { yes: 1, true: 1, vrai: 1, no: 0, false: 0, faux: 0 };

export function isNumberField(field: Field): field is NumberField {
  return "min" in field;
}

/** A number written as text with a decimal point, or NaN. */
export function parseNumber(text: string): number {
  return text.length < 400 && NUMBER.test(text) ? Number(text) : NaN;
}

/** What a field accepts, as the end of "Enter ...". */
export function describeField(field: Field): string {
  if (field.kind === "choice") return listed(field.choices, "or");
  if (!isNumberField(field))
    return field.kind === "codes"
      ? `${field.of ?? "species codes"} with commas between`
      : (field.of ?? "a species code");
  if (field.kind === "flag") return "1 for yes or 0 for no";
  if (field.kind === "seed") return "a whole number of up to 15 digits";
  if (field.kind === "share") return `a share from ${percent(field.min)} to ${percent(field.max)}`;
  return `a ${field.kind === "whole" ? "whole " : ""}number from ${plain(field.min)} to ${plain(field.max)}`;
}

function numberIn(field: NumberField, value: string | number | boolean): number {
  if (typeof value === "number") return value;
  const text = cellText(value);
  if (field.kind === "flag" && Object.hasOwn(YES_NO, text.toLowerCase())) return YES_NO[text.toLowerCase()] ?? NaN;
  // The exponent is exact where dividing by 100 is not, so "7%" equals the 0.07 of a cell.
  return field.kind === "share" && text.endsWith("%")
    ? parseNumber(`${text.slice(0, -1).trim()}e-2`)
    : parseNumber(text);
}

/** A formula such as =1-0.7-0.3 lands a hair outside its bounds. */
const SLACK = 1e-12;

function readNumber(field: NumberField, value: string | number | boolean): Reading {
  const cure = (): string => `Enter ${describeField(field)}.`;
  if (isBlank(value)) return field.blank === undefined ? { problem: `is blank. ${cure()}` } : { value: field.blank };
  const exact = numberIn(field, value);
  // Excel shows, and passes to custom functions as text, 15 digits. Every front end then sees the same number.
  const number = Number.isInteger(exact) ? exact : Number(exact.toPrecision(15));
  // The pane leaves such a question for a number that was typed in doubtful marks.
  if (/\d[\s%]*\?$/.test(cellText(value)))
    return {
      problem: `is in doubt: ${quoted(cellText(value))}. Type the number that you meant, with no question mark.`,
    };
  if (Number.isNaN(number)) return { problem: `${HOLDS_TEXT} ${quoted(cellText(value))}. ${cure()}` };
  const fractional = field.kind !== "number" && field.kind !== "share" && !Number.isInteger(number);
  if (!fractional && number >= field.min - SLACK && number <= field.max + SLACK) {
    return { value: Math.min(field.max, Math.max(field.min, number)) };
  }
  if (field.kind !== "share") return { problem: `is ${plain(number)}. ${cure()}` };
  const meantPercent = typeof value === "number" || !cellText(value).endsWith("%");
  const hint =
    meantPercent && number > 1 && number <= 100 * field.max ? ` For ${plain(number)}%, type the % sign too.` : "";
  return { problem: `is ${percent(number)}. ${cure()}${hint}` };
}

/** Names with commas or semicolons between. A name in double quotes may hold either. */
export function splitCodes(text: string): string[] {
  return [...text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=[,;]|$)|[^,;]+/g)]
    .map(([plain, inQuotes]) => (inQuotes?.replaceAll('""', '"') ?? plain).trim())
    .filter(Boolean);
}

export function joinCodes(codes: string[]): string {
  return codes.map((code) => (/[,;"]/.test(code) ? `"${code.replaceAll('"', '""')}"` : code)).join(", ");
}

const loosely = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");

export function readField(field: Field, value: CellValue): Reading {
  if (isErrorCell(value))
    return { problem: `shows ${value.error}. Mend its formula, or enter ${describeField(field)}.` };
  if (isNumberField(field)) return readNumber(field, value);
  const text = cellText(value);
  if (field.kind === "any") return { value: typeof value === "number" ? value : text };
  if (field.kind !== "choice") return { value: field.kind === "text" ? text : splitCodes(text) };
  const match = field.choices.find(
    (option) => loosely(option) === loosely(text) || field.synonyms?.[option]?.test(loosely(text)),
  );
  return match ? { value: match } : { problem: `is ${text ? quoted(text) : "blank"}. Choose ${describeField(field)}.` };
}
