import { area } from "../../cells/area";
import { isBlank, type Cell, type CellValue } from "../../cells/cell";
import { STYLES } from "../theme";
import type { Workbook } from "../../workbook/workbook";
import { clearDown, FIRST_ROW, HEADER_ROW, NOTE_ROW, layOutList, STATUS_ROW } from "./list-sheet";
import { setStatuses } from "./status";

export const BATCH_RESULTS = "Batch Results";
const NOTE = "To see a row's stand and plots, select the row and press Load this run.";
const WIDTHS: Record<string, number | undefined> = { "Run ID": 22, Status: 14, "Survey Type": 23, Warnings: 40 };

interface ResultColumn {
  header: string;
  format: string;
}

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

  setStatus(text: string): Promise<void> {
    return setStatuses(this.book, [{ cell: area(this.sheet, STATUS_ROW, 0), text }]);
  }

  /** Clears the columns that the last results took, and heads the new ones. */
  async begin(columns: ResultColumn[], owned: number, note = NOTE): Promise<void> {
    await clearDown(this.book, this.sheet, HEADER_ROW, 0, Math.max(owned, columns.length));
    const buffer = layOutList(
      columns.map(({ header }) => header),
      (header) => WIDTHS[header] ?? 12,
    );
    buffer.format.rowHeights = [{ row: HEADER_ROW, height: 48 }];
    buffer.put(NOTE_ROW, 0, note, STYLES.note);
    await buffer.drawOn(this.book, this.sheet);
  }

  /** `first` counts from the first row of results. */
  async write(columns: ResultColumn[], rows: Cell[][], first = 0): Promise<void> {
    if (rows.length === 0) return;
    await this.book.writeRows(area(this.sheet, FIRST_ROW + first, 0, rows.length, columns.length), {
      numberFormats: columns.map(({ format }) => format),
      row: (index) => [...rows[index]],
    });
  }
}
