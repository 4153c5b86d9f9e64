import { SHEET_COLUMNS, SHEET_ROWS } from "../../cells/area";
import { damaged } from "./unreadable";
import { after, brokenXml, parseTag, type XmlElement } from "./xml";
import type { XmlList } from "./xml-stream";

/** A row as the file has it. Its cells are parsed only if they are wanted. */
export interface StoredRow {
  index: number;
  tag: XmlElement;
  cells: string;
}

/** Splits a batch of XML into its elements, which must all have this name and not nest. */
export function* itemsIn(batch: string, name: string): Generator<{ tag: XmlElement; inner: string }> {
  for (let at = batch.indexOf("<"); at >= 0; at = batch.indexOf("<", at)) {
    const { element, isEmpty, end } = parseTag(batch, at);
    const close = isEmpty ? end : batch.indexOf(`</${element.name}`, end);
    if (close < 0) throw brokenXml();
    at = isEmpty ? end : after(batch, ">", close);
    if (element.localName === name) yield { tag: element, inner: batch.slice(end, close) };
    else if (element.localName !== "extLst") throw brokenXml();
  }
}

export function* storedRows(list: XmlList): Generator<StoredRow> {
  let previous = -1;
  for (const batch of list.batches()) {
    for (const { tag, inner } of itemsIn(batch, "row")) {
      const index = Number(tag.get("r") ?? previous + 2) - 1;
      if (!(Number.isInteger(index) && index > previous && index < SHEET_ROWS))
        throw damaged("its rows are out of order");
      previous = index;
      yield { index, tag, cells: inner };
    }
  }
}

const [SPACE, QUOTE, APOSTROPHE, SLASH, EQUALS, GREATER, R, S, T] = [...` "'/=>rst`].map((c) => c.charCodeAt(0));

/** Steps through a row's cells without making an object for each: a big sheet has thirty million. */
export class CellCursor {
  column = -1;
  style = 0;
  type = "";
  hasAddress = false;
  /** The XML between the cell's tags. */
  inner = "";
  private row = "";
  private start = 0;
  private end = 0;
  private readonly opening: string;
  private readonly closing: string;

  constructor(readonly prefix: string) {
    this.opening = `<${prefix}c`;
    this.closing = `</${prefix}c`;
  }

  get xml(): string {
    return this.row.slice(this.start, this.end);
  }

  /** What follows the last cell, once `next` has given false. */
  get rest(): string {
    return this.row.slice(this.end);
  }

  begin(cells: string): void {
    this.row = cells;
    this.column = -1;
    this.end = 0;
  }

  next(): boolean {
    const { row } = this;
    this.start = row.indexOf("<", this.end);
    if (this.start < 0) return false;
    if (!row.startsWith(this.opening, this.start)) {
      if (row.startsWith(`<${this.prefix}extLst`, this.start)) return false;
      throw brokenXml();
    }
    const previous = this.column++;
    const tagEnd = this.readAttributes(this.start + this.opening.length);
    if (this.column <= previous || this.column >= SHEET_COLUMNS) throw damaged("its cells are out of order");

    if (row.charCodeAt(tagEnd - 2) === SLASH) {
      this.inner = "";
      this.end = tagEnd;
    } else {
      const close = after(row, this.closing, tagEnd);
      this.inner = row.slice(tagEnd, close - this.closing.length);
      this.end = row.charCodeAt(close) === GREATER ? close + 1 : after(row, ">", close);
    }
    return true;
  }

  /** Gives the position after the opening tag. */
  private readAttributes(from: number): number {
    const { row } = this;
    this.style = 0;
    this.type = "";
    this.hasAddress = false;
    // The attribute's name, if that is one letter.
    let letter = 0;
    for (let at = from; at < row.length; at++) {
      const code = row.charCodeAt(at);
      if (code === GREATER) return at + 1;
      if (code === QUOTE || code === APOSTROPHE) {
        const start = ++at;
        while (at < row.length && row.charCodeAt(at) !== code) at++;
        if (letter === R) this.readAddress(start);
        else if (letter === S) this.style = Number(row.slice(start, at));
        else if (letter === T) this.type = row.slice(start, at);
        letter = 0;
      } else if (code > SPACE && code !== EQUALS) {
        letter = letter === 0 ? code : -1;
      }
    }
    throw brokenXml();
  }

  private readAddress(start: number): void {
    let number = 0;
    for (let at = start, code; (code = this.row.charCodeAt(at) | 32) >= 97 && code <= 122; at++) {
      number = number * 26 + code - 96;
    }
    this.column = number - 1;
    this.hasAddress = true;
  }
}
