import type { Style } from "../workbook";
import { SPREADSHEET, type Package } from "./package";
import { damaged } from "./unreadable";
import { parseXml, type XmlElement } from "./xml";

const SECTIONS = "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst".split(
  " ",
);
const FONT = "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split(" ");
const BORDER = "start left end right top bottom diagonal vertical horizontal".split(" ");
const FORMAT = ["alignment", "protection", "extLst"];

const BUILT_IN_FORMATS = new Map(
  Object.entries({ General: 0, "0": 1, "0.00": 2, "#,##0": 3, "#,##0.00": 4, "0%": 9, "0.00%": 10, "@": 49 }),
);
const FIRST_CUSTOM_FORMAT = 164;

const PLAIN_STYLES =
  `<styleSheet xmlns="${SPREADSHEET}">` +
  '<fonts count="1"><font><sz val="11"/><name val="Calibri"/><family val="2"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>' +
  "</styleSheet>";

export function opaque(colour: string): string {
  return `FF${colour.slice(1).toUpperCase()}`;
}

/** The workbook's cell styles. They are only ever added to, so the numbers that cells hold stay true. */
export class Styles {
  readonly path: string;
  private readonly merged = new WeakMap<Style, number[]>();
  /** For each section, the position of each item by its XML. */
  private readonly positions = new Map<string, Map<string, number>>();

  constructor(
    private readonly parts: Package,
    workbookPath: string,
  ) {
    const link = parts.links(workbookPath).find(({ kind, path }) => kind === "styles" && parts.entry(path)?.size !== 0);
    this.path = (link ?? parts.add(workbookPath, "styles", parseXml(PLAIN_STYLES))).path;
    this.fillEmptySections();
  }

  /** Every section is optional, but a new style needs a first one to start from. */
  private fillEmptySections(): void {
    const isEmpty = (name: string): boolean => !this.parts.read(this.path).first(name)?.all().length;
    if (!["fonts", "fills", "borders", "cellXfs"].some(isEmpty)) return;
    const root = this.parts.edit(this.path);
    for (const plain of parseXml(PLAIN_STYLES).all()) {
      if (!isEmpty(plain.name)) continue;
      const attributes = { count: plain.all().length, xmlns: root.prefix ? SPREADSHEET : undefined };
      root.replace(plain.name, attributes, SECTIONS).children = plain.children;
    }
  }

  /** The number of the style that is style `id` with `style` laid over it. */
  merge(id: number, style: Style): number {
    let known = this.merged.get(style);
    if (!known) this.merged.set(style, (known = []));
    return (known[id] ??= this.derive("cellXfs", id, (format) => this.overlay(format, style)));
  }

  private overlay(format: XmlElement, style: Style): void {
    const { numberFormat, bold, italic, size, colour, fill, border, align, wrap } = style;
    const change = (section: string, key: string, flag: string, alter: (item: XmlElement) => void): void => {
      format.set({ [key]: this.derive(section, Number(format.get(key) ?? 0), alter), [flag]: 1 });
    };
    if (numberFormat !== undefined) {
      const numFmtId = this.numberFormatId(numberFormat);
      if (numFmtId !== Number(format.get("numFmtId"))) format.set({ numFmtId, applyNumberFormat: 1 });
    }
    if ([bold, italic, size, colour].some((value) => value !== undefined)) {
      change("fonts", "fontId", "applyFont", (font) => {
        // Other writers put these in any order.
        font.children = font.all().sort((a, b) => FONT.indexOf(a.localName) - FONT.indexOf(b.localName));
        for (const [name, isOn] of Object.entries({ b: bold, i: italic })) {
          if (isOn) font.replace(name, {}, FONT);
          else if (isOn === false) font.remove(...font.all(name));
        }
        if (size !== undefined) font.replace("sz", { val: size }, FONT);
        if (colour !== undefined) font.replace("color", { rgb: opaque(colour) }, FONT);
      });
    }
    if (fill !== undefined) {
      // Excel shows the second fill as a grey pattern whatever it says, so ours must not land there.
      const fills = this.parts.read(this.path).first("fills");
      if (fills?.all().length === 1) fills.set({ count: 2 }).add("fill").add("patternFill", { patternType: "gray125" });
      change("fills", "fillId", "applyFill", (item) => {
        item.children = [];
        const pattern = item.add("patternFill", { patternType: "solid" });
        pattern.add("fgColor", { rgb: opaque(fill) });
        pattern.add("bgColor", { indexed: 64 });
      });
    }
    if (border !== undefined) {
      change("borders", "borderId", "applyBorder", (item) => {
        for (const side of ["left", "right", "top", "bottom"]) {
          item.replace(side, { style: "thin" }, BORDER).add("color", { rgb: opaque(border) });
        }
      });
    }
    if (align !== undefined || wrap !== undefined) {
      const alignment = format.set({ applyAlignment: 1 }).ensure("alignment", FORMAT);
      if (align) alignment.set({ horizontal: align === "across" ? "centerContinuous" : align });
      if (wrap !== undefined) alignment.set(wrap ? { vertical: "center", wrapText: 1 } : { wrapText: undefined });
    }
  }

  /** The position of an altered copy of a section's item, which is added unless there is one like it. */
  private derive(name: string, from: number, alter: (item: XmlElement) => void): number {
    const section = this.parts.read(this.path).first(name);
    const items = section?.all() ?? [];
    if (!section || !items[from]) throw damaged("the style of a cell is missing");
    // Some writers wrap an item in alternatives, of which the last is the standard one.
    const item = (items[from].first("Fallback")?.all()[0] ?? items[from]).clone();
    alter(item);
    const xml = item.toString();
    if (xml === items[from].toString()) return from;

    const positions = this.positions.get(name) ?? new Map(items.map((other, index) => [other.toString(), index]));
    this.positions.set(name, positions);
    if (!positions.has(xml)) {
      this.parts.edit(this.path);
      section.set({ count: items.length + 1 }).children.push(item);
      positions.set(xml, items.length);
    }
    return positions.get(xml)!;
  }

  private numberFormatId(code: string): number {
    const root = this.parts.read(this.path);
    const formats = root.first("numFmts")?.all("numFmt") ?? [];
    const idOf = (format: XmlElement): number => Number(format.get("numFmtId"));
    const known =
      BUILT_IN_FORMATS.get(code) ?? formats.filter((format) => format.get("formatCode") === code).map(idOf)[0];
    if (known !== undefined) return known;
    // Conditional formats number their own formats from the same series.
    const id = root
      .descendants("numFmt")
      .reduce((next, format) => Math.max(next, idOf(format) + 1), FIRST_CUSTOM_FORMAT);
    const section = this.parts.edit(this.path).ensure("numFmts", SECTIONS);
    section.set({ count: formats.length + 1 }).add("numFmt", { numFmtId: id, formatCode: code });
    return id;
  }
}
