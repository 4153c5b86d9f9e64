import type { CellValue } from "../../cells/cell";
import { bestOf } from "../../collections";
import { refuserAt } from "../../faults";
import { listed, quoted } from "../../wording";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { MAX_PACKED_BYTES } from "../../workbook/xlsx/zip-reader";
import { cure, type ImportOptions } from "./choices";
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

/** The table in a text file, or in a workbook: on the sheet that was chosen, or else the one that has its headers. */
export async function fileSource(
  file: UserFile,
  isHeader: (cells: CellValue[]) => boolean,
  options: ImportOptions = {},
): Promise<TableSource> {
  const chosen = options.choices?.sheet;
  const refuse = refuserAt({ place: file.name });
  if (!isWorkbookFile(file))
    return chosen === undefined
      ? textSource(file.bytes, file.name, isHeader)
      : refuse("it is text, which has no sheets. Choose none.");
  const book = XlsxWorkbook.open(file.bytes, file.name);
  const names = (await book.sheets()).map(({ name }) => name);
  const wanted = names.filter((name) => chosen === undefined || name.toLowerCase() === chosen.toLowerCase());
  if (names.length === 0) refuse("it has no worksheet. Save the table in a file of its own.");
  if (wanted.length === 0)
    refuse(`it has no sheet ${quoted(chosen ?? "")}. Its sheets are ${listed(names.map(quoted))}.`);
  const sheets = await Promise.all(wanted.map(async (name) => ({ name, source: await sheetSource(book, name) })));
  const holding = sheets.filter(({ source }) => source.head.slice(0, HEAD_ROWS).some(isHeader));
  const { name, source } = bestOf(holding.length > 0 ? holding : sheets, (sheet) => sheet.source.rows ?? 0);
  const found = inFile(source, file.name, name);
  if (holding.length < 2) return found;
  const doubt = `the sheets ${listed(holding.map((it) => quoted(it.name)))} could each be the table.`;
  if (!options.front) refuse(`${doubt} Save the table in a file of its own.`);
  return {
    ...found,
    unsettled: { place: file.name, message: `${doubt} ${cure(options, "choose one", `--sheet ${quoted(name)}`)}` },
  };
}

export async function sheetNames(file: UserFile): Promise<string[]> {
  return isWorkbookFile(file) ? (await XlsxWorkbook.open(file.bytes, file.name).sheets()).map(({ name }) => name) : [];
}

/** Its faults name the file, and offer no cell to select: that would be a cell of another workbook. */
export function inFile(source: TableSource, fileName: string, sheet: string): TableSource {
  return {
    ...source,
    locate(row, column) {
      const { area } = source.locate(row, column);
      return { place: `${fileName}, sheet ${quoted(sheet)}${area ? `, row ${area.row + 1}` : ""}` };
    },
  };
}

const MOST_BYTES = 2_000_000_000;

/** Refuses a file by its size, before it is read. */
export function checkFileSize(name: string, bytes: number): void {
  const refuse = refuserAt({ place: name });
  if (/\.xls[xm]$/i.test(name) && bytes > MAX_PACKED_BYTES)
    refuse("it is over the limit of 500 MB for a workbook. Keep the trees in a CSV file.");
  if (bytes > MOST_BYTES) refuse("it is over the limit of 2 GB. Split it.");
}
