import type { Cell } from "../cells/cell";
import type { Point } from "../engine/geometry/frame";
import { GUIDE_COLOUR, MAIN_COLOUR } from "./colours";
import { scaleFor, type Scale } from "./scale";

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
export const WITH_LEGEND = { legend: "bottom", height: 260 } as const;

/** Unless it says otherwise, a scatter chart of the usual size, with no legend, that is named by its title. */
export function figureOf(given: Pick<Figure, "title" | "xAxis" | "yAxis" | "series"> & Partial<Figure>): Figure {
  return { name: given.title, kind: "scatter", legend: "none", ...FIGURE_SIZE, ...given };
}

/** An axis that takes in all the values. */
export function axisOver(title: string, values: unknown[], numberFormat?: string): Axis & Scale {
  return { title, numberFormat, ...scaleFor(values) };
}

/** A series that is named by the header of `y`. */
export function seriesOf(x: DataColumn, y: DataColumn, colour: string, look?: Partial<Series>): Series {
  return { name: y.header, x, y, colour, ...look };
}

/** Columns from 0, over the classes in `x`. */
export function columnChart(title: string, x: DataColumn, y: DataColumn, numberFormat?: string): Figure {
  const yAxis = axisOver(y.header, [0, ...y.values], numberFormat);
  return figureOf({ kind: "column", title, xAxis: { title: x.header }, yAxis, series: [seriesOf(x, y, MAIN_COLOUR)] });
}

export const guideLine = (x: DataColumn, y: DataColumn): Series => seriesOf(x, y, GUIDE_COLOUR, { line: "dashed" });
export const markedLine = (size: number): Partial<Series> => ({ line: "solid", marker: { shape: "circle", size } });

/** A figure's data, as a table for each x column. Without `titles`, they have the figure's. */
export function tablesOf({ title, series }: Figure, titles: string[] = []): DataTable[] {
  return [...new Set(series.map(({ x }) => x))].map((x, i) => ({
    title: titles[i] ?? title,
    columns: [x, ...series.filter((it) => it.x === x).map(({ y }) => y)],
  }));
}

export function dataColumn(header: string, format: string, values: (Cell | null)[]): DataColumn {
  return { header, format, values: values.map((value) => value ?? "") };
}

/** Gives a way to make columns that have a row for each item. */
export function columnsOver<Item>(
  items: Item[],
): (header: string, format: string, value: (item: Item, row: number) => Cell | null | undefined) => DataColumn {
  return (header, format, value) => ({ header, format, values: items.map((item, row) => value(item, row) ?? "") });
}

/** Columns as rows of cells, without their headers. */
export function rowsIn(columns: DataColumn[]): Cell[][] {
  return columns[0].values.map((_, row) => columns.map(({ values }) => values[row]));
}

export const headersOf = (columns: { header: string }[]): string[] => columns.map(({ header }) => header);
export const formatsOf = (columns: { format: string }[]): string[] => columns.map(({ format }) => format);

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
