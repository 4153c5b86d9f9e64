import { tableOf } from "../engine/growth-models/format";
import {
  FIELD_HEADERS,
  fieldRows,
  plotFile,
  withDegrees,
  type FieldPlot,
  type PlotFormat,
} from "../files/exports/field-plots";
import { readSystem, type CoordinateSystem } from "../parameters/outline-spec";
import { BLOCK_NAME } from "../parameters/table/block";
import { counted } from "../wording";
import { resultOf, type TreeStep, type Warned } from "./steps/step";
import { lists } from "./support/outputs";
import { surveyStep, type SeededSurvey } from "./survey";

export const SAVE_PLOTS = "Save plots";
export const FIELD_SHEET = "Field Plots";

interface PlotsSpec {
  survey: SeededSurvey;
  system: CoordinateSystem | null;
  block: string;
}

export interface SavedPlots extends Warned {
  block: string;
  plots: FieldPlot[];
  /** Of their file, for the caller to deliver. */
  text: string;
}

/** The survey's plots, as a file and on a sheet. */
export const plotsStep = (format: PlotFormat): TreeStep<PlotsSpec, SavedPlots> => ({
  name: SAVE_PLOTS,
  result: "the saved plots",
  needs: ["trees", surveyStep],
  read: (reader) => ({ survey: surveyStep.read(reader), system: readSystem(reader), block: reader.text(BLOCK_NAME) }),
  async run(inputs, { survey, system, block }) {
    const { plots, warnings } = await withDegrees((await resultOf(surveyStep, inputs, survey)).plots, system);
    return { block, plots, warnings, text: plotFile(format, plots, block) };
  },
  summarise: ({ plots }) => ({ headline: `${counted(plots.length, "plot")} as ${format.toUpperCase()}` }),
  outputs({ plots, block }) {
    const table = tableOf("The plots for the field, in metres and in WGS 84", FIELD_HEADERS, fieldRows(plots, block));
    return [lists("FieldPlots", FIELD_SHEET, [table])];
  },
});
