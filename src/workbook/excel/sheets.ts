import { box, type Area, type Box } from "../../cells/area";
import { InputError } from "../../faults";
import type { SheetInfo } from "../workbook";
import { roundTrip, type Batch } from "./batch";
import type { ChangeOf } from "./change";
import { protectedStructure, Refusal } from "./refusals";
import { couldBeRetyped, escapeText, TEXT_FORMAT } from "./text";
import { selectInView } from "./view";

/** Excel reports an edit by the id of its sheet. */
export type ExcelSheet = SheetInfo & { id: string };

/** Queues a look at the sheets, and gives them once it is back. */
export function loadSheets(batch: Batch): () => ExcelSheet[] {
  const sheets = batch.workbook.worksheets.load("items/id,items/name,items/visibility,items/protection/protected");
  const structure = batch.workbook.protection.load("protected");
  return () =>
    Array.from(sheets.items, (sheet) => ({
      id: sheet.id,
      name: sheet.name,
      isProtected: sheet.protection.protected,
      isHidden: sheet.visibility !== "Visible",
      isTabLocked: structure.protected,
    }));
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

export function checkSheetName(name: string): void {
  if (!/^(?!'|.*'$)[^\\/?*[\]:]{1,31}$/.test(name)) {
    throw new InputError(`"${name}" cannot name a sheet. Use 1 to 31 characters, and none of \\ / ? * [ ] :`);
  }
}

export function addSheet(batch: Batch, { sheet: name, title, hidden }: ChangeOf<"sheet">): void {
  const sheet = batch.workbook.worksheets.add(name);
  const corner = batch.temporary(sheet.getRangeByIndexes(0, 0, 1, 1));
  if (couldBeRetyped(title)) corner.numberFormat = [[TEXT_FORMAT]];
  corner.values = [[escapeText(title)]];
  if (hidden) sheet.visibility = "Hidden";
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
  await roundTrip((batch) => (cells ? selectInView(batch, cells) : batch.sheet(name).activate()));
}

export function loadUsedBox(batch: Batch, sheet: string): () => Box | null {
  const used = batch.temporary(batch.sheet(sheet).getUsedRangeOrNullObject(true));
  used.load("rowIndex,columnIndex,rowCount,columnCount");
  return () => (used.isNullObject ? null : box(used.rowIndex, used.columnIndex, used.rowCount, used.columnCount));
}
