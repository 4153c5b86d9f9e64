import type { Command } from "commander";
import { planTrees } from "../../actions/plan";
import { describePlan, planFindings, planTable } from "../../figures/plan-text";
import { planJson } from "../../jobs/plan-json";
import { readPlanSpec } from "../../parameters/plan-spec";
import { flagText } from "../../files/tables/choices";
import { wrapped } from "../../wording";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { printStep } from "../reports";
import { tableLines } from "../terminal";
import { onWorkers, withWorkersOption } from "../workers";

export function addPlan(program: Command): void {
  withWorkersOption(treesCommand(program, "plan", "find the least field work that gives the right verdict"))
    .option("--json", "print the plan as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { workers?: string }) => {
      const { inputs, current, plan: spec } = await openTrees(file, options, readPlanSpec);
      const plan = await onWorkers(inputs.session, options.workers, (session) =>
        planTrees({ ...inputs, session }, current, spec),
      );
      const json = planJson(plan);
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
      ]);
    });
}
