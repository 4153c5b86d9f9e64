import { area, box } from "../../cells/area";
import { cellText, orBlank } from "../../cells/cell";
import { InputError } from "../../faults";
import { VERSION } from "../../version";
import { jsonCells, parseJsonCells } from "../long-text";
import type { OwnSheets } from "../own-sheets";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { FIRST_ROW, layOutList, STATUS_ROW } from "./list-sheet";

export const RUN_LOG = "Run Log";

const WIDTHS: Record<string, number> = {
  Time: 19,
  Action: 24,
  Version: 9,
  "Stand seed": 12,
  "Node seed": 12,
  "Plot seed": 12,
  Result: 70,
  Parameters: 40,
};
const HEADERS = Object.keys(WIDTHS);
const NOTE =
  "To repeat a run, select its row and press Repeat a logged run, or save its Parameters as a file for --params.";

export interface LogEntry {
  action: string;
  standSeed?: number | null;
  /** The seed of the stand that the nodes were drawn for, or "edited". */
  nodeSeed?: number | string;
  plotSeed?: number;
  result: string;
  /** Whether the trees were grown before the parameters changed. */
  isStale?: boolean;
  /** Every value that the action read, drawn seeds included. */
  parameters: unknown;
}

/** Local time, as Excel counts it. */
function excelTime(time: Date): number {
  return (time.getTime() - time.getTimezoneOffset() * 60_000) / 86_400_000 + 25_569;
}

export async function appendToLog(book: Workbook, sheets: OwnSheets, entry: LogEntry): Promise<void> {
  const sheet = await sheets.ensure(RUN_LOG);
  const used = await book.usedBox(sheet);
  const end = used ? used.row + used.rows : 0;
  if (end < FIRST_ROW) {
    const buffer = layOutList(HEADERS, (header) => WIDTHS[header]);
    buffer.put(STATUS_ROW, 0, NOTE, STYLES.note);
    await buffer.drawOn(book, sheet);
  }
  const { action, standSeed, nodeSeed = "", plotSeed, result, isStale, parameters } = entry;
  const cells = [
    excelTime(new Date()),
    action,
    VERSION,
    orBlank(standSeed),
    nodeSeed,
    orBlank(plotSeed),
    isStale ? `For trees grown BEFORE the parameters changed. ${result}` : result,
    ...jsonCells(parameters),
  ];
  const numberFormats = cells.map((value, column) =>
    column === 0 ? "yyyy-mm-dd hh:mm:ss" : typeof value === "number" ? "0" : "@",
  );
  const row = Math.max(end, FIRST_ROW);
  if (isStale)
    await book.format(sheet, { styles: [{ box: box(row, HEADERS.indexOf("Result")), style: STYLES.attention }] });
  await book.writeRows(area(sheet, row, 0, 1, cells.length), {
    numberFormats,
    row: () => [...cells],
  });
}

export async function readLogEntry(
  book: Workbook,
  sheet: string,
  row: number,
): Promise<Pick<LogEntry, "action" | "nodeSeed" | "parameters">> {
  const used = await book.usedBox(sheet);
  const [[cells]] = await book.read([
    area(sheet, row, 0, 1, Math.max(HEADERS.length, (used?.column ?? 0) + (used?.columns ?? 0))),
  ]);
  // The user's own notes may follow, after a blank cell.
  const json = [...cells.slice(HEADERS.indexOf("Parameters")), ""];
  const parameters = parseJsonCells(json.slice(0, json.indexOf("")));
  if (parameters === undefined)
    throw new InputError({
      area: area(sheet, row, 0),
      message: "this row holds no run. Select a row that has Parameters.",
    });
  const nodeSeed = cells[HEADERS.indexOf("Node seed")];
  return {
    action: cellText(cells[HEADERS.indexOf("Action")]),
    nodeSeed: typeof nodeSeed === "number" ? nodeSeed : cellText(nodeSeed),
    parameters,
  };
}
