import { area, box, type Area, type Box } from "../../cells/area";
import { orBlank, type Cell } from "../../cells/cell";
import { sumOf } from "../../collections";
import type { Measure, SurveyMethod } from "../../engine/surveys/method";
import { SURVEY_METHODS } from "../../engine/surveys/methods";
import type { PlotOutcome, SurveyResult } from "../../engine/surveys/survey";
import { formatsOf, headersOf } from "../../figures/figure";
import { counted } from "../../wording";
import type { Workbook } from "../../workbook/workbook";
import { CellBuffer } from "../cell-buffer";
import { isUnfilled, RESERVED_SHEETS } from "../reserved-sheets";
import type { ResultRecord } from "../result-record";
import { STYLES } from "../theme";
import { clearDown, FIRST_ROW, HEADER_ROW, layOutList, writeBlock } from "./list-sheet";
import { INCOMPLETE, NOT_RUN, setStatuses, statusStyle } from "./status";
import { describeSurvey } from "./survey-summary";

export const OUTCOMES_SHEET = "Survey Outcomes";
/** The X and Y of the latest survey's plots. */
export const LATEST_PLOTS = "Plots_Survey";

const TITLE_ROW = 1;
const STATUS_ROW = 2;
const ELSEWHERE = "Survey Outcomes. Each kind of survey has columns of its own, which appear when it is first run.";
const PROVEN = "Proven largest";
const PICKED = "Trees picked for";

interface OutcomeColumn {
  header: string;
  format: string;
  value(plot: PlotOutcome, index: number): Cell;
}

function proof({ upperBounds }: PlotOutcome): string {
  const bounds = Object.entries(upperBounds ?? {}).map(([key, most]) => `${key} at most ${most}`);
  return bounds.length > 0 ? `No: ${bounds.join(", ")}` : "Yes";
}

function treeNumbers(numbers: number[] = []): string {
  const text = numbers.join(", ");
  return text.length < 30_000 ? text : `${counted(numbers.length, "tree")}, too many for a cell`;
}

/** A row for each plot. */
function outcomeColumns({ measures, searches }: SurveyMethod): OutcomeColumn[] {
  const picked = measures.map(({ key, label }): OutcomeColumn => ({
    header: `${PICKED} ${label}`,
    format: "@",
    value: (plot) => treeNumbers(plot.selected?.[key]),
  }));
  return [
    { header: "Plot", format: "0", value: (_, index) => index + 1 },
    { header: "X", format: "0.000", value: ({ x }) => x },
    { header: "Y", format: "0.000", value: ({ y }) => y },
    ...measures.map(({ label, format }, i): OutcomeColumn => ({
      header: label,
      format: format.endsWith("%") ? "0%" : "General",
      value: ({ values }) => orBlank(values[i]),
    })),
    ...(searches ? [{ header: PROVEN, format: "@", value: proof }, ...picked] : []),
  ];
}

/** The plots, and beside them the species composition. */
const blockHeaders = (method: SurveyMethod): string[] => [
  ...headersOf(outcomeColumns(method)),
  "",
  "Species",
  "Share",
  ...(method.forSpecies?.("Species") ?? []).map(({ label }) => label),
];

function blockColumn(method: SurveyMethod): number {
  const earlier = SURVEY_METHODS.slice(0, SURVEY_METHODS.indexOf(method));
  return sumOf(earlier, (each) => blockHeaders(each).length + 1);
}

export const outcomesStatusName = ({ key }: SurveyMethod): string => `Status_Outcomes${key}`;

/** The first plot's row, across the block. To select it brings the block into view. */
const firstRowOf = (method: SurveyMethod): Box => box(FIRST_ROW, blockColumn(method), 1, blockHeaders(method).length);

/** Where the latest survey's outcomes start. */
export function latestOutcomes(results: ResultRecord[]): Box | undefined {
  const surveyed = results.flatMap(({ statuses }) => SURVEY_METHODS.filter((it) => outcomesStatusName(it) in statuses));
  return surveyed.map(firstRowOf).at(-1);
}

/**
 * Gives every survey its headers, so that each block is always in the same columns.
 * On a sheet that holds nothing else, the blocks start hidden.
 */
async function dress(book: Workbook, sheet: string): Promise<void> {
  const headers = SURVEY_METHODS.flatMap((method) => [...blockHeaders(method), ""]);
  const [[titles, , present]] = await book.read([
    area(sheet, TITLE_ROW, 0, HEADER_ROW - TITLE_ROW + 1, headers.length),
  ]);
  if (headers.every((header, column) => header === "" || present[column] === header)) return;
  const buffer = layOutList(headers, (header) => (header.startsWith(PICKED) ? 72 : header === "Plot" ? 7 : 13));
  const startsHidden = await isUnfilled(book, sheet);
  if (startsHidden) buffer.format.hiddenColumns = [{ column: 0, columns: headers.length, isHidden: true }];
  for (const method of SURVEY_METHODS) {
    const column = blockColumn(method);
    if (titles[column] !== "" && titles[column] !== RESERVED_SHEETS[OUTCOMES_SHEET]) continue;
    // The sheet's title may be among the hidden columns.
    if (startsHidden && column > 0) buffer.put(0, column, ELSEWHERE, STYLES.note);
    buffer.put(TITLE_ROW, column, method.name, STYLES.banner, blockHeaders(method).length);
    buffer.put(STATUS_ROW, column, NOT_RUN, statusStyle(NOT_RUN));
  }
  await buffer.drawOn(book, sheet);
}

/** Writes one survey's block, and leaves it marked incomplete. It gives the status cell, for the caller to finish. */
export async function writeOutcomes(
  book: Workbook,
  sheet: string,
  method: SurveyMethod,
  result: SurveyResult,
  onProgress: (done: number) => void,
): Promise<Area> {
  const { plots, summary } = result;
  const first = blockColumn(method);
  const columns = outcomeColumns(method);
  const status = area(sheet, STATUS_ROW, first);
  const isInSight = (await book.sheets()).some(({ name, isHidden }) => name === sheet && !isHidden);
  await dress(book, sheet);
  await setStatuses(book, [{ cell: status, text: INCOMPLETE }]);
  await clearDown(book, sheet, FIRST_ROW, first, blockHeaders(method).length);

  const buffer = new CellBuffer();
  buffer.put(TITLE_ROW, first, `${method.name}. ${describeSurvey(summary)}`);
  buffer.format.hiddenColumns = [{ column: first, columns: blockHeaders(method).length + 1, isHidden: false }];
  if (isInSight) buffer.format.inView = firstRowOf(method);
  buffer.names.push(
    { name: outcomesStatusName(method), box: status },
    { name: LATEST_PLOTS, box: box(FIRST_ROW, first + 1, plots.length, 2) },
  );
  await buffer.drawOn(book, sheet);
  const row = (plot: number): Cell[] => columns.map((column) => column.value(plots[plot], plot));
  const where = area(sheet, FIRST_ROW, first, plots.length, columns.length);
  await book.writeRows(where, { numberFormats: formatsOf(columns), row }, (done) => onProgress(done / plots.length));
  // Text at the left of its cell would run into the number before it.
  const proofs = box(FIRST_ROW, first + headersOf(columns).indexOf(PROVEN), plots.length);
  if (method.searches) await book.format(sheet, { styles: [{ box: proofs, style: { align: "center" } }] });

  const figuresFor = (code: string): Measure[] => method.forSpecies?.(code) ?? [];
  const meansOf = (code: string): Cell[] => figuresFor(code).map(({ key }) => orBlank(summary.estimates[key].mean));
  const species = summary.composition.map(([code, share]) => [code, share, ...meansOf(code)]);
  const formats = ["@", "0.0%", ...formatsOf(figuresFor(""))];
  await writeBlock(book, area(sheet, FIRST_ROW, first + columns.length + 1), formats, species);
  return status;
}
