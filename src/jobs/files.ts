import { exportLists, type ExportOrder, type ExportSummary } from "../engine/growth-models/sample";
import { noProgress, type Progress } from "../engine/progress";
import { workbookOf, zipOf } from "../files/exports/render";
import { readTreeFile } from "../sheets/results/tree-file";
import type { UserFile } from "../files/tables/file-source";
import type { TreeTable } from "../files/tables/tree-reader";

/** An export as one file: a zip of its files, or a workbook of its tables. */
export async function packExport(
  { as, ...order }: ExportOrder & { as: "zip" | "workbook" },
  progress: Progress = noProgress,
): Promise<{ summary: ExportSummary; content: Blob }> {
  const { files, tables, summary } = exportLists(order);
  const ownSheets = files.flatMap((file) => (file.kind === "workbook" ? file.sheets : []));
  const chunks =
    as === "zip"
      ? await zipOf(files, progress)
      : [(await workbookOf([...new Set([...tables, ...ownSheets])])).toBytes()];
  return { summary, content: new Blob(chunks as BlobPart[]) };
}

export async function importFile(file: UserFile): Promise<Omit<TreeTable, "locate">> {
  const { count, speciesCodes, trees, warnings } = await readTreeFile(file);
  return { count, speciesCodes, trees, warnings };
}
