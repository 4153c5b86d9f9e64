import type { Command } from "commander";
import { planTrees } from "../../actions/plan";
import { surveyTrees } from "../../actions/run-survey";
import { InputError } from "../../faults";
import { describePlan, planFindings, planTable } from "../../figures/plan-text";
import { planJson } from "../../jobs/plan-json";
import { overridesFrom, withOverrides } from "../../parameters/overrides";
import { readPlanSpec } from "../../parameters/plan-spec";
import { ParameterReader } from "../../parameters/reader";
import { readSurveySpec } from "../../parameters/survey-spec";
import { flagText } from "../../files/tables/choices";
import { wrapped } from "../../wording";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { checkPlotsOut, placePlots, PLOTS_OUT } from "../plots-out";
import { printStep } from "../reports";
import { tableLines } from "../terminal";
import { onWorkers, withWorkersOption } from "../workers";

export function addPlan(program: Command): void {
  withWorkersOption(treesCommand(program, "plan", "find the least field work that gives the right verdict"))
    .option("--plots-out <file>", PLOTS_OUT)
    .option("--json", "print the plan as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { workers?: string; plotsOut?: string }) => {
      checkPlotsOut(file, options);
      const { inputs, current, plan: spec } = await openTrees(file, options, readPlanSpec);
      const plan = await onWorkers(inputs.session, options.workers, (session) =>
        planTrees({ ...inputs, session }, current, spec),
      );
      const json = planJson(plan);
      if (options.plotsOut !== undefined) {
        if (!json.best) throw new InputError(`There are no plots to save. ${json.sentence}`);
        const reader = new ParameterReader(withOverrides(inputs.values, overridesFrom(json.best.settings, "the plan")));
        await placePlots(
          (await surveyTrees(inputs, current, readSurveySpec(reader), plan.seed)).plots,
          current,
          options,
        );
      }
      const flags = Object.entries(json.best?.settings ?? {}).map(([name, value]) =>
        flagText("--set", name, String(value)),
      );
      printStep(options, current, json, () => [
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
