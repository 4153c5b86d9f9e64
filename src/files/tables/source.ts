import type { CellValue } from "../../cells/cell";
import type { Fault } from "../../faults";

/** How many rows of titles and notes may come above a table's headers. */
export const HEAD_ROWS = 60;

export type Place = Pick<Fault, "area" | "place">;

/** Rows of cells, from a sheet or a text file. Rows and columns count from 0. */
export interface TableSource {
  /** The first rows: enough to hold the headers and to show how numbers are written. */
  head: CellValue[][];
  /** How many rows it has, where that is known before it is read. For text it is an estimate. */
  rows?: number;
  /** Given where this is one of several sheets that could be the table, so that its own faults can be said too. */
  unsettled?: Fault;
  /** Whether semicolons part its columns, which suggests decimal commas. */
  semicolons: boolean;
  /** Gives each row after `headerRow`, cut down to `columns`, which ascend. `row` is for `locate`. */
  eachRow(headerRow: number, columns: number[], onRow: (cells: CellValue[], row: number) => void): Promise<void>;
  /** Where a row, or a cell of it, is. With neither, it is the table as a whole. */
  locate(row?: number, column?: number): Place;
}
