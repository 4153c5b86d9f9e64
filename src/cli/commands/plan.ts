import type { Command } from "commander";
import { planStep } from "../../actions/plan";
import { compute } from "../../actions/steps/step";
import { surveyStep } from "../../actions/survey";
import { InputError } from "../../faults";
import { describePlan, planFindings, planTable } from "../../figures/plan-text";
import { flagText } from "../../files/tables/choices";
import { planJson } from "../../jobs/plan-json";
import { overridesFrom, withOverrides } from "../../parameters/overrides";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import { wrapped } from "../../wording";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { checkPlotsOut, placePlots, PLOTS_OUT } from "../plots-out";
import { printStep } from "../reports";
import { tableLines } from "../terminal";
import { computeOnWorkers, withWorkersOption } from "../workers";

export function addPlan(program: Command): void {
  withWorkersOption(treesCommand(program, "plan", "find the least field work that gives the right verdict"))
    .option("--plots-out <file>", PLOTS_OUT)
    .option("--json", "print the plan as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { workers?: string; plotsOut?: string }) => {
      checkPlotsOut(file, options);
      const opened = await openTrees(file, options, planStep);
      const { inputs } = opened;
      const plan = await computeOnWorkers(planStep, opened, options.workers);
      const json = planJson(plan);
      if (options.plotsOut !== undefined) {
        if (!json.best) throw new InputError(`There are no plots to save. ${json.sentence}`);
        const reader = new ParameterReader(withOverrides(inputs.values, overridesFrom(json.best.settings, "the plan")));
        const { plots } = await compute(surveyStep, inputs, { spec: readSurveySpec(reader), seed: plan.seed });
        await placePlots(plots, inputs, options);
      }
      const flags = Object.entries(json.best?.settings ?? {}).map(([name, value]) =>
        flagText("--set", name, String(value)),
      );
      printStep(options, inputs.current, json, () => [
        ...planFindings(plan).flatMap((sentence) => wrapped(sentence, 100)),
        "",
        ...tableLines(planTable(plan)),
        "",
        ...wrapped(describePlan(plan), 100),
        ...(flags.length > 0 ? ["", `To use it, add: ${flags.join(" ")}`] : []),
        ...(options.plotsOut ? [`Wrote ${options.plotsOut}.`] : []),
      ]);
    });
}
