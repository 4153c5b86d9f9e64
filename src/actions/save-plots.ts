import { stratumFinder, stratumName } from "../engine/geometry/regions";
import { tableOf } from "../engine/growth-models/format";
import { InputError } from "../faults";
import { FIELD_HEADERS, fieldRow, plotFile, withDegrees, type PlotFormat } from "../files/exports/field-plots";
import { readSystem } from "../parameters/outline-spec";
import { counted } from "../wording";
import { RUN_SURVEY } from "./run-survey";
import { action } from "./support/action";
import { onTreeList, type OnStand } from "./support/current-stand";
import { locatingFaults } from "./support/locate-faults";
import type { BookSession } from "./support/session";
import { storedPlots } from "./support/stored-plots";
import { lists, writeResult } from "./support/write-result";

export const SAVE_PLOTS = "Save plots";
export const FIELD_SHEET = "Field Plots";

/** Puts the latest survey's plots on a sheet. The result is the text of their file, for the caller to deliver. */
export const savePlots = action(async (session: BookSession, format: PlotFormat): Promise<OnStand<string>> => {
  const { workbook, current, plan: system, parameters } = await onTreeList(session, readSystem);
  const stored = await storedPlots(workbook, "Survey", current.digest);
  if (!stored) throw new InputError(`This stand has no plots yet. Press ${RUN_SURVEY}.`);
  const { frame } = current.stand;
  const stratumAt = stratumFinder(frame);
  const centres = stored.centres.map(({ x, y }) => ({ x, y, stratum: stratumName(frame, stratumAt(x, y)) }));
  const made = withDegrees(centres, system).then((placed) => ({ ...placed, text: plotFile(format, placed.plots) }));
  const { plots, warnings, text } = await locatingFaults(made, workbook.values);
  const log = { action: SAVE_PLOTS, result: `${counted(plots.length, "plot")} as ${format.toUpperCase()}`, parameters };
  const table = tableOf("The plots that were saved, in metres and in WGS 84", FIELD_HEADERS, plots.map(fieldRow));
  await writeResult(workbook, current, log, lists("FieldPlots", FIELD_SHEET, [table]));
  return { current, result: text, warnings };
});
