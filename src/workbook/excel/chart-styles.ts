import type { Axis } from "../../figures/figure";
import type { Chart, ChartSeries } from "../chart";

const MARKERS = { circle: "Circle", square: "Square", diamond: "Diamond", triangle: "Triangle", plus: "Plus" } as const;

function styleAxis(drawn: Excel.ChartAxis, axis: Axis, isNumeric: boolean): void {
  if (axis.title) drawn.title.text = axis.title;
  drawn.tickLabelPosition = "Low";
  if (axis.numberFormat !== undefined) drawn.numberFormat = axis.numberFormat;
  if (!isNumeric) return;
  if (axis.min !== undefined) drawn.minimum = axis.min;
  if (axis.max !== undefined) drawn.maximum = axis.max;
  if (axis.step !== undefined) drawn.majorUnit = axis.step;
  // This is where the other axis crosses.
  drawn.position = "Minimum";
}

function styleScatterSeries(drawn: Excel.ChartSeries, { colour, marker, line }: ChartSeries): void {
  if (line) {
    drawn.chartType = marker ? "XYScatterLines" : "XYScatterLinesNoMarkers";
    drawn.format.line.color = colour;
    drawn.format.line.lineStyle = line === "dashed" ? "Dash" : "Continuous";
  }
  drawn.markerStyle = marker ? MARKERS[marker.shape] : "None";
  if (marker) {
    drawn.markerSize = Math.round(marker.size);
    drawn.markerBackgroundColor = colour;
    drawn.markerForegroundColor = colour;
  }
}

/** The parts of a chart's style, each of which some Excel may refuse. All are safe to repeat. */
export const CHART_STYLES: Record<string, (drawn: Excel.Chart, chart: Chart) => void> = {
  axes(drawn, chart) {
    styleAxis(drawn.axes.categoryAxis, chart.xAxis, chart.kind === "scatter");
    styleAxis(drawn.axes.valueAxis, chart.yAxis, true);
  },
  legend(drawn, { legend }) {
    drawn.legend.visible = legend !== "none";
    if (legend !== "none") drawn.legend.position = legend === "right" ? "Right" : "Bottom";
  },
  "colours and markers"(drawn, chart) {
    chart.series.forEach((series, index) => {
      const drawnSeries = drawn.series.getItemAt(index);
      if (chart.kind === "scatter") styleScatterSeries(drawnSeries, series);
      else drawnSeries.format.fill.setSolidColor(series.colour);
    });
  },
  // Last, because titles and the legend move the plot area.
  proportions(drawn, { plotArea }) {
    if (!plotArea) return;
    drawn.plotArea.position = "Custom";
    drawn.plotArea.insideLeft = plotArea.left;
    drawn.plotArea.insideTop = plotArea.top;
    drawn.plotArea.insideWidth = plotArea.width;
    drawn.plotArea.insideHeight = plotArea.height;
  },
};
