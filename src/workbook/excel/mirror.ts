import { area, box, SHEET_COLUMNS, SHEET_ROWS, type Area, type Box } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { Cancelled, InputError } from "../../faults";
import { enclose, hasCells, isLarge, overlap } from "../references";
import type { NamedRange, ReadAhead, SheetInfo } from "../workbook";
import { roundTrip, type Batch } from "./batch";
import { encloses, keyOf, type Change } from "./change";
import { nothingInTheWay, type Inspection } from "./inspect";
import { KeptLists, type Patch } from "./kept-lists";
import { valuesIn } from "./known-cells";
import { cellsToReadAhead, loadPlaces, type Place } from "./names";
import { smallStep } from "./outbox";
import { QueuedWorkbook } from "./queued-workbook";
import { readWithFormulas, type Grid } from "./reading";
import { loadSheets, loadUsedBox, type ExcelSheet } from "./sheets";

export const WHOLE_SHEET = box(0, 0, SHEET_ROWS, SHEET_COLUMNS);

/** Keeps the answer to a look, once it is back. */
type Note = () => void | Promise<void>;

function applyTo(grid: Grid, read: Grid): void {
  const part = read.area;
  grid.isCalculated = read.isCalculated;
  grid.area = { ...grid.area, ...enclose(grid.area, part) };
  read.values.forEach((cells, row) => {
    const kept = (grid.values[part.row - grid.area.row + row] ??= []);
    cells.forEach((cell, column) => (kept[part.column - grid.area.column + column] = cell));
  });
}

/**
 * The workbook as the pane reads it between presses. It keeps all that it has read, and `catchUp` reads again in
 * one request whatever may have changed. A press never uses it.
 */
export class Mirror extends QueuedWorkbook {
  private knownSheets?: ExcelSheet[];
  private readonly places = new Map<string, Place>();
  /** Names such as OFFSET(…), which any edit may move. */
  private readonly workedOut = new Set<string>();
  private readonly usedBoxes = new Map<string, Box | null>();
  private grids: Grid[] = [];
  readonly lists = new KeptLists();
  /** The box round each sheet's edits since the last `catchUp`. The user's go by its id, and ours by its name. */
  private edits = new Map<string, Box>();
  private isAllInDoubt = false;
  /** The user has edited something since the last `catchUp`. */
  private isBehind = false;

  constructor() {
    super();
    this.onChange = (change) => this.expect(change);
  }

  noteUsersEdit(sheetId: string, cells: Box): void {
    this.isBehind = true;
    this.noteEdit(sheetId, cells);
    this.lists.noteUsersEdit(sheetId, cells);
  }

  private noteEdit(sheet: string, cells: Box): void {
    this.edits.set(sheet, enclose(this.edits.get(sheet) ?? null, cells));
  }

  /** Excel reports no renaming, protecting or recalculating, so now and then everything must be read again. */
  doubtAll(): void {
    this.isAllInDoubt = true;
  }

  /** Hears of our own writes. A new sheet's title and a new status line then come with the next `catchUp`. */
  expect(change: Change): void {
    const added = change.kind === "sheet" ? area(change.sheet, 0, 0) : change.kind === "name" ? change.area : null;
    if (added) this.doubtAll();
    if (added?.rows === 1 && added.columns === 1) {
      this.keep({ area: added, values: [], isCalculated: false });
      if (change.kind === "name") this.places.set(keyOf(change.name), added);
    }
    if ("area" in change) this.noteEdit(keyOf(change.sheet), change.area);
    this.lists.expect(change);
  }

  async idOf(name: string): Promise<string | undefined> {
    await this.learn([]);
    return this.knownSheets?.find((sheet) => keyOf(sheet.name) === keyOf(name))?.id;
  }

  async catchUp(): Promise<void> {
    this.forget();
    this.isBehind = false;
    const edited = this.takeEdits();
    try {
      await this.readAgain(edited);
    } catch (error) {
      // A sheet may have gone. Whatever is asked for next is read afresh, and meets any lasting fault.
      this.dropAll();
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** By the name of each sheet. */
  private takeEdits(): Map<string, Box> | "all" {
    const { edits, isAllInDoubt, knownSheets = [] } = this;
    this.edits = new Map();
    this.isAllInDoubt = false;
    const byName = new Map<string, Box>();
    for (const [key, cells] of edits) {
      const sheet = knownSheets.find(({ id, name }) => id === key || keyOf(name) === key);
      if (!sheet) return "all";
      byName.set(keyOf(sheet.name), enclose(byName.get(keyOf(sheet.name)) ?? null, cells));
    }
    return isAllInDoubt ? "all" : byName;
  }

  private patchFor(grid: Grid, edit: Box | undefined): Patch[] {
    const { sheet, row, column, rows } = grid.area;
    const used = this.usedBoxes.get(keyOf(sheet));
    // A table that fills its sheet, as tallies do, grows with what is typed at its end.
    const isWholeSheet = row + column === 0 && rows > 1 && !!used && encloses(grid.area, { ...used, sheet });
    const grows = edit && isWholeSheet && !isLarge(enclose(grid.area, edit));
    const touched = edit && (grows ? edit : overlap(grid.area, edit));
    const part = grid.isCalculated ? enclose(touched ?? null, grid.area) : touched;
    if (!part) return [];
    return [{ part: { ...part, sheet }, wasCalculated: grid.isCalculated, apply: (read) => applyTo(grid, read) }];
  }

  private async readAgain(edited: Map<string, Box> | "all"): Promise<void> {
    const before = this.knownSheets;
    if (!before) return this.dropAll();
    const editOn = (sheet: string): Box | undefined => (edited === "all" ? WHOLE_SHEET : edited.get(keyOf(sheet)));
    const mayHaveMoved = (name: string, place: Place): boolean => {
      if (edited === "all" || this.workedOut.has(name)) return true;
      const edit = typeof place === "string" ? undefined : editOn(place.sheet);
      return !!edit && overlap(edit, place as Area) !== null;
    };
    const names = [...this.places].flatMap(([name, place]) => (mayHaveMoved(name, place) ? [name] : []));
    const patches = [
      ...this.grids.flatMap((grid) => this.patchFor(grid, editOn(grid.area.sheet))),
      ...this.lists.takePatches(before, edited === "all"),
    ];
    const resized = before.map(({ name }) => name).filter((name) => editOn(name));
    for (const sheet of resized) this.usedBoxes.delete(keyOf(sheet));
    if (patches.length + names.length === 0) return;

    // Some cell must be read, for there to be a request.
    const parts = patches.length > 0 ? patches.map(({ part }) => part) : [area(before[0].name, 0, 0)];
    let notes: Note[] = [];
    const read = await readWithFormulas(parts, (batch) => {
      notes = [this.lookAtSheets(batch), this.lookAtNames(batch, names), this.lookAtUsedBoxes(batch, resized)];
    });
    const newFormulas = patches.filter(({ wasCalculated }, i) => read[i].isCalculated && !wasCalculated);
    patches.forEach((patch, i) => patch.apply(read[i]));
    for (const { part } of newFormulas) this.lists.doubt(part.sheet);
    for (const note of notes) await note();
    const isKept = ({ id, name }: ExcelSheet): boolean =>
      !!this.knownSheets?.some((it) => it.id === id && it.name === name);
    if (!before.every(isKept)) this.dropAll();
    // It may have spilled beyond the cell that was edited.
    else if (newFormulas.length > 0 && edited !== "all") await this.readAgain("all");
  }

  private dropAll(): void {
    this.knownSheets = undefined;
    this.grids = [];
    this.lists.dropAll();
    for (const known of [this.places, this.workedOut, this.usedBoxes]) known.clear();
  }

  private keep(grid: Grid): void {
    if (this.grids.some((it) => encloses(it.area, grid.area))) return;
    this.grids = [...this.grids.filter((it) => !encloses(grid.area, it.area)), grid];
  }

  private lookAtSheets(batch: Batch): () => void {
    const sheets = loadSheets(batch);
    return () => void (this.knownSheets = sheets());
  }

  private lookAtNames(batch: Batch, names: string[]): () => Promise<void> {
    const places = loadPlaces(batch, names, this.workedOut);
    return async () => (await places()).forEach((place, i) => this.places.set(names[i], place));
  }

  private lookAtUsedBoxes(batch: Batch, sheets: string[]): () => void {
    const boxes = sheets.map((sheet) => loadUsedBox(batch, sheet));
    return () => boxes.forEach((used, i) => this.usedBoxes.set(keyOf(sheets[i]), used()));
  }

  /** Finds the sheets, and the places of these names. */
  private async learn(names: string[]): Promise<Place[]> {
    const unknown = names.map(keyOf).filter((name) => !this.places.has(name));
    if (!this.knownSheets || unknown.length > 0) {
      const notes = await roundTrip((batch): Note[] => [
        ...(this.knownSheets ? [] : [this.lookAtSheets(batch)]),
        this.lookAtNames(batch, unknown),
      ]);
      for (const note of notes) await note();
    }
    return names.map((name) => this.places.get(keyOf(name)) ?? "missing");
  }

  override async readAhead({ names, areas }: ReadAhead): Promise<void> {
    const places = await this.learn(names);
    const sheets = (await this.sheets()).map(({ name }) => name);
    await this.read([...areas(sheets), ...cellsToReadAhead(places)]);
  }

  override async sheets(): Promise<SheetInfo[]> {
    await this.learn([]);
    return [...(this.knownSheets ?? [])];
  }

  override async usedBox(sheet: string): Promise<Box | null> {
    if (!this.usedBoxes.has(keyOf(sheet))) (await roundTrip((batch) => this.lookAtUsedBoxes(batch, [sheet])))();
    return this.usedBoxes.get(keyOf(sheet)) ?? null;
  }

  override async readNames(names: string[]): Promise<NamedRange[]> {
    return this.readPlaces(await this.learn(names));
  }

  override async read(areas: Area[]): Promise<CellValue[][][]> {
    const unknown = areas.filter((it) => hasCells(it) && !this.grids.some((grid) => encloses(grid.area, it)));
    const sheets = (await this.sheets()).map(({ name }) => name).filter((name) => !this.usedBoxes.has(keyOf(name)));
    let note: (() => void) | undefined;
    const read = await readWithFormulas(unknown, (batch) => (note = this.lookAtUsedBoxes(batch, sheets)));
    note?.();
    for (const grid of read) this.keep(grid);
    return areas.map((it) => valuesIn(this.grids, it) ?? []);
  }

  override async readRows(
    where: Area,
    onRows: (rows: CellValue[][], first: number) => void,
    columns?: number[],
  ): Promise<void> {
    if (!hasCells(where)) return;
    if (!columns && !isLarge(where)) return onRows((await this.read([where]))[0], 0);
    await this.flush();
    return this.lists.readRows(where, onRows, columns);
  }

  /**
   * It writes only status lines and records, over cells that it has just read, so Excel need not be asked first.
   * An edit since then may have moved or replaced those cells. The write is dropped, and that edit brings another look.
   */
  protected override async inspect(): Promise<Inspection> {
    const stopIfBehind = (): void => {
      if (this.isBehind) throw new Cancelled();
    };
    return { ...nothingInTheWay(), preparation: [smallStep(stopIfBehind)] };
  }
}
