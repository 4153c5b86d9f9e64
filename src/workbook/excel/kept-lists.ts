import type { Area, Box } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { yieldToUi } from "../../yield-to-ui";
import { enclose, grownBy, isLarge, overlap } from "../references";
import { roundTrip } from "./batch";
import { encloses, keyOf, type Change, type ChangeOf } from "./change";
import { readRows, type Grid } from "./reading";
import type { ExcelSheet } from "./sheets";

/** Some cells that are to be read again. */
export interface Patch {
  part: Area;
  wasCalculated: boolean;
  apply(read: Grid): void;
}

type OnRows = (rows: CellValue[][], first: number) => void;

/** So many rows are given at a time, to let the page repaint. */
const ROWS_AT_A_TIME = 20_000;
/** Excel does not report every change, such as perhaps a sort. One that large shows in a few rows. */
const SPOT_CHECKS = 6;

/** A long list. Its rows and columns count from its top left cell. */
interface List {
  area: Area;
  /** The columns that are known. */
  columns: number[];
  /** A row as it was read or written. */
  row(index: number): CellValue[];
  /** The rows that the user has edited since. */
  edited: Map<number, CellValue[]>;
  /** What those rows held before each edit, as `textOf` gives it. */
  past: Set<string>;
}

const everyColumn = ({ columns }: Box): number[] => Array.from({ length: columns }, (_, column) => column);

/** The whole rows that an edit touched. Rows that are typed at the list's end join it. */
function rowsTouched({ area }: List, edit: Box): Area | null {
  const touched = overlap(grownBy(area, edit) ?? area, edit);
  return touched && { ...area, row: touched.row, rows: touched.rows };
}

function rowOf(list: List, index: number): CellValue[] {
  return list.edited.get(index) ?? list.row(index);
}

/** A row's place and known cells, to compare with another's. */
function textOf(list: List, index: number, cells = rowOf(list, index)): string {
  return JSON.stringify([index, ...list.columns.map((column) => cells[column] ?? "")]);
}

/** Takes in rows that were read again, and says whether any was put back as it once was. */
function applyTo(list: List, { area, values }: Grid): boolean {
  let isPutBack = false;
  values.forEach((cells, i) => {
    const index = area.row - list.area.row + i;
    const before = index < list.area.rows ? textOf(list, index) : textOf(list, index, []);
    const now = textOf(list, index, cells);
    list.edited.set(index, cells);
    if (now === before) return;
    list.past.add(before);
    if (list.past.has(now)) isPutBack = true;
  });
  list.area = { ...list.area, ...enclose(list.area, area) };
  return isPutBack;
}

/** The mirror's long lists, such as the trees. A sheet has at most one, and an edit there rereads only its own rows. */
export class KeptLists {
  private readonly lists = new Map<string, List>();
  /** Our own writes, which become lists once Excel has taken them whole. */
  private writes: ChangeOf<"rows">[] = [];
  /** By the id of each sheet. */
  private readonly edits = new Map<string, Box>();
  /** The sheets whose lists held a formula when they were read. Any edit may change those, so they are not kept. */
  private readonly calculated = new Set<string>();
  /** For each sheet that the pane follows, how often it may have changed with no edit reported there. */
  private readonly doubts = new Map<string, number>();

  /** Follows a sheet from now on. The count goes up whenever its list must be looked through again. */
  doubtsAbout(sheet: string): number {
    const key = keyOf(sheet);
    this.doubts.set(key, this.doubts.get(key) ?? 0);
    if (this.calculated.has(key)) this.doubt(key);
    return this.doubts.get(key) ?? 0;
  }

  /** Drops a list that may have changed with no edit reported. */
  doubt(sheet: string): void {
    const key = keyOf(sheet);
    const count = this.doubts.get(key);
    if (count !== undefined) this.doubts.set(key, count + 1);
    this.drop(key);
  }

  noteUsersEdit(sheetId: string, cells: Box): void {
    this.edits.set(sheetId, enclose(this.edits.get(sheetId) ?? null, cells));
  }

  expect(change: Change): void {
    if (change.kind !== "block" && change.kind !== "rows" && change.kind !== "clear") return;
    const isHit = ({ area }: { area: Area }): boolean =>
      keyOf(area.sheet) === keyOf(change.sheet) && overlap(area, change.area) !== null;
    if ([...this.lists.values()].some(isHit)) this.drop(change.sheet);
    this.writes = this.writes.filter((write) => !isHit(write));
    if (change.kind === "rows" && this.doubts.has(keyOf(change.sheet))) this.writes.push(change);
  }

  /** What was just written there is still kept. */
  drop(sheet: string): void {
    this.lists.delete(keyOf(sheet));
  }

  dropAll(): void {
    this.lists.clear();
    this.writes = [];
  }

  /** What must be read for the lists to be true again. One that has changed too much for that is dropped. */
  takePatches(sheets: ExcelSheet[], isAllInDoubt: boolean): Patch[] {
    for (const { sheet, area, source, isSent } of this.writes.splice(0)) {
      if (isSent) this.keep({ area, columns: everyColumn(area), row: (index) => source.row(index) });
      else this.drop(sheet);
    }
    const patches: Patch[] = [];
    for (const [key, list] of this.lists) {
      const id = sheets.find(({ name }) => keyOf(name) === key)?.id;
      const edit = this.edits.get(id ?? "");
      const part = edit && rowsTouched(list, edit);
      if (id === undefined || (part && isLarge(part)) || (isAllInDoubt && !this.doubts.has(key))) this.drop(key);
      else if (part) patches.push(this.patch(key, list, part), ...this.spotChecks(key, list));
      else if (isAllInDoubt) patches.push(...this.spotChecks(key, list));
    }
    this.edits.clear();
    return patches;
  }

  /** An edit that is put back can make a result true again. Only the whole list can vouch for that. */
  private patch(key: string, list: List, part: Area): Patch {
    const apply = (read: Grid): void => {
      const isPutBack = applyTo(list, read);
      if (isPutBack) this.drop(key);
    };
    return { part, wasCalculated: false, apply };
  }

  private spotChecks(key: string, list: List): Patch[] {
    return Array.from({ length: SPOT_CHECKS }, (_, i) => {
      const index = Math.floor(((i + 0.5) * list.area.rows) / SPOT_CHECKS);
      const apply = ({ values }: Grid): void => {
        if (textOf(list, index, values[0]) !== textOf(list, index)) this.doubt(key);
      };
      return { part: { ...list.area, row: list.area.row + index, rows: 1 }, wasCalculated: false, apply };
    });
  }

  async readRows(where: Area, onRows: OnRows, columns = everyColumn(where)): Promise<void> {
    const list = this.lists.get(keyOf(where.sheet));
    if (!list || !encloses(list.area, where)) return this.readAfresh(where, onRows, columns);
    const wanted = columns.map((column) => where.column - list.area.column + column);
    if (!wanted.every((column) => list.columns.includes(column))) return this.readAfresh(where, onRows, columns);

    for (let first = 0; first < where.rows; first += ROWS_AT_A_TIME) {
      const rows = Array.from({ length: Math.min(ROWS_AT_A_TIME, where.rows - first) }, (_, i) => {
        const cells = rowOf(list, where.row - list.area.row + first + i);
        return wanted.map((column) => cells[column]);
      });
      onRows(rows, first);
      await yieldToUi();
    }
  }

  private keep(list: Omit<List, "edited" | "past">): void {
    this.lists.set(keyOf(list.area.sheet), { ...list, edited: new Map(), past: new Set() });
    this.calculated.delete(keyOf(list.area.sheet));
  }

  private async readAfresh(area: Area, onRows: OnRows, columns: number[]): Promise<void> {
    this.drop(area.sheet);
    // A formula in the headers may spill into the list.
    const withHeaders = { ...area, ...enclose(area, { ...area, row: Math.max(0, area.row - 1) }) };
    const formulas = await roundTrip((batch) =>
      batch.temporary(batch.range(withHeaders).getSpecialCellsOrNullObject("Formulas")),
    );
    if (!formulas.isNullObject) {
      this.calculated.add(keyOf(area.sheet));
      return readRows(area, onRows, columns);
    }
    // A column of numbers takes far less memory than its cells would in rows.
    const byColumn = everyColumn(area).map((): CellValue[] => []);
    const keepRows: OnRows = (rows, first) => {
      for (const cells of rows) columns.forEach((column, i) => byColumn[column].push(cells[i]));
      onRows(rows, first);
    };
    await readRows(area, keepRows, columns);
    this.keep({ area, columns, row: (index) => byColumn.map((cells) => cells[index]) });
  }
}
