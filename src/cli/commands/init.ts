import type { Command } from "commander";
import { checkOutput, refuseExisting, requireExtension, writePieces } from "../files";
import { inputFiles } from "../open";
import { withParameterOptions, type CommonOptions } from "../options";
import { starterWorkbook } from "../starter";
import { print } from "../terminal";

export function addInit(program: Command): void {
  withParameterOptions(
    program
      .command("init")
      .description("write a starter workbook with the example's parameters")
      .argument("<book>", "the .xlsx file to write"),
  )
    .option("--force", "replace the file if it exists")
    .action(async (file: string, options: CommonOptions & { force?: boolean }) => {
      requireExtension(file, ".xlsx");
      checkOutput(file, inputFiles(undefined, options));
      if (!options.force) refuseExisting(file);
      await writePieces(file, [await starterWorkbook(options)]);
      print(`Wrote ${file}. Edit its yellow cells, then run: survey-sim run ${file} --out results.xlsx`);
    });
}
