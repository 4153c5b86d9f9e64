import { InputError } from "../../faults";
import { BATCH_FORM } from "../../sheets/forms/batch-forms";
import { hasRunId, readBatchTable, type BatchRun } from "../../files/tables/batch-reader";
import { sheetSource } from "../../files/tables/sheet-source";
import { HEAD_ROWS, type TableSource } from "../../files/tables/source";
import { OpenWorkbook } from "../support/open-workbook";

/** Any sheet called Batch that holds a batch table, since a user may paste over all of ours. Or else ours. */
export async function batchSheetSource({ book, sheets }: OpenWorkbook): Promise<TableSource | null> {
  for (const sheet of new Set([sheets.named(BATCH_FORM.sheet)?.name, sheets.find(BATCH_FORM.sheet)])) {
    const source = sheet === undefined ? null : await sheetSource(book, sheet);
    if (source?.head.slice(0, HEAD_ROWS).some(hasRunId)) return source;
  }
  return null;
}

export async function readBatchSheet(workbook: OpenWorkbook): Promise<BatchRun[]> {
  const source = await batchSheetSource(workbook);
  if (source) return readBatchTable(source);
  throw new InputError(
    "No sheet called Batch has a table with the header Run ID. Add that header, or delete the sheet and press Set up workbook for an example.",
  );
}
