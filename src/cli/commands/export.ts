import type { Command } from "commander";
import path from "node:path";
import { exportStep } from "../../actions/export-lists";
import { locatingFaults } from "../../actions/support/locate-faults";
import { describeExport } from "../../figures/export";
import { placedLists, renderFile } from "../../files/exports/render";
import { counted } from "../../wording";
import { checkOutput, makeFolder, refuseExisting, writeFile } from "../files";
import { inputFiles } from "../open";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { printStep } from "../reports";
import { showProgress } from "../terminal";

export function addExport(program: Command): void {
  treesCommand(program, "export", "write tree lists for a growth model, chosen by Model_Format")
    .requiredOption("--out <folder>", "the folder to write into")
    .option("--force", "replace files that exist")
    .option("--json", "print the files and plots as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { out: string; force?: boolean }) => {
      const { inputs, spec: plan } = await openTrees(file, options, exportStep("zip"));
      const { current } = inputs;
      if (plan.spec.settings.Model_MgmFolder === "") plan.spec.settings.Model_MgmFolder = path.resolve(options.out);
      const making = placedLists({ ...plan, stand: current.stand });
      const { files, summary } = await locatingFaults(making, inputs.values, current.locateTree);
      const paths = files.map(({ name }) => path.join(options.out, name));
      if (!options.force) paths.forEach(refuseExisting);
      makeFolder(options.out);
      for (const target of paths) checkOutput(target, inputFiles(file, options));
      for (const [index, each] of files.entries()) {
        showProgress(`Writing ${options.out}`, index / files.length);
        await writeFile(paths[index], (write) => renderFile(each, write));
      }
      printStep(options, current, summary, () => [
        describeExport(summary),
        `Wrote ${counted(files.length, "file")} in ${options.out}.`,
      ]);
    });
}
