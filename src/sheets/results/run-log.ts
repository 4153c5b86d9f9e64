import { area, box, SHEET_ROWS } from "../../cells/area";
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
    // The parameters run on for thousands of characters.
    buffer.format.page &&= { ...buffer.format.page, area: box(0, 0, SHEET_ROWS, HEADERS.indexOf("Parameters")) };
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

/** A row of the log, as the pane recalls it. */
export interface PastRun {
  action: string;
  time: string;
  result: string;
  parameters: Record<string, unknown>;
}

const ROWS_RECALLED = 300;

/** The latest run of each action, back as far as the first that `isStart`. */
export async function latestRuns(
  book: Workbook,
  sheet: string,
  isStart: (action: string) => boolean,
): Promise<PastRun[]> {
  const used = await book.usedBox(sheet);
  const end = used ? used.row + used.rows : 0;
  if (!used || end <= FIRST_ROW) return [];
  const [first, json] = [Math.max(FIRST_ROW, end - ROWS_RECALLED), HEADERS.indexOf("Parameters")];
  const [rows] = await book.read([area(sheet, first, 0, end - first, json)]);
  const actions = rows.map(([, action]) => cellText(action));
  const start = actions.map(isStart).lastIndexOf(true);
  const latest = [...new Set(actions)].map((action) => actions.lastIndexOf(action)).filter((row) => row >= start);
  const texts = await book.read(
    latest.map((row) => area(sheet, first + row, json, 1, Math.max(1, used.column + used.columns - json))),
  );
  return latest.map((row, i) => {
    const [serial, cells] = [Number(rows[row][0]), [...texts[i][0], ""]];
    return {
      action: actions[row],
      time:
        serial > 0 && serial < 1e6
          ? new Date((serial - 25_569) * 86_400_000).toISOString().slice(0, 16).replace("T", " ")
          : "",
      result: cellText(rows[row][HEADERS.indexOf("Result")]),
      parameters: Object(parseJsonCells(cells.slice(0, cells.indexOf("")))) as PastRun["parameters"],
    };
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
