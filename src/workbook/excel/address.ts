import type { Area } from "../../cells/area";
import { parseBox } from "../references";

const SHEET_AND_CELLS = /^(?:'((?:[^'[\]:]|'')+)'|([^'![\]:][^![\]:]*))!([^!]+)$/;

/** Reads Sheet1!B3:D9, 'My trees'!$A:$C and the like. It gives null for anything but one rectangle in this workbook. */
export function parseAddress(address: string): Area | null {
  const parts = SHEET_AND_CELLS.exec(address);
  const cells = parts && parseBox(parts[3]);
  return cells && { sheet: parts[2] ?? parts[1].replaceAll("''", "'"), ...cells };
}
