import type { Area, Box } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import type { Chart } from "../chart";
import { cutToUsed, hasCells, isLarge } from "../references";
import type { Content, NamedRange, Queue, ReadAhead, RowSource, SheetFormat, SheetInfo } from "../workbook";
import { roundTrip, type Batch } from "./batch";
import { Budget } from "./budget";
import { keyOf, ofKind, type Change } from "./change";
import { drawCharts } from "./charts";
import { inspect, type Inspection } from "./inspect";
import { KnownCells } from "./known-cells";
import { cellsToReadAhead, loadPlaces, type Place } from "./names";
import { readAreas, readFormulaAreas, readRows } from "./reading";
import { refused } from "./refusals";
import { sendChanges } from "./send-changes";
import { applySettings } from "./sheet-format";
import { checkSheetName, loadSheets, loadUsedBox, show } from "./sheets";
import { checkBlock, smallBlocks } from "./writing";

/**
 * The open workbook as one action uses it. Writes wait until `flush`, or until a read has to ask Excel.
 * Reads are answered from what was read ahead, where they can be.
 */
export class QueuedWorkbook implements Queue {
  readonly warnings: string[] = [];
  private waiting: Change[] = [];
  private known = new KnownCells();
  private sending: Promise<unknown> = Promise.resolve();

  /** `onChange` hears of each write as it is queued. */
  constructor(
    protected onChange?: (change: Change) => void,
    readonly isUnedited = (): boolean => false,
  ) {}

  forget(): void {
    this.known = new KnownCells();
  }

  async readAhead({ names, areas }: ReadAhead): Promise<void> {
    if (this.known.has({ names, areas })) return;
    await this.flush();
    this.forget();
    const known = new KnownCells();
    const first = await roundTrip((batch) => ({ sheets: loadSheets(batch), places: loadPlaces(batch, names) }));
    const [sheets, places] = [first.sheets(), await first.places()];
    const wanted = [...areas(sheets.map(({ name }) => name)), ...cellsToReadAhead(places)];
    let boxes: (() => Box | null)[] = [];
    const grids = await readAreas(wanted, new Budget(), (batch) => {
      boxes = sheets.map(({ name }) => loadUsedBox(batch, name));
    });
    known.sheets = sheets;
    names.forEach((name, i) => known.places.set(keyOf(name), places[i]));
    boxes.forEach((used, i) => known.usedBoxes.set(keyOf(sheets[i].name), used()));
    wanted.forEach((area, i) => known.grids.push({ area, values: grids[i] }));
    this.known = known;
  }

  flush(): Promise<void> {
    const changes = this.waiting.splice(0);
    const sent = this.sending.then(() => this.send(changes));
    this.sending = sent.catch(() => this.forget());
    return sent;
  }

  private async send(changes: Change[]): Promise<void> {
    if (changes.length === 0) return;
    const formats = await sendChanges(changes, await this.inspect(changes));
    for (const rows of ofKind(changes, "rows")) rows.isSent = true;
    await this.cosmetic("set frozen rows, gridlines, tabs or page layout", applySettings(formats));
  }

  protected inspect(changes: Change[]): Promise<Inspection> {
    return inspect(changes);
  }

  private async cosmetic(what: string, work: Promise<unknown>): Promise<void> {
    if ((await refused(work)) === null) return;
    this.warnings.push(`Excel would not ${what}, as when another workbook is in front. No result is affected.`);
  }

  private async add(changes: Change[]): Promise<void> {
    for (const change of changes) {
      this.waiting.push(change);
      this.known.follow(change);
      this.onChange?.(change);
    }
  }

  private async ask<T>(question: () => Promise<T>): Promise<T> {
    await this.flush();
    return question();
  }

  /** `load` queues a look, and gives the step that reads the answer. */
  private async lookUp<T>(load: (batch: Batch) => () => T): Promise<T> {
    return (await this.ask(() => roundTrip(load)))();
  }

  async sheets(): Promise<SheetInfo[]> {
    return [...(this.known.sheets ?? (await this.lookUp(loadSheets)))];
  }

  async usedBox(sheet: string): Promise<Box | null> {
    const used = this.known.usedBoxes.get(keyOf(sheet));
    return used !== undefined ? used : this.lookUp((batch) => loadUsedBox(batch, sheet));
  }

  async readNames(names: string[]): Promise<NamedRange[]> {
    const known = names.flatMap((name) => this.known.places.get(keyOf(name)) ?? []);
    // A name's cells may hold formulas, which any change could affect.
    if (this.known.hasChanged) await this.ask(async () => this.forget());
    const places = known.length === names.length ? known : await this.lookUp((batch) => loadPlaces(batch, names));
    return this.readPlaces(places);
  }

  protected async readPlaces(places: Place[]): Promise<NamedRange[]> {
    const found = places.filter((place) => typeof place !== "string");
    const areas: Area[] = [];
    for (const place of found) areas.push(isLarge(place) ? cutToUsed(place, await this.usedBox(place.sheet)) : place);
    const grids = await this.read(areas);
    let next = 0;
    return places.map((place) =>
      typeof place === "string" ? { state: place } : { state: "found", area: areas[next], values: grids[next++] },
    );
  }

  async read(areas: Area[]): Promise<CellValue[][][]> {
    const known = areas.map((area) => this.known.values(area));
    if (known.every((grid) => grid !== undefined)) return known;
    // After a change, a formula among the known cells may have a new result.
    if (this.known.hasChanged) return this.ask(() => readAreas(areas));
    const read = await this.ask(() => readAreas(areas.filter((_, i) => !known[i])));
    return known.map((grid) => grid ?? read.shift() ?? []);
  }

  formulasIn(areas: Area[]): Promise<string[][][]> {
    return this.ask(() => readFormulaAreas(areas));
  }

  async readRows(area: Area, onRows: (rows: CellValue[][], first: number) => void, columns?: number[]): Promise<void> {
    const known = hasCells(area) && !isLarge(area) && this.known.values(area);
    if (!known) return this.ask(() => readRows(area, onRows, columns));
    onRows(columns ? known.map((cells) => columns.map((column) => cells[column])) : known, 0);
  }

  async addSheet(sheet: string, { title, hidden = false }: { title: string; hidden?: boolean }): Promise<void> {
    checkSheetName(sheet);
    return this.add([{ kind: "sheet", sheet, title, hidden }]);
  }

  showSheet(name: string): Promise<void> {
    return this.ask(() => this.cosmetic(`show the sheet "${name}"`, show(name)));
  }

  defineNames(names: { name: string; area: Area }[]): Promise<void> {
    return this.add(names.map(({ name, area }) => ({ kind: "name", sheet: area.sheet, name, area })));
  }

  async write(blocks: { area: Area; values: Content[][] }[]): Promise<void> {
    blocks.forEach(checkBlock);
    const parts = blocks.filter(({ area }) => hasCells(area)).flatMap(smallBlocks);
    return this.add(parts.map(({ area, values }) => ({ kind: "block", sheet: area.sheet, area, values })));
  }

  writeRows(area: Area, source: RowSource, onProgress?: (rowsDone: number) => void): Promise<void> {
    const { sheet } = area;
    return hasCells(area) ? this.add([{ kind: "rows", sheet, area, source, onProgress }]) : this.format(sheet, {});
  }

  clear(area: Area): Promise<void> {
    return hasCells(area) ? this.add([{ kind: "clear", sheet: area.sheet, area }]) : this.format(area.sheet, {});
  }

  format(sheet: string, format: SheetFormat): Promise<void> {
    return this.add([{ kind: "format", sheet, format }]);
  }

  async setCharts(sheet: string, charts: Chart[]): Promise<string[]> {
    await this.add([{ kind: "remove charts", sheet }]);
    return charts.length === 0 ? [] : this.ask(() => drawCharts(sheet, charts));
  }
}
