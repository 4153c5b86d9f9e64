import { SHEET_COLUMNS } from "../../cells/area";
import { damaged } from "./unreadable";
import { after, brokenXml } from "./xml";

const codesOf = (characters: string): number[] => [...characters].map((character) => character.charCodeAt(0));
const [SPACE, QUOTE, APOSTROPHE, SLASH, EQUALS, LESS, GREATER] = codesOf(` "'/=<>`);
const [MINUS, POINT, ZERO, C, R, S, T, V] = codesOf("-.0crstv");
const DECIMAL_END = codesOf("</v></c>");
// With this few digits the whole number and the power of ten are both exact, so their quotient is rightly rounded.
const EXACT_DIGITS = 15;

const encoder = new TextEncoder();

/** Steps through a row's cells without making an object for each: a big sheet has thirty million. */
export class CellCursor {
  column = -1;
  type = "";
  hasAddress = false;
  /** What the cell stores if that is just a short decimal, as it mostly is. Otherwise NaN. */
  decimal = NaN;
  private row = "";
  /** A byte for each character of the row, and then 0. They are much quicker to step through than a string. */
  private codes = new Uint8Array();
  private start = 0;
  private styleStart = 0;
  private innerStart = 0;
  private innerEnd = 0;
  private end = 0;
  private readonly opening: string;
  private readonly closing: string;

  constructor(readonly prefix: string) {
    this.opening = `<${prefix}c`;
    this.closing = `</${prefix}c`;
  }

  get style(): number {
    return this.styleStart && parseInt(this.row.slice(this.styleStart, this.innerStart), 10);
  }

  get xml(): string {
    return this.row.slice(this.start, this.end);
  }

  /** The XML between the cell's tags. */
  get inner(): string {
    return this.row.slice(this.innerStart, this.innerEnd);
  }

  /** What follows the last cell, once `next` has given false. */
  get rest(): string {
    return this.row.slice(this.end);
  }

  begin(cells: string): void {
    this.row = cells;
    if (this.codes.length <= cells.length) this.codes = new Uint8Array(2 * cells.length + 1);
    const { read, written } = encoder.encodeInto(cells, this.codes);
    if (read !== cells.length || written !== read)
      for (let at = 0; at < cells.length; at++) this.codes[at] = Math.min(cells.charCodeAt(at), 255);
    this.codes[cells.length] = 0;
    this.column = -1;
    this.end = 0;
  }

  next(): boolean {
    const { row, codes } = this;
    this.start = codes[this.end] === LESS ? this.end : row.indexOf("<", this.end);
    if (this.start < 0) return false;
    const isPlain = this.prefix === "" && codes[this.start + 1] === C;
    if (!isPlain && !row.startsWith(this.opening, this.start)) {
      if (row.startsWith(`<${this.prefix}extLst`, this.start)) return false;
      throw brokenXml();
    }
    const previous = this.column++;
    this.innerStart = this.readAttributes(this.start + this.opening.length);
    if (this.column <= previous || this.column >= SHEET_COLUMNS) throw damaged("its cells are out of order");

    this.decimal = NaN;
    if (codes[this.innerStart - 2] === SLASH) {
      this.end = this.innerEnd = this.innerStart;
    } else if (!isPlain || !this.readDecimal()) {
      const close = after(row, this.closing, this.innerStart);
      this.innerEnd = close - this.closing.length;
      this.end = codes[close] === GREATER ? close + 1 : after(row, ">", close);
    }
    return true;
  }

  /** The column of the row's last cell, where that shows at a glance. Otherwise Infinity. */
  get lastColumn(): number {
    const last = this.row.lastIndexOf(this.opening);
    const address = last + this.opening.length;
    return last >= 0 && this.row.startsWith(' r="', address) ? this.columnAt(address + 4) : Infinity;
  }

  /** Reads the rest of the cell if it is like `<v>-12.5</v></c>`. */
  private readDecimal(): boolean {
    const { codes } = this;
    let at = this.innerStart;
    if (codes[at] !== LESS || codes[at + 1] !== V || codes[at + 2] !== GREATER) return false;
    const sign = codes[at + 3] === MINUS ? -1 : 1;
    let whole = 0;
    let digits = 0;
    let scale = 0;
    for (at += sign < 0 ? 4 : 3; ; at++) {
      const code = codes[at];
      if (code >= ZERO && code <= ZERO + 9) {
        whole = whole * 10 + code - ZERO;
        digits++;
        scale *= 10;
      } else if (code === POINT && scale === 0) scale = 1;
      else break;
    }
    if (digits === 0 || digits > EXACT_DIGITS) return false;
    for (let offset = 0; offset < DECIMAL_END.length; offset++) {
      if (codes[at + offset] !== DECIMAL_END[offset]) return false;
    }
    this.decimal = (sign * whole) / (scale || 1);
    this.innerEnd = at + "</v>".length;
    this.end = at + DECIMAL_END.length;
    return true;
  }

  /** Gives the position after the opening tag. */
  private readAttributes(from: number): number {
    const { row, codes } = this;
    this.styleStart = 0;
    this.type = "";
    this.hasAddress = false;
    // The attribute's name, if that is one letter.
    let letter = 0;
    for (let at = from; at < row.length; at++) {
      const code = codes[at];
      if (code === GREATER) return at + 1;
      if (code === QUOTE || code === APOSTROPHE) {
        const start = ++at;
        while (at < row.length && codes[at] !== code) at++;
        if (letter === R) {
          this.column = this.columnAt(start);
          this.hasAddress = true;
        } else if (letter === S) this.styleStart = start;
        else if (letter === T) this.type = row.slice(start, at);
        letter = 0;
      } else if (code > SPACE && code !== EQUALS) {
        letter = letter === 0 ? code : -1;
      }
    }
    throw brokenXml();
  }

  private columnAt(start: number): number {
    let number = 0;
    for (let at = start, code; (code = this.codes[at] | 32) >= 97 && code <= 122; at++) {
      number = number * 26 + code - 96;
    }
    return number - 1;
  }
}
