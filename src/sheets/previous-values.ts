import { area, type Area } from "../cells/area";
import type { Cell } from "../cells/cell";
import { InputError } from "../faults";
import type { Workbook } from "../workbook/workbook";
import { jsonCells, parseJsonCells } from "./long-text";
import type { OwnSheets } from "./own-sheets";

/** A hidden sheet with a row for each time that parameters were filled in, the latest last. */
export const PREVIOUS_SHEET = "Previous Values";
const FIRST_ROW = 1;

/** A formula in a parameter's range, with its row and column there. */
export interface ParameterFormula {
  name: string;
  row: number;
  column: number;
  formula: string;
}

export interface PreviousValues {
  action: string;
  /** By parameter: the cells as they were, and the digest of what replaced them. */
  parameters: Record<string, { rows: Cell[][]; replacedBy: string }>;
  formulas: ParameterFormula[];
}

export async function keepPreviousValues(book: Workbook, sheets: OwnSheets, previous: PreviousValues): Promise<void> {
  const sheet = await sheets.ensure(PREVIOUS_SHEET, { hidden: true });
  const used = await book.usedBox(sheet);
  const cells = jsonCells(previous);
  const row = Math.max(FIRST_ROW, used ? used.row + used.rows : 0);
  await book.write([{ area: area(sheet, row, 0, 1, cells.length), values: [cells] }]);
}

/** The latest, and the cells that hold them. */
export async function latestPreviousValues(
  book: Workbook,
  sheets: OwnSheets,
): Promise<(PreviousValues & { area: Area }) | null> {
  const sheet = sheets.find(PREVIOUS_SHEET);
  const used = sheet && (await book.usedBox(sheet));
  if (!used || used.row + used.rows <= FIRST_ROW) return null;
  const last = area(sheet, used.row + used.rows - 1, 0, 1, used.column + used.columns);
  const [[cells]] = await book.read([last]);
  const found = parseJsonCells(cells) as PreviousValues | undefined;
  if (found?.parameters) return { ...found, area: last };
  throw new InputError({
    place: sheet,
    message: "this hidden sheet is damaged, so nothing can be put back. Unhide it and delete it.",
  });
}
