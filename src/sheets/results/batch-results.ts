import { area } from "../../cells/area";
import { isBlank, type Cell, type CellValue } from "../../cells/cell";
import { formatsOf, headersOf, type DataColumn } from "../../figures/figure";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { clearDown, FIRST_ROW, HEADER_ROW, layOutList, NOTE_ROW, setListStatus, writeBlock } from "./list-sheet";

export const BATCH_RESULTS = "Batch Results";
const NOTE = "To see a row's stand and plots, select the row and press Load this run.";
const WIDTHS: Record<string, number | undefined> = { "Run ID": 22, Status: 14, "Survey Type": 23, Warnings: 40 };

type ResultColumn = Omit<DataColumn, "values">;

export class BatchResultsSheet {
  constructor(
    private readonly book: Workbook,
    readonly sheet: string,
  ) {}

  /** The headers, and every row under them that is not blank. */
  async read(columns: number): Promise<{ headers: CellValue[]; rows: CellValue[][] }> {
    const used = await this.book.usedBox(this.sheet);
    const found: CellValue[][] = [];
    const count = used ? used.row + used.rows - HEADER_ROW : 0;
    if (count > 0 && columns > 0)
      await this.book.readRows(area(this.sheet, HEADER_ROW, 0, count, columns), (rows) =>
        rows.forEach((row) => found.push(row)),
      );
    return { headers: found[0] ?? [], rows: found.slice(1).filter((row) => !row.every(isBlank)) };
  }

  async setStatus(text: string): Promise<void> {
    await setListStatus(this.book, this.sheet, text);
  }

  /** Clears the columns that the last results took, and heads the new ones. */
  async begin(columns: ResultColumn[], owned: number, note = NOTE): Promise<void> {
    await clearDown(this.book, this.sheet, HEADER_ROW, 0, Math.max(owned, columns.length));
    const buffer = layOutList(headersOf(columns), (header) => WIDTHS[header] ?? 12, 48);
    buffer.put(NOTE_ROW, 0, note, STYLES.note);
    await buffer.drawOn(this.book, this.sheet);
  }

  /** `first` counts from the first row of results. */
  write(columns: ResultColumn[], rows: Cell[][], first = 0): Promise<void> {
    return writeBlock(this.book, area(this.sheet, FIRST_ROW + first, 0), formatsOf(columns), rows);
  }
}
