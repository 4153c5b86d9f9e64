import type { CellValue } from "../../cells/cell";
import type { CellCursor } from "./cell-cursor";
import { xmlToText } from "./escapes";
import { itemsIn } from "./row-reader";
import { damaged, tooLarge } from "./unreadable";
import { parseXml, type XmlElement } from "./xml";
import { XmlList } from "./xml-stream";
import type { ZipEntry } from "./zip-reader";

const MAX_SHARED_TEXT_BYTES = 256 * 2 ** 20;
const DAY_MS = 86_400_000;

function textOf(element: XmlElement): string {
  return xmlToText(element.children.map(String).join(""));
}

/** The content of `xml` if it is just `open`, text and `close`: the usual case, which needs no parser. */
function simpleContent(xml: string, open: string, close: string): string | null {
  const end = xml.length - close.length;
  return xml.startsWith(open) && xml.indexOf("<", open.length) === end ? xml.slice(open.length, end) : null;
}

/** Joins the runs of a string, leaving out phonetic guides. */
function richText(string: XmlElement): string {
  return [string, ...string.all("r")].flatMap((run) => run.all("t").map(textOf)).join("");
}

function readSharedStrings(entry: ZipEntry): string[] {
  if (entry.size > MAX_SHARED_TEXT_BYTES) throw tooLarge("over 256 MB of different texts");
  const strings: string[] = [];
  for (const batch of new XmlList(entry, "sst", "si").batches()) {
    for (const { inner } of itemsIn(batch, "si")) {
      const simple = simpleContent(inner, "<t>", "</t>");
      strings.push(simple === null ? richText(parseXml(`<si>${inner}</si>`)) : xmlToText(simple));
    }
  }
  return strings;
}

/** Turns the XML in a cell into its value. */
export class CellValues {
  private strings?: string[];

  constructor(
    private readonly sharedStrings: ZipEntry | undefined,
    private readonly datesFrom1904: boolean,
  ) {}

  read(cell: CellCursor): CellValue {
    if (!Number.isNaN(cell.decimal)) {
      if (cell.type === "" || cell.type === "n") return cell.decimal;
      if (cell.type === "s") return this.sharedString(cell.decimal);
    }
    return this.parse(cell.type, cell.inner);
  }

  /** Whether the cell has a value or a formula. */
  isUsed(cell: CellCursor): boolean {
    return this.read(cell) !== "" || /<(\w+:)?f[\s/>]/.test(cell.inner);
  }

  private parse(type: string, inner: string): CellValue {
    if (inner === "") return "";
    if (type === "inlineStr") {
      const text = simpleContent(inner, "<is><t>", "</t></is>");
      if (text !== null) return xmlToText(text);
    } else {
      const stored = simpleContent(inner, "<v>", "</v>");
      if (stored !== null) return this.convert(type, xmlToText(stored));
    }
    const cell = parseXml(`<c>${inner}</c>`);
    const [string, value] = [cell.first("is"), cell.first("v")];
    if (string) return richText(string);
    const stored = value ? textOf(value) : "";
    if (cell.first("f") && stored === "" && !(value && type === "str")) return { error: "an uncalculated formula" };
    return this.convert(type, stored);
  }

  private convert(type: string, stored: string): CellValue {
    if (stored === "" || type === "str" || type === "inlineStr") return stored;
    if (type === "e") return { error: stored };
    if (type === "b") return ["1", "true"].includes(stored.trim().toLowerCase());
    const number = type === "d" ? this.dateSerial(stored) : Number(stored);
    if (!Number.isFinite(number)) throw damaged(`a cell holds "${stored.slice(0, 40)}" as a number`);
    return type === "s" ? this.sharedString(number) : number;
  }

  private sharedString(index: number): string {
    this.strings ??= this.sharedStrings ? readSharedStrings(this.sharedStrings) : [];
    if (this.strings[index] === undefined) throw damaged("the text of a cell is missing");
    return this.strings[index];
  }

  private dateSerial(iso: string): number {
    const utc = iso.includes("T") && !iso.endsWith("Z") ? `${iso}Z` : iso;
    if (/^T?\d\d:/.test(iso)) return Date.parse(`1970-01-01T${iso.replace(/[TZ]/g, "")}Z`) / DAY_MS;
    return (Date.parse(utc) - (this.datesFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30))) / DAY_MS;
  }
}
