import { box, boxAddress, type Box } from "../../cells/area";
import type { Book } from "./book";
import type { Edit } from "./edits";
import { tablesOn } from "./excel-tables";
import { grownBy, overlap, parseBox } from "../references";
import type { Sheet } from "./sheet";
import type { XmlElement } from "./xml";

const rowsOf = ({ row, rows }: Box): Box => box(row, 0, rows, 1);

/** A value in the first cell of a merge shows as it should, so a user's merged input cell stays merged. */
function wouldHide(merged: Box, edit: Edit): boolean {
  if (!overlap(merged, edit.box)) return false;
  if (edit.kind !== "values") return true;
  return edit.values.some((contents, down) =>
    contents.some((content, across) => {
      const cell = box(edit.box.row + down, edit.box.column + across);
      const isFirst = cell.row === merged.row && cell.column === merged.column;
      return content !== null && content !== "" && !isFirst && overlap(merged, cell);
    }),
  );
}

/** Lets what an edit writes be seen: it clears filters on those rows, shows them, and unmerges the cells. */
export function uncover(book: Book, sheet: Sheet, edit: Edit): void {
  const { parts, styles } = book;
  const { root, mayHideRows } = sheet.frame;
  const unhide = (cells: Box): void => {
    if (mayHideRows) sheet.addEdit({ kind: "unhide", box: rowsOf(cells) }, styles);
  };
  const clearFilter = (owner: XmlElement): boolean => {
    const filter = owner.first("autoFilter");
    const cells = parseBox(filter?.get("ref") ?? "");
    if (!filter || !cells || !overlap(rowsOf(cells), rowsOf(edit.box))) return false;
    // A column with no criteria only hides its button.
    const criteria = filter.all("filterColumn").filter((column) => column.all().length > 0);
    if (criteria.length === 0) return false;
    filter.remove(...criteria);
    unhide(cells);
    return true;
  };
  if (clearFilter(root)) root.first("sheetPr")?.set({ filterMode: undefined });
  for (const table of tablesOn(book, sheet)) if (clearFilter(table.root)) parts.edit(table.path);
  unhide(edit.box);
  sheet.unmerge((merged) => wouldHide(merged, edit), styles);
}

/** Makes the sheet's filter buttons reach the rows that run past its end. */
export function growFilter(book: Book, sheet: Sheet, rows: Box): void {
  const filter = sheet.frame.root.first("autoFilter");
  const cells = parseBox(filter?.get("ref") ?? "");
  const grown = cells && grownBy(cells, rows);
  if (!filter || !grown) return;
  filter.set({ ref: boxAddress(grown) });
  book.moveFilterName(sheet, grown);
}
