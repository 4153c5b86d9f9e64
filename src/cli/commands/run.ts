import type { Command } from "commander";
import { runEverything } from "../../actions/run-everything";
import { surveyJson } from "../../jobs/survey-json";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { checkOutput, requireExtension } from "../files";
import { bookExtension, inputFiles, openBook, saveBook, sessionFor } from "../open";
import { bookCommand, type CommonOptions } from "../options";
import { standJson, standLines, surveyLines } from "../reports";
import { print, printJson, warn } from "../terminal";

export function addRun(program: Command): void {
  bookCommand(
    program,
    "run",
    "create a stand, run every survey and the spatial statistics, and save a copy of the workbook",
  )
    .requiredOption("--out <file>", "the workbook to write")
    .option("--json", "print the results as JSON")
    .action(async (file: string | undefined, options: CommonOptions & { out: string }) => {
      checkOutput(options.out, inputFiles(file, options));
      const book = file === undefined ? XlsxWorkbook.create() : openBook(file);
      const session = await sessionFor(options, book);
      requireExtension(options.out, bookExtension(file, book));
      const { current, surveys, ripley, spacing, warnings } = await runEverything(
        { ...session, book },
        file === undefined,
      );
      await saveBook(book, options.out);
      warn(warnings);
      if (options.json) printJson({ stand: standJson(current), surveys: surveys.map(surveyJson), ripley, spacing });
      else
        print(
          ...standLines(current),
          ...surveys.flatMap(({ summary }) => surveyLines(summary)),
          "",
          `Wrote ${options.out}.`,
        );
    });
}
