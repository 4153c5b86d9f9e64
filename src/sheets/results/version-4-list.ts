import { isBlank, type CellValue } from "../../cells/cell";
import { TREE_COLUMNS, type ColumnKey } from "../../engine/stand/columns";
import { matches } from "../../files/tables/headers";
import { fixedLayout } from "../../files/tables/layout";
import type { TableSource } from "../../files/tables/source";
import { TREE_HEADINGS } from "../../files/tables/tree-headings";
import type { TreePart } from "../../files/tables/tree-reader";
import { OwnSheets } from "../own-sheets";
import { HEADER_ROW } from "./list-sheet";

const LEAST_HEADERS = 20;
const LAST_SHEET = 10;
/** A header that we know for one of these, but that is in another place, shows that the list is someone else's. */
const TELLING: ColumnKey[] = ["x", "y", "species", "height", "dbh"];

/** The column in which a list in version 4's layout starts, or −1. Its headers are not known, but their order is. */
export function version4Start(head: CellValue[][]): number {
  const headers = head[HEADER_ROW] ?? [];
  const start = headers.findIndex((value) => !isBlank(value));
  const own = headers.slice(start, start + TREE_COLUMNS.length);
  if (start < 0 || own.filter((value) => typeof value === "string" && !isBlank(value)).length < LEAST_HEADERS)
    return -1;
  const known = matches(own, TREE_HEADINGS);
  const isMisplaced = (key: ColumnKey): boolean => {
    const first = known.find(({ heading }) => heading.key === key);
    return (
      first !== undefined && (TREE_COLUMNS[first.column].key !== key || !["", first.heading.unit].includes(first.unit))
    );
  };
  return TELLING.some(isMisplaced) ? -1 : start;
}

/** The sheets on which version 4 continues a list of over 60,000 trees. */
export function version4Overflow(sheets: OwnSheets): string[] {
  const theirs = sheets.theirs();
  return Array.from({ length: LAST_SHEET - 1 }, (_, i) => sheets.named(`TreeList ${i + 2}`)?.name ?? "").filter(
    (name) => theirs.includes(name),
  );
}

/** An overflow sheet may have no headers, so its trees start at the first row that has a number for X. */
export function version4Part(source: TableSource, start: number, isFirst: boolean): TreePart {
  const first = source.head.findIndex((cells) => typeof cells[start + 1] === "number");
  const headerRow = isFirst ? HEADER_ROW : (first < 0 ? source.head.length : first) - 1;
  return { source, layout: fixedLayout(headerRow, start, TREE_COLUMNS) };
}
