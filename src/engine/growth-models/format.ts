import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Point } from "../geometry/frame";
import type { ColumnKey } from "../stand/columns";
import { treeNumber, type Stand } from "../stand/stand";
import type { Settings } from "../surveys/method";

/** A table whose rows are made as they are asked for. */
export interface ModelTable {
  name: string;
  headers: string[];
  count: number;
  row: (index: number) => Cell[];
  /** Rows that go above the headers. */
  preamble?: Cell[][];
}

export type ModelFile = { name: string } & (
  | { kind: "commas" | "tabs"; table: ModelTable; lineEnd?: "\r\n" }
  | { kind: "workbook"; sheets: ModelTable[] }
  | { kind: "text"; pieces(): Iterable<string> }
);

export interface ModelPlot extends Point {
  /** Indexes into the stand, in the order of the list. */
  trees: number[];
}

/** Where on the earth a stand's metres lie. */
export interface Placing {
  /** An EPSG code, or else a definition. */
  system: number | string;
  toDegrees: (point: Point) => Point;
  /** Doubts about those degrees. */
  warnings: string[];
}

/** What a format is given. */
export interface Sample {
  stand: Stand;
  settings: Settings;
  placing?: Placing;
  /** It starts the names of files and stands. */
  name: string;
  plots: ModelPlot[];
  /** In m². */
  plotArea: number;
  /** The trees' codes in one column of the species table, with null for a species that is to be left out. */
  translate: (column: string, trees: Iterable<number>) => (tree: number) => string | null;
  warn: (warning: string) => void;
}

export interface ModelLists {
  files: ModelFile[];
  /** The same lists, for a sheet. */
  tables: ModelTable[];
}

/** A growth model's files. One listed in `MODEL_FORMATS` reaches the form, the pane and the command line unaided. */
export interface ModelFormat {
  /** As it appears in Model_Format. */
  name: string;
  uses: string[];
  hasPlots: boolean;
  mostPlots?: number;
  /** Whether it writes every column of the tree list, and not just sizes and ages. */
  hasAllColumns?: boolean;
  /** The columns of the species table that it may ask for. */
  speciesColumns: string[];
  lists(sample: Sample): ModelLists;
}

export function tableOf(name: string, headers: string[], rows: Cell[][]): ModelTable {
  return { name, headers, count: rows.length, row: (index) => [...rows[index]] };
}

/** NaN where the list gives none. */
export function treeValue({ trees }: Stand, key: ColumnKey, tree: number): number {
  return trees[key]?.[tree] ?? NaN;
}

export function refuseTree(stand: Stand, tree: number, lack: string): never {
  throw new InputError({ tree, message: `tree ${treeNumber(stand, tree)} has no ${lack}. Fill it in.` });
}

/** Model_StandAge, or else the age of the oldest tree. NaN if neither is known. */
export function standAge({ stand, settings }: Sample): number {
  if (settings.Model_StandAge !== null) return Number(settings.Model_StandAge);
  let oldest = NaN;
  for (const age of stand.trees.totalAge ?? []) if (age > oldest || Number.isNaN(oldest)) oldest = age;
  return oldest;
}

export function inventoryYear({ settings }: Sample): number {
  return Number(settings.Model_Year ?? new Date().getFullYear());
}
