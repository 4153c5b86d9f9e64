import { pieceDecoder } from "../../piece-decoder";
import { escapeXml } from "./escapes";
import { damaged, tooLarge } from "./unreadable";
import { after, brokenXml, parseTag } from "./xml";
import { unpack, type ZipEntry } from "./zip-reader";

/** The most XML that is held at once: a whole small part, or one row of a sheet. */
const MAX_HELD_LENGTH = 64 * 2 ** 20;

function* decode(entry: ZipEntry): Generator<string> {
  let decoder: ReturnType<typeof pieceDecoder> | undefined;
  for (const bytes of unpack(entry)) {
    decoder ??= pieceDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8", true);
    let text;
    try {
      text = decoder(bytes);
    } catch {
      throw damaged(`${entry.name} is not text`);
    }
    yield text;
  }
}

/** A window on a part's XML, from which comments are dropped and in which CDATA is turned into ordinary text. */
class XmlWindow {
  text = "";
  private unfinished = "";
  private readonly pieces: Generator<string>;

  constructor(private readonly entry: ZipEntry) {
    this.pieces = decode(entry);
  }

  /** At least doubles the text, so that searching it afresh each time stays linear. False at the part's end. */
  grow(): boolean {
    const held = this.text.length + this.unfinished.length;
    let fresh = "";
    while (fresh.length <= held) {
      const piece = this.pieces.next();
      if (piece.done) break;
      fresh += piece.value;
      if (held + fresh.length > MAX_HELD_LENGTH) throw tooLarge(`${this.entry.name} has over 64 MB in one piece`);
    }
    if (fresh === "" && this.unfinished !== "") throw brokenXml();
    this.append(this.unfinished + fresh);
    return fresh !== "";
  }

  take(length: number): string {
    const taken = this.text.slice(0, length);
    this.text = this.text.slice(length);
    return taken;
  }

  rest(): string {
    while (this.grow());
    return this.text;
  }

  private append(xml: string): void {
    let end = xml.endsWith("<") ? xml.length - 1 : xml.length;
    let at = 0;
    // "!" is rare and "<" is not, so this is the quick one to look for.
    for (let mark = xml.indexOf("!"); mark >= 0; mark = xml.indexOf("!", Math.max(at, mark + 1))) {
      if (xml[mark - 1] !== "<") continue;
      const isData = xml.startsWith("![CDATA[", mark);
      const close = xml.indexOf(isData ? "]]>" : "-->", mark);
      if (close < 0) {
        end = mark - 1;
        break;
      }
      if (!isData && !xml.startsWith("!--", mark)) throw brokenXml();
      this.text += xml.slice(at, mark - 1) + (isData ? escapeXml(xml.slice(mark + 8, close)) : "");
      at = close + 3;
    }
    this.text += xml.slice(at, end);
    this.unfinished = xml.slice(end);
  }
}

export function wholeXml(entry: ZipEntry): string {
  return new XmlWindow(entry).rest();
}

/** One pass over a part that is mostly a long list, such as the rows in a sheet's `sheetData`. */
export class XmlList {
  /** The XML before the list's opening tag. */
  readonly head: string;
  readonly prefix: string;
  private readonly window: XmlWindow;
  private readonly isEmpty: boolean;

  constructor(
    entry: ZipEntry,
    private readonly listName: string,
    private readonly itemName: string,
  ) {
    this.window = new XmlWindow(entry);
    const opening = new RegExp(`<(?:[^\\s<>:]+:)?${listName}(?:[\\s/][^<>]*)?>`);
    let start;
    while ((start = this.window.text.search(opening)) < 0) {
      if (!this.window.grow()) throw damaged(`${entry.name} has no ${listName}`);
    }
    this.head = this.window.take(start);
    const { element, isEmpty, end } = parseTag(this.window.text, 0);
    this.window.take(end);
    this.prefix = element.prefix;
    this.isEmpty = isEmpty;
  }

  /** The list's XML, some whole items at a time. */
  *batches(): Generator<string, void> {
    if (this.isEmpty) return;
    const { window, prefix } = this;
    const listEnd = new RegExp(`</${prefix.replace(/[^\w:]/g, "\\$&")}${this.listName}\\s*>`);
    let end;
    while ((end = window.text.search(listEnd)) < 0) {
      const lastItem = window.text.lastIndexOf(`<${prefix}${this.itemName}`);
      if (lastItem > 0) yield window.take(lastItem);
      if (!window.grow()) throw brokenXml();
    }
    yield window.take(end);
    window.take(after(window.text, ">", 0));
  }

  /** The XML after the list, once the batches have run out. */
  tail(): string {
    return this.window.rest();
  }
}
