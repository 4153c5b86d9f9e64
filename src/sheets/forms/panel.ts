import { box, type Box } from "../../cells/area";
import type { Field, Parameter } from "../../parameters/definition";
import { describeField, isNumberField } from "../../parameters/field";
import type { ParameterValues } from "../../parameters/values";
import type { Rule, Validation } from "../../workbook/workbook";
import { CellBuffer, type Placed } from "../cell-buffer";
import { cellContent } from "../parameter-cells";
import { STYLES } from "../theme";

/** Where a panel is drawn, and what goes in it. */
export interface Spot {
  buffer: CellBuffer;
  row: number;
  column: number;
  columns: number;
  values: ParameterValues;
  /** The names to draw. A form that is being repaired needs only some. */
  wanted: Set<string>;
}

/** A titled part of a form. */
export interface Panel {
  /** The named ranges that it holds. A panel with none is an explanation, drawn only on a new sheet. */
  names: string[];
  /** Gives the number of rows that it took. */
  draw(spot: Spot): number;
}

/** Panels one under another, in some columns of the sheet. */
export interface Stack {
  column: number;
  columns: number;
  panels: Panel[];
}

export interface Form {
  sheet: string;
  note: string;
  /** Each column's width in characters. */
  widths: number[];
  /** Stacks side by side. Each band starts below the longest stack of the one before. */
  bands: Stack[][];
  /** Its formulas use the names of other forms, so it is drawn after those with a lower stage, or none. */
  stage?: number;
}

/** The bands of a form whose panels stand one under another, across its first columns. */
export const oneStack = (columns: number, ...panels: Panel[]): Stack[][] => [[{ column: 0, columns, panels }]];

export function banner({ buffer, row, column, columns }: Spot, title: string, width = columns): void {
  buffer.put(row, column, title, STYLES.banner, width);
}

export function numberFormatOf(field: Field): string {
  if (!isNumberField(field)) return field.kind === "any" ? "General" : "@";
  return field.kind === "share" ? "0.0%" : field.kind === "seed" ? "0" : "General";
}

function ruleOf(field: Field): Rule | undefined {
  if (field.kind === "choice") return { choices: field.choices };
  if (!isNumberField(field)) return undefined;
  if (field.kind === "flag") return { choices: ["0", "1"] };
  return { min: field.min, max: field.max, whole: field.kind === "whole" || field.kind === "seed" };
}

function validationOf({ name, help }: Parameter, field: Field): Validation {
  return { rule: ruleOf(field), title: name, prompt: help, error: `Enter ${describeField(field)}.` };
}

/** Draws a parameter's input cells with their values, and names them. */
export function drawInputs(
  { buffer, values }: Spot,
  parameter: Parameter,
  at: { row: number; column: number; rows: number },
  label: Placed["label"],
): void {
  const { name, columns } = parameter;
  const content = Array.from({ length: at.rows }, (_, row) =>
    columns.map((_, column) => cellContent(name, values[name], row, column)),
  );
  const where = buffer.block(at.row, at.column, content);
  buffer.names.push({ name, box: where, label });
  dressInputs(buffer, parameter, where);
}

/** Gives some rows of a parameter their look, their number formats and their rules. */
export function dressInputs(buffer: CellBuffer, parameter: Parameter, at: Box): void {
  const { columns } = parameter;
  buffer.style(box(at.row, at.column, at.rows, at.columns), STYLES.input);
  // Columns that take the same values share one rule.
  const kinds = columns.map(({ field }) => JSON.stringify(field));
  for (let first = 0; first < columns.length; first = kinds.lastIndexOf(kinds[first]) + 1) {
    const run = box(at.row, at.column + first, at.rows, kinds.lastIndexOf(kinds[first]) + 1 - first);
    buffer.style(run, { numberFormat: numberFormatOf(columns[first].field) });
    buffer.validate(run, validationOf(parameter, columns[first].field));
  }
}

/** Rows of fixed text and figures under a title. `offsets` gives the column of each cell in a row. */
export function explanation(title: string, offsets: number[], rows: (string | number)[][]): Panel {
  return {
    names: [],
    draw(spot) {
      banner(spot, title);
      rows.forEach((cells, row) =>
        cells.forEach((content, i) => {
          const style = typeof content === "number" ? STYLES.figure : undefined;
          spot.buffer.put(spot.row + 1 + row, spot.column + offsets[i], content, style);
        }),
      );
      return rows.length + 1;
    },
  };
}
