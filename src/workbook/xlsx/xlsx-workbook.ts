import { area, box, type Area, type Box } from "../../cells/area";
import type { Cell, CellValue } from "../../cells/cell";
import { joinInto, sumOf } from "../../collections";
import { InputError } from "../../faults";
import type { Chart } from "../chart";
import type { Content, SheetFormat, NamedRange, RowSource, SheetInfo, Workbook } from "../workbook";
import { Book } from "./book";
import { datedFrom1904 } from "./dates";
import { replaceCharts } from "./drawings";
import type { Edit } from "./edits";
import { checkTableHeadings, checkTotalsRows, growTables } from "./excel-tables";
import { checkArrays, checkFits } from "./guards";
import { checkContents } from "./new-cells";
import { Package } from "./package";
import { cutToUsed, isLarge, parseArea } from "../references";
import type { Sheet } from "./sheet";
import { setLayout } from "./sheet-layout";
import { findFormulas, findUsedBox, readBoxes, streamRows, type FoundFormula } from "./sheet-values";
import { growFilter, uncover } from "./uncover";
import { Unreadable } from "./unreadable";
import { checkValidation, setValidation } from "./validations";
import { readZip } from "./zip-reader";

const MAX_CELLS_AT_ONCE = 40_000_000;

/** Parts are parsed only when they are needed, so any call may be the one that finds damage. */
function naming<T>(fileName: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Unreadable ? new InputError({ place: fileName, message: error.message }) : error;
  }
}

/** A workbook in an .xlsx or .xlsm file. Whatever is not edited is saved as it was found. */
export class XlsxWorkbook implements Workbook {
  readonly isFile = true;
  readonly hasMacros: boolean;
  private readonly usedBoxes = new Map<Sheet, Box | null>();

  private constructor(
    private readonly book: Book,
    private readonly fileName: string,
  ) {
    this.hasMacros = book.hasMacros;
  }

  static create(): XlsxWorkbook {
    return new XlsxWorkbook(Book.create(), "The new workbook");
  }

  /** The workbook keeps `bytes`, which must not change afterwards. */
  static open(bytes: Uint8Array, fileName: string): XlsxWorkbook {
    return naming(fileName, () => new XlsxWorkbook(new Book(new Package(readZip(bytes))), fileName));
  }

  /** Streams the file. It may throw part of the way through, so send the chunks somewhere other than the original. */
  save(onChunk: (bytes: Uint8Array) => void): void {
    const { book } = this;
    this.attempt(() => {
      for (const sheet of book.sheets) checkTableHeadings(book, sheet);
      book.save(onChunk);
    });
  }

  toBytes(): Uint8Array {
    const chunks: Uint8Array[] = [];
    this.save((chunk) => chunks.push(chunk));
    return joinInto(new Uint8Array(sumOf(chunks, ({ length }) => length)), chunks);
  }

  async sheets(): Promise<SheetInfo[]> {
    return this.attempt(() => {
      // Protection costs a pass over a sheet, and the same pass can find what is sure to be asked of a list.
      for (const sheet of this.book.sheets) if (sheet.isLongAndUnread) this.used(sheet);
      return this.book.sheets.map((sheet) => ({
        name: sheet.name,
        isProtected: sheet.isProtected,
        isHidden: this.book.isHidden(sheet),
        isTabLocked: this.book.isLocked,
      }));
    });
  }

  async addSheet(name: string, { title, hidden = false }: { title: string; hidden?: boolean }): Promise<void> {
    checkContents([title], area(name, 0, 0));
    this.attempt(() =>
      this.change(this.book.addSheet(name, hidden), { kind: "values", box: box(0, 0), values: [[title]] }),
    );
  }

  async showSheet(name: string): Promise<void> {
    this.attempt(() => this.book.show(this.sheet(name)));
  }

  async usedBox(sheet: string): Promise<Box | null> {
    const used = this.attempt(() => this.used(this.sheet(sheet)));
    return used && { ...used };
  }

  async readNames(names: string[]): Promise<NamedRange[]> {
    const places = this.attempt(() => names.map((name) => this.locate(name)));
    const values = (await this.read(places.filter((place) => typeof place !== "string"))).reverse();
    return places.map((place) =>
      typeof place === "string" ? { state: place } : { state: "found", area: place, values: values.pop()! },
    );
  }

  async defineNames(names: { name: string; area: Area }[]): Promise<void> {
    const places = names.map(({ area }) => ({ ...area, sheet: this.sheet(area.sheet, area).name }));
    this.attempt(() => names.forEach(({ name }, index) => this.book.defineName(name, places[index])));
  }

  async read(areas: Area[]): Promise<CellValue[][][]> {
    const sheets = areas.map((where) => this.sheet(where.sheet, where));
    let cells = 0;
    for (const where of areas) {
      cells += where.rows * where.columns;
      if (cells > MAX_CELLS_AT_ONCE)
        throw new InputError({ area: where, message: "too many cells to read at once. Use a smaller range." });
    }
    const results = new Map<Sheet, CellValue[][][]>();
    for (const sheet of new Set(sheets)) {
      const boxes = areas.filter((_, index) => sheets[index] === sheet);
      results.set(sheet, this.attempt(() => readBoxes(sheet, this.book.values, boxes)).reverse());
    }
    return sheets.map((sheet) => results.get(sheet)!.pop()!);
  }

  async readRows(where: Area, onRows: (rows: CellValue[][], first: number) => void, columns?: number[]): Promise<void> {
    this.attempt(() => streamRows(this.sheet(where.sheet, where), this.book.values, where, onRows, columns));
  }

  async write(blocks: { area: Area; values: Content[][] }[]): Promise<void> {
    // Every block is checked before any is written, so a refusal changes nothing.
    const sheets = blocks.map(({ area: where, values }) => {
      if (values.length !== where.rows || values.some((row) => row.length !== where.columns)) {
        throw new RangeError(`The values are not ${where.rows} rows of ${where.columns}.`);
      }
      values.forEach((row, index) => checkContents(row, { ...where, row: where.row + index }));
      return this.editableCells(where, values);
    });
    blocks.forEach(({ area: where, values }, index) => {
      const copy = values.map((row) => row.map((it) => (it && typeof it === "object" ? { ...it } : it)));
      this.change(sheets[index], { kind: "values", box: { ...where }, values: copy });
    });
  }

  async writeRows(where: Area, source: RowSource, onProgress?: (rowsDone: number) => void): Promise<void> {
    const styles = source.numberFormats.map((numberFormat) => ({ numberFormat }));
    const sheet = this.editableCells(where);
    this.attempt(() => {
      growTables(this.book, sheet, where);
      growFilter(this.book, sheet, where);
    });
    const dated = this.book.datesFrom1904 ? datedFrom1904(source) : source;
    this.change(sheet, { kind: "table", box: { ...where }, source: dated, styles });
    onProgress?.(where.rows);
  }

  async clear(where: Area): Promise<void> {
    this.change(this.editableCells(where), { kind: "clear", box: { ...where } });
  }

  async format(name: string, format: SheetFormat): Promise<void> {
    const sheet = this.editable(name);
    const { styles = [], rowHeights = [], validations = [], columnWidths = [] } = format;
    const edits: Edit[] = [
      ...styles.map(({ box, style }) => ({ kind: "style" as const, box: { ...box }, style: { ...style } })),
      ...rowHeights.map(({ row, height }) => ({ kind: "height" as const, box: box(row, 0), height })),
    ];
    for (const part of [...edits, ...validations]) checkFits(name, part.box);
    for (const { column, columns } of columnWidths) checkFits(name, box(0, column, 1, columns));
    for (const { box, validation } of validations) checkValidation(validation, { ...box, sheet: name });
    this.attempt(() => {
      const root = sheet.editFrame(this.book.styles);
      for (const edit of edits) sheet.addEdit(edit, this.book.styles);
      for (const { box, validation } of validations)
        if (box.rows * box.columns > 0) setValidation(root, box, validation);
      setLayout(root, format);
      if (format.position !== undefined) this.book.move(sheet, format.position);
      if (format.isHidden !== undefined) this.book.setHidden(sheet, format.isHidden);
      if (format.page) this.book.setUpPage(sheet, format.page);
    });
  }

  async setCharts(name: string, charts: Chart[]): Promise<string[]> {
    const sheet = this.editable(name);
    for (const { x, y } of charts.flatMap((chart) => chart.series))
      for (const cells of [x, y]) this.sheet(cells.sheet, cells);
    this.attempt(() => replaceCharts(this.book, sheet, charts));
    return [];
  }

  formulas(sheet: string): FoundFormula[] {
    return this.attempt(() => findFormulas(this.sheet(sheet), this.book.values));
  }

  async formulasIn(areas: Area[]): Promise<string[][][]> {
    const found = new Map([...new Set(areas.map(({ sheet }) => sheet))].map((sheet) => [sheet, this.formulas(sheet)]));
    return areas.map((area) => {
      const grid = Array.from({ length: area.rows }, () => Array<string>(area.columns).fill(""));
      for (const { row, column, formula } of found.get(area.sheet) ?? [])
        if (grid[row - area.row]?.[column - area.column] === "") grid[row - area.row][column - area.column] = formula;
      return grid;
    });
  }

  /** Stores a new result for a formula. That is calculating, not editing, so protection does not bar it. */
  setResult(sheet: string, { row, column, formula, isArray }: FoundFormula, value: Cell): void {
    const edit: Edit = { kind: "values", box: box(row, column), values: [[{ formula, value, isArray }]] };
    this.attempt(() => this.sheet(sheet).addEdit(edit, this.book.styles));
  }

  private attempt<T>(work: () => T): T {
    return naming(this.fileName, work);
  }

  private sheet(name: string, cells?: Box): Sheet {
    const sheet = this.book.findSheet(name);
    if (!sheet) throw new InputError(`There is no sheet called "${name}". Add it, or check how its name is spelt.`);
    if (cells) checkFits(name, cells);
    return sheet;
  }

  private editable(name: string, cells?: Box): Sheet {
    const sheet = this.sheet(name, cells);
    if (!this.attempt(() => sheet.isProtected)) return sheet;
    throw new InputError(
      `The sheet "${sheet.name}" is protected. In Excel, choose Review > Unprotect Sheet, then save.`,
    );
  }

  private editableCells(where: Area, values?: Content[][]): Sheet {
    const sheet = this.editable(where.sheet, where);
    checkArrays(sheet, where, values);
    this.attempt(() => checkTotalsRows(this.book, sheet, where));
    return sheet;
  }

  private change(sheet: Sheet, edit: Edit): void {
    this.attempt(() => {
      this.book.markStale();
      uncover(this.book, sheet, edit);
      sheet.addEdit(edit, this.book.styles);
    });
    this.usedBoxes.delete(sheet);
  }

  private used(sheet: Sheet): Box | null {
    if (!this.usedBoxes.has(sheet)) this.usedBoxes.set(sheet, findUsedBox(sheet, this.book.values));
    return this.usedBoxes.get(sheet) ?? null;
  }

  private locate(name: string): Area | "missing" | "broken" {
    const formula = this.book.nameFormula(name);
    if (formula === undefined) return "missing";
    const where = parseArea(formula);
    const sheet = where && this.book.findSheet(where.sheet);
    if (!where || !sheet) return "broken";
    const whole = { ...where, sheet: sheet.name };
    return isLarge(whole) ? cutToUsed(whole, this.used(sheet)) : whole;
  }
}
