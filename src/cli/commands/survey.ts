import type { Command } from "commander";
import { compute } from "../../actions/steps/step";
import { compileTallies, describeTallies } from "../../actions/support/compile-tallies";
import { surveyStep } from "../../actions/survey";
import { surveyJson } from "../../jobs/survey-json";
import { wrapped } from "../../wording";
import { openTallies, refuseTallyFlags, withTallyFlags, type TallyFlags } from "../open-tallies";
import { openTrees } from "../open-trees";
import { treesCommand } from "../options";
import { checkPlotsOut, placePlots, PLOTS_OUT } from "../plots-out";
import { printStep, surveyLines } from "../reports";
import { print, printJson, warn } from "../terminal";

async function surveyTallies(file: string | undefined, options: TallyFlags & { tallies: string }): Promise<void> {
  const { inputs, tallies, preferred } = await openTallies(file, options);
  const report = compileTallies(inputs.values, tallies, preferred);
  const { summary, meaning, notes } = report;
  warn(summary.warnings);
  if (options.json) return printJson({ read: { ...tallies.statement, meaning, notes }, ...surveyJson(report) });
  const read = [...describeTallies(tallies), meaning, ...notes];
  print(...read.map((line) => wrapped(line, 110).join("\n  ")), ...surveyLines(summary));
}

export function addSurvey(program: Command): void {
  withTallyFlags(treesCommand(program, "survey", "run one survey, chosen by Survey_Type, or compile real tallies"))
    .option("--plots <file>", "plot centres in columns X and Y; this means the Listed design")
    .option("--plots-out <file>", PLOTS_OUT)
    .option("--json", "print the summary and every plot as JSON")
    .action(async (file: string | undefined, options: TallyFlags & { plotsOut?: string }) => {
      const { plotsOut, tallies } = options;
      if (tallies !== undefined) return surveyTallies(file, { ...options, tallies });
      refuseTallyFlags(options);
      checkPlotsOut(file, options);
      const { inputs, spec } = await openTrees(file, options, surveyStep);
      const result = await compute(surveyStep, inputs, spec);
      const plots = await placePlots(result.plots, inputs, options);
      printStep(options, inputs.current, surveyJson({ ...result, plots }), () => [
        ...surveyLines(result.summary).slice(1),
        ...(plotsOut ? ["", `Wrote ${plotsOut}.`] : []),
      ]);
    });
}
