import { damaged } from "./unreadable";
import { DECLARATION, parseXml, XmlElement, type Attributes } from "./xml";
import { wholeXml } from "./xml-stream";
import type { ZipEntry } from "./zip-reader";
import { ZipWriter } from "./zip-writer";

export const SCHEMAS = "http://schemas.openxmlformats.org";
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const CONTENT_TYPES = "[Content_Types].xml";
const RELATIONSHIPS_TYPE = "application/vnd.openxmlformats-package.relationships+xml";

/** The kinds of part that we add. */
const NEW_PARTS = {
  officeDocument: { type: "spreadsheetml.sheet.main", pathFor: () => "xl/workbook.xml" },
  worksheet: { type: "spreadsheetml.worksheet", pathFor: (number: number) => `xl/worksheets/sheet${number}.xml` },
  styles: { type: "spreadsheetml.styles", pathFor: (number: number) => `xl/styles${number > 1 ? number : ""}.xml` },
  drawing: { type: "drawing", pathFor: (number: number) => `xl/drawings/drawing${number}.xml` },
  chart: { type: "drawingml.chart", pathFor: (number: number) => `xl/charts/chart${number}.xml` },
};

interface Part {
  name: string;
  /** As it was in the file. */
  entry?: ZipEntry;
  root?: XmlElement;
  /** Gives the XML of a part that is new or edited. */
  write?: () => Iterable<string>;
}

export interface Link {
  id: string;
  /** The last word of the relationship's type, such as "worksheet". */
  kind: string;
  path: string;
}

const linkIdFor = (number: number): string => `rId${number}`;

function linksPath(path: string): string {
  const file = path.lastIndexOf("/") + 1;
  return `${path.slice(0, file)}_rels/${path.slice(file)}.rels`;
}

function resolve(from: string, target: string): string {
  const steps = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The target as Excel writes it, which some readers take for granted. */
function relative(from: string, path: string): string {
  const folders = from.split("/").slice(0, -1);
  const steps = path.split("/");
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  return "../".repeat(folders.length - shared) + steps.slice(shared).join("/");
}

/** Part names ignore letter case, and writers differ on whether they percent-encode them. */
function keyOf(path: string): string {
  const ascii = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return path
    .replace(/%([2-7][0-9a-f])/gi, ascii)
    .replaceAll("\\", "/")
    .toLowerCase();
}

/** An element's `r:id`, whatever its prefix. */
export function linkId(element: XmlElement): string | undefined {
  return [...element.attributes].find(([name]) => name.endsWith(":id") && !name.startsWith("xmlns:"))?.[1];
}

/** The attributes that make an element under `root` point to a relationship. */
export function linkAttributes(root: XmlElement, id: string): Attributes {
  return { "xmlns:r": root.get("xmlns:r") === RELATIONSHIPS ? undefined : RELATIONSHIPS, "r:id": id };
}

/** The parts of a file and the links between them. A part that is never edited is saved as its packed bytes. */
export class Package {
  private readonly parts = new Map<string, Part>();

  constructor(entries: ZipEntry[]) {
    for (const entry of entries) {
      if (this.has(entry.name)) throw damaged(`it holds ${entry.name} twice`);
      this.parts.set(keyOf(entry.name), { name: entry.name, entry });
    }
  }

  static empty(): Package {
    const parts = new Package([]);
    const types = new XmlElement("Types").set({ xmlns: `${SCHEMAS}/package/2006/content-types` });
    types.add("Default", { Extension: "rels", ContentType: RELATIONSHIPS_TYPE });
    types.add("Default", { Extension: "xml", ContentType: "application/xml" });
    parts.put(CONTENT_TYPES, types);
    return parts;
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  /** The part as it was in the file, unless it is new. */
  entry(path: string): ZipEntry | undefined {
    return this.part(path).entry;
  }

  read(path: string): XmlElement {
    const part = this.part(path);
    return (part.root ??= parseXml(wholeXml(part.entry!)));
  }

  edit(path: string): XmlElement {
    const root = this.read(path);
    this.rewrite(path, () => [root.toString()]);
    return root;
  }

  rewrite(path: string, write: () => Iterable<string>): void {
    this.part(path).write = write;
  }

  /** The links from a part, or from the file itself when `from` is "", to parts that are there. */
  links(from: string): Link[] {
    return this.declaredLinks(from).filter(({ path }) => this.has(path));
  }

  /** R's openxlsx links to parts that it never writes, and Excel does not mind. */
  declaredLinks(from: string): Link[] {
    if (!this.has(linksPath(from))) return [];
    return this.read(linksPath(from))
      .all("Relationship")
      .filter((link) => link.get("TargetMode") !== "External")
      .map((link) => ({
        id: link.get("Id") ?? "",
        kind: link.get("Type")?.split("/").pop() ?? "",
        path: resolve(from, link.get("Target") ?? ""),
      }));
  }

  /** Adds a part that `from` links to, at the first free path that its kind has for 1, 2 and so on. */
  add(from: string, kind: keyof typeof NEW_PARTS, root: XmlElement): Link {
    const { type, pathFor } = NEW_PARTS[kind];
    // A part may have only one link of these kinds, so one that leads nowhere must go.
    if (kind === "drawing" || kind === "styles")
      for (const link of this.declaredLinks(from)) if (link.kind === kind) this.unlink(from, link);
    const linked = this.linkedKeys();
    const path = firstFree(pathFor, (name) => this.has(name) || this.has(linksPath(name)) || linked.has(keyOf(name)));
    this.put(path, root);
    this.setType(path, `application/vnd.openxmlformats-officedocument.${type}+xml`);

    const links = this.editLinks(from);
    const ids = new Set(links.all().map((link) => link.get("Id")));
    const id = firstFree(linkIdFor, (candidate) => ids.has(candidate));
    links.add("Relationship", { Id: id, Type: `${RELATIONSHIPS}/${kind}`, Target: relative(from, path) });
    return { id, kind, path };
  }

  /** Removes a link, and with it every part that nothing else links to. */
  unlink(from: string, { id, path }: Link): void {
    const links = this.editLinks(from);
    links.remove(...links.all().filter((link) => link.get("Id") === id));
    if (this.linkedKeys().has(keyOf(path))) return;
    this.parts.delete(keyOf(path));
    for (const link of this.links(path)) this.unlink(path, link);
    for (const gone of [path, linksPath(path)]) {
      this.parts.delete(keyOf(gone));
      this.forgetType(gone);
    }
  }

  typeOf(path: string): string | undefined {
    const types = this.read(CONTENT_TYPES);
    const declared =
      types.all("Override").find((type) => keyOf(type.get("PartName") ?? "") === keyOf(`/${path}`)) ??
      types.all("Default").find((type) => keyOf(path).endsWith(`.${type.get("Extension")?.toLowerCase()}`));
    return declared?.get("ContentType");
  }

  setType(path: string, ContentType: string): void {
    this.forgetType(path);
    this.edit(CONTENT_TYPES).add("Override", { PartName: `/${path}`, ContentType });
  }

  /** Writing sheets adds styles, so the part at `lastPath` is written after the others. */
  save(onChunk: (bytes: Uint8Array) => void, lastPath: string | undefined): void {
    const zip = new ZipWriter(onChunk);
    const last = lastPath === undefined ? undefined : this.parts.get(keyOf(lastPath));
    for (const part of [...this.parts.values()].sort((a, b) => Number(a === last) - Number(b === last))) {
      if (part.write) zip.addText(part.name, declared(part.write()));
      else zip.copy(part.entry!);
    }
    zip.end();
  }

  private linkedKeys(): Set<string> {
    const links = ["", ...this.parts.keys()].flatMap((owner) => this.declaredLinks(owner));
    return new Set(links.map(({ path }) => keyOf(path)));
  }

  private part(path: string): Part {
    const part = this.parts.get(keyOf(path));
    if (!part) throw damaged(`${path} is missing`);
    return part;
  }

  private put(path: string, root: XmlElement): void {
    this.parts.set(keyOf(path), { name: path, root });
    this.edit(path);
  }

  private editLinks(from: string): XmlElement {
    const path = linksPath(from);
    if (!this.has(path)) {
      this.put(path, new XmlElement("Relationships").set({ xmlns: `${SCHEMAS}/package/2006/relationships` }));
      const types = this.edit(CONTENT_TYPES);
      if (!types.all("Default").some((type) => type.get("Extension")?.toLowerCase() === "rels")) {
        types.add("Override", { PartName: `/${path}`, ContentType: RELATIONSHIPS_TYPE });
      }
    }
    return this.edit(path);
  }

  private forgetType(path: string): void {
    const types = this.edit(CONTENT_TYPES);
    types.remove(...types.all("Override").filter((type) => keyOf(type.get("PartName") ?? "") === keyOf(`/${path}`)));
  }
}

function firstFree(nameFor: (number: number) => string, isTaken: (name: string) => boolean): string {
  let number = 1;
  while (isTaken(nameFor(number))) number++;
  return nameFor(number);
}

function* declared(texts: Iterable<string>): Generator<string> {
  yield DECLARATION;
  yield* texts;
}
