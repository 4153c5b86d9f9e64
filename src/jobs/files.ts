import { exportLists, type ExportOrder, type ExportSummary } from "../engine/growth-models/sample";
import { noProgress, type Progress } from "../engine/progress";
import { workbookOf, zipOf } from "../files/exports/render";
import { examineTreeFile } from "../sheets/results/tree-file";
import type { ImportOptions } from "../files/tables/choices";
import type { UserFile } from "../files/tables/file-source";
import { plainData, type TreesRead } from "../files/tables/tree-reader";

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

export async function importFile({
  file,
  options,
}: {
  file: UserFile;
  options: ImportOptions;
}): Promise<TreesRead & { warnings: string[] }> {
  return plainData(await examineTreeFile(file, options));
}
