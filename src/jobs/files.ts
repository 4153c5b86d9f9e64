import { type ExportOrder, type ExportSummary } from "../engine/growth-models/sample";
import type { Block } from "../engine/geometry/frame";
import { noProgress, type Progress } from "../engine/progress";
import { placedLists, workbookOf, zipOf } from "../files/exports/render";
import { examineTreeFile } from "../sheets/results/tree-file";
import type { ImportOptions } from "../files/tables/choices";
import type { UserFile } from "../files/tables/file-source";
import { inShape } from "../files/tables/stand-shape";
import { plainData, type TreesRead } from "../files/tables/tree-reader";

/** An export as one file: a zip of its files, or a workbook of its tables. */
export async function packExport(
  { as, ...order }: ExportOrder & { as: "zip" | "workbook" },
  progress: Progress = noProgress,
): Promise<{ summary: ExportSummary; content: Blob }> {
  const { files, tables, summary } = await placedLists(order);
  const ownSheets = files.flatMap((file) => (file.kind === "workbook" ? file.sheets : []));
  const chunks =
    as === "zip"
      ? await zipOf(files, progress)
      : [(await workbookOf([...new Set([...tables, ...ownSheets])])).toBytes()];
  return { summary, content: new Blob(chunks as BlobPart[]) };
}

interface ImportOrder {
  file: UserFile;
  options: ImportOptions;
  /** The stand, where it has an outline. */
  present: Block | null;
}

export async function importFile({ file, options, present }: ImportOrder): Promise<TreesRead & { warnings: string[] }> {
  return plainData(await inShape(await examineTreeFile(file, options), present, options));
}
