import { area, box } from "../cells/area";
import type { Formula, Workbook } from "../workbook/workbook";
import { CellBuffer } from "./cell-buffer";
import { NOTE_ROW } from "./forms/forms";
import type { OwnSheets } from "./own-sheets";
import { START_SHEET, TAB_GROUPS } from "./tabs";
import { STYLES } from "./theme";

const PURPOSE = "Grow a stand like your block, survey it, and learn how many plots give the right verdict.";
const HOW =
  "The buttons are in the pane: choose Survey Simulator on the Home tab. On the sheets, yellow cells are yours to change.";

/** Many sheets come later, and a link to one that is not there would be an error. Until then it leads to its own row. */
function link(sheet: string, row: number): Formula {
  const corner = `'${sheet}'!A1`;
  return {
    formula: `=HYPERLINK(IF(ISREF(INDIRECT("${corner}")),"#${corner}","#A${row + 1}"),"${sheet}")`,
    value: sheet,
  };
}

/** Its note goes in last, so that a sheet left half drawn is drawn again. */
export async function hasStartSheet(book: Workbook, sheets: OwnSheets): Promise<boolean> {
  const sheet = sheets.find(START_SHEET);
  return sheet !== undefined && (await book.read([area(sheet, NOTE_ROW, 0)]))[0][0][0] !== "";
}

export async function drawStartSheet(book: Workbook, sheets: OwnSheets): Promise<string> {
  const sheet = await sheets.ensure(START_SHEET);
  const buffer = new CellBuffer();
  buffer.style(box(0, 0), STYLES.title);
  buffer.style(box(NOTE_ROW, 0), { size: 12 });
  let row = NOTE_ROW + 1;
  buffer.put(row, 0, HOW, STYLES.note);
  for (const { title, colour, sheets: purposes } of TAB_GROUPS) {
    row += 2;
    buffer.put(row, 0, title, { ...STYLES.banner, fill: colour }, 2);
    const rows = Object.entries(purposes).map(([name, purpose], i) => [
      link(sheets.nameFor(name) ?? name, row + 1 + i),
      purpose,
    ]);
    buffer.block(row + 1, 0, rows);
    buffer.style(box(row + 1, 0, rows.length, 1), STYLES.link);
    row += rows.length;
  }
  buffer.widths([30, 80]);
  buffer.format.gridlines = false;
  buffer.format.page = { orientation: "Portrait", pagesWide: 1, pagesTall: 1 };
  await buffer.drawOn(book, sheet);
  await book.write([{ area: area(sheet, NOTE_ROW, 0), values: [[PURPOSE]] }]);
  return sheet;
}
