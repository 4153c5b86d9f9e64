import { SHEET_ROWS } from "../../cells/area";
import { damaged } from "./unreadable";
import { after, brokenXml, parseTag, type XmlElement } from "./xml";

/** A row as the file has it. Its cells are parsed only if they are wanted. */
export interface StoredRow {
  index: number;
  tag: XmlElement;
  cells: string;
}

/** Splits a batch of XML into its elements, which must all have this name and not nest. */
export function* itemsIn(batch: string, name: string): Generator<{ tag: XmlElement; inner: string }> {
  // A pattern finds it several times sooner than indexOf, which stops at every "<".
  const plainEnd = new RegExp(`</${name}[\\s>]`, "g");
  const closeOf = (tagName: string, from: number): number => {
    if (tagName !== name) return batch.indexOf(`</${tagName}`, from);
    plainEnd.lastIndex = from;
    return plainEnd.exec(batch)?.index ?? -1;
  };
  for (let at = batch.indexOf("<"); at >= 0; at = batch.indexOf("<", at)) {
    const { element, isEmpty, end } = parseTag(batch, at);
    const close = isEmpty ? end : closeOf(element.name, end);
    if (close < 0) throw brokenXml();
    at = isEmpty ? end : after(batch, ">", close);
    if (element.localName === name) yield { tag: element, inner: batch.slice(end, close) };
    else if (element.localName !== "extLst") throw brokenXml();
  }
}

export function* storedRows(batches: Iterable<string>): Generator<StoredRow> {
  let previous = -1;
  for (const batch of batches) {
    for (const { tag, inner } of itemsIn(batch, "row")) {
      const index = Number(tag.get("r") ?? previous + 2) - 1;
      if (!(Number.isInteger(index) && index > previous && index < SHEET_ROWS))
        throw damaged("its rows are out of order");
      previous = index;
      yield { index, tag, cells: inner };
    }
  }
}
