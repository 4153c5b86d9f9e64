import { area, box, type Area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { ESTIMATE_PARTS } from "../../engine/estimate";
import type { ModelTable } from "../../engine/growth-models/format";
import type { SurveySummary } from "../../engine/surveys/compile";
import type { CompiledPlots } from "../../engine/surveys/real-plots";
import { strataNotes } from "../../figures/strata";
import { listOf } from "../../figures/tables";
import { counted, percent, wrapped } from "../../wording";
import type { Workbook } from "../../workbook/workbook";
import { sheetTitle } from "../own-sheets";
import { STYLES } from "../theme";
import { beginList, clearDown, FIRST_ROW, HEADER_ROW, NOTE_ROW, writeBlock } from "./list-sheet";
import { CURRENT, setStatuses } from "./status";
import { describeComposition, describeDecision } from "./survey-summary";

export const MY_PLOTS = "My Plots";
export const MY_RESULTS = "My Plot Results";
export const COMPILE_PLOTS = "Compile My Plots";
export const PASTE_HERE = `Paste your tallies at A4, with their headers, and press ${COMPILE_PLOTS} in the pane.`;
export const REAL_PLOTS = `Real plots. ${CURRENT}`;

/** A column is as wide as its header. */
const NOTES = "The decision, any warnings, and how the tallies were read";
const LAYOUTS = "Give a row for each plot and a column for each species, or rows of Plot, Species and Count.";

/** All that the sheet holds once a table is written to it. */
export const myPlotsCells = (table: Cell[][]): Cell[][] => [[sheetTitle(MY_PLOTS)], [PASTE_HERE], [LAYOUTS], ...table];

/** Puts a table, headers first, in place of whatever the sheet held. It gives the status cell, still incomplete. */
export async function writeMyPlots(book: Workbook, sheet: string, [headers = [], ...rows]: Cell[][]): Promise<Area> {
  const status = await beginList(book, sheet, NOTE_ROW);
  await book.format(sheet, {
    columnWidths: [{ column: 0, columns: Math.max(8, headers.length), width: 12 }],
    styles: [
      { box: box(0, 0), style: STYLES.title },
      { box: box(NOTE_ROW, 0), style: STYLES.note },
      ...(rows.length > 0 ? [{ box: box(HEADER_ROW, 0, 1, headers.length), style: STYLES.header }] : []),
    ],
  });
  await book.write([{ area: area(sheet, NOTE_ROW, 0), values: [[LAYOUTS]] }]);
  if (rows.length === 0) return status;
  await book.write([{ area: area(sheet, HEADER_ROW, 0, 1, headers.length), values: [headers] }]);
  const isText = (column: number): boolean => rows.some((row) => typeof row[column] === "string" && row[column] !== "");
  const formats = headers.map((_, column) => (isText(column) ? "@" : "General"));
  await writeBlock(book, area(sheet, FIRST_ROW, 0), formats, rows);
  return status;
}

export function describeRealPlots({ type, plots, decision }: SurveySummary): string {
  return `${type}, ${counted(plots, "real plot")}${decision ? `: ${decision.verdict}` : ""}`;
}

/** The figures, all that was said of them, and then each plot's. `read` says what was read. */
export function myResultTables({ summary, plots, meaning, notes }: CompiledPlots, read: string[]): ModelTable[] {
  const { figures, strata, confidence } = summary;
  const ifStrata = <T>(cell: T): T[] => (strata.length > 0 ? [cell] : []);
  const named = figures.map(({ label, format }) => (format.endsWith("%") ? `${label} (share)` : label));
  const ofPlot = <T>(all: T[]): T[] => all.filter((_, i) => !figures[i].isRatio);
  const lines = [
    ...(summary.decision ? [describeDecision(summary)] : []),
    ...strata.flatMap(({ name, summary: own }) =>
      own.decision?.verdict === "Pass" ? [`Stratum ${name}: ${describeDecision(own)}`] : [],
    ),
    ...strataNotes(summary),
    ...summary.warnings.map((warning) => `Warning: ${warning}`),
    `Composition: ${describeComposition(summary)}`,
    meaning,
    ...notes,
    ...read,
  ];
  const level = percent(confidence);
  const headers = [
    "Measure, from real plots",
    ...ifStrata("Stratum"),
    "Plots",
    "Mean",
    "SE",
    `Lower ${level}`,
    `Upper ${level}`,
  ];
  const estimates = [{ name: "Whole block", summary }, ...strata].flatMap(({ name, summary: own }) =>
    figures.map(({ key }, i) => [
      named[i],
      ...ifStrata(name),
      own.plots,
      ...ESTIMATE_PARTS.map((part) => own.estimates[key][part]),
    ]),
  );
  const noteRows = lines.flatMap((line) => wrapped(line, NOTES.length)).map((line) => [line]);
  const plotRows = plots.map(({ id, stratum = "", values }) => [id, ...ifStrata(stratum), ...ofPlot(values)]);
  return [
    listOf(describeRealPlots(summary), headers, estimates),
    listOf("Notes", [NOTES], noteRows),
    listOf("Each plot", ["Plot", ...ifStrata("Stratum"), ...ofPlot(named)], plotRows),
  ];
}

/** Leaves the sheet ready for a paste. */
export async function emptyMyPlots(book: Workbook, sheet: string): Promise<void> {
  await clearDown(book, sheet, 0);
  await book.write([{ area: area(sheet, 0, 0), values: [[sheetTitle(MY_PLOTS)]] }]);
  await setStatuses(book, [{ cell: await writeMyPlots(book, sheet, []), text: PASTE_HERE }]);
}
