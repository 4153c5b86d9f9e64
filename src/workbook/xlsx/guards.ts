import { boxAddress, type Area, type Box } from "../../cells/area";
import { InputError } from "../../faults";
import type { Content } from "../workbook";
import type { Edit } from "./edits";
import { fitsSheet, overlap, right } from "../references";
import type { Sheet } from "./sheet";

export function checkFits(sheet: string, where: Box): void {
  if (fitsSheet(where)) return;
  throw new InputError(
    `The cells wanted on the sheet "${sheet}" lie beyond its 1,048,576 rows and 16,384 columns. Use fewer, or start higher up.`,
  );
}

/** As in Excel, an array formula is replaced whole or not at all. Without `values`, all of `where` is changed. */
export function checkArrays(sheet: Sheet, where: Area, values?: Content[][]): void {
  for (const array of sheet.frame.arrays) {
    const shared = overlap(array, where);
    if (!shared) continue;
    const changed = values
      ? values
          .slice(shared.row - where.row, shared.row - where.row + shared.rows)
          .flatMap((row) => row.slice(shared.column - where.column, right(shared) - where.column))
          .filter((content) => content !== null).length
      : shared.rows * shared.columns;
    const isGone = sheet.edits.some((edit) => replaces(edit, array));
    if (changed === 0 || changed === array.rows * array.columns || isGone) continue;
    throw new InputError({
      area: { sheet: sheet.name, ...shared },
      message: `these cells are part of the array formula in ${boxAddress(array)}. Delete or move that formula in Excel.`,
    });
  }
}

/** An edit that was allowed and changed the array's first cell changed all of it. */
function replaces(edit: Edit, array: Box): boolean {
  if (!overlap(edit.box, { ...array, rows: 1, columns: 1 })) return false;
  if (edit.kind !== "values") return edit.kind === "clear" || edit.kind === "table";
  return edit.values[array.row - edit.box.row][array.column - edit.box.column] !== null;
}
