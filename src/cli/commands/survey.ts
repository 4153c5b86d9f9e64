import type { Command } from "commander";
import { readSurveyPlans, surveyTrees } from "../../actions/run-survey";
import { surveyJson } from "../../jobs/survey-json";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { printStep, surveyLines } from "../reports";

export function addSurvey(program: Command): void {
  treesCommand(program, "survey", "run one survey, chosen by Survey_Type")
    .option("--plots <file>", "plot centres in columns X and Y; this means the Listed design")
    .option("--json", "print the summary and every plot as JSON")
    .action(async (file: string | undefined, options: CommonOptions) => {
      const { inputs, current, plan } = await openTrees(file, options, (reader) => readSurveyPlans(reader, "chosen"));
      const result = await surveyTrees(inputs, current, plan.specs[0], plan.seed);
      printStep(options, current, surveyJson(result), () => surveyLines(result.summary).slice(1));
    });
}
