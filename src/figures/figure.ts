import type { Cell } from "../cells/cell";
import type { Point } from "../engine/geometry/frame";
import type { Scale } from "./scale";

export interface DataColumn {
  header: string;
  /** An Excel number format. */
  format: string;
  values: Cell[];
}

/** Columns of one length. `name` is given to the columns headed X and Y, so that the stem map can find them. */
export interface DataTable {
  title: string;
  columns: DataColumn[];
  name?: string;
}

export interface Axis extends Partial<Scale> {
  title: string;
  numberFormat?: string;
}

export interface Series {
  name: string;
  x: DataColumn;
  y: DataColumn;
  /** The rows that it takes, when that is not all of them. */
  rows?: { first: number; count: number };
  colour: string;
  marker?: { shape: "circle" | "square" | "diamond" | "triangle" | "plus"; size: number };
  line?: "solid" | "dashed";
}

/** A chart of columns, which becomes a native chart on a sheet and a drawing in the pane. Sizes are in points. */
export interface Figure {
  name: string;
  kind: "scatter" | "column";
  title: string;
  xAxis: Axis;
  yAxis: Axis;
  series: Series[];
  legend: "right" | "bottom" | "none";
  width: number;
  height: number;
  /** The rectangle inside the axes, from the corner. A map sets it to get equal scales. */
  plotArea?: { left: number; top: number; width: number; height: number };
}

/** All that a step shows: sentences, figures, and the tables that hold their data. */
export interface ResultPage {
  notes: string[];
  tables: DataTable[];
  figures: Figure[];
}

export const FIGURE_SIZE = { width: 280, height: 210 };

export function dataColumn(header: string, format: string, values: (Cell | null)[]): DataColumn {
  return { header, format, values: values.map((value) => value ?? "") };
}

/** Gives a way to make columns that have a row for each item. */
export function columnsOver<Item>(
  items: Item[],
): (header: string, format: string, value: (item: Item, row: number) => Cell | null | undefined) => DataColumn {
  return (header, format, value) => ({ header, format, values: items.map((item, row) => value(item, row) ?? "") });
}

/** Numbered places, with the trees at each. */
export function placeColumns(what: string, places: (Point & { trees: number })[]): DataColumn[] {
  const column = columnsOver(places);
  return [
    column(what, "0", (_, i) => i + 1),
    column("X", "0.000", ({ x }) => x),
    column("Y", "0.000", ({ y }) => y),
    column("Trees", "#,##0", ({ trees }) => trees),
  ];
}
