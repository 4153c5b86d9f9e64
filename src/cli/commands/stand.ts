import type { Command } from "commander";
import { TREE_HEADERS, treeRows } from "../../engine/stand/columns";
import { InputError } from "../../faults";
import { csvPieces } from "../../files/tables/csv";
import { checkOutput, writePieces } from "../files";
import { inputFiles, openInputs } from "../open";
import { standFromParameters } from "../open-trees";
import { bookCommand, type CommonOptions } from "../options";
import { standJson, standLines } from "../reports";
import { print, printJson, showProgress, warn } from "../terminal";

export function addStand(program: Command): void {
  bookCommand(program, "stand", "create a stand and write its tree list")
    .option("--out <file>", "the CSV file to write")
    .option("--json", "print the summary as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { out?: string }) => {
      const { out } = options;
      if (out && /\.xls.?$/i.test(out))
        throw new InputError({
          place: out,
          message: "stand writes CSV. Name a .csv file, or use the run command for a workbook.",
        });
      if (out) checkOutput(out, inputFiles(file, options));
      const inputs = await openInputs(file, options);
      const made = await standFromParameters(inputs);
      if (out) {
        showProgress(`Writing ${out}`, 0);
        await writePieces(out, csvPieces(TREE_HEADERS, made.stand.count, treeRows(made.stand)));
      }
      warn(made.warnings);
      if (options.json) printJson(standJson(made));
      else print(...standLines(made), "", out ? `Wrote ${out}.` : "Add --out trees.csv to save the tree list.");
    });
}
