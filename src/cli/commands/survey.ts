import path from "node:path";
import type { Command } from "commander";
import { readSurveyPlans, surveyTrees } from "../../actions/run-survey";
import { describeFault, faultsIn } from "../../faults";
import { PLOT_FORMATS, plotFile, withDegrees, type PlotFormat } from "../../files/exports/field-plots";
import { surveyJson } from "../../jobs/survey-json";
import { checkOutput, requireExtension, writePieces } from "../files";
import { inputFiles } from "../open";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { printStep, surveyLines } from "../reports";
import { warn } from "../terminal";

export function addSurvey(program: Command): void {
  treesCommand(program, "survey", "run one survey, chosen by Survey_Type")
    .option("--plots <file>", "plot centres in columns X and Y; this means the Listed design")
    .option("--plots-out <file>", "save the plots for the field, as .gpx, .kml, .geojson or .csv")
    .option("--json", "print the summary and every plot as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { plotsOut?: string }) => {
      const { plotsOut } = options;
      if (plotsOut) requireExtension(plotsOut, ...PLOT_FORMATS.map((format) => `.${format}`));
      if (plotsOut) checkOutput(plotsOut, inputFiles(file, options));
      const { inputs, current, plan } = await openTrees(file, options, (reader) => readSurveyPlans(reader, "chosen"));
      const result = await surveyTrees(inputs, current, plan.specs[0], plan.seed);
      const { plots, warnings } = await withDegrees(result.plots, current.system ?? null).catch((error: unknown) => {
        // The survey itself needs no degrees.
        if (plotsOut) throw error;
        return { plots: result.plots, warnings: faultsIn(error).map(describeFault) };
      });
      warn(warnings);
      if (plotsOut)
        await writePieces(plotsOut, [plotFile(path.extname(plotsOut).slice(1).toLowerCase() as PlotFormat, plots)]);
      printStep(options, current, surveyJson({ ...result, plots }), () => [
        ...surveyLines(result.summary).slice(1),
        ...(plotsOut ? ["", `Wrote ${plotsOut}.`] : []),
      ]);
    });
}
