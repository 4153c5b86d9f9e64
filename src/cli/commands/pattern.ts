import type { Command } from "commander";
import { ripleyStep, spacingStep } from "../../actions/pattern";
import { compute } from "../../actions/steps/step";
import type { RipleyResult } from "../../engine/spatial/ripley";
import type { SpacingResult } from "../../engine/spatial/spacing-distribution";
import { columnsOver } from "../../figures/figure";
import { ripleyPage, spacingPage } from "../../figures/pattern";
import { asText } from "../../figures/tables";
import { counted, shown } from "../../wording";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { printStep } from "../reports";
import { tableLines } from "../terminal";
import { computeOnWorkers, withWorkersOption } from "../workers";

function ripleyLines(result: RipleyResult): string[] {
  const tables = result.plots.flatMap(({ x, y, radius, trees, t, K, L, lower, upper }, plot) => {
    const columns = [K, L, ...(lower && upper ? [lower, upper] : [])];
    const headers = ["t (m)", "K", "L", "Lower", "Upper"].slice(0, 1 + columns.length);
    const rows = t.map((distance, i) => [String(distance), ...columns.map((values) => shown(values[i], "0.000"))]);
    const where = radius === null ? "Whole stand" : `Plot ${plot + 1} at ${shown(x, "0.0")}, ${shown(y, "0.0")}`;
    return ["", `${where}: ${counted(trees, "tree")}`, ...tableLines({ headers, rows, labels: 0 })];
  });
  return [...ripleyPage(result).notes.map((note) => note.replace("Dashed lines", "Lower and Upper")), ...tables];
}

function spacingLines(result: SpacingResult): string[] {
  const column = columnsOver(result.classes);
  const table = asText([
    column("Spacing factor", "@", ({ label }) => label),
    column("Points", "0%", ({ share }) => share),
    column("Cumulative", "0%", ({ cumulative }) => cumulative),
  ]);
  return [...spacingPage(result).notes, "", ...tableLines(table)];
}

export function addPattern(program: Command): void {
  withWorkersOption(treesCommand(program, "ripley", "work out Ripley's K and L"))
    .option("--json", "print the results as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { workers?: string }) => {
      const opened = await openTrees(file, options, ripleyStep);
      const { inputs, spec } = opened;
      // Without an envelope there is nothing to share.
      const isShared = spec.spec.simulations > 0 || options.workers !== undefined;
      const result = await (isShared
        ? computeOnWorkers(ripleyStep, opened, options.workers)
        : compute(ripleyStep, inputs, spec));
      printStep(options, inputs.current, result, () => ripleyLines(result));
    });

  treesCommand(program, "spacing", "work out the distribution of spacing factor over 100 points")
    .option("--json", "print the classes and every point as JSON")
    .action(async (file: string | undefined, options: CommonOptions) => {
      const { inputs, spec } = await openTrees(file, options, spacingStep);
      const result = await compute(spacingStep, inputs, spec);
      printStep(options, inputs.current, result, () => spacingLines(result));
    });
}
