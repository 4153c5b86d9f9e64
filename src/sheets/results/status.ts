import { area, box, type Area } from "../../cells/area";
import { cellText, type CellValue } from "../../cells/cell";
import type { Style, Workbook } from "../../workbook/workbook";
import { STYLES } from "../theme";

export const CURRENT = "Up to date when the simulator last looked.";
export const OUT_OF_DATE = "OUT OF DATE";
export const NOT_RUN = "Not run yet.";
const INCOMPLETE_MARK = "INCOMPLETE";
export const INCOMPLETE = `${INCOMPLETE_MARK}: the simulator has not finished writing this. Run it again.`;

export function isIncomplete(status: CellValue | undefined): boolean {
  return cellText(status).startsWith(INCOMPLETE_MARK);
}

export function statusStyle(text: string): Style {
  return text === NOT_RUN
    ? STYLES.note
    : text.startsWith(OUT_OF_DATE) || isIncomplete(text)
      ? STYLES.attention
      : STYLES.current;
}

export interface Status {
  cell: Area;
  text: string;
}

export async function setStatuses(book: Workbook, statuses: Status[]): Promise<void> {
  if (statuses.length === 0) return;
  for (const sheet of new Set(statuses.map(({ cell }) => cell.sheet))) {
    const here = statuses.filter(({ cell }) => cell.sheet === sheet);
    await book.format(sheet, {
      styles: here.map(({ cell, text }) => ({ box: box(cell.row, cell.column), style: statusStyle(text) })),
    });
  }
  await book.write(statuses.map(({ cell, text }) => ({ area: cell, values: [[text]] })));
}

/** How our lines begin, those of format 1 included. */
const OUR_LINE = /^(OUT OF DATE|Up to date|These results are for|REAL PLOTS)/;

/** What the status line with this name should say now, and what it says while its result is true. */
export interface WantedStatus {
  name: string;
  text: string;
  whenTrue: string;
}

/** The named status lines that do not say what they should. One that is incomplete, or now the user's, is left. */
export async function wrongStatuses(book: Workbook, wanted: WantedStatus[]): Promise<Status[]> {
  const ranges = wanted.length > 0 ? await book.readNames(wanted.map(({ name }) => name)) : [];
  return ranges.flatMap((range, i) => {
    if (range.state !== "found") return [];
    const { text, whenTrue } = wanted[i];
    const last = range.values.length - 1;
    const shown = cellText(range.values[last]?.[0]);
    return shown !== text && (shown === whenTrue || OUR_LINE.test(shown))
      ? [{ cell: area(range.area.sheet, range.area.row + last, range.area.column), text }]
      : [];
  });
}
