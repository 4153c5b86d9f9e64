import type { Command } from "commander";
import { exampleInputs } from "../../actions/support/open-workbook";
import { setUpWorkbook } from "../../actions/set-up";
import { checkOverrides } from "../../parameters/check-overrides";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { checkOutput, refuseExisting, requireExtension } from "../files";
import { inputFiles, saveBook, sessionFor } from "../open";
import { withParameterOptions, type CommonOptions } from "../options";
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
      const session = await sessionFor(options);
      checkOverrides(exampleInputs(session).values);
      const book = XlsxWorkbook.create();
      await setUpWorkbook({ ...session, book });
      await saveBook(book, file);
      print(`Wrote ${file}. Edit its yellow cells, then run: survey-sim run ${file} --out results.xlsx`);
    });
}
