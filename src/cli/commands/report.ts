import type { Command } from "commander";
import { reportOutput, reportStep } from "../../actions/report";
import { changesSince } from "../../actions/steps/changes";
import { recordOf } from "../../actions/steps/step";
import { writeResult } from "../../actions/steps/write-result";
import { OpenWorkbook } from "../../actions/support/open-workbook";
import { verdictLine } from "../../figures/report";
import { reportHtml } from "../../figures/report-html";
import { withLabels } from "../../parameters/labels";
import { BLOCK_NAME } from "../../parameters/table/block";
import { setListStatus } from "../../sheets/results/list-sheet";
import { REPORT_SHEET } from "../../sheets/results/report-sheet";
import { some } from "../../wording";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { checkOutput, requireExtension, writePieces } from "../files";
import { bookExtension, inputFiles, saveBook } from "../open";
import { openTrees } from "../open-trees";
import { treesCommand, type CommonOptions } from "../options";
import { openingLines } from "../reports";
import { print, warn } from "../terminal";
import { computeOnWorkers, withWorkersOption } from "../workers";

type Options = CommonOptions & { out: string; name?: string; workers?: string };

export function addReport(program: Command): void {
  withWorkersOption(treesCommand(program, "report", "put the survey, its verdict and the plan on one page"))
    .requiredOption("--out <file>", "the .html page, or the .xlsx workbook with a Report sheet, to write")
    .option("--name <text>", "the block's name; by default Block_Name")
    .action(async (file: string | undefined, options: Options) => {
      const { out } = options;
      requireExtension(out, ".html", ".xlsx", ".xlsm");
      checkOutput(out, inputFiles(file, options));
      const { inputs, spec, reader } = await openTrees(file, { ...options, blockName: options.name }, reportStep);
      const { current, session } = inputs;
      // With --trees, the workbook gives only parameters: its records are of other trees.
      const own = options.trees === undefined ? inputs.workbook : undefined;
      const book = (own?.book as XlsxWorkbook | undefined) ?? XlsxWorkbook.create();
      const isPage = out.toLowerCase().endsWith(".html");
      if (!isPage) requireExtension(out, bookExtension(own && file, book));
      const made = await computeOnWorkers(reportStep, { inputs: { ...inputs, workbook: own }, spec }, options.workers);
      if (isPage) await writePieces(out, [reportHtml(made.report)]);
      else {
        const workbook = own ?? (await OpenWorkbook.open({ ...session, book, overrides: [] }, { allowBare: true }));
        const record = recordOf({ ...reportStep, needs: ["trees"] }, reader, workbook, reportStep.summarise(made));
        record.needs.trees = current.digest;
        const log = { standSeed: current.seed, parameters: reader.used() };
        await writeResult(workbook, record, log, reportOutput(made.report));
        const sheet = await workbook.sheets.ensure(REPORT_SHEET);
        const changes = own ? changesSince(record, own) : [];
        const unlike = changes.map(({ what }) => what).filter((what) => what !== BLOCK_NAME);
        const text = withLabels(`Made by a command, which differed from this workbook in ${some(unlike, 4)}.`);
        if (unlike.length > 0) await setListStatus(book, sheet, text);
        await book.showSheet(sheet);
        await saveBook(book, out);
      }
      warn(made.warnings);
      print(...openingLines(current), `${verdictLine(made.report)}.`, made.report.plan[0], `Wrote ${out}.`);
    });
}
