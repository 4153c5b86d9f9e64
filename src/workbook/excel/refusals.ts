import { InputError } from "../../faults";

/** Excel would not do something. `code` is its own name for the reason. */
export class Refusal extends InputError {
  constructor(
    readonly code: string,
    message: string,
    /** What Excel said. */
    readonly reason: string,
  ) {
    super(message);
  }
}

const SIZE_CODES = ["RequestPayloadSizeLimitExceeded", "ResponsePayloadSizeLimitExceeded", "RangeExceedsLimit"];

const TOO_LARGE = "That is more than Excel will pass at once. Shorten very long text, or use Excel on the desktop.";
const BUSY = "Excel is busy or has lost its connection. Wait a moment, or reload the workbook, and try again.";
const CLOSE_DIALOG = "Excel has a dialog open. Close it and try again.";

const CURES: Record<string, string> = {
  ...Object.fromEntries(SIZE_CODES.map((code) => [code, TOO_LARGE])),
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc, then try again.",
  AccessDenied: "Excel did not allow the change. Choose Enable Editing, or remove the protection on the Review tab.",
  MergedRangeConflict: "Merged cells are in the way. Unmerge them (Home > Merge & Center) and try again.",
  FilteredRangeConflict: "A filter is in the way. Clear it (Data > Clear) and try again.",
  PivotTableRangeConflict: "A PivotTable is in the way. Move it to another sheet and try again.",
  InvalidSelection: "Select one rectangle of cells and try again.",
  InactiveWorkbook: "Another workbook is in front. Click in this one and try again.",
  MemoryLimitReached: "Excel has run out of memory. Close other workbooks, or use a smaller stand.",
  WriteNotSupportedWhenModalDialogOpen: CLOSE_DIALOG,
  SearchDialogIsOpen: CLOSE_DIALOG,
  ActivityLimitReached: BUSY,
  ConnectionFailure: BUSY,
  InvalidOrTimedOutSession: BUSY,
  ServiceNotAvailable: BUSY,
  Timeout: BUSY,
};

export function refusal(code: string, reason: string): Refusal {
  const unknown = `Excel refused: ${reason} (${code}). Click in this workbook if another is in front, close any dialog, check that it can be edited, and try again.`;
  return new Refusal(code, CURES[code] ?? unknown, reason);
}

/** Runs calls to Office.js. Its errors become advice, and any other error is left as it is. */
export async function explained<T>(calls: () => Promise<T>): Promise<T> {
  try {
    return await calls();
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    // Merged cells also come under general codes.
    throw refusal(/merged cell/i.test(error.message) ? "MergedRangeConflict" : error.code, error.message);
  }
}

/** What Excel said if it refused, or null. */
export async function refused(work: Promise<unknown>): Promise<string | null> {
  try {
    await work;
    return null;
  } catch (error) {
    if (error instanceof Refusal) return error.reason;
    throw error;
  }
}

export function isTooLarge(error: unknown): boolean {
  return error instanceof Refusal && SIZE_CODES.includes(error.code);
}

export function missingSheet(name: string): InputError {
  return new InputError(`There is no sheet named "${name}". If it was renamed, give it that name again.`);
}

export function protectedSheet(name: string): InputError {
  return new InputError(`The sheet "${name}" is protected. Choose Review > Unprotect Sheet, then try again.`);
}

export function protectedStructure(change: string): InputError {
  return new InputError(
    `The workbook's structure is protected, so ${change}. Turn off Review > Protect Workbook, then try again.`,
  );
}
