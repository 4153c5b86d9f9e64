import { absoluteReference, area, box } from "../../cells/area";
import { cellText, isErrorCell, type CellValue } from "../../cells/cell";
import type { Workbook } from "../../workbook/workbook";
import { STYLES } from "../theme";

const ALERT = '"OUT OF DATE: the tallies or the standard have changed."';
const COLUMN = 5;

const literal = (value: CellValue): string =>
  typeof value === "number" ? String(value) : `"${cellText(value).replaceAll('"', '""')}"`;

/** Tests, as parts of a formula, for another sum of a sheet's numbers and for rows added below them. */
async function sheetTests(book: Workbook, sheet: string): Promise<string[]> {
  const used = await book.usedBox(sheet);
  if (!used) return [];
  const [rows, columns] = [used.row + used.rows, used.column + used.columns];
  let sum = 0;
  await book.readRows(area(sheet, 0, 0, rows, columns), (chunk) => {
    for (const value of chunk.flat()) sum += typeof value === "number" ? value : isErrorCell(value) ? NaN : 0;
  });
  const total = `SUM(${absoluteReference(area(sheet, 0, 0, rows, columns + 5))})`;
  return [
    `COUNTA(${absoluteReference(area(sheet, rows, 0, 20, columns))})>0`,
    ...(Number.isNaN(sum) ? [] : [`${total}>${(sum + 0.5).toFixed(2)}`, `${total}<${(sum - 0.5).toFixed(2)}`]),
  ];
}

/**
 * A formula beside a result's title, which speaks up without the add-in when its inputs change. It cannot see every
 * edit, so it never says that a result is current.
 */
export async function writeChangeAlert(
  book: Workbook,
  sheet: string,
  inputSheet: string,
  settings: [name: string, value: CellValue][],
): Promise<void> {
  const tests = [
    ...settings.map(([name, value]) => `${name}<>${literal(value)}`),
    ...(await sheetTests(book, inputSheet)),
  ];
  const formula = `=IFERROR(IF(${tests.map((test) => `(${test})`).join("+")}>0,${ALERT},""),${ALERT})`;
  await book.format(sheet, { styles: [{ box: box(0, COLUMN), style: STYLES.attention }] });
  await book.write([{ area: area(sheet, 0, COLUMN), values: [[{ formula, value: "" }]] }]);
}
