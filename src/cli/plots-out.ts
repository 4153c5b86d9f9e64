import path from "node:path";
import type { StepInputs } from "../actions/steps/step";
import { describeFault, faultsIn } from "../faults";
import { PLOT_FORMATS, plotFile, withDegrees, type FieldPlot, type PlotFormat } from "../files/exports/field-plots";
import { ParameterReader } from "../parameters/reader";
import { BLOCK_NAME } from "../parameters/table/block";
import { checkOutput, requireExtension, writePieces } from "./files";
import { inputFiles } from "./open";
import type { CommonOptions } from "./options";
import { warn } from "./terminal";

export const PLOTS_OUT = "save the plots for the field, as .gpx, .kml, .geojson or .csv";

export function checkPlotsOut(book: string | undefined, options: CommonOptions & { plotsOut?: string }): void {
  if (options.plotsOut === undefined) return;
  requireExtension(options.plotsOut, ...PLOT_FORMATS.map((format) => `.${format}`));
  checkOutput(options.plotsOut, inputFiles(book, options));
}

/** Gives the plots their longitudes and latitudes, and saves them if that was asked for. */
export async function placePlots<Plot extends FieldPlot>(
  given: Plot[],
  { current: { system = null }, values }: StepInputs,
  { plotsOut }: { plotsOut?: string },
): Promise<Plot[]> {
  const { plots, warnings } = await withDegrees(given, system).catch((error: unknown) => {
    // A survey itself needs no degrees.
    if (plotsOut) throw error;
    return { plots: given, warnings: faultsIn(error).map(describeFault) };
  });
  warn(warnings);
  if (!plotsOut) return plots;
  const format = path.extname(plotsOut).slice(1).toLowerCase() as PlotFormat;
  await writePieces(plotsOut, [plotFile(format, plots, new ParameterReader(values).text(BLOCK_NAME))]);
  return plots;
}
