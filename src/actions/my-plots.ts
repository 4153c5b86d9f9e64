import { area } from "../cells/area";
import type { Cell } from "../cells/cell";
import { digestOf } from "../engine/digest";
import { SURVEY_METHODS } from "../engine/surveys/methods";
import type { CompiledPlots } from "../engine/surveys/real-plots";
import { faultsIn, InputError, type Fault } from "../faults";
import type { ImportChoices } from "../files/tables/choices";
import { fileSource, sheetNames, type UserFile } from "../files/tables/file-source";
import type { TableSource } from "../files/tables/source";
import { tallyHeaderTest } from "../files/tables/tally-headings";
import { examineTallies, tallyRows, type TalliesRead } from "../files/tables/tally-reader";
import { settled } from "../files/tables/tree-reader";
import { withOverrides } from "../parameters/overrides";
import { ParameterReader } from "../parameters/reader";
import {
  describeRealPlots,
  MY_PLOTS,
  MY_RESULTS,
  myPlotsCells,
  myResultTables,
  PASTE_HERE,
  REAL_PLOTS,
  writeMyPlots,
} from "../sheets/results/my-plots";
import { setStatuses } from "../sheets/results/status";
import { digestOfCells } from "../sheets/sheet-digest";
import { quoted } from "../wording";
import { realPlotParts } from "./result-parts";
import { settingCells } from "./set-up";
import { openForSteps } from "./steps/sources";
import { readStep, recordOf, type StepSession } from "./steps/step";
import { writeResult } from "./steps/write-result";
import { action } from "./support/action";
import { compileTallies, describeTallies, talliesStep } from "./support/compile-tallies";
import { OpenWorkbook } from "./support/open-workbook";
import { forThePane, lastly, lists, type Output } from "./support/outputs";
import {
  confirmedChoices,
  holdsTallies,
  myPlotsSheet,
  myPlotsSource,
  plotsDigest,
  tallyOptions,
} from "./support/pasted-tallies";
import { stage, type BookSession } from "./support/session";
import { remainingSpecies, speciesOverrides, type SpeciesRow } from "./support/species-table";

export const IMPORT_TALLIES = "Import tallies";
export const PASTE_TALLIES = "Paste tallies";

/** Some tallies, and all that the user has said of them. */
export interface TallyOrder {
  /** null for those on the My Plots sheet. */
  file: UserFile | null;
  choices?: ImportChoices;
  species?: SpeciesRow[];
}

/** What some tallies would give. Nothing has been written yet. */
export interface TallyPreview extends Required<TallyOrder> {
  title: string;
  sheets: string[];
  /** null where not even the headers could be read. */
  read: TalliesRead | null;
  faults: Fault[];
  /** null until every fault is settled. */
  report: CompiledPlots | null;
  /** Whether the survey tells preferred trees from others. */
  hasPreferred: boolean;
  /** Whether a file would replace tallies on the sheet. */
  replaces: boolean;
}

async function examine(
  workbook: OpenWorkbook,
  order: TallyOrder,
): Promise<{ preview: TallyPreview; source?: TableSource }> {
  const { file } = order;
  const { values, sheets: own } = workbook;
  stage(workbook.session, "Reading the tallies");
  const type = new ParameterReader(values).text("Survey_Type");
  const preview: TallyPreview = {
    file,
    title: file?.name ?? myPlotsSheet(workbook) ?? MY_PLOTS,
    sheets: file ? await sheetNames(file) : [],
    choices: order.choices ?? {},
    species: [],
    read: null,
    faults: [],
    report: null,
    hasPreferred: SURVEY_METHODS.some(({ name, uses }) => name === type && uses.includes("Stocking_MinimumPreferred")),
    replaces: file !== null && (await holdsTallies(workbook, own.find(MY_PLOTS))),
  };
  try {
    const first = tallyOptions(values, preview.choices);
    const source = file ? await fileSource(file, tallyHeaderTest(first.rules), first) : await myPlotsSource(workbook);
    if (!file) preview.choices = order.choices ?? (await confirmedChoices(workbook, source));
    preview.read = await examineTallies(source, tallyOptions(values, preview.choices));
    preview.species = remainingSpecies(preview.read.speciesCodes, values).map(
      (row) => order.species?.find(({ code }) => code === row.code) ?? row,
    );
    const settledValues = withOverrides(values, speciesOverrides(preview.species, values));
    if (preview.species.length > 0)
      preview.read = await examineTallies(source, tallyOptions(settledValues, preview.choices));
    const theirs = own.named(MY_PLOTS)?.name;
    if (theirs !== undefined && theirs !== own.find(MY_PLOTS) && (file || theirs !== preview.title))
      preview.read.warnings.push(
        `Your sheet ${quoted(theirs)} is not read, since imported tallies have a sheet of their own.`,
      );
    return {
      source,
      preview: { ...preview, report: compileTallies(settledValues, settled(preview.read), preview.choices.preferred) },
    };
  } catch (error) {
    // Another sheet may be readable.
    if (!preview.read && preview.sheets.length < 2) throw error;
    return { preview: { ...preview, faults: faultsIn(error) } };
  }
}

export const previewTallies = action(
  async (session: BookSession, order: TallyOrder): Promise<TallyPreview> =>
    (await examine(await OpenWorkbook.open(session, { heads: [MY_PLOTS] }), order)).preview,
);

function talliesOutput(rows: Cell[][]): Output {
  return {
    locate: async ({ book, sheets }) => ({
      sheets: [sheets.find(MY_PLOTS)],
      write: async () => ({
        statuses: [{ cell: await writeMyPlots(book, await sheets.ensure(MY_PLOTS), rows), text: PASTE_HERE }],
      }),
    }),
  };
}

/** Writes a file's tallies to My Plots, keeps the choices, and writes the results. It needs no stand. */
export const compileMyPlots = action(async (session: StepSession, shown: TallyPreview): Promise<CompiledPlots> => {
  let workbook = await openForSteps(session);
  const { preview, source } = await examine(workbook, shown);
  const { file, read, report, species, replaces } = settled(preview);
  const stateOf = (it: TallyPreview): string => digestOf([it.read?.speciesCodes, it.read?.plots, it.report?.meaning]);
  if (!source || !read || !report || stateOf(preview) !== stateOf(shown) || (replaces && !shown.replaces))
    throw new InputError("The tallies or the survey have changed since the preview. Cancel it, and start again.");
  const rows = file && (await tallyRows(source, tallyOptions(workbook.values, preview.choices)));
  if (species.length > 0) {
    await settingCells(workbook, speciesOverrides(species, workbook.values))();
    workbook = await openForSteps(session);
  }
  const { records } = workbook;
  if (rows) records.seen.tallies = digestOfCells(myPlotsCells(rows));

  const { reader } = readStep(talliesStep, workbook);
  // A row of units is not copied.
  const choices = { ...preview.choices, sheet: undefined, ...(file && { units: read.statement.units }) };
  const headline = `${preview.title}: ${describeRealPlots(report.summary)}`;
  const record = recordOf(talliesStep, reader, workbook, { headline, choices });
  const finish = lastly(async () => {
    records.tallies = { headers: read.sample.headers, choices, plots: plotsDigest(read) };
    // Format 1 had a formula here, which would go on saying that the results were out of date.
    await workbook.book.write([{ area: area(await workbook.sheets.ensure(MY_RESULTS), 0, 5), values: [[""]] }]);
  });
  const parameters = { file: file?.name, choices, read: read.statement, parameters: reader.used() };
  const results = lists("MyPlots", MY_RESULTS, myResultTables(report, describeTallies(read)), REAL_PLOTS);
  const parts = realPlotParts(report);
  const outputs = [...(rows ? [talliesOutput(rows)] : []), results, forThePane(record, () => parts), finish];
  await writeResult(workbook, record, { parameters }, ...outputs);
  await workbook.book.flush?.();
  session.onDone?.({ result: report, parts, record, warnings: [] }, workbook);
  return report;
});

/** Shows the sheet to paste on, which is added if need be. It gives its name. */
export const showMyPlots = action(async (session: BookSession): Promise<string> => {
  const workbook = await OpenWorkbook.open(session);
  const found = myPlotsSheet(workbook);
  const sheet = found ?? (await workbook.sheets.ensure(MY_PLOTS));
  if (!found)
    await setStatuses(session.book, [{ cell: await writeMyPlots(session.book, sheet, []), text: PASTE_HERE }]);
  await session.book.showSheet(sheet);
  return sheet;
});
