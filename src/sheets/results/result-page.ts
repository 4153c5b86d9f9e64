import { area, box, type Area } from "../../cells/area";
import { isBlank } from "../../cells/cell";
import { InputError } from "../../faults";
import type { DataColumn, DataTable, ResultPage, Figure } from "../../figures/figure";
import { wrapped } from "../../wording";
import type { Chart } from "../../workbook/chart";
import { CellBuffer } from "../cell-buffer";
import { printOnly, type Printed } from "../printing";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { clearDown } from "./list-sheet";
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
    if (range.state !== "found")
      throw new InputError({
        parameter: names[i],
        message: "the place for these results is missing. Press Set up workbook to add it.",
      });
    return { ...range.area, rows: 1, columns: 1 };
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
      const message =
        "this cell is in the way of the results. Move it, with anything else in these columns, further right or to another sheet.";
      throw new InputError({
        area: area(corner.sheet, corner.row + first + row, corner.column + owned + column),
        message,
      });
    }),
  );
}

/** Gives the cells of each column. */
export async function writeTables(book: Workbook, corner: Area, tables: DataTable[]): Promise<Map<DataColumn, Area>> {
  const cells = new Map<DataColumn, Area>();
  const buffer = new CellBuffer();
  let left = corner.column;
  for (const { title, columns, name } of tables) {
    const rows = columns[0].values.length;
    buffer.put(corner.row, left, title, STYLES.banner, columns.length);
    buffer.block(corner.row + 1, left, [columns.map(({ header }) => header)], { ...STYLES.header, wrap: false });
    columns.forEach((column, i) => cells.set(column, area(corner.sheet, corner.row + 2, left + i, rows, 1)));
    if (name && rows > 0)
      buffer.names.push({
        name,
        box: box(corner.row + 2, left + columns.findIndex(({ header }) => header === "X"), rows, 2),
      });
    left += columns.length + 1;
  }
  const widthFor = ({ header, format, values }: DataColumn): number =>
    3 +
    Math.max(
      9,
      header.length,
      ...(format === "@" ? values.slice(0, 200).map((value) => Math.min(40, String(value).length)) : []),
    );
  const widths = tables.flatMap(({ columns }) => [...columns.map(widthFor), 3]).slice(0, -1);
  buffer.format.columnWidths = widths.map((width, i) => ({ column: corner.column + i, columns: 1, width }));
  await buffer.drawOn(book, corner.sheet);
  for (const { columns } of tables) {
    const first = cells.get(columns[0]) as Area;
    const source = {
      numberFormats: columns.map(({ format }) => format),
      row: (index: number) => columns.map(({ values }) => values[index]),
    };
    if (first.rows > 0) await book.writeRows({ ...first, columns: columns.length }, source);
  }
  return cells;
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
  await book.write([
    { area: area(status.sheet, status.row + 1, status.column, place.lines, 1), values: lines.map((line) => [line]) },
  ]);
  const charts = layOutCharts(figures, cells, place);
  await setUpPrinting(book, place, place.printed, charts);
  return charts;
}
