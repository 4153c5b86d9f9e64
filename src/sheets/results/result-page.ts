import { area, box, within, type Area } from "../../cells/area";
import { isBlank } from "../../cells/cell";
import { InputError } from "../../faults";
import {
  formatsOf,
  headersOf,
  rowsIn,
  type DataColumn,
  type DataTable,
  type Figure,
  type ResultPage,
} from "../../figures/figure";
import { wrapped } from "../../wording";
import type { Chart } from "../../workbook/chart";
import { CellBuffer } from "../cell-buffer";
import { printOnly, type Printed } from "../printing";
import { STYLES } from "../theme";
import type { Style, Workbook } from "../../workbook/workbook";
import { clearDown, writeBlock } from "./list-sheet";
import { INCOMPLETE, setStatuses } from "./status";

/** Lines under the status cell that are kept for notes and warnings. The charts start below them. */
export const noteLines = (key: string): number => (key === "Evaluation" || key === "Plan" ? 11 : 4);
/** About what fits across the form's three columns. */
const NOTE_WIDTH = 118;
export const ROW_POINTS = 15;
const CHARACTER_POINTS = 5.25;
/** The form's three columns come to about this many points, and two charts stand side by side in them. */
const CHART_ROOM = 580;
/** This many rows on an upright page print at about 7 pt. */
const MOST_ROWS_A_PAGE = 78;

/** A result page's two anchors, which are named so that they follow any rows or columns that the user inserts. */
export const statusName = (key: string): string => `Status_${key}`;
export const tablesName = (key: string): string => `Tables_${key}`;

export interface PagePlace {
  lines: number;
  status: Area;
  tables: Area;
}

export async function findPagePlace(book: Workbook, key: string): Promise<PagePlace> {
  const names = [statusName(key), tablesName(key)];
  const [status, tables] = (await book.readNames(names)).map((range, i) => {
    if (range.state === "found") return { ...range.area, rows: 1, columns: 1 };
    const message = "the place for these results is missing. Press Set up workbook to add it.";
    throw new InputError({ parameter: names[i], message });
  });
  return { status, tables, lines: noteLines(key) };
}

/** Tables stand side by side, a column apart. */
export function widthOf(tables: DataTable[]): number {
  return tables.reduce((width, { columns }) => width + columns.length + 1, -1);
}

/** Columns that the last results did not use may hold the user's work, which is not written over. */
export async function checkRoom(book: Workbook, corner: Area, owned: number, wanted: number): Promise<void> {
  const used = await book.usedBox(corner.sheet);
  const rows = used ? used.row + used.rows - corner.row : 0;
  if (wanted <= owned || rows <= 0) return;
  await book.readRows(area(corner.sheet, corner.row, corner.column + owned, rows, wanted - owned), (chunk, first) =>
    chunk.forEach((cells, row) => {
      const column = cells.findIndex((value, i) => !isBlank(value) && first + row + owned + i > 0);
      if (column < 0) return;
      throw new InputError({
        area: area(corner.sheet, corner.row + first + row, corner.column + owned + column),
        message:
          "this cell is in the way of the results. Move it, with anything else in these columns, further right or to another sheet.",
      });
    }),
  );
}

/** Columns, and the cell under their first header. */
export interface PlacedTable {
  corner: Area;
  columns: DataColumn[];
}

/** Draws a table's title at a cell, and its headers under that. */
export function headTable(buffer: CellBuffer, at: Area, { title, columns }: DataTable, style: Style): PlacedTable {
  buffer.put(at.row, at.column, title, STYLES.banner, columns.length);
  buffer.block(at.row + 1, at.column, [headersOf(columns)], style);
  return { corner: area(at.sheet, at.row + 2, at.column), columns };
}

/** Writes the tables' rows, and gives the cells of each column. */
export async function fillTables(book: Workbook, tables: PlacedTable[]): Promise<Map<DataColumn, Area>> {
  const cells = new Map<DataColumn, Area>();
  for (const { corner, columns } of tables) {
    await writeBlock(book, corner, formatsOf(columns), rowsIn(columns));
    columns.forEach((column, i) => cells.set(column, within(corner, box(0, i, column.values.length))));
  }
  return cells;
}

function columnWidth({ header, format, values }: DataColumn): number {
  const texts = format === "@" ? values.slice(0, 200) : [];
  return 3 + Math.max(9, header.length, ...texts.map((value) => Math.min(40, String(value).length)));
}

/** Writes tables side by side, and gives the cells of each column. */
export async function writeTables(book: Workbook, corner: Area, tables: DataTable[]): Promise<Map<DataColumn, Area>> {
  const buffer = new CellBuffer();
  const placed = tables.map((table, i) => {
    const at = within(corner, box(0, widthOf(tables.slice(0, i)) + 1));
    const { name, columns } = table;
    const rows = columns[0].values.length;
    if (name && rows > 0)
      buffer.names.push({ name, box: box(at.row + 2, at.column + headersOf(columns).indexOf("X"), rows, 2) });
    return headTable(buffer, at, table, { ...STYLES.header, wrap: false });
  });
  buffer.widths(tables.flatMap(({ columns }) => [...columns.map(columnWidth), 3]).slice(0, -1), corner.column);
  await buffer.drawOn(book, corner.sheet);
  return fillTables(book, placed);
}

/** A figure as a chart of the cells that its columns were written to. */
export function chartAt(figure: Figure, cells: Map<DataColumn, Area>, row: number, column: number): Chart {
  const series = figure.series.map(({ x, y, rows, ...style }) => {
    const place = (data: DataColumn): Area => {
      const whole = cells.get(data) as Area;
      return rows ? { ...whole, row: whole.row + rows.first, rows: rows.count } : whole;
    };
    return { ...style, x: place(x), y: place(y) };
  });
  return { ...figure, series, row, column };
}

/** The form, notes and charts print. The tables beside them are too wide for any page. */
async function setUpPrinting(book: Workbook, place: PagePlace, printed: Printed, charts: Chart[]): Promise<void> {
  const { status, tables, lines } = place;
  if (tables.sheet !== status.sheet || tables.column <= status.column + 1) return;
  const overhang = Math.max(0, ...charts.map(({ width }) => width - CHART_ROOM));
  const gap = { column: tables.column - 1, columns: 1, width: 3 + Math.ceil(overhang / CHARACTER_POINTS) };
  if (overhang > 0) await book.format(status.sheet, { columnWidths: [gap] });
  // Some programs have rows a tenth lower than Excel's.
  const ends = charts.map(({ row, height }) => row + Math.ceil((1.1 * height) / ROW_POINTS));
  const rows = Math.max(status.row + lines, ...ends) + 1;
  await printOnly(book, status.sheet, printed, box(0, 0, rows, tables.column), Math.ceil(rows / MOST_ROWS_A_PAGE));
}

function layOutCharts(figures: Figure[], cells: Map<DataColumn, Area>, { status: below, lines }: PagePlace): Chart[] {
  let [row, left] = [below.row + lines + 2, 0];
  return figures.map((figure) => {
    // The form's first two columns are one chart wide.
    const chart = chartAt(figure, cells, row, below.column + (left > 0 ? 2 : 0));
    left += figure.width;
    if (left + figure.width > CHART_ROOM) [row, left] = [row + Math.ceil(figure.height / ROW_POINTS) + 1, 0];
    return chart;
  });
}

/**
 * Writes the tables and notes, and leaves the status incomplete for the caller to finish.
 * `columns` is how many the tables have or had. It gives the charts to draw.
 */
export async function writePage(
  book: Workbook,
  place: PagePlace & { printed: Printed },
  { notes, tables, figures }: ResultPage,
  columns: number,
  warnings: string[],
): Promise<Chart[]> {
  const { status } = place;
  await setStatuses(book, [{ cell: status, text: INCOMPLETE }]);
  await clearDown(book, place.tables.sheet, place.tables.row, place.tables.column, columns);
  const cells = await writeTables(book, place.tables, tables);
  // The last line is for warnings, and the one above it takes any notes that are left over.
  const text = notes.flatMap((note) => wrapped(note, NOTE_WIDTH));
  const last = place.lines - 2;
  const lines = [
    ...Array.from({ length: last }, (_, i) => text[i] ?? ""),
    text.slice(last).join(" "),
    warnings.join(" "),
  ];
  await book.write([{ area: within(status, box(1, 0, place.lines)), values: lines.map((line) => [line]) }]);
  const charts = layOutCharts(figures, cells, place);
  await setUpPrinting(book, place, place.printed, charts);
  return charts;
}
