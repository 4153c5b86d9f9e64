import type { PlotKind, PlotSet } from "../../figures/stem-map";
import { isIncomplete } from "../../sheets/results/status";
import { EXPORT_LISTS } from "../export-lists";
import { RIPLEY } from "../pattern";
import { OpenWorkbook } from "../support/open-workbook";
import { RUN_SURVEY } from "../survey";
import { changesSince } from "./changes";

/** The step that lays out each kind of plot. */
export const PLOT_STEPS: Record<PlotKind, string> = { Survey: RUN_SURVEY, Ripley: RIPLEY, Model: EXPORT_LISTS };

/** The latest plots of a kind, from their sheet, if they are up to date. */
export async function storedPlots(workbook: OpenWorkbook, kind: PlotKind): Promise<PlotSet | null> {
  const record = workbook.latest(PLOT_STEPS[kind]);
  if (!record?.plots || changesSince(record, { cells: workbook.values, records: workbook.records }).length > 0)
    return null;
  const [range, ...statuses] = await workbook.book.readNames([`Plots_${kind}`, ...Object.keys(record.statuses)]);
  const isWhole = statuses.every((status) => status.state === "found" && !isIncomplete(status.values[0][0]));
  if (range.state !== "found" || !isWhole) return null;
  const centres = range.values.flatMap(([x, y]) => (typeof x === "number" && typeof y === "number" ? [{ x, y }] : []));
  return { kind, radius: record.plots.radius, reaches: record.plots.reaches, centres };
}
