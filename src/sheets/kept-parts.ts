import { area } from "../cells/area";
import { digestOf } from "../engine/digest";
import { PARTS_VERSION, type Part } from "../figures/card-parts";
import type { Workbook } from "../workbook/workbook";
import { jsonCells, parseJsonCells } from "./long-text";
import type { OwnSheets } from "./own-sheets";
import { RECORDS_SHEET, type Records } from "./records";
import type { ResultRecord } from "./result-record";

/** Under the records, each step has a row: its name, a seal, and its parts as JSON. */
const FIRST_ROW = 5;
const JSON_CELLS = 8;

/** Parts that were edited, or are of another result or version, do not match it. */
const sealOf = ({ digest }: ResultRecord, parts: unknown): string => digestOf([PARTS_VERSION, digest, parts]);

/** Keeps what a result's card shows, for a pane that is opened later. The caller saves the records. */
export async function keepParts(
  { book, sheets, records }: { book: Workbook; sheets: OwnSheets; records: Records },
  record: ResultRecord,
  parts: Part[],
): Promise<void> {
  records.partRows = [...new Set([...(records.partRows ?? []), record.step])];
  const json = jsonCells(parts);
  // Charts of many thousands of points are left to their own sheet.
  const cells = json.length > JSON_CELLS ? [record.step] : [record.step, sealOf(record, parts), ...json];
  const row = Array.from({ length: 2 + JSON_CELLS }, (_, i) => cells[i] ?? "");
  const sheet = await sheets.ensure(RECORDS_SHEET, { hidden: true });
  const where = area(sheet, FIRST_ROW + records.partRows.indexOf(record.step), 0, 1, row.length);
  await book.write([{ area: where, values: [row] }]);
}

/** For each of these results, its parts if they were kept. */
export async function keptParts(
  { book, sheets, records }: { book: Workbook; sheets: OwnSheets; records: Records },
  wanted: ResultRecord[],
): Promise<(Part[] | null)[]> {
  const sheet = sheets.find(RECORDS_SHEET);
  const steps = records.partRows ?? [];
  const [rows = []] = sheet ? await book.read([area(sheet, FIRST_ROW, 0, steps.length, 2 + JSON_CELLS)]) : [];
  return wanted.map((record) => {
    const [, seal, ...json] = rows[steps.indexOf(record.step)] ?? [];
    const parts = parseJsonCells(json);
    return seal === sealOf(record, parts) ? (parts as Part[]) : null;
  });
}
