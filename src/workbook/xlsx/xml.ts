import { escapeXml, unescapeXml } from "./escapes";
import { damaged } from "./unreadable";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MAX_DEPTH = 200;

/** An attribute that is undefined is left out, or removed. */
export type Attributes = Record<string, string | number | undefined>;

const escapeAttribute = (text: string): string =>
  escapeXml(text).replace(/[\t\n]/g, (space) => `&#${space.charCodeAt(0)};`);

/** An element of a small part. Text and attributes stay escaped as they came, so what we do not touch is kept. */
export class XmlElement {
  readonly attributes = new Map<string, string>();
  children: (XmlElement | string)[] = [];

  constructor(public name: string) {}

  /** With its colon, or "". */
  get prefix(): string {
    return this.name.slice(0, this.name.indexOf(":") + 1);
  }

  get localName(): string {
    return this.name.slice(this.name.indexOf(":") + 1);
  }

  get text(): string {
    return unescapeXml(this.children.filter((child) => typeof child === "string").join(""));
  }

  set text(text: string) {
    this.children = [escapeXml(text)];
  }

  get(name: string): string | undefined {
    const value = this.attributes.get(name);
    return value === undefined ? undefined : unescapeXml(value);
  }

  isOn(name: string): boolean {
    return ["1", "true"].includes(this.get(name) ?? "");
  }

  set(attributes: Attributes): this {
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined) this.attributes.delete(name);
      else this.attributes.set(name, escapeAttribute(String(value)));
    }
    return this;
  }

  all(localName?: string): XmlElement[] {
    return this.children.filter(
      (child): child is XmlElement => typeof child !== "string" && (!localName || child.localName === localName),
    );
  }

  first(localName: string): XmlElement | undefined {
    return this.all(localName)[0];
  }

  descendants(localName: string): XmlElement[] {
    return this.all().flatMap((child) => (child.localName === localName ? [child] : child.descendants(localName)));
  }

  /** Adds a child in this element's namespace: at the end, or where the schema's `order` of names puts it. */
  add(localName: string, attributes: Attributes = {}, order?: string[]): XmlElement {
    const child = new XmlElement(this.prefix + localName).set(attributes);
    let at = this.children.length;
    if (order) {
      const earlier = order.slice(0, order.indexOf(localName) + 1);
      at =
        this.children.map((other) => typeof other !== "string" && earlier.includes(other.localName)).lastIndexOf(true) +
        1;
    }
    this.children.splice(at, 0, child);
    return child;
  }

  ensure(localName: string, order?: string[]): XmlElement {
    return this.first(localName) ?? this.add(localName, {}, order);
  }

  replace(localName: string, attributes: Attributes, order?: string[]): XmlElement {
    this.remove(...this.all(localName));
    return this.add(localName, attributes, order);
  }

  remove(...unwanted: XmlElement[]): void {
    this.children = this.children.filter((child) => typeof child === "string" || !unwanted.includes(child));
  }

  clone(): XmlElement {
    return parseXml(this.toString());
  }

  /** The opening tag, short of its ">". */
  opening(): string {
    let tag = `<${this.name}`;
    for (const [name, value] of this.attributes) tag += ` ${name}="${value}"`;
    return tag;
  }

  toString(): string {
    if (this.children.length === 0) return `${this.opening()}/>`;
    return `${this.opening()}>${this.children.map(String).join("")}</${this.name}>`;
  }
}

const NAME = /<([^\s<>/="'!?]+)/y;
const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*(\/?)>/y;

function matchAt(pattern: RegExp, xml: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(xml);
}

export function brokenXml(): Error {
  return damaged("its XML is broken");
}

/** Reads the opening tag at `start`. */
export function parseTag(xml: string, start: number): { element: XmlElement; isEmpty: boolean; end: number } {
  const name = matchAt(NAME, xml, start);
  if (!name) throw brokenXml();
  const element = new XmlElement(name[1]);
  let at = NAME.lastIndex;
  for (let found; (found = matchAt(ATTRIBUTE, xml, at)); at = ATTRIBUTE.lastIndex) {
    element.attributes.set(found[1], found[2] ?? found[3].replaceAll('"', "&quot;"));
  }
  const end = matchAt(TAG_END, xml, at);
  if (!end) throw brokenXml();
  return { element, isEmpty: end[1] === "/", end: TAG_END.lastIndex };
}

/** The position just after the next `mark`. */
export function after(xml: string, mark: string, from: number): number {
  const at = xml.indexOf(mark, from);
  if (at < 0) throw brokenXml();
  return at + mark.length;
}

/** Parses XML that has no comments or CDATA, and gives its root. */
export function parseXml(xml: string): XmlElement {
  const open = [new XmlElement("")];
  for (let at = 0, start; (start = xml.indexOf("<", at)) >= 0;) {
    const parent = open[open.length - 1];
    if (start > at) parent.children.push(xml.slice(at, start));
    if (xml[start + 1] === "?") {
      at = after(xml, "?>", start);
    } else if (xml[start + 1] === "/") {
      at = after(xml, ">", start);
      if (open.length === 1 || xml.slice(start + 2, at - 1).trim() !== parent.name) throw brokenXml();
      open.pop();
    } else {
      const { element, isEmpty, end } = parseTag(xml, start);
      parent.children.push(element);
      if (!isEmpty && open.push(element) > MAX_DEPTH) throw brokenXml();
      at = end;
    }
  }
  const roots = open[0].all();
  if (open.length > 1 || roots.length !== 1) throw brokenXml();
  return roots[0];
}
