import type { Area } from "../cells/area";

/** Our charts are told from the user's by a name that starts with this. */
export const CHART_PREFIX = "Simulator: ";

export interface ChartAxis {
  title: string;
  min?: number;
  max?: number;
  step?: number;
  numberFormat?: string;
}

export interface ChartSeries {
  name: string;
  /** Single columns of equal length. In a column chart, `x` holds the class names. */
  x: Area;
  y: Area;
  colour: string;
  /** Size is in points, from 2. */
  marker?: { shape: "circle" | "square" | "diamond" | "triangle" | "plus"; size: number };
  line?: "solid" | "dashed";
}

/** A native chart. Its axes and their labels lie along the left and bottom edges, even where values are negative. */
export interface Chart {
  /** Unique on its sheet. */
  name: string;
  kind: "scatter" | "column";
  title: string;
  xAxis: ChartAxis;
  yAxis: ChartAxis;
  series: ChartSeries[];
  legend: "right" | "bottom" | "none";
  /** The cell under the top left corner, and the size in points. */
  row: number;
  column: number;
  width: number;
  height: number;
  /** The rectangle inside the axes, in points from the chart's corner. A map sets it to get equal scales. */
  plotArea?: { left: number; top: number; width: number; height: number };
}
