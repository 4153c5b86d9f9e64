import type { Command } from "commander";
import { putReport, readReportSpec, reportOn } from "../../actions/report";
import { OpenWorkbook, type Inputs } from "../../actions/support/open-workbook";
import { verdictLine } from "../../figures/report";
import { reportHtml } from "../../figures/report-html";
import { ParameterReader } from "../../parameters/reader";
import { REPORT_SHEET } from "../../sheets/results/report-sheet";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { checkOutput, requireExtension, writePieces } from "../files";
import { bookExtension, inputFiles, saveBook } from "../open";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { openingLines } from "../reports";
import { print, warn } from "../terminal";
import { onWorkers, withWorkersOption } from "../workers";

type Options = CommonOptions & { out: string; name?: string; workers?: string };

/** With --trees, the workbook gives only parameters: its records are of other trees. */
const forTrees = (inputs: Inputs, { trees }: Options): Inputs =>
  trees === undefined ? inputs : { session: inputs.session, values: inputs.values };

export function addReport(program: Command): void {
  withWorkersOption(treesCommand(program, "report", "put the survey, its verdict and the plan on one page"))
    .requiredOption("--out <file>", "the .html page, or the .xlsx workbook with a Report sheet, to write")
    .option("--name <text>", "the block's name; by default Model_StandName")
    .action(async (file: string | undefined, options: Options) => {
      const { out, name } = options;
      requireExtension(out, ".html", ".xlsx", ".xlsm");
      checkOutput(out, inputFiles(file, options));
      const { inputs, current, plan } = await openTrees(file, options, (reader) => readReportSpec(reader, name));
      const own = forTrees(inputs, options);
      // Other trees get a new workbook, since the report would not be of the TreeList beside it.
      const book = (own.workbook?.book as XlsxWorkbook | undefined) ?? XlsxWorkbook.create();
      const isPage = out.toLowerCase().endsWith(".html");
      if (!isPage) requireExtension(out, bookExtension(own.workbook && file, book));
      const made = await onWorkers(inputs.session, options.workers, (session) =>
        reportOn({ ...own, session }, current, plan),
      );
      if (isPage) await writePieces(out, [reportHtml(made.report)]);
      else {
        const bare = { ...inputs.session, book, overrides: [] };
        const workbook = own.workbook ?? (await OpenWorkbook.open(bare, { allowBare: true }));
        const reader = new ParameterReader(inputs.values);
        readReportSpec(reader, name);
        await putReport(workbook, current, made, reader.used());
        await book.showSheet(await workbook.sheets.ensure(REPORT_SHEET));
        await saveBook(book, out);
      }
      warn(made.warnings);
      print(...openingLines(current), `${verdictLine(made.report)}.`, made.report.plan[0], `Wrote ${out}.`);
    });
}
