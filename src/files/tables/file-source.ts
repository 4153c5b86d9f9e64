import type { CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import { listed, quoted } from "../../wording";
import { MAX_PACKED_BYTES, XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { sheetSource } from "./sheet-source";
import { HEAD_ROWS, type TableSource } from "./source";
import { textSource } from "./text-source";

export interface UserFile {
  name: string;
  bytes: Uint8Array;
}

/** By its first bytes, since files are often misnamed. An old .xls counts, so that opening it gives the right advice. */
export function isWorkbookFile({ bytes }: UserFile): boolean {
  return (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);
}

/** The table in a text file, or on the one sheet of a workbook that has its headers. */
export async function fileSource(file: UserFile, isHeader: (cells: CellValue[]) => boolean): Promise<TableSource> {
  if (!isWorkbookFile(file)) return textSource(file.bytes, file.name, isHeader);
  const book = XlsxWorkbook.open(file.bytes, file.name);
  const sheets = await Promise.all(
    (await book.sheets()).map(async ({ name }) => ({ name, source: await sheetSource(book, name) })),
  );
  const holding = sheets.filter(({ source }) => source.head.slice(0, HEAD_ROWS).some(isHeader));
  if (holding.length > 1 || sheets.length === 0) {
    const names = listed(holding.map(({ name }) => quoted(name)));
    throw new InputError({
      place: file.name,
      message: `${names ? `the sheets ${names} could each be the table` : "it has no worksheet"}. Save the table in a file of its own.`,
    });
  }
  return inFile((holding[0] ?? sheets[0]).source, file.name);
}

/** Its faults name the file, and offer no cell to select: that would be a cell of another workbook. */
export function inFile(source: TableSource, fileName: string): TableSource {
  return {
    ...source,
    locate(row, column) {
      const { area } = source.locate(row, column);
      return { place: area ? `${fileName}, sheet ${quoted(area.sheet)}, row ${area.row + 1}` : fileName };
    },
  };
}

const MOST_BYTES = 2_000_000_000;

/** Refuses a file by its size, before it is read. */
export function checkFileSize(name: string, bytes: number): void {
  if (/\.xls[xm]$/i.test(name) && bytes > MAX_PACKED_BYTES)
    throw new InputError({
      place: name,
      message: "it is over the limit of 500 MB for a workbook. Keep the trees in a CSV file.",
    });
  if (bytes > MOST_BYTES) throw new InputError({ place: name, message: "it is over the limit of 2 GB. Split it." });
}
