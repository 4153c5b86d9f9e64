import type { PlotKind, PlotSet } from "../../figures/stem-map";
import { statusName } from "../../sheets/results/result-page";
import { isIncomplete } from "../../sheets/results/status";
import type { OpenWorkbook } from "./open-workbook";

/** The named range that holds the X and Y of the latest plots of a kind. */
const plotsName = (kind: PlotKind): string => `Plots_${kind}`;

/** Notes plots for the stem map. They are valid while the result with this status name is of the current stand. */
export function notePlots(
  { records }: OpenWorkbook,
  kind: PlotKind,
  radius: number | null,
  status = statusName(kind),
  reaches?: number[],
): void {
  records.plots = { ...records.plots, [kind]: radius === null ? undefined : { radius, status, reaches } };
}

/** The latest plots of a kind, if they were laid out on the stand with this digest. */
export async function storedPlots(
  { book, records }: OpenWorkbook,
  kind: PlotKind,
  standDigest: string,
): Promise<PlotSet | null> {
  const noted = records.plots?.[kind];
  if (!noted || records.results[noted.status] !== standDigest) return null;
  const [status, range] = await book.readNames([noted.status, plotsName(kind)]);
  if (range.state !== "found" || status.state !== "found" || isIncomplete(status.values[0][0])) return null;
  const centres = range.values.flatMap(([x, y]) => (typeof x === "number" && typeof y === "number" ? [{ x, y }] : []));
  return { kind, radius: noted.radius, reaches: noted.reaches, centres };
}
