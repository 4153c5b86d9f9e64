import { area, type Area } from "../../cells/area";
import { measureCharts } from "../../figures/batch-charts";
import { mainMeasures, summaryColumns, type BatchSummary } from "../../figures/batch-summary";
import { FIGURE_SIZE, type DataColumn } from "../../figures/figure";
import type { Chart } from "../../workbook/chart";
import type { Workbook } from "../../workbook/workbook";
import { STYLES } from "../theme";
import { clearDown, FIRST_ROW, HEADER_ROW, layOutList, NOTE_ROW, STATUS_ROW } from "./list-sheet";
import { setStatuses } from "./status";

export const BATCH_SUMMARY = "Batch Summary";
const NOTE = "A row for each run, with the mean and SD over its replicates. The charts are under the table.";
const UNFINISHED = "INCOMPLETE: the batch has not finished. Press Run Batch to go on.";
const CHART_ROWS = Math.ceil(FIGURE_SIZE.height / 15) + 1;
/** A chart's width, in the characters that measure a column's. */
const CHART_CHARACTERS = FIGURE_SIZE.width / 5.25;

/** Takes away an earlier batch's summary, so that it cannot pass for this one's. */
export async function clearSummary(book: Workbook, sheet: string, columns: number): Promise<void> {
  await setStatuses(book, [{ cell: area(sheet, STATUS_ROW, 0), text: UNFINISHED }]);
  await clearDown(book, sheet, HEADER_ROW, 0, columns);
  await book.setCharts(sheet, []);
}

function widthOf({ header, format, values }: DataColumn): number {
  const texts = format === "@" ? values.map((value) => String(value).length) : [];
  const longest = texts.reduce((most, length) => Math.max(most, length), header.length / 2);
  return Math.min(40, Math.max(11, Math.ceil(longest) + 2));
}

/** The first column that is clear of each of some charts, side by side. */
function chartColumns(widths: number[], charts: number): number[] {
  const starts = [0];
  for (let column = 0, taken = 0; starts.length < charts; column++) {
    taken += widths[column] ?? 8;
    if (taken < CHART_CHARACTERS) continue;
    starts.push(column + 1);
    taken = 0;
  }
  return starts;
}

/** Writes the summary on a cleared sheet, and under it the charts' own tables. It gives the charts to draw. */
export async function writeSummary(book: Workbook, sheet: string, summary: BatchSummary): Promise<Chart[]> {
  const columns = summaryColumns(summary);
  const widths = columns.map(widthOf);
  const headers = columns.map(({ header }) => header);
  const buffer = layOutList(headers, (header) => widths[headers.indexOf(header)]);
  buffer.format.rowHeights = [{ row: HEADER_ROW, height: 48 }];
  buffer.put(NOTE_ROW, 0, NOTE, STYLES.note);

  const pages = mainMeasures(summary)
    .map((measure) => measureCharts(summary, measure))
    .filter(({ figures }) => figures.length > 0);
  const chartTop = FIRST_ROW + summary.ids.length + 1;
  const blocks = [{ row: FIRST_ROW, columns }];
  const cells = new Map<DataColumn, Area>();
  let row = chartTop + pages.length * CHART_ROWS;
  for (const table of pages.flatMap(({ tables }) => tables)) {
    const rows = table.columns[0].values.length;
    buffer.put(row, 0, table.title, STYLES.banner, table.columns.length);
    buffer.block(row + 1, 0, [table.columns.map(({ header }) => header)], STYLES.header);
    table.columns.forEach((column, i) => cells.set(column, area(sheet, row + 2, i, rows, 1)));
    blocks.push({ row: row + 2, columns: table.columns });
    row += rows + 3;
  }
  await buffer.drawOn(book, sheet);
  for (const block of blocks)
    await book.writeRows(area(sheet, block.row, 0, block.columns[0].values.length, block.columns.length), {
      numberFormats: block.columns.map(({ format }) => format),
      row: (index) => block.columns.map(({ values }) => values[index]),
    });

  return pages.flatMap(({ figures }, page) =>
    figures.map((figure, i) => ({
      ...figure,
      row: chartTop + page * CHART_ROWS,
      column: chartColumns(widths, figures.length)[i],
      series: figure.series.map(({ x, y, rows, ...style }) => {
        const [xs, ys] = [x, y].map((column) => {
          const whole = cells.get(column) as Area;
          return rows ? { ...whole, row: whole.row + rows.first, rows: rows.count } : whole;
        });
        return { ...style, x: xs, y: ys };
      }),
    })),
  );
}
