import { noProgress } from "../../engine/progress";
import type { ColumnKey } from "../../engine/stand/stand";
import { InputError } from "../../faults";
import { OwnSheets } from "../own-sheets";
import { fileSource, inFile, isWorkbookFile, type UserFile } from "../../files/tables/file-source";
import { hasCoordinates } from "../../files/tables/headers";
import { readTreeTable, type TreeTable } from "../../files/tables/tree-reader";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { openTreeList, refuseIncomplete } from "./tree-list";

/** The trees in a text file or a workbook, without setting them in a frame. */
export async function readTreeFile(file: UserFile, wanted?: ColumnKey[]): Promise<TreeTable> {
  const book = isWorkbookFile(file) ? XlsxWorkbook.open(file.bytes, file.name) : null;
  const opened = book && (await openTreeList(book, await OwnSheets.of(book), noProgress));
  const list = opened?.names.length ? opened : null;
  if (list?.isIncomplete) refuseIncomplete(list.names[0]);
  const parts = list?.parts.map((part) => ({ ...part, source: inFile(part.source, file.name) }));
  const table = await readTreeTable(parts ?? [{ source: await fileSource(file, hasCoordinates) }], wanted);
  if (table.count === 0)
    throw new InputError({ place: file.name, message: "it has headers but no trees. Add a row for each tree." });
  return table;
}
