import { area, box, SHEET_ROWS } from "../../cells/area";
import { cellText, orBlank, type Cell, type CellValue } from "../../cells/cell";
import { VERSION } from "../../version";
import type { Workbook } from "../../workbook/workbook";
import { jsonCells, parseJsonCells } from "../long-text";
import { OwnSheets } from "../own-sheets";
import { STYLES } from "../theme";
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
    // The parameters run on for thousands of characters.
    buffer.format.page &&= { ...buffer.format.page, area: box(0, 0, SHEET_ROWS, HEADERS.indexOf("Parameters")) };
    await buffer.drawOn(book, sheet);
  }
  const { action, standSeed, nodeSeed = "", plotSeed, result, parameters } = entry;
  const cells = [
    excelTime(new Date()),
    action,
    VERSION,
    orBlank(standSeed),
    nodeSeed,
    orBlank(plotSeed),
    result,
    ...jsonCells(parameters),
  ];
  const numberFormats = cells.map((value, column) =>
    column === 0 ? "yyyy-mm-dd hh:mm:ss" : typeof value === "number" ? "0" : "@",
  );
  const row = Math.max(end, FIRST_ROW);
  await book.writeRows(area(sheet, row, 0, 1, cells.length), {
    numberFormats,
    row: () => [...cells],
  });
}

/** A row of the log that has parameters. */
export interface LoggedRun extends Pick<LogEntry, "action" | "standSeed" | "nodeSeed" | "result"> {
  time: string;
  parameters: Record<string, Cell | Cell[][]>;
}

function runIn(cells: CellValue[]): LoggedRun[] {
  const [time, action, , standSeed, nodeSeed, , result] = cells;
  // The user's own notes may follow, after a blank cell.
  const json = [...cells.slice(HEADERS.indexOf("Parameters")), ""];
  const parameters = parseJsonCells(json.slice(0, json.indexOf(""))) as LoggedRun["parameters"] | undefined;
  if (!parameters) return [];
  const date = new Date((Number(time) - 25_569) * 86_400_000);
  return [
    {
      time: date.toJSON()?.slice(0, 16).replace("T", " ") ?? "",
      action: cellText(action),
      standSeed: typeof standSeed === "number" ? standSeed : undefined,
      nodeSeed: typeof nodeSeed === "number" ? nodeSeed : cellText(nodeSeed),
      result: cellText(result),
      parameters,
    },
  ];
}

/** Every run in the log, or just that of one row. */
export async function readLog(book: Workbook, sheet: string, row?: number): Promise<LoggedRun[]> {
  const used = await book.usedBox(sheet);
  const runs: LoggedRun[] = [];
  if (!used) return runs;
  const rows = area(sheet, row ?? 0, 0, row === undefined ? used.row + used.rows : 1, used.column + used.columns);
  await book.readRows(rows, (chunk) => runs.push(...chunk.flatMap(runIn)));
  return runs;
}
