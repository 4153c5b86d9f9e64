import { cellText, isErrorCell, type CellValue } from "../../cells/cell";
import { parseNumber } from "../../parameters/field";
import { quoted } from "../../wording";
import type { TableSource } from "./source";

const MISSING = /^(na|n\/a|#n\/a|nan|null|none|\.|-|–|—)?$/i;

/** Whether a cell is blank, or holds one of the usual ways to say "no value". */
export function isMissing(value: CellValue): boolean {
  if (typeof value === "string" && value.charCodeAt(0) > 47 && value.charCodeAt(0) < 58) return false;
  return typeof value !== "number" && MISSING.test(cellText(value));
}

/** Whether a cell holds a number, with either decimal mark. */
export function isNumeric(value: CellValue): boolean {
  return typeof value === "number" || (typeof value === "string" && /^\s*[+-]?[.,]?\d[\d.,]*\s*$/.test(value));
}

/** Takes out the spaces and apostrophes that group thousands, and makes a typographic minus plain. */
function bare(text: string): string {
  return text.replace(/(\d)[\s'’](?=\d{3}(\D|$))/g, "$1").replace(/^−/, "-");
}

const GROUPED = { ",": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ".": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };

/** The decimal mark that one number proves. "1,234" and "1.234" prove nothing. */
function provenMark(text: string): "." | "," | null {
  const mark = /([.,])\d*(e[+-]?\d+)?$/i.exec(text)?.[1] as "." | "," | undefined;
  if (!mark || !/^[+-]?[\d.,]*\d[\d.,]*(e[+-]?\d+)?$/i.test(text)) return null;
  return GROUPED[mark].test(text) ? null : mark;
}

/** As `parseNumber`, but quick for text such as "12.5". With up to 15 digits the quotient is rightly rounded, as Number's is. */
function plainNumber(text: string): number {
  let whole = 0;
  let scale = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      scale *= 10;
    } else if (text[at] === "." && scale === 0 && at > 0) scale = 1;
    else return parseNumber(text);
  }
  return text.length > 0 && text.length <= 15 ? whole / (scale || 1) : parseNumber(text);
}

export function unclearMark(text: string): string {
  return `is ${quoted(text)}, and it is not clear which mark is the decimal. Write every number with the same decimal mark and no thousands separator.`;
}

/** Reads the numbers of one table, which may be stored as text and have decimal commas. */
export class NumberReader {
  private readonly mark: "." | "," | null;
  /** Whether "1.400" could be either 1.4 or 1,400 here. */
  private readonly isPointUnclear: boolean;

  /** `sample` is some of the cells that should hold numbers. */
  constructor(sample: CellValue[], semicolons: boolean) {
    const texts = sample.flatMap((value) =>
      typeof value === "string" && value.length < 40 ? [bare(value.trim())] : [],
    );
    const marks = texts.map(provenMark);
    const [points, commas] = [".", ","].map((mark) => marks.filter((found) => found === mark).length);
    if (points + commas > 0) this.mark = commas > points ? "," : ".";
    else this.mark = semicolons && texts.some((text) => text.includes(",")) ? "," : null;
    this.isPointUnclear = this.mark === null ? semicolons : points > 0 && commas > 0;
  }

  /** For a table in which every number is a setting, and a wrong guess would show nowhere. */
  isUnclear(value: CellValue): boolean {
    return this.isPointUnclear && typeof value === "string" && /^[1-9]\d{0,2}\.\d{3}$/.test(value.trim());
  }

  /** The number, NaN for a missing value, or a sentence about the cell that starts with its verb. */
  read(value: CellValue): number | string {
    if (typeof value === "number") return value;
    const plain = typeof value === "string" && this.mark !== "," ? plainNumber(value) : NaN;
    if (Number.isFinite(plain)) return plain;
    if (isMissing(value)) return NaN;
    if (isErrorCell(value)) return `shows ${value.error}. Mend its formula, or enter a number.`;

    const original = cellText(value);
    const text = bare(original.slice(0, 400));
    const number = parseNumber(this.withPoint(text));
    if (Number.isFinite(number)) return number;
    if (!/^[+-]?[\d.,]*\d$/.test(text))
      return `is ${quoted(original)}, which is not a number. Enter one, without units.`;
    return unclearMark(original);
  }

  /** The text with a decimal point and no grouping, or "" where that would be a guess. */
  private withPoint(text: string): string {
    const isGrouped = (mark: "." | ","): boolean => GROUPED[mark].test(text) && text.replace(/[^.,]/g, "").length > 1;
    if (isGrouped(",") || (this.mark === "." && GROUPED[","].test(text))) return text.replaceAll(",", "");
    if (isGrouped(".") || (this.mark === "," && !this.isPointUnclear && GROUPED["."].test(text)))
      return text.replaceAll(".", "").replace(",", ".");
    // Tables that were merged from several hands may have both marks.
    const mark = provenMark(text) ?? this.mark;
    if (mark !== ",") return text;
    return text.includes(".") ? "" : text.replace(",", ".");
  }
}

/** A reader that goes by the first rows of some columns, or else of all. */
export function numberReaderFor(source: TableSource, headerRow: number, columns?: { column: number }[]): NumberReader {
  const rows = source.head.slice(headerRow + 1);
  const sample = rows.flatMap((cells) => columns?.map(({ column }) => cells[column] ?? "") ?? cells);
  return new NumberReader(sample, source.semicolons);
}
