import { area, box, type Area } from "../../cells/area";
import { cellText, type CellValue } from "../../cells/cell";
import type { Records } from "../records";
import { STYLES } from "../theme";
import type { Style, Workbook } from "../../workbook/workbook";

export const CURRENT = "These results are for the current stand.";
export const EARLIER = "These results are for an EARLIER stand. Run them again.";
const STALE = "These results are for trees grown BEFORE the parameters changed. Create a new stand.";
export const NOT_RUN = "Not run yet.";
const INCOMPLETE_MARK = "INCOMPLETE";
export const INCOMPLETE = `${INCOMPLETE_MARK}: the simulator has not finished writing this. Run it again.`;

export function isIncomplete(status: CellValue | undefined): boolean {
  return cellText(status).startsWith(INCOMPLETE_MARK);
}

export function statusStyle(text: string): Style {
  return text === NOT_RUN
    ? STYLES.note
    : [EARLIER, STALE].includes(text) || isIncomplete(text)
      ? STYLES.attention
      : STYLES.current;
}

/** The trees that results are of. */
export interface StandState {
  digest: string;
  /** Whether the parameters have changed since they were grown. */
  isStale?: boolean;
}

export const statusOn = ({ isStale }: StandState): string => (isStale ? STALE : CURRENT);

export async function setStatuses(book: Workbook, statuses: { cell: Area; text: string }[]): Promise<void> {
  if (statuses.length === 0) return;
  for (const sheet of new Set(statuses.map(({ cell }) => cell.sheet))) {
    const here = statuses.filter(({ cell }) => cell.sheet === sheet);
    await book.format(sheet, {
      styles: here.map(({ cell, text }) => ({ box: box(cell.row, cell.column), style: statusStyle(text) })),
    });
  }
  await book.write(statuses.map(({ cell, text }) => ({ area: cell, values: [[text]] })));
}

/** The status lines that are wrong once the stand is this one. A cell that the user has taken over is left. */
export async function outdatedStatuses(
  book: Workbook,
  records: Records,
  stand: StandState,
): Promise<{ cell: Area; text: string }[]> {
  const results = Object.entries(records.results);
  const ranges = results.length > 0 ? await book.readNames(results.map(([name]) => name)) : [];
  return ranges.flatMap((range, i) => {
    if (range.state !== "found") return [];
    const text = results[i][1] === stand.digest ? statusOn(stand) : EARLIER;
    const last = range.values.length - 1;
    const shown = cellText(range.values[last]?.[0]);
    return shown !== text && [CURRENT, STALE, EARLIER].includes(shown)
      ? [{ cell: area(range.area.sheet, range.area.row + last, range.area.column), text }]
      : [];
  });
}
