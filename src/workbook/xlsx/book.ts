import { absoluteReference, type Area, type Box } from "../../cells/area";
import { InputError } from "../../faults";
import { isOurPrintArea, type PageSetup } from "../page-setup";
import { CellValues } from "./cell-values";
import { decodeText, encodeText } from "./escapes";
import { CONTENT_TYPES, linkAttributes, linkId, Package, RELATIONSHIPS, SPREADSHEET, type Link } from "./package";
import { parseArea, parseBox } from "../references";
import { Sheet } from "./sheet";
import { setPage, sheetView } from "./sheet-layout";
import { Styles } from "./styles";
import { damaged, wrongFormat } from "./unreadable";
import { parseXml, type XmlElement } from "./xml";

/** The order that the schema demands of a workbook's children. */
const WORKBOOK = `fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups
  externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing
  fileRecoveryPr webPublishObjects extLst`.split(/\s+/);

const BLANK_WORKBOOK = `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><workbookPr/><bookViews><workbookView/></bookViews><sheets/></workbook>`;
const BLANK_SHEET =
  `<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><dimension ref="A1"/>` +
  '<sheetViews><sheetView workbookViewId="0"/></sheetViews><sheetFormatPr defaultRowHeight="15"/><sheetData/>' +
  '<pageMargins left="0.7" right="0.7" top="0.75" bottom="0.75" header="0.3" footer="0.3"/></worksheet>';

/** Chart sheets and macro sheets have a tab, but no `sheet`. */
interface Tab {
  name: string;
  element: XmlElement;
  link?: Link;
  sheet?: Sheet;
}

function sameName(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

function isVisible({ element }: Tab): boolean {
  return (element.get("state") ?? "visible") === "visible";
}

function findWorkbookPart(parts: Package): string {
  if (parts.has("mimetype") && parts.has("content.xml")) throw wrongFormat("this is an OpenDocument (.ods) file");
  const path = parts.declaredLinks("").find(({ kind }) => kind === "officeDocument")?.path;
  if (path?.endsWith(".bin")) throw wrongFormat("this is a binary (.xlsb) workbook");
  if (path === undefined || parts.read(path).localName !== "workbook")
    throw wrongFormat("this is not an Excel workbook");
  const root = parts.read(path);
  if (root.get(root.prefix ? `xmlns:${root.prefix.slice(0, -1)}` : "xmlns") !== SPREADSHEET) {
    throw wrongFormat('this is a "Strict Open XML" workbook, not an ordinary one');
  }
  parts.read(CONTENT_TYPES);
  return path;
}

/** The workbook part: tabs, names, and what all the sheets share. */
export class Book {
  readonly values: CellValues;
  /** Whether it has macros, or is of the type that may. */
  readonly hasMacros: boolean;
  readonly datesFrom1904: boolean;
  private readonly path: string;
  private readonly tabs: Tab[];
  private knownStyles?: Styles;
  private isStale = false;

  constructor(readonly parts: Package) {
    this.path = findWorkbookPart(parts);
    const links = new Map(parts.links(this.path).map((link) => [link.id, link]));
    this.tabs = (this.root.first("sheets")?.all("sheet") ?? []).map((element) => {
      const name = decodeText(element.get("name") ?? "");
      const id = linkId(element);
      const link = links.get(id ?? "");
      // Excel itself leaves the link empty on the tab of an old macro module.
      if (id !== "" && !link) throw damaged(`the sheet "${name}" is missing`);
      return { name, element, link, sheet: link?.kind === "worksheet" ? new Sheet(name, link.path, parts) : undefined };
    });
    const strings = this.link("sharedStrings");
    this.datesFrom1904 = this.root.first("workbookPr")?.isOn("date1904") ?? false;
    this.values = new CellValues(strings && parts.entry(strings.path), this.datesFrom1904);
    const type = parts.typeOf(this.path) ?? "";
    // As in Excel, opening a template gives an ordinary workbook.
    if (type.includes(".template.")) parts.setType(this.path, type.replace(".template.", ".sheet."));
    this.hasMacros =
      /macroEnabled/i.test(type) || ["vbaProject", "xlMacrosheet", "xlIntlMacrosheet"].some((kind) => this.link(kind));
  }

  static create(): Book {
    const parts = Package.empty();
    parts.add("", "officeDocument", parseXml(BLANK_WORKBOOK));
    return new Book(parts);
  }

  get sheets(): Sheet[] {
    return this.tabs.flatMap((tab) => tab.sheet ?? []);
  }

  get styles(): Styles {
    return (this.knownStyles ??= new Styles(this.parts, this.path));
  }

  get isLocked(): boolean {
    return this.root.first("workbookProtection")?.isOn("lockStructure") ?? false;
  }

  isHidden(sheet: Sheet): boolean {
    return !isVisible(this.tabs[this.tabOf(sheet)]);
  }

  /** It is for sheets other than the one in front. */
  setHidden(sheet: Sheet, isHidden: boolean): void {
    if (isHidden === this.isHidden(sheet)) return;
    this.checkUnlocked(`${isHidden ? "hide the" : "show the hidden"} sheet "${sheet.name}"`);
    this.parts.edit(this.path);
    this.tabs[this.tabOf(sheet)].element.set({ state: isHidden ? "hidden" : undefined });
  }

  findSheet(name: string): Sheet | undefined {
    return this.tabs.find((tab) => sameName(tab.name, name))?.sheet;
  }

  addSheet(name: string, hidden: boolean): Sheet {
    this.checkUnlocked(`add the sheet "${name}"`);
    if (!/^(?!'|.*'$|history$)[^\\/?*[\]:\p{Cc}]+$/iu.test(name) || name.length > 31) {
      throw new InputError(
        `"${name}" cannot be a sheet's name. Use 1 to 31 characters, without \\ / ? * [ ] or a colon.`,
      );
    }
    if (this.tabs.some((tab) => sameName(tab.name, name))) {
      throw new InputError(`There is already a sheet called "${name}". Rename or delete it.`);
    }
    const link = this.parts.add(this.path, "worksheet", parseXml(BLANK_SHEET));
    const root = this.parts.edit(this.path);
    const element = root.ensure("sheets", WORKBOOK).add("sheet", {
      name: encodeText(name),
      sheetId: this.tabs.reduce((most, tab) => Math.max(most, Number(tab.element.get("sheetId")) || 0), 0) + 1,
      state: hidden ? "hidden" : undefined,
      ...linkAttributes(root, link.id),
    });
    const sheet = new Sheet(name, link.path, this.parts);
    const isFirstSeen = !hidden && !this.tabs.some(isVisible);
    this.tabs.push({ name, element, link, sheet });
    if (isFirstSeen) this.show(sheet);
    return sheet;
  }

  /** The active tab, and names that belong to one sheet, go by a tab's number and so must follow it. */
  move(sheet: Sheet, position: number): void {
    if (this.sheets[position] === sheet) return;
    this.checkUnlocked(`move the sheet "${sheet.name}"`);
    const before = [...this.tabs];
    const [moved] = this.tabs.splice(this.tabOf(sheet), 1);
    const previous = this.sheets[position - 1] as Sheet | undefined;
    this.tabs.splice(previous ? this.tabOf(previous) + 1 : 0, 0, moved);
    const root = this.parts.edit(this.path);
    root.ensure("sheets", WORKBOOK).children = this.tabs.map(({ element }) => element);
    const now = (index = "0"): number => Math.max(0, this.tabs.indexOf(before[Number(index)]));
    for (const view of root.first("bookViews")?.all("workbookView") ?? [])
      view.set({ activeTab: now(view.get("activeTab")), firstSheet: undefined });
    for (const name of root.first("definedNames")?.all("definedName") ?? [])
      if (name.attributes.has("localSheetId")) name.set({ localSheetId: String(now(name.get("localSheetId"))) });
  }

  show(sheet: Sheet): void {
    const activeTab = this.tabOf(sheet);
    this.setHidden(sheet, false);
    // Two selected tabs are a group, and the user's next entry would go into both.
    for (const tab of this.tabs) if (tab.sheet !== sheet) this.deselect(tab);
    if (!sheet.frame.root.first("sheetViews")?.first("sheetView")?.isOn("tabSelected")) {
      sheetView(sheet.editFrame(this.styles)).set({ tabSelected: 1 });
    }
    const view = this.parts.edit(this.path).ensure("bookViews", WORKBOOK).ensure("workbookView").set({ activeTab });
    if (Number(view.get("firstSheet")) > activeTab) view.set({ firstSheet: activeTab });
  }

  /** What a workbook-level name refers to. */
  nameFormula(name: string): string | undefined {
    const element = this.findName(name);
    return element && decodeText(element.text);
  }

  defineName(name: string, where: Area): void {
    const isAddress = parseBox(name) !== null || /^(R\d*)?(C\d*)?$/i.test(name);
    if (isAddress || !/^[\p{L}_\\][\p{L}\p{N}_.\\?]{0,254}$/u.test(name)) {
      throw new InputError(
        `"${name}" cannot name a range. Use letters, digits and underscores, unlike a cell's address.`,
      );
    }
    const names = this.parts.edit(this.path).ensure("definedNames", WORKBOOK);
    (this.findName(name) ?? names.add("definedName", { name })).text = encodeText(absoluteReference(where));
    this.markStale();
  }

  /** The print area is a name that belongs to the sheet. */
  setUpPage(sheet: Sheet, page: PageSetup): void {
    const own = { name: "_xlnm.Print_Area", localSheetId: String(this.tabOf(sheet)) };
    const names = this.parts.edit(this.path).first("definedNames")?.all() ?? [];
    const present = names.find(
      (it) => sameName(it.get("name") ?? "", own.name) && it.get("localSheetId") === own.localSheetId,
    );
    if (present && !isOurPrintArea(parseArea(decodeText(present.text)), page)) return;
    setPage(sheet.editFrame(this.styles), page);
    if (!page.area) return;
    const element = present ?? this.parts.edit(this.path).ensure("definedNames", WORKBOOK).add("definedName", own);
    element.text = encodeText(absoluteReference({ ...page.area, sheet: sheet.name }));
  }

  /** A sheet's filter repeats its cells in a hidden name. */
  moveFilterName(sheet: Sheet, cells: Box): void {
    const index = String(this.tabOf(sheet));
    for (const name of this.parts.edit(this.path).first("definedNames")?.all() ?? []) {
      if (name.get("name") === "_xlnm._FilterDatabase" && name.get("localSheetId") === index)
        name.text = encodeText(absoluteReference({ ...cells, sheet: sheet.name }));
    }
  }

  /** We cannot calculate, so Excel is told to on opening. It rebuilds the chain, which may list cells that are gone. */
  markStale(): void {
    if (this.isStale) return;
    const chain = this.link("calcChain");
    if (chain) this.parts.unlink(this.path, chain);
    this.parts.edit(this.path).ensure("calcPr", WORKBOOK).set({ fullCalcOnLoad: 1 });
    this.isStale = true;
  }

  save(onChunk: (bytes: Uint8Array) => void): void {
    if (!this.tabs.some(isVisible)) throw new InputError("A workbook needs a visible sheet. Add one before saving.");
    this.parts.save(onChunk, this.link("styles")?.path);
  }

  private get root(): XmlElement {
    return this.parts.read(this.path);
  }

  private tabOf(sheet: Sheet): number {
    return this.tabs.findIndex((tab) => tab.sheet === sheet);
  }

  private link(kind: string): Link | undefined {
    return this.parts.links(this.path).find((link) => link.kind === kind);
  }

  private findName(name: string): XmlElement | undefined {
    const names = this.root.first("definedNames")?.all("definedName") ?? [];
    return names.find((other) => !other.attributes.has("localSheetId") && sameName(other.get("name") ?? "", name));
  }

  private deselect({ sheet, link }: Tab): void {
    if (!link || sheet?.maybeSelected === false) return;
    const root = sheet ? sheet.frame.root : this.parts.read(link.path);
    const view = root.first("sheetViews")?.first("sheetView");
    if (!view?.isOn("tabSelected")) return;
    if (sheet) sheet.editFrame(this.styles);
    else this.parts.edit(link.path);
    view.set({ tabSelected: undefined });
  }

  private checkUnlocked(purpose: string): void {
    if (!this.isLocked) return;
    throw new InputError(
      `Cannot ${purpose}, because the workbook's structure is protected. In Excel, turn off Review > Protect Workbook, then save.`,
    );
  }
}
