import { area, type Area } from "../../cells/area";
import { InputError } from "../../faults";
import { roundTripFor } from "./batch";
import { RANGE_BYTES } from "./budget";
import { ofKind, overlap, type Change } from "./change";
import type { Step } from "./outbox";

/** An Excel table of the user's. */
export interface Table {
  name: string;
  area: Area;
  hasHeaders: boolean;
  hasTotals: boolean;
}

export const TABLE_PROPERTIES = "items/name,items/showHeaders,items/showTotals";
const CONVERT = "Click in it and choose Table Design > Convert to Range, then try again.";

export async function locateTables(bySheet: Map<string, Excel.Table[]>): Promise<Table[]> {
  const found = [...bySheet].flatMap(([sheet, tables]) => Array.from(tables, (table) => ({ sheet, table })));
  const ranges = await roundTripFor(found, (batch, { sheet, table }) =>
    batch
      .temporary(batch.sheet(sheet).tables.getItem(table.name).getRange())
      .load("rowIndex,columnIndex,rowCount,columnCount"),
  );
  return found.map(({ sheet, table }, i) => ({
    name: table.name,
    area: area(sheet, ranges[i].rowIndex, ranges[i].columnIndex, ranges[i].rowCount, ranges[i].columnCount),
    hasHeaders: table.showHeaders,
    hasTotals: table.showTotals,
  }));
}

/** The cells that a table must cover once the changes are made. It fails if the table cannot. */
function grown(table: Table, others: Table[], changes: Change[]): Area {
  const refuse = (why: string): never => {
    throw new InputError({ area: table.area, message: `the Excel table "${table.name}" ${why}` });
  };
  const cells = { ...table.area };
  for (const { area: rows } of ofKind(changes, "rows")) {
    // Rows that start just under a table are added to it.
    if (!overlap(rows, { ...cells, rows: cells.rows + 1 })) continue;
    if (table.hasHeaders && rows.row <= cells.row) refuse(`has its headers where results go. ${CONVERT}`);
    cells.rows = Math.max(cells.rows, rows.row + rows.rows - cells.row);
  }
  const grows = cells.rows > table.area.rows;
  const last = { ...table.area, row: table.area.row + table.area.rows - 1, rows: 1 };
  if (table.hasTotals && (grows || ofKind(changes, "block", "rows", "clear").some((it) => overlap(it.area, last))))
    refuse("has a totals row where results go. Click in it and untick Table Design > Total Row, then try again.");
  const next = others.find((other) => overlap(other.area, cells));
  if (next) refuse(`would grow into the table "${next.name}". ${CONVERT}`);
  if (grows && !Office.context.requirements.isSetSupported("ExcelApi", "1.13"))
    refuse(`needs more rows, and this Excel cannot add them. ${CONVERT}`);
  return cells;
}

/** Makes tables ready for the changes. Their filters go on the sheets where all rows must show. */
export function tableSteps(tables: Table[], changes: Change[], showsAllRows: (sheet: string) => boolean): Step[] {
  return tables.flatMap((table): Step[] => {
    const others = tables.filter((other) => other !== table);
    const cells = grown(table, others, changes);
    if (!showsAllRows(cells.sheet)) return [];
    const queue: Step["queue"] = (batch) => {
      const found = batch.sheet(cells.sheet).tables.getItem(table.name);
      found.clearFilters();
      if (cells.rows > table.area.rows) found.resize(batch.range(cells));
    };
    return [{ bytes: 2 * RANGE_BYTES, queue }];
  });
}
