import { noProgress } from "../../engine/progress";
import { fileSource, inFile, isWorkbookFile, type UserFile } from "../../files/tables/file-source";
import { headerTest } from "../../files/tables/layout";
import { describeLeftOut } from "../../files/tables/statement";
import type { TreeOptions, TreePart, TreeTable } from "../../files/tables/tree-reader";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { OwnSheets } from "../own-sheets";
import { examineList, openTreeList, refuseIncomplete, refuseIfLeftOut } from "./tree-list";

async function partsOf(file: UserFile, options: TreeOptions): Promise<TreePart[]> {
  const chosen = options.choices?.sheet;
  if (isWorkbookFile(file) && (chosen ?? "treelist").toLowerCase() === "treelist") {
    const book = XlsxWorkbook.open(file.bytes, file.name);
    const list = await openTreeList(book, await OwnSheets.of(book), noProgress);
    const { names, parts, isIncomplete } = list;
    if (isIncomplete) refuseIncomplete(names[0]);
    refuseIfLeftOut(list, file.name);
    if (parts.length > 0)
      return parts.map((part, i) => ({ ...part, source: inFile(part.source, file.name, names[i]) }));
  }
  return [{ source: await fileSource(file, headerTest(options.choices), options) }];
}

/** The trees in a text file or a workbook, with whatever must be settled before they are used. */
export async function examineTreeFile(file: UserFile, options: TreeOptions = {}): Promise<TreeTable> {
  const table = await examineList({ parts: await partsOf(file, options) }, { ...options, withSizes: true });
  const leftOut = describeLeftOut(table.statement.leftOut);
  if (table.count === 0 && table.faults.length === 0)
    table.faults.push({
      place: file.name,
      message: leftOut
        ? `no tree is left, after leaving out ${leftOut}. Keep other rows.`
        : "it has headers but no trees. Add a row for each tree.",
    });
  return table;
}
