import { box, type Area, type Box } from "../../cells/area";
import { InputError } from "../../faults";
import type { SheetInfo } from "../workbook";
import { roundTrip, roundTripFor, type Batch } from "./batch";
import { isTooLarge, protectedSheet, protectedStructure, Refusal } from "./refusals";
import { couldBeRetyped, escapeText, TEXT_FORMAT } from "./text";

export async function listSheets(): Promise<SheetInfo[]> {
  const { items } = await roundTrip((batch) => batch.workbook.worksheets.load("items/name,items/protection/protected"));
  return Array.from(items, (sheet) => ({ name: sheet.name, isProtected: sheet.protection.protected }));
}

/** Fails if a sheet is protected. Whatever else `queue` loads comes in the same round trip. */
export async function whenWritable<T>(sheets: string[], queue?: (batch: Batch) => T): Promise<T> {
  const names = [...new Set(sheets)];
  const { protections, queued } = await roundTrip((batch) => ({
    protections: names.map((name) => batch.sheet(name).protection.load("protected")),
    queued: queue?.(batch) as T,
  }));
  const locked = names.find((_, index) => protections[index].protected);
  if (locked !== undefined) throw protectedSheet(locked);
  return queued;
}

/** For a change that is worth trying at once. Protection is looked into only if Excel refuses it. */
export async function tryChange(sheet: string, queue: (batch: Batch) => void): Promise<void> {
  try {
    await roundTrip(queue);
  } catch (error) {
    if (error instanceof Refusal && !isTooLarge(error)) await whenWritable([sheet]);
    throw error;
  }
}

/** Excel may pass over rows that a filter hides, which would leave old rows among the new, so all rows are shown. */
export async function prepareToReplace(sheet: string): Promise<void> {
  const filter = await whenWritable([sheet], (batch) => batch.sheet(sheet).autoFilter.load("isDataFiltered"));
  if (filter.isDataFiltered) await roundTrip((batch) => batch.sheet(sheet).autoFilter.clearCriteria());
}

/** Excel has no error of its own for a protected structure, so that is looked into after a refusal. */
async function changeStructure(change: string, queue: (batch: Batch) => void): Promise<void> {
  try {
    await roundTrip(queue);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const protection = await roundTrip((batch) => batch.workbook.protection.load("protected"));
    throw protection.protected ? protectedStructure(change) : error;
  }
}

export async function addSheet(name: string, title: string, hidden: boolean): Promise<void> {
  if (!/^(?!'|.*'$)[^\\/?*[\]:]{1,31}$/.test(name)) {
    throw new InputError(`"${name}" cannot name a sheet. Use 1 to 31 characters, and none of \\ / ? * [ ] :`);
  }
  try {
    await changeStructure(`the sheet "${name}" cannot be added`, (batch) => {
      const sheet = batch.workbook.worksheets.add(name);
      const corner = batch.temporary(sheet.getRangeByIndexes(0, 0, 1, 1));
      if (couldBeRetyped(title)) corner.numberFormat = [[TEXT_FORMAT]];
      corner.values = [[escapeText(title)]];
      if (hidden) sheet.visibility = "Hidden";
    });
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== "ItemAlreadyExists") throw error;
    throw new InputError(`There is already a sheet named "${name}". Rename it, then try again.`);
  }
}

/** Brings a sheet to the front, even a hidden one, and selects cells on it if any are given. */
export async function show(name: string, cells?: Area): Promise<void> {
  const { visibility } = await roundTrip((batch) => batch.sheet(name).load("visibility"));
  if (visibility !== "Visible") {
    await changeStructure(
      `the hidden sheet "${name}" cannot be shown`,
      (batch) => (batch.sheet(name).visibility = "Visible"),
    );
  }
  await roundTrip((batch) => {
    batch.sheet(name).activate();
    if (cells) batch.range(cells).select();
  });
}

export async function usedBoxes(sheets: string[]): Promise<(Box | null)[]> {
  const ranges = await roundTripFor(sheets, (batch, name) =>
    batch.temporary(batch.sheet(name).getUsedRangeOrNullObject(true)).load("rowIndex,columnIndex,rowCount,columnCount"),
  );
  return ranges.map((it) => (it.isNullObject ? null : box(it.rowIndex, it.columnIndex, it.rowCount, it.columnCount)));
}

/** Ends an area at its sheet's last used row and column. At least its first cell stays. */
export function cutToUsed(whole: Area, used: Box | null): Area {
  const { row, column, rows, columns } = used ?? box(0, 0);
  return {
    ...whole,
    rows: Math.max(1, Math.min(whole.rows, row + rows - whole.row)),
    columns: Math.max(1, Math.min(whole.columns, column + columns - whole.column)),
  };
}
