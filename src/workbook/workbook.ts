import type { Area, Box } from "../cells/area";
import type { Cell, CellValue } from "../cells/cell";
import type { Chart } from "./chart";
import type { PageSetup } from "./page-setup";

/** A formula in English A1 form, starting with "=". A file cannot calculate, so it stores `value` as the result. */
export interface Formula {
  formula: string;
  value: Cell;
  /** It works on whole arrays within its one cell. Excel 2021 takes any formula so, but a file must say it. */
  isArray?: boolean;
}

/** What to put in a cell. `null` leaves the cell as it is, and "" empties it. */
export type Content = Cell | Formula | null;

export interface SheetInfo {
  name: string;
  isProtected: boolean;
  isHidden: boolean;
  /** The workbook's structure is protected, so no tab can be added, moved, hidden or shown. */
  isTabLocked: boolean;
}

/** A workbook-level name. It is broken when its cells were deleted, or when it is not one rectangle of cells. */
export type NamedRange =
  { state: "missing" } | { state: "broken" } | { state: "found"; area: Area; values: CellValue[][] };

/** Colours are "#RRGGBB". What a style leaves out stays as it is. */
export interface Style {
  numberFormat?: string;
  bold?: boolean;
  italic?: boolean;
  size?: number;
  colour?: string;
  fill?: string;
  /** Thin lines of this colour round every cell. */
  border?: string;
  /** "across" centres the first cell's text over the whole box, without merging. */
  align?: "left" | "center" | "right" | "across";
  /** Wrapped text is centred vertically too. */
  wrap?: boolean;
}

/** A drop-down list, or bounds on a number. Blank cells are allowed. */
export type Rule = { choices: string[] } | { min: number; max: number; whole: boolean };

export interface Validation {
  rule?: Rule;
  /** Shown while the cell is selected: at most 32 and 255 characters. */
  title: string;
  prompt: string;
  /** Shown when an entry breaks the rule: at most 225 characters. */
  error: string;
}

/** How a sheet looks. Styles apply in order, so a later one overlays an earlier one. */
export interface SheetFormat {
  styles?: { box: Box; style: Style }[];
  /** Each replaces any validation on its cells. */
  validations?: { box: Box; validation: Validation }[];
  /** Widths in characters. */
  columnWidths?: { column: number; columns: number; width: number }[];
  /** Hides or shows columns, in order. */
  hiddenColumns?: { column: number; columns: number; isHidden: boolean }[];
  /** Heights in points. */
  rowHeights?: { row: number; height: number }[];
  frozenRows?: number;
  gridlines?: boolean;
  tabColour?: string;
  /** Moves its tab to this place among `sheets`, from 0. This and `isHidden` clear Undo in desktop Excel. */
  position?: number;
  isHidden?: boolean;
  /** Scrolls a visible sheet to these cells, for when it is next looked at. The user keeps their sheet and selection. */
  inView?: Box;
  page?: PageSetup;
}

/** A long table, asked for a row at a time so that it is never held as cells all at once. */
export interface RowSource {
  /** One a column. Columns of text have "@". */
  numberFormats: string[];
  /** Gives a fresh array, and the same cells whenever it is called: a file asks only when it is saved. */
  row(index: number): Cell[];
}

/** What an action is about to read. */
export interface ReadAhead {
  names: string[];
  /** Small areas, chosen from the names of the sheets that there are. */
  areas: (sheets: string[]) => Area[];
}

/**
 * All that actions know of a workbook, whether it is open in Excel or read from a file.
 *
 * Sheet names and range names ignore letter case. Text stays text, whatever it looks like. A missing or protected
 * sheet, and any refusal by the host, is an InputError that says what to do. A callback may throw to stop the call.
 */
export interface Workbook {
  /** A file has no Undo to lose. */
  readonly isFile?: boolean;
  /** Where each call is a request to Excel, this gives a view of the workbook that makes few. See `action`. */
  queued?(): Queue;
  /** Reads these together, with the sheets and their used boxes, so that asking for them next is free. */
  readAhead?(wanted: ReadAhead): Promise<void>;
  /** Sends the writes that are waiting. Only an action that shows results as it goes needs to. */
  flush?(): Promise<void>;
  /** Whether Excel is reporting the user's edits, and has reported none since this action began. */
  isUnedited?(): boolean;

  /** The worksheets, in tab order, hidden ones included. */
  sheets(): Promise<SheetInfo[]>;
  /** Adds a sheet at the end with `title` in A1, in one step, so that a sheet of ours is never left unmarked. */
  addSheet(name: string, options: { title: string; hidden?: boolean }): Promise<void>;
  /** Makes this the sheet that the user sees. */
  showSheet(name: string): Promise<void>;
  /** The smallest box round the cells that hold a value or a formula, or null on an empty sheet. */
  usedBox(sheet: string): Promise<Box | null>;

  /** One result a name, in order.  */
  readNames(names: string[]): Promise<NamedRange[]>;
  /** Adds workbook-level names, or points existing ones elsewhere without breaking the formulas that use them. */
  defineNames(names: { name: string; area: Area }[]): Promise<void>;

  /** Reads small areas, on any sheets, together. */
  read(areas: Area[]): Promise<CellValue[][][]>;
  /** The formulas in small areas, as `Formula` has them, with "" for a cell that has none. */
  formulasIn(areas: Area[]): Promise<string[][][]>;
  /**
   * Reads an area of any size, in order, some rows at a time. `first` counts from the area's top row.
   * With `columns` (ascending, counted from the area's left), each row holds just those cells.
   */
  readRows(area: Area, onRows: (rows: CellValue[][], first: number) => void, columns?: number[]): Promise<void>;

  /** Writes small blocks, on any sheets, together. Styles are kept, though text may gain the number format "@". */
  write(blocks: { area: Area; values: Content[][] }[]): Promise<void>;
  /** Writes a table of any size with its number formats, and reports the rows done so far. */
  writeRows(area: Area, source: RowSource, onProgress?: (rowsDone: number) => void): Promise<void>;
  /** Removes values and styles. No cell moves, so formulas that point here keep working. */
  clear(area: Area): Promise<void>;

  format(sheet: string, format: SheetFormat): Promise<void>;
  /**
   * Replaces the charts that we drew on the sheet, and leaves the user's own.
   * It gives a warning for whatever the host refused, and does not fail for that.
   */
  setCharts(sheet: string, charts: Chart[]): Promise<string[]>;
}

/** A workbook whose writes wait, in order, and may fail at a later call. What they were given must not change meanwhile. */
export interface Queue extends Workbook {
  flush(): Promise<void>;
  /** Drops what was read ahead, since the user has had time to change it. */
  forget(): void;
  /** What Excel refused that no result depends on. */
  readonly warnings: string[];
}
