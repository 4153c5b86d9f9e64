import { box, within, type Box } from "../cells/area";
import { isBlank, isErrorCell, type Cell } from "../cells/cell";
import type { Point } from "../engine/geometry/frame";
import { freshSeed } from "../engine/random/stream";
import { describeFault, InputError, type Fault } from "../faults";
import { counted, grouped } from "../wording";
import { rowCount, rowName } from "./definition";
import { readField, type FieldValue } from "./field";
import { nameInKey } from "./fingerprints";
import { mergeFaults, type Noted } from "./merge-faults";
import { parameter } from "./table";
import type { ParameterValues } from "./values";

const LOST = {
  unreadable:
    "its cells cannot be passed to a function. Mend any error in them, shorten a list of over 1,000 rows, or press Set up workbook.",
  missing: "the workbook has no range of this name. Press Set up workbook to add it.",
  broken:
    "this name no longer points at cells. Press Set up workbook to restore it, or mend it in Formulas > Name Manager.",
};

const LOST_WITH = {
  unreadable: (others: string) => `${LOST.unreadable} The same goes for ${others}.`,
  missing: (others: string) =>
    `the workbook has no range of this name, nor of ${others}. Press Set up workbook to add them.`,
  broken: (others: string) =>
    `this name no longer points at cells, nor do ${others}. A sheet or some cells were deleted. Press Set up workbook to restore them with the example's values, or go back to a saved copy.`,
};

/** Where a fault in a parameter, or in part of it, is to be mended. */
export function whereIs(values: ParameterValues, name: string, part?: Box): Pick<Fault, "area" | "place"> {
  const given = values[name];
  const rows = part ? given.setBy?.slice(part.row, part.row + part.rows) : given.setBy;
  const setBy = rows?.flatMap((row) => (part ? row.slice(part.column, part.column + part.columns) : row)).find(Boolean);
  if (setBy) return { place: setBy };
  return given.area ? { area: part ? within(given.area, part) : given.area } : {};
}

/**
 * Checks parameters as they are asked for, so an action checks only those that it uses.
 * A bad cell reads as NaN or "" and is noted, and `finish` then reports all the faults together.
 */
export class ParameterReader {
  private readonly faults = new Map<string, Noted>();
  /** The cells that were read, by parameter. With the drawn seeds, they are enough to repeat the run. */
  private readonly read = new Map<string, Cell[][]>();

  /** `blankSeed` says what a blank seed cell means. */
  constructor(
    readonly values: ParameterValues,
    private readonly blankSeed: (name: string) => number = freshSeed,
  ) {}

  /** A reader of other values, whose faults and what it reads count as this one's. */
  withValues(values: ParameterValues): ParameterReader {
    return Object.assign(new ParameterReader(values, this.blankSeed), { faults: this.faults, read: this.read });
  }

  /** The same, for one stratum's values. */
  forStratum(stratum: string, values: ParameterValues): ParameterReader {
    const keyOf = (name: string): string => (values[name] === this.values[name] ? name : `${name}@${stratum}`);
    return Object.assign(this.withValues(values), { keyOf });
  }

  private keyOf = (name: string): string => name;

  /** Notes faults that were found without this reader. */
  add(faults: Fault[]): void {
    for (const fault of faults) this.faults.set(describeFault(fault), { fault });
  }

  fault(name: string, message: string, part?: Box, shared?: Noted["shared"]): void {
    const fault = { parameter: name, message, ...whereIs(this.values, name, part) };
    const cells =
      part?.rows === 1 && this.values[name].values[part.row]?.slice(part.column, part.column + part.columns);
    const at = part && cells ? { name, row: part.row, column: part.column, cells } : undefined;
    this.faults.set(`${this.keyOf(name)} ${message}`, { fault, at, shared });
  }

  /** Whether a parameter is there and has the right shape. */
  isUsable(name: string): boolean {
    const { area, lost, values } = this.values[name];
    const found = parameter(name);
    const [rows, columns] = [rowCount(found) ?? values.length, found.columns.length];
    if (lost) {
      const shared = { cause: lost, message: LOST_WITH[lost] };
      this.faults.set(name, { fault: { parameter: name, message: LOST[lost] }, shared });
    } else if (values.length !== rows || (rows > 0 && values[0].length !== columns)) {
      const size = (down: number, across: number): string => `${counted(down, "row")} by ${counted(across, "column")}`;
      const across = values[0]?.length ?? 0;
      const message = `this name covers ${size(values.length, across)}, and must cover ${size(rows, columns)}. Undo any rows or columns inserted or deleted there, or mend it in Formulas > Name Manager.`;
      this.fault(name, message, undefined, {
        cause: `${area?.sheet} ${values.length - rows} ${across - columns}`,
        message: (others) => `${message} The same goes for ${others}.`,
      });
    } else return true;
    return false;
  }

  private remember(name: string, row: number, column: number, value: Cell): void {
    const rows = this.read.get(this.keyOf(name)) ?? [];
    this.read.set(this.keyOf(name), rows);
    (rows[row] ??= [])[column] = value;
  }

  /** `undefined` for a cell that is at fault. */
  value(name: string, row = 0, column = 0): FieldValue | undefined {
    if (!this.isUsable(name)) return undefined;
    const found = parameter(name);
    const given = this.values[name].values[row][column];
    const reading = readField(found.columns[column].field, given);
    if ("problem" in reading) {
      const columnName = found.columns[column].label.replace(/^(Position|Code)/, (word) => word.toLowerCase());
      const subject = [rowName(found, row), columnName].filter(Boolean).join(", ") || "it";
      this.fault(name, `${subject} ${reading.problem}`, box(row, column));
      return undefined;
    }
    if (!isErrorCell(given))
      this.remember(name, row, column, typeof reading.value === "number" ? reading.value : given);
    return reading.value;
  }

  number(name: string, row = 0, column = 0): number {
    return this.optional(name, row, column) ?? NaN;
  }

  /** null for a blank. */
  optional(name: string, row = 0, column = 0): number | null {
    const value = this.value(name, row, column);
    return typeof value === "number" || value === null ? value : NaN;
  }

  flag(name: string, row = 0): boolean {
    return this.number(name, row) === 1;
  }

  text(name: string, row = 0): string {
    const value = this.value(name, row);
    return typeof value === "string" ? value : "";
  }

  codes(name: string): string[] {
    const value = this.value(name);
    return Array.isArray(value) ? value : [];
  }

  numbers(name: string, row: number): number[] {
    return parameter(name).columns.map((_, column) => this.number(name, row, column));
  }

  isBlankRow(name: string, row: number): boolean {
    return this.isUsable(name) && this.values[name].values[row].every(isBlank);
  }

  /** The rows of a list that are not blank. */
  filledRows(name: string, limit: number): number[] {
    if (!this.isUsable(name)) return [];
    if (!this.read.has(this.keyOf(name))) this.read.set(this.keyOf(name), []);
    const rows = this.values[name].values.flatMap((cells, row) => (cells.every(isBlank) ? [] : [row]));
    if (rows.length <= limit) return rows;
    this.fault(name, `it has ${grouped(rows.length)} rows, and the limit is ${grouped(limit)}. Remove some.`);
    return [];
  }

  rows(name: string, limit: number): FieldValue[][] {
    const { columns } = parameter(name);
    return this.filledRows(name, limit).map((row) => columns.map((_, column) => this.value(name, row, column) ?? null));
  }

  points(name: string, limit: number): Point[] {
    return this.filledRows(name, limit).map((row) => ({ x: this.number(name, row, 0), y: this.number(name, row, 1) }));
  }

  /** The seed in the cell, or the one drawn for a blank. Asking again gives the same. */
  seed(name: string): number {
    const earlier = this.read.get(name)?.[0][0];
    const seed = typeof earlier === "number" ? earlier : (this.optional(name) ?? this.blankSeed(name));
    this.remember(name, 0, 0, seed);
    return seed;
  }

  /** Whether anything read so far of these parameters was at fault. */
  hasFault(...names: string[]): boolean {
    return [...this.faults.values()].some(({ fault }) => names.includes(fault.parameter ?? ""));
  }

  get isSound(): boolean {
    return this.faults.size === 0;
  }

  /** Counts a parameter as read without checking it, for work that may or may not use it. */
  include(name: string, key = name): void {
    const rows = this.values[name].values.map((cells) => cells.map((cell) => (isErrorCell(cell) ? cell.error : cell)));
    const isList = parameter(name).rows.kind === "list";
    this.read.set(key, isList ? rows.filter((cells) => !cells.every(isBlank)) : rows);
  }

  /** Counts a parameter as not read, where its value turns out not to matter. */
  exclude(name: string): void {
    this.read.delete(name);
  }

  /** What was read, in the form of a --params file. */
  used(): Record<string, Cell | Cell[][]> {
    const filled = (rows: Cell[][]): Cell[][] =>
      Array.from(rows, (row: Cell[] | undefined) => Array.from(row ?? [], (value: Cell | undefined) => value ?? ""));
    return Object.fromEntries(
      [...this.read].map(([name, rows]) => [
        name,
        parameter(nameInKey(name)).rows.kind === "cell" ? rows[0][0] : filled(rows),
      ]),
    );
  }

  /** For showing beside fields, where each parameter needs its own. */
  faultsByParameter(): Fault[] {
    const notes = [...this.faults.values()];
    const names = new Set(notes.map(({ fault }) => fault.parameter));
    return [...names].flatMap((name) => mergeFaults(notes.filter(({ fault }) => fault.parameter === name)));
  }

  finish(): void {
    if (this.faults.size > 0) throw new InputError(mergeFaults([...this.faults.values()]));
  }
}

/** Reads some parameters, and refuses them if any is at fault. */
export function readChecked<Spec>(values: ParameterValues, read: (reader: ParameterReader) => Spec): Spec {
  const reader = new ParameterReader(values);
  const spec = read(reader);
  reader.finish();
  return spec;
}
