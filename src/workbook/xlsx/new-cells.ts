import { area, type Area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Content, Formula } from "../workbook";
import { textToXml } from "./escapes";

const MAX_TEXT_LENGTH = 32_767;
const MAX_FORMULA_LENGTH = 8192;

/** Why a cell cannot hold this, if it cannot. */
function objection(content: Content): string | undefined {
  if (typeof content === "number") return Number.isFinite(content) ? undefined : `a cell cannot hold ${content}.`;
  if (typeof content === "string" && content.length > MAX_TEXT_LENGTH) {
    return `the text has ${content.length} characters, and a cell holds at most 32,767. Shorten it.`;
  }
  if (content === null || typeof content !== "object") return undefined;
  if (content.formula.length > MAX_FORMULA_LENGTH) return "the formula has over 8,192 characters. Shorten it.";
  return objection(content.value);
}

/** Checks a row of contents that starts at `first`. */
export function checkContents(contents: Content[], first: Area): void {
  contents.forEach((content, offset) => {
    const message = objection(content);
    if (message) throw new InputError({ message, area: area(first.sheet, first.row, first.column + offset) });
  });
}

/** A file marks the functions that came after Excel 2007. */
const storedFormula = (formula: string): string =>
  formula.replace(/^=/, "").replace(/\b(TEXTJOIN|UNICODE)\(/g, "_xlfn.$&");

const MAX_REMEMBERED = 2000;

/** Makes the XML of cells that we write. */
export class NewCells {
  /** What follows the address and style, for each text so far. A table repeats its species and classes on every row. */
  private readonly remembered = new Map<Cell, string>();
  private readonly valueEnd: string;

  constructor(private readonly prefix: string) {
    this.valueEnd = `</${prefix}v></${prefix}c>`;
  }

  /** The format lets an address be left out, but R's openxlsx and others then misplace the cell. */
  xml(content: Cell | Formula, style: number, address: string): string {
    const start = `<${this.prefix}c r="${address}"${style ? ` s="${style}"` : ""}`;
    if (typeof content === "number") return `${start}><${this.prefix}v>${content}${this.valueEnd}`;
    if (typeof content === "object") return start + this.rest(content, content.isArray ? address : undefined);
    let rest = this.remembered.get(content);
    if (rest === undefined) {
      rest = this.rest(content);
      if (this.remembered.size < MAX_REMEMBERED) this.remembered.set(content, rest);
    }
    return start + rest;
  }

  private rest(content: Cell | Formula, arrayCell?: string): string {
    const p = this.prefix;
    if (content === "") return "/>";
    if (typeof content === "string") {
      const space = /^\s|\s$|\s\s|[\n\t]/.test(content) ? ' xml:space="preserve"' : "";
      return ` t="inlineStr"><${p}is><${p}t${space}>${textToXml(content)}</${p}t></${p}is></${p}c>`;
    }
    const value = typeof content === "object" ? content.value : content;
    const kind = arrayCell ? ` t="array" ref="${arrayCell}"` : "";
    const formula =
      typeof content === "object" ? `<${p}f${kind}>${textToXml(storedFormula(content.formula))}</${p}f>` : "";
    const type = typeof value === "string" ? ' t="str"' : typeof value === "boolean" ? ' t="b"' : "";
    const result = typeof value === "string" ? textToXml(value) : Number(value);
    return `${type}>${formula}<${p}v>${result}${this.valueEnd}`;
  }
}
