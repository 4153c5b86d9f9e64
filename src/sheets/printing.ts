import type { Box } from "../cells/area";
import type { PageSetup } from "../workbook/page-setup";
import type { Workbook } from "../workbook/workbook";

/** This many characters across a landscape page print at over 6 pt. */
const MOST_ACROSS = 240;

/** Landscape, and as few pages wide as can be read. */
export function widePage(columns: { width: number }[]): PageSetup {
  const characters = columns.reduce((sum, { width }) => sum + width, 0);
  return { orientation: "Landscape", pagesWide: Math.max(1, Math.ceil(characters / MOST_ACROSS)), pagesTall: 0 };
}

/** It names the print area that we last gave a result. Both follow inserted rows, so they agree until the user sets one. */
export const printedName = (key: string): string => `Printed_${key}`;

export interface Printed {
  name: string;
  last?: Box;
}

export async function findPrinted(book: Workbook, key: string): Promise<Printed> {
  const name = printedName(key);
  const [range] = await book.readNames([name]);
  return { name, last: range.state === "found" ? range.area : undefined };
}

/** Prints just these cells, upright and one page wide. */
export async function printOnly(
  book: Workbook,
  sheet: string,
  { name, last }: Printed,
  cells: Box,
  pagesTall: number,
): Promise<void> {
  await book.format(sheet, { page: { orientation: "Portrait", pagesWide: 1, pagesTall, area: cells, replaces: last } });
  await book.defineNames([{ name, area: { ...cells, sheet } }]);
}
