import type { Box } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import { inExcel, runInExcel } from "./batch";

export interface SheetFormulas {
  name: string;
  isProtected: boolean;
  values: Cell[][];
  formulas: Cell[][];
  /** As the user would type them, with the separators of their region. */
  local: Cell[][];
}

/** The same cells of each of these sheets that exists, and whether Excel waits for F9 to calculate. */
export function readFormulas(names: string[], cells: Box): Promise<{ isManual: boolean; sheets: SheetFormulas[] }> {
  return runInExcel(async (context) => {
    const application = context.application.load("calculationMode");
    const asked = names.map((name) => context.workbook.worksheets.getItemOrNullObject(name).load("name"));
    await context.sync();
    const found = asked
      .filter((sheet) => !sheet.isNullObject)
      .map((sheet) => ({
        name: sheet.name,
        protection: sheet.protection.load("protected"),
        range: sheet
          .getRangeByIndexes(cells.row, cells.column, cells.rows, cells.columns)
          .load("values,formulas,formulasLocal")
          .untrack(),
      }));
    await context.sync();
    const sheets = found.map(({ name, protection, range }) => ({
      name,
      isProtected: protection.protected,
      values: range.values as Cell[][],
      formulas: range.formulas as Cell[][],
      local: range.formulasLocal as Cell[][],
    }));
    return { isManual: application.calculationMode === "Manual", sheets };
  });
}

/** Types each entry into an emptied cell, so that Excel looks its functions up afresh. */
export function enterAfresh(sheet: string, entries: { row: number; column: number; entry: string }[]): Promise<void> {
  return inExcel(({ worksheets }) => {
    for (const { row, column, entry } of entries) {
      const cell = worksheets.getItem(sheet).getRangeByIndexes(row, column, 1, 1);
      cell.clear("Contents");
      cell.formulas = [[entry]];
      cell.untrack();
    }
  });
}
