import { area } from "../../cells/area";
import { measureCharts } from "../../figures/batch-charts";
import { mainMeasures, summaryColumns, type BatchSummary } from "../../figures/batch-summary";
import { FIGURE_SIZE, headersOf, type DataColumn } from "../../figures/figure";
import type { Chart } from "../../workbook/chart";
import type { Workbook } from "../../workbook/workbook";
import { STYLES } from "../theme";
import { clearDown, FIRST_ROW, HEADER_ROW, layOutList, NOTE_ROW, setListStatus } from "./list-sheet";
import { chartAt, fillTables, headTable, ROW_POINTS } from "./result-page";

export const BATCH_SUMMARY = "Batch Summary";
const NOTE = "A row for each run, with the mean and SD over its replicates. The charts are under the table.";
const UNFINISHED = "INCOMPLETE: the batch has not finished. Press Run Batch to go on.";
const CHART_ROWS = Math.ceil(FIGURE_SIZE.height / ROW_POINTS) + 1;
/** A chart's width, in the characters that measure a column's. */
const CHART_CHARACTERS = FIGURE_SIZE.width / 5.25;

/** Takes away an earlier batch's summary, so that it cannot pass for this one's. */
export async function clearSummary(book: Workbook, sheet: string, columns: number): Promise<void> {
  await setListStatus(book, sheet, UNFINISHED);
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
  const headers = headersOf(columns);
  const buffer = layOutList(headers, (header) => widths[headers.indexOf(header)], 48);
  buffer.put(NOTE_ROW, 0, NOTE, STYLES.note);

  const pages = mainMeasures(summary)
    .map((measure) => measureCharts(summary, measure))
    .filter(({ figures }) => figures.length > 0);
  const chartTop = FIRST_ROW + summary.ids.length + 1;
  const placed = [{ corner: area(sheet, FIRST_ROW, 0), columns }];
  let row = chartTop + pages.length * CHART_ROWS;
  for (const table of pages.flatMap(({ tables }) => tables)) {
    placed.push(headTable(buffer, area(sheet, row, 0), table, STYLES.header));
    row += table.columns[0].values.length + 3;
  }
  await buffer.drawOn(book, sheet);
  const cells = await fillTables(book, placed);
  return pages.flatMap(({ figures }, page) => {
    const starts = chartColumns(widths, figures.length);
    return figures.map((figure, i) => chartAt(figure, cells, chartTop + page * CHART_ROWS, starts[i]));
  });
}
