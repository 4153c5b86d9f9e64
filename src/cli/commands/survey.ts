import type { Command } from "commander";
import { surveyTrees } from "../../actions/run-survey";
import { surveyJson } from "../../jobs/survey-json";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import { openInputs, treesFor } from "../open";
import { treesCommand, type CommonOptions } from "../options";
import { standJson, standLine, surveyLines } from "../reports";
import { print, printJson, warn } from "../terminal";

export function addSurvey(program: Command): void {
  treesCommand(program, "survey", "run one survey, chosen by Survey_Type")
    .option("--plots <file>", "plot centres in columns X and Y; this means the Listed design")
    .option("--json", "print the summary and every plot as JSON")
    .action(async (file: string | undefined, options: CommonOptions) => {
      const inputs = await openInputs(file, options);
      const reader = new ParameterReader(inputs.values);
      const [spec, seed] = [readSurveySpec(reader), reader.seed("Survey_Seed")];
      const current = await treesFor(inputs, reader, options);
      const result = await surveyTrees(inputs, current, spec, seed);
      const warnings = [...current.warnings, ...result.summary.warnings];
      warn(warnings);
      if (options.json) printJson({ stand: standJson(current), ...surveyJson(result), warnings });
      else print(standLine(current), ...surveyLines(result.summary));
    });
}
