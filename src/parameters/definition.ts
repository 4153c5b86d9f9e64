import type { Cell } from "../cells/cell";

/** A share is a fraction shown as a percentage. */
export interface NumberField {
  kind: "number" | "whole" | "share" | "seed" | "flag";
  min: number;
  max: number;
  /** What a blank means: a number, or null for "not given". Without this a blank is a fault. */
  blank?: number | null;
}

/** What one cell may hold. "codes" is a comma-separated list of species. Text is a species code, unless it is `of` something else.
 * An "any" cell is checked later, as the parameter that it stands for.
 */
export type Field =
  | NumberField
  | { kind: "choice"; choices: string[]; synonyms?: Record<string, RegExp> }
  | { kind: "text" | "codes" | "any"; of?: string };

/** The rows of a table. A list of points has as many as the user gives. */
export type Rows =
  | { kind: "cell" }
  | { kind: "cohorts"; first: number }
  | { kind: "labelled"; labels: string[] }
  | { kind: "list"; room: number };

/** What a parameter is about. "description" and "stand" ones do nothing to a tree list that already exists. */
export type Subject =
  | "frame"
  | "block"
  | "description"
  | "stand"
  | "species"
  | "survey"
  | "evaluation"
  | "plan"
  | "map"
  | "pattern"
  | "export"
  | "batch";

export interface Parameter {
  /** Its named range, and its name everywhere else. */
  name: string;
  label: string;
  unit?: string;
  help: string;
  subject: Subject;
  rows: Rows;
  /** A single cell has one column, whose label is "". */
  columns: { label: string; field: Field }[];
  /** The guide's example, which is the default. Rows left out are blank. */
  example: Cell[][];
}

export type Entry = Omit<Parameter, "subject">;

export const COHORTS_A_TABLE = 10;

function numberFields(kind: NumberField["kind"]): (min: number, max: number, blank?: number | null) => NumberField {
  return (min, max, blank) => ({ kind, min, max, blank });
}

export const amount = numberFields("number");
export const whole = numberFields("whole");
export const share = (min = 0, max = 1, blank?: number | null): NumberField => ({ kind: "share", min, max, blank });
export const choice = (...choices: string[]): Field => ({ kind: "choice", choices });
export const FLAG: NumberField = { kind: "flag", min: 0, max: 1, blank: 0 };
export const CODES: Field = { kind: "codes" };
export const COORDINATE = amount(-1e8, 1e8);

/** A label may end with its unit in brackets. */
export function labelled(text: string): Pick<Parameter, "label" | "unit"> {
  const [, label = text, unit] = /^(.*) \[(.*)\]$/.exec(text) ?? [];
  return { label, unit };
}

export const single = (field: Field): Parameter["columns"] => [{ label: "", field }];

export function cell(name: string, label: string, field: Field, example: Cell, help: string): Entry {
  return { name, ...labelled(label), help, rows: { kind: "cell" }, columns: single(field), example: [[example]] };
}

/** A cell that starts blank, and may stay so. */
export function optional(name: string, label: string, field: Field, help: string): Entry {
  return cell(name, label, "min" in field ? { ...field, blank: null } : field, "", help);
}

/** A yes or no that starts as no. */
export const flag = (name: string, label: string, help: string): Entry => cell(name, label, FLAG, 0, help);

export function points(name: string, label: string, room: number, help: string): Entry {
  const columns = ["X", "Y"].map((axis) => ({ label: axis, field: COORDINATE }));
  return { name, label, unit: "m", help, rows: { kind: "list", room }, columns, example: [] };
}

export function byPosition(field: Field): Parameter["columns"] {
  return [1, 2, 3, 4, 5, 6].map((position) => ({ label: `Position ${position}`, field }));
}

export function about(subject: Subject, entries: Entry[]): Parameter[] {
  return entries.map((entry) => ({ ...entry, subject }));
}

export function fullLabel({ label, unit }: Pick<Parameter, "label" | "unit">): string {
  return unit ? `${label} (${unit})` : label;
}

/** How many rows its range has, or null for a list. */
export function rowCount({ rows }: Parameter): number | null {
  if (rows.kind === "list") return null;
  return rows.kind === "cell" ? 1 : rows.kind === "cohorts" ? COHORTS_A_TABLE : rows.labels.length;
}

/** What a message calls a row, such as "cohort 201". A single cell's is "". */
export function rowName({ rows }: Parameter, row: number): string {
  if (rows.kind === "cell") return "";
  if (rows.kind === "cohorts") return `cohort ${rows.first + row}`;
  return `row ${rows.kind === "labelled" ? rows.labels[row] : row + 1}`;
}
