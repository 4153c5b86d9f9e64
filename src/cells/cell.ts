/** What a cell holds. A blank is "". */
export type Cell = string | number | boolean;

/** A cell that shows an error, such as #DIV/0!. Text that merely looks like one is a string. */
export interface ErrorCell {
  error: string;
}

export type CellValue = Cell | ErrorCell;

export function isErrorCell(value: CellValue): value is ErrorCell {
  return typeof value === "object";
}

export function isBlank(value: CellValue | undefined): boolean {
  return value === undefined || value === "" || (typeof value === "string" && value.trim() === "");
}

/** The text that a user sees in the cell, without stray spaces. */
export function cellText(value: CellValue | undefined): string {
  if (value === undefined) return "";
  return isErrorCell(value) ? value.error : String(value).trim();
}

/** A number for a cell: one that is missing or not finite is a blank. */
export function orBlank(value: number | null | undefined): Cell {
  return typeof value === "number" && Number.isFinite(value) ? value : "";
}
