import { area } from "../../cells/area";
import { CHART_PREFIX, type Chart } from "../chart";
import { roundTrip, roundTripFor, type Batch } from "./batch";
import { CHART_STYLES } from "./chart-styles";
import { refused } from "./refusals";

function find(batch: Batch, sheet: string, chart: Chart): Excel.Chart {
  return batch.sheet(sheet).charts.getItem(CHART_PREFIX + chart.name);
}

function queueFrame(batch: Batch, sheet: string, chart: Chart): Excel.ChartSeriesCollection {
  const corner = batch.range(area(sheet, chart.row, chart.column));
  const source = chart.series.length > 0 ? batch.range(chart.series[0].y) : corner;
  const drawn = batch
    .sheet(sheet)
    .charts.add(chart.kind === "scatter" ? "XYScatter" : "ColumnClustered", source, "Columns");
  drawn.name = CHART_PREFIX + chart.name;
  drawn.setPosition(corner);
  drawn.width = chart.width;
  drawn.height = chart.height;
  return drawn.series.load("count");
}

/** A chart cannot be added without data, and Excel guesses series from it. Ours replace those. */
function queueSeries(batch: Batch, drawn: Excel.Chart, chart: Chart, guessed: number): void {
  for (const { name, x, y } of chart.series) {
    const series = drawn.series.add(name);
    series.setValues(batch.range(y));
    series.setXAxisValues(batch.range(x));
  }
  for (let index = guessed - 1; index >= 0; index--) drawn.series.getItemAt(index).delete();
  drawn.title.text = chart.title;
  drawn.title.visible = chart.title !== "";
}

/** Queues a look at a sheet's charts, and gives the names of ours once it is back. */
export function loadOurCharts(batch: Batch, sheet: string): () => string[] {
  const charts = batch.sheet(sheet).charts.load("items/name");
  return () => charts.items.map(({ name }) => name).filter((name) => name.startsWith(CHART_PREFIX));
}

/** Deletes our charts, other than those to keep, and draws these. */
async function replace(sheet: string, charts: Chart[], keep: Chart[] = []): Promise<void> {
  const ours = await roundTrip((batch) => loadOurCharts(batch, sheet));
  const kept = keep.map(({ name }) => CHART_PREFIX + name);
  const old = ours().filter((name) => !kept.includes(name));
  if (old.length + charts.length > 0) await draw(sheet, charts, old);
}

async function draw(sheet: string, charts: Chart[], old: string[] = []): Promise<void> {
  const guesses = await roundTrip((batch) => {
    for (const name of old) batch.sheet(sheet).charts.getItem(name).delete();
    return charts.map((chart) => queueFrame(batch, sheet, chart));
  });
  await roundTripFor(charts, (batch, chart, index) =>
    queueSeries(batch, find(batch, sheet, chart), chart, guesses[index].count),
  );
}

/** After a refusal, one bad chart should not cost the others. */
async function drawSingly(sheet: string, charts: Chart[], warnings: string[]): Promise<Chart[]> {
  const drawn: Chart[] = [];
  for (const chart of charts) {
    const reason = await refused(replace(sheet, [chart], drawn));
    if (reason === null) drawn.push(chart);
    else warnings.push(`Excel would not draw the chart "${chart.title || chart.name}" on "${sheet}": ${reason}`);
  }
  const reason = await refused(replace(sheet, [], drawn));
  if (reason !== null) warnings.push(`Excel would not remove old or unfinished charts from "${sheet}": ${reason}`);
  return drawn;
}

function applyStyles(sheet: string, charts: Chart[], parts: string[]): Promise<unknown> {
  return roundTripFor(charts, (batch, chart) => {
    const drawn = find(batch, sheet, chart);
    for (const part of parts) CHART_STYLES[part](drawn, chart);
  });
}

/** Draws on a sheet that has none of our charts, and gives a warning for whatever Excel refused. */
export async function drawCharts(sheet: string, charts: Chart[]): Promise<string[]> {
  const warnings: string[] = [];
  const drawn = (await refused(draw(sheet, charts))) === null ? charts : await drawSingly(sheet, charts, warnings);
  const parts = Object.keys(CHART_STYLES);
  if ((await refused(applyStyles(sheet, drawn, parts))) === null) return warnings;
  for (const part of parts) {
    const reason = await refused(applyStyles(sheet, drawn, [part]));
    if (reason !== null) warnings.push(`Excel would not set the ${part} of the charts on "${sheet}": ${reason}`);
  }
  return warnings;
}
