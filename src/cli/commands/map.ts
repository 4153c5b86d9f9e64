import type { Command } from "commander";
import { readMapPlan, stemMapStep } from "../../actions/stem-map";
import { compute } from "../../actions/steps/step";
import { storedPlots } from "../../actions/steps/stored-plots";
import { radiusOfArea } from "../../engine/geometry/circle";
import type { Block } from "../../engine/geometry/frame";
import { modelCentres } from "../../engine/growth-models/sample";
import { ripleyCentres } from "../../engine/spatial/ripley";
import { surveyCentres } from "../../engine/surveys/survey";
import { stemMapSvg } from "../../figures/map-svg";
import type { PlotKind, PlotSet } from "../../figures/stem-map";
import { readModelPlots } from "../../parameters/export-spec";
import { readRipleyDesign } from "../../parameters/pattern-spec";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import { checkOutput, requireExtension, writePieces } from "../files";
import { inputFiles } from "../open";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { openingLines } from "../reports";
import { print, warn } from "../terminal";

/** A larger drawing is more than most viewers can open. */
const MOST_TREES = 250_000;

/** The plots that the other commands would use with these parameters. */
function freshPlots(kind: PlotKind, reader: ParameterReader, frame: Block): PlotSet {
  const seed = reader.seed(`${kind}_Seed`);
  if (kind === "Ripley") {
    const design = readRipleyDesign(reader);
    reader.finish();
    return design.kind === "Whole Stand"
      ? { kind, radius: 0, centres: [] }
      : { kind, radius: design.radius, centres: ripleyCentres(frame, design, seed) };
  }
  if (kind === "Model") {
    const plots = readModelPlots(reader);
    reader.finish();
    return { kind, radius: radiusOfArea(plots.area), centres: modelCentres(frame, plots, seed) };
  }
  const spec = readSurveySpec(reader);
  reader.finish();
  return { kind, ...surveyCentres(frame, spec, seed) };
}

export function addMap(program: Command): void {
  treesCommand(program, "map", "draw the stem map")
    .requiredOption("--out <file>", "the .svg file to write")
    .action(async (file: string | undefined, options: CommonOptions & { out: string }) => {
      requireExtension(options.out, ".svg");
      checkOutput(options.out, inputFiles(file, options));
      const step = { ...stemMapStep, read: (reader: ParameterReader) => readMapPlan(reader, MOST_TREES) };
      const { inputs, spec, isListed } = await openTrees(file, options, step);
      const { current, workbook, values } = inputs;
      const plotsOf = async (kind: PlotKind): Promise<PlotSet> => {
        const stored = workbook && isListed ? await storedPlots(workbook, kind) : null;
        return stored ?? freshPlots(kind, new ParameterReader(values), current.stand.frame);
      };
      const { mapped, plotSets } = await compute(step, { ...inputs, plotsOf }, spec);
      await writePieces(options.out, [
        stemMapSvg(
          mapped,
          plotSets.filter(({ centres }) => centres.length > 0),
        ),
      ]);
      warn(current.warnings);
      print(...openingLines(current), `${mapped.title}. Wrote ${options.out}.`);
    });
}
