import type { Cell, CellValue } from "../../cells/cell";
import type { Fault } from "../../faults";

/** Some rows of a long table, by column. A column of numbers is packed, with NaN for a blank. */
export type PackedRows = (Float64Array | Cell[])[];

export interface BookRequest {
  id: number;
  method: string;
  values: unknown[];
}

export type BookReply = { id: number } & (
  { rows: CellValue[][]; first: number } | { result: unknown } | { faults: Fault[] }
);
