import { area, box } from "../../cells/area";
import { tablesOf, type DataTable, type Figure } from "../../figures/figure";
import { verdictLine, type Report } from "../../figures/report";
import { stemMapPage } from "../../figures/stem-map";
import { cut, wrapped } from "../../wording";
import type { Chart } from "../../workbook/chart";
import type { Style, Workbook } from "../../workbook/workbook";
import { CellBuffer } from "../cell-buffer";
import { printOnly, type Printed } from "../printing";
import { STYLES } from "../theme";
import { beginList, NOTE_ROW } from "./list-sheet";
import { chartAt, ROW_POINTS, statusName, widthOf, writeTables } from "./result-page";

export const REPORT_SHEET = "Report";

const WIDTHS = [21, 7, 7, 15, 8, 10, 22, 7, 7];
/** Characters across the page, and across all but its first column. */
const [LINE, FACT_LINE] = [112, 92];
/** In points. The charts are as wide as the page, and the map's ground is at most this wide and tall. */
const CHART_WIDTH = 575;
const GROUND = { width: 310, height: 220 };
const RISK_HEIGHT = 177;
/** The charts' data lie beside the page. */
const DATA_COLUMN = WIDTHS.length + 1;

const HEADING: Style = { ...STYLES.title, size: 12 };
const SMALL: Style = { size: 10, colour: STYLES.note.colour };

/** Both scales shrink alike, so that the ground keeps its shape. Trees are small, so that the plots stand out. */
function shrunk(map: Figure, classes: number): Figure {
  const { left = 0, top = 0, width = 1, height = 1 } = map.plotArea ?? {};
  const scale = Math.min(GROUND.width / width, GROUND.height / height);
  const longest = Math.max(...[map.xAxis, map.yAxis].map(({ min = 0, max = 0, step = 1 }) => (max - min) / step));
  // Coordinates have up to seven digits, so there is room for few of them.
  const step = (map.xAxis.step ?? 1) * Math.ceil(longest / 5);
  return {
    ...map,
    series: map.series.map((it, i) => ({
      ...it,
      name: cut(it.name, 26),
      marker: i < classes ? { shape: "circle", size: 2 } : it.marker,
    })),
    xAxis: { ...map.xAxis, step },
    yAxis: { ...map.yAxis, step },
    width: CHART_WIDTH,
    height: Math.max(RISK_HEIGHT, map.height - height * (1 - scale)),
    plotArea: { left, top, width: width * scale, height: height * scale },
  };
}

export interface ReportCharts {
  tables: DataTable[];
  /** One under another. */
  figures: Figure[];
  /** All that the sheet takes. */
  columns: number;
}

export function reportCharts({ map, risk }: Report): ReportCharts {
  const page = stemMapPage(map.mapped, map.plotSets);
  const tables = [...page.tables, ...(risk ? tablesOf(risk) : [])];
  const figures = page.figures.map((figure) => shrunk(figure, map.mapped.classes.length));
  if (risk) figures.push({ ...risk, width: CHART_WIDTH, height: RISK_HEIGHT, legend: "right" });
  return { tables, figures, columns: DATA_COLUMN + widthOf(tables) };
}

function layOutReport(report: Report, figures: Figure[]): { buffer: CellBuffer; chartRows: number[]; rows: number } {
  const { table, plan } = report;
  const buffer = new CellBuffer();
  const heights = new Map<number, number>();
  let row = NOTE_ROW;
  const paragraph = (text: string, style: Style, column = 0, width = LINE): void => {
    // A long word is broken too, since nothing else would keep it on the page.
    const lines = wrapped(text.replace(/\S{60}(?=\S)/gu, "$& "), width);
    if (lines.length === 0) return;
    buffer.column(row, column, lines);
    buffer.style(box(row, column, lines.length, WIDTHS.length - column), style);
    row += lines.length;
  };
  const heading = (text: string, style = HEADING, height = 26): void => {
    heights.set(row, height);
    paragraph(text, style);
  };

  buffer.style(box(0, 0), SMALL);
  buffer.put(row, WIDTHS.length - 1, report.date, { align: "right" });
  heights.set(row, 30);
  buffer.put(row++, 0, report.title, STYLES.title);
  paragraph(report.caution, { bold: true, fill: "#FFF4D6" }, 0, LINE - 8);
  // Green and red are for real verdicts.
  heading(verdictLine(report), { ...HEADING, colour: STYLES.note.colour });
  paragraph(report.headline, {});
  // A table of strata with no verdicts leaves that column empty, so that the plan has the wide one.
  const spread = (cells: string[]): string[] =>
    cells.length === WIDTHS.length - 1 ? [...cells.slice(0, -3), "", ...cells.slice(-3)] : cells;
  heights.set(row, table.headers.length > 4 ? 2 * ROW_POINTS : ROW_POINTS);
  buffer.block(row++, 0, [spread(table.headers)], STYLES.header);
  buffer.block(row, 0, table.rows.map(spread), STYLES.figure);
  buffer.style(box(row - 1, 0, table.rows.length + 1), { align: "left" });
  row += table.rows.length;
  paragraph(report.surveyNotes.join(" "), SMALL);
  heading("Plan for the field");
  paragraph(plan[0], { bold: true }, 0, LINE - 8);
  paragraph(plan.slice(1).join(" "), {});
  heights.set(row++, 6);
  const chartRows = figures.map(({ height }) => {
    const top = row;
    row += Math.ceil((height + 3) / ROW_POINTS);
    return top;
  });
  heading("Block and assumptions");
  for (const [label, text] of report.facts) {
    buffer.put(row, 0, label, { bold: true });
    paragraph(text, {}, 1, FACT_LINE);
  }
  heights.set(row++, 6);
  for (const warning of report.warnings) paragraph(warning, { ...SMALL, colour: STYLES.attention.colour });
  paragraph(report.seeds, SMALL);

  buffer.widths([...WIDTHS, 3]);
  buffer.format.rowHeights = Array.from({ length: row }, (_, at) => ({
    row: at,
    height: heights.get(at) ?? ROW_POINTS,
  }));
  buffer.format.gridlines = false;
  return { buffer, chartRows, rows: row };
}

/** Clears `columns`, writes the page, and leaves its status incomplete. It gives the charts to draw. */
export async function writeReport(
  book: Workbook,
  { sheet, printed, columns }: { sheet: string; printed: Printed; columns: number },
  report: Report,
  { tables, figures }: ReportCharts,
): Promise<Chart[]> {
  const status = await beginList(book, sheet, NOTE_ROW, columns);
  const { buffer, chartRows, rows } = layOutReport(report, figures);
  buffer.names.push({ name: statusName(REPORT_SHEET), box: status });
  await buffer.drawOn(book, sheet);
  const cells = await writeTables(book, area(sheet, NOTE_ROW, DATA_COLUMN), tables);
  await printOnly(book, sheet, printed, box(0, 0, rows, WIDTHS.length), 1);
  return figures.map((figure, i) => chartAt(figure, cells, chartRows[i], 0));
}
