import type { Area } from "../cells/area";
import type { Figure, Series } from "../figures/figure";

/** Our charts are told from the user's by a name that starts with this. */
export const CHART_PREFIX = "Simulator: ";

export interface ChartSeries extends Omit<Series, "x" | "y" | "rows"> {
  /** Single columns of equal length. In a column chart, `x` holds the class names. */
  x: Area;
  y: Area;
}

/** A figure on a sheet. Its axes and their labels lie along the left and bottom edges, even where values are negative. */
export interface Chart extends Omit<Figure, "series"> {
  series: ChartSeries[];
  /** The cell under its top left corner. */
  row: number;
  column: number;
}
