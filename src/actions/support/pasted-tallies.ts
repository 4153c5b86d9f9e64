import { digestOf } from "../../engine/digest";
import { InputError } from "../../faults";
import type { ImportChoices } from "../../files/tables/choices";
import { sheetSource } from "../../files/tables/sheet-source";
import type { TableSource } from "../../files/tables/source";
import { examineTallies, tallyHeaders, type TalliesRead } from "../../files/tables/tally-reader";
import type { TallyOptions } from "../../files/tables/tally-scan";
import { settled } from "../../files/tables/tree-reader";
import { readChecked } from "../../parameters/reader";
import { readSpeciesRules } from "../../parameters/survey-spec";
import type { ParameterValues } from "../../parameters/values";
import { HEADER_ROW, STATUS_ROW } from "../../sheets/results/list-sheet";
import { COMPILE_PLOTS, MY_PLOTS } from "../../sheets/results/my-plots";
import { isIncomplete } from "../../sheets/results/status";
import type { OpenWorkbook } from "./open-workbook";
import { systemIn } from "./stand-system";

export function tallyOptions(values: ParameterValues, choices: ImportChoices): TallyOptions {
  const rules = readChecked(values, readSpeciesRules);
  return { choices, rules, front: "preview", system: systemIn(values) };
}

/** Ours, or else any of that name, since a paste at A1 covers our title. */
export function myPlotsSheet({ sheets }: OpenWorkbook): string | undefined {
  return sheets.find(MY_PLOTS) ?? sheets.named(MY_PLOTS)?.name;
}

export async function holdsTallies(workbook: OpenWorkbook, sheet: string | undefined): Promise<boolean> {
  const used = sheet === undefined ? null : await workbook.book.usedBox(sheet);
  return !!used && used.row + used.rows > (sheet === workbook.sheets.find(MY_PLOTS) ? HEADER_ROW : 0);
}

export async function myPlotsSource(workbook: OpenWorkbook): Promise<TableSource> {
  const sheet = myPlotsSheet(workbook);
  if (sheet === undefined || !(await holdsTallies(workbook, sheet)))
    throw new InputError("There are no tallies yet. Press Paste tallies or Import tallies.");
  const source = await sheetSource(workbook.book, sheet);
  if (isIncomplete(source.head[STATUS_ROW]?.[0]))
    throw new InputError({ place: sheet, message: "the tallies were not all written. Import them again." });
  return source;
}

export const plotsDigest = ({ plots, listed }: TalliesRead): string =>
  digestOf(plots.slice(0, listed).map(({ id, stratum = "" }) => [id, stratum]));

/** The choices hold while the headers do. What was said of missing plots holds only for the same plots. */
export async function confirmedChoices({ records, values }: OpenWorkbook, source: TableSource): Promise<ImportChoices> {
  const { headers, choices = {}, plots } = records.tallies ?? {};
  if (!headers || digestOf(tallyHeaders(source, tallyOptions(values, choices))) !== digestOf(headers)) return {};
  if (choices.plotCount === undefined && !choices.skipGaps) return choices;
  const unasked = { ...choices, plotCount: undefined, skipGaps: undefined };
  return plotsDigest(await examineTallies(source, tallyOptions(values, unasked))) === plots ? choices : unasked;
}

/** The tallies on the My Plots sheet, read as the user last confirmed. Anything unsettled is refused. */
export async function pastedTallies(workbook: OpenWorkbook): Promise<TalliesRead & { preferred?: string[] }> {
  const source = await myPlotsSource(workbook);
  const choices = await confirmedChoices(workbook, source);
  const read = await examineTallies(source, tallyOptions(workbook.values, choices));
  const settle = read.faults.length > 0 ? [{ message: `Press ${COMPILE_PLOTS} to settle this in the preview.` }] : [];
  return settled({ ...read, faults: [...read.faults, ...settle], preferred: choices.preferred });
}
