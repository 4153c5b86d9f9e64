import { box, boxAddress, type Box } from "../../cells/area";
import { InputError } from "../../faults";
import type { Book } from "./book";
import { bottom, grownBy, overlap, parseBox, right } from "../references";
import type { Sheet } from "./sheet";
import { readBoxes } from "./sheet-values";
import type { XmlElement } from "./xml";

const CONVERT = "choose Table Design > Convert to Range in Excel.";
const TOTALS = "has a totals row where results go. In Excel, untick Table Design > Total Row, then save.";

interface ExcelTable {
  path: string;
  root: XmlElement;
  name: string;
  cells: Box;
  hasTotals: boolean;
}

export function tablesOn({ parts }: Book, sheet: Sheet): ExcelTable[] {
  return parts.links(sheet.path).flatMap(({ kind, path }) => {
    if (kind !== "table") return [];
    const root = parts.read(path);
    const cells = parseBox(root.get("ref") ?? "");
    const hasTotals = Number(root.get("totalsRowCount")) > 0;
    return cells ? [{ path, root, name: root.get("displayName") ?? "", cells, hasTotals }] : [];
  });
}

function refusal(sheet: Sheet, { name, cells }: ExcelTable, why: string): InputError {
  return new InputError({ area: { sheet: sheet.name, ...cells }, message: `the Excel table "${name}" ${why}` });
}

export function checkTotalsRows(book: Book, sheet: Sheet, where: Box): void {
  for (const table of tablesOn(book, sheet)) {
    const lastRow = { ...table.cells, row: bottom(table.cells) - 1, rows: 1 };
    if (table.hasTotals && overlap(lastRow, where)) throw refusal(sheet, table, TOTALS);
  }
}

/** Makes each table take in the rows that run past its end, so that formulas and pivots on it see them all. */
export function growTables(book: Book, sheet: Sheet, rows: Box): void {
  const tables = tablesOn(book, sheet);
  const growing = tables.flatMap((table) => {
    const grown = grownBy(table.cells, rows);
    if (!grown) return [];
    if (table.hasTotals) throw refusal(sheet, table, TOTALS);
    const blocker = tables.find((other) => other !== table && overlap(other.cells, grown));
    if (blocker) throw refusal(sheet, table, `would grow into the table "${blocker.name}". Move that, or ${CONVERT}`);
    const calculated = table.root.descendants("tableColumn").find((column, i) => {
      const at = table.cells.column + i;
      return column.first("calculatedColumnFormula") && (at < rows.column || at >= right(rows));
    });
    if (calculated) {
      const why = `needs more rows, and only Excel can fill its calculated column "${calculated.get("name")}".`;
      throw refusal(sheet, table, `${why} Make the table reach row ${bottom(grown)}, or ${CONVERT}`);
    }
    return [{ table, grown }];
  });
  for (const { table, grown } of growing) {
    const ref = boxAddress(grown);
    book.parts.edit(table.path).set({ ref }).first("autoFilter")?.set({ ref });
    // A table cannot hold merged cells, even in the user's own columns.
    sheet.unmerge((merged) => overlap(merged, grown) !== null, book.styles);
  }
}

/** An Excel table repeats its headings in a part of its own, and Excel calls the file damaged if the two differ. */
export function checkTableHeadings(book: Book, sheet: Sheet): void {
  if (sheet.edits.length === 0) return;
  for (const { root, name, cells } of tablesOn(book, sheet)) {
    if (root.get("headerRowCount") === "0") continue;
    const headings = box(cells.row, cells.column, 1, cells.columns);
    const [[before]] = readBoxes(sheet, book.values, [headings], []);
    const [[now]] = readBoxes(sheet, book.values, [headings]);
    if (JSON.stringify(before) === JSON.stringify(now)) continue;
    throw new InputError({
      area: { sheet: sheet.name, ...headings },
      message: `the headings of the Excel table "${name}" would be overwritten. Move the table, or ${CONVERT}`,
    });
  }
}
