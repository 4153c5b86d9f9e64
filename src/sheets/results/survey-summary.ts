import { box, type Area } from "../../cells/area";
import { isBlank, orBlank, type Cell, type CellValue } from "../../cells/cell";
import { ESTIMATE_PARTS } from "../../engine/estimate";
import type { SurveyMethod } from "../../engine/surveys/method";
import { surveyMethod } from "../../engine/surveys/methods";
import type { SurveySummary } from "../../engine/surveys/compile";
import { InputError } from "../../faults";
import { percent, shown } from "../../wording";
import type { Records } from "../records";
import { CellBuffer } from "../cell-buffer";
import { STYLES } from "../theme";
import { INCOMPLETE, NOT_RUN, statusStyle } from "./status";

/** A label, the number of plots, and up to five measures. */
export const SUMMARY_COLUMNS = 7;
/** A survey that decides, or that reports by species, has a row for that. */
const rowsOf = ({ decides, forSpecies }: SurveyMethod): number => (decides || forSpecies ? 10 : 9);

export function summaryNames({ key, summariesKept }: SurveyMethod): string[] {
  return Array.from({ length: summariesKept }, (_, slot) => `Summary_${key}${summariesKept > 1 ? slot + 1 : ""}`);
}

/** The block that holds these settings already, else an empty one, else the oldest. */
export function summaryNameFor(method: SurveyMethod, description: string, { summaries }: Records): string {
  const rank = (name: string): number =>
    summaries[name]?.description === description ? -1 : (summaries[name]?.order ?? 0);
  return summaryNames(method).reduce((best, name) => (rank(name) < rank(best) ? name : best));
}

export function describeSurvey({ description, design, seed, unreached }: SurveySummary): string {
  const edges = unreached === undefined ? "" : `; ${shown(unreached, "0%")} of the ground out of reach`;
  return `${description[0].toUpperCase()}${description.slice(1)}; ${design}${seed === null ? "" : `; plot seed ${seed}`}${edges}`;
}

export function describeComposition({ composition }: Pick<SurveySummary, "composition">): string {
  const parts = composition.slice(0, 8).map(([species, share]) => `${species} ${shown(share, "0.0%")}`);
  return [...parts, ...(composition.length > 8 ? ["and others"] : [])].join(", ") || "no trees";
}

export function describeDecision({ decision }: SurveySummary): string {
  return decision ? `${decision.verdict}. ${decision.reason}` : "No pass mark is set.";
}

function describeSpecies({ type, composition, estimates }: SurveySummary): string {
  const parts = composition.slice(0, 5).map(([code]) => {
    const figures = surveyMethod(type).forSpecies?.(code) ?? [];
    return `${code} ${figures.map(({ key, format }) => shown(estimates[key].mean, format) || "none").join(", ")}`;
  });
  return parts.length === 0
    ? "no trees"
    : `${parts.join("; ")}${composition.length > 5 ? "; more" : ". Also"} on Survey Outcomes.`;
}

/** `rows` are the sheet's rows for the block's own, which the user may have spread apart. */
function layOutSummary(
  buffer: CellBuffer,
  rows: number[],
  column: number,
  method: SurveyMethod,
  name: string,
  summary?: SurveySummary,
): void {
  const measures = [...method.measures, ...method.ratios];
  const line = (at: number, ...cells: Cell[]): void => {
    buffer.block(rows[at], column, [[...cells, ...Array<Cell>(SUMMARY_COLUMNS - cells.length).fill("")]]);
  };
  const level = summary ? ` ${percent(summary.confidence)}` : "";
  const labels = ["Mean", "Standard error", `Lower${level} limit`, `Upper${level} limit`];
  // Whoever writes a summary finishes its status.
  const status = summary ? INCOMPLETE : NOT_RUN;

  line(0, method.summariesKept > 1 ? `${method.name} ${summaryNames(method).indexOf(name) + 1}` : method.name);
  line(1, summary ? describeSurvey(summary) : "Results appear here after a survey of this type.");
  line(2, "Statistic", "No. plots", ...measures.map(({ label }) => label));
  ESTIMATE_PARTS.forEach((part, i) => {
    const figures = measures.map(({ key }) => orBlank(summary?.estimates[key][part]));
    line(3 + i, labels[i], i === 0 ? orBlank(summary?.plots) : "", ...figures);
  });
  line(7, "Composition", summary ? describeComposition(summary) : "");
  if (method.decides) line(8, "Simulated verdict", summary ? describeDecision(summary) : "");
  else if (method.forSpecies) line(8, "By species", summary ? describeSpecies(summary) : "");
  line(rows.length - 1, status);
  buffer.style(box(rows[rows.length - 1], column), statusStyle(status));
}

/** Draws a block that awaits its first survey, and gives its height. */
export function emptySummary(
  buffer: CellBuffer,
  { row, column }: { row: number; column: number },
  method: SurveyMethod,
  name: string,
): number {
  const measures = [...method.measures, ...method.ratios];
  const rows = Array.from({ length: rowsOf(method) }, (_, i) => row + i);
  layOutSummary(buffer, rows, column, method, name);
  buffer.style(box(row, column, 1, SUMMARY_COLUMNS), STYLES.banner);
  buffer.style(box(row + 1, column), STYLES.note);
  buffer.style(box(row + 2, column, 1, measures.length + 2), STYLES.header);
  buffer.style(box(row + 3, column, ESTIMATE_PARTS.length, measures.length + 2), STYLES.figure);
  buffer.style(box(row + 3, column, rowsOf(method) - 4, 1), { ...STYLES.derived, align: "left" });
  buffer.style(box(row + 3, column, 1, measures.length + 2), { bold: true });
  measures.forEach(({ format }, i) =>
    buffer.style(box(row + 3, column + 2 + i, ESTIMATE_PARTS.length, 1), { numberFormat: format }),
  );
  buffer.names.push({ name, box: box(row, column, rowsOf(method), SUMMARY_COLUMNS) });
  return rowsOf(method);
}

/** Fills a block in place. Rows inserted through it are passed over, since each of ours starts with a label. */
export function filledSummary(
  block: { area: Area; values: CellValue[][] },
  method: SurveyMethod,
  name: string,
  summary: SurveySummary,
): CellBuffer {
  const { area, values } = block;
  const rows = values.flatMap((cells, row) =>
    values.length > rowsOf(method) && isBlank(cells[0]) ? [] : [area.row + row],
  );
  if (rows.length !== rowsOf(method) || area.columns !== SUMMARY_COLUMNS) {
    throw new InputError({
      area,
      parameter: name,
      message:
        "this summary block has changed shape. Undo that, or delete the name in Formulas > Name Manager and press Set up workbook for a new block.",
    });
  }
  const buffer = new CellBuffer();
  layOutSummary(buffer, rows, area.column, method, name, summary);
  return buffer;
}
