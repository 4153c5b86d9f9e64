import type { Command } from "commander";
import { evaluationStep } from "../../actions/evaluate";
import { describeEvaluation, findings, judgementTable } from "../../figures/evaluation-text";
import { evaluationStrataTable } from "../../figures/strata";
import { evaluationJson } from "../../jobs/evaluation-json";
import { wrapped } from "../../wording";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { printStep, underneath } from "../reports";
import { tableLines } from "../terminal";
import { computeOnWorkers, withWorkersOption } from "../workers";

export function addEvaluate(program: Command): void {
  withWorkersOption(treesCommand(program, "evaluate", "repeat the survey, and judge it against the truth"))
    .option("--plots <file>", "plot centres in columns X and Y; this means the Listed design")
    .option("--json", "print the results as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { workers?: string }) => {
      const opened = await openTrees(file, options, evaluationStep, ({ newStands }) => newStands !== null);
      const result = await computeOnWorkers(evaluationStep, opened, options.workers);
      printStep(options, opened.inputs.current, evaluationJson(result), () => [
        describeEvaluation(result),
        "",
        ...tableLines(judgementTable(result)),
        ...underneath(evaluationStrataTable(result)),
        "",
        ...findings(result).flatMap((sentence) => wrapped(sentence, 100)),
      ]);
    });
}
