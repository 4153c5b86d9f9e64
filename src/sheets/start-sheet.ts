import { area, box } from "../cells/area";
import type { Formula, Workbook } from "../workbook/workbook";
import { CellBuffer } from "./cell-buffer";
import { NOTE_ROW } from "./forms/forms";
import type { OwnSheets } from "./own-sheets";
import { LATEST_PLOTS, OUTCOMES_SHEET } from "./results/survey-outcomes";
import { START_SHEET, TAB_GROUPS } from "./tabs";
import { STYLES } from "./theme";

const PURPOSE = "Grow a stand like your block, survey it, and learn how many plots give the right verdict.";
const HOW =
  "The buttons are in the pane: choose Survey Simulator on the Home tab. On the sheets, yellow cells are yours to change.";
const THE_REST =
  "A sheet with no link here appears when you first use it, or from its link in the pane. Without the pane, right-click any tab and choose Unhide.";

/** It leads to the first of these places that is there. If the user has removed them all, it leads to its own row. */
function link(sheet: string, places: string[], row: number): Formula {
  const target = places.reduceRight(
    (otherwise, place) => `IF(ISREF(INDIRECT("${place}")),"#${place}",${otherwise})`,
    `"#A${row + 1}"`,
  );
  return { formula: `=HYPERLINK(${target},"${sheet}")`, value: sheet };
}

/** A link to a hidden sheet does nothing, and no formula can tell if one is, so only those now in sight get links. */
function putSheet(buffer: CellBuffer, row: number, sheets: OwnSheets, name: string): void {
  const tab = sheets.tab(name);
  if (!tab || tab.isHidden) return buffer.put(row, 0, sheets.nameFor(name) ?? name);
  const places = [...(name === OUTCOMES_SHEET ? [LATEST_PLOTS] : []), `'${tab.name}'!A1`];
  buffer.put(row, 0, link(tab.name, places, row), STYLES.link);
}

/** Its note goes in last, so that a sheet left half drawn is drawn again. */
export async function hasStartSheet(book: Workbook, sheets: OwnSheets): Promise<boolean> {
  const sheet = sheets.find(START_SHEET);
  return sheet !== undefined && (await book.read([area(sheet, NOTE_ROW, 0)]))[0][0][0] !== "";
}

export async function drawStartSheet(book: Workbook, sheets: OwnSheets): Promise<void> {
  const sheet = await sheets.ensure(START_SHEET);
  const buffer = new CellBuffer();
  buffer.style(box(0, 0), STYLES.title);
  buffer.style(box(NOTE_ROW, 0), { size: 12 });
  let row = NOTE_ROW + 1;
  buffer.put(row, 0, HOW, STYLES.note);
  buffer.put(++row, 0, THE_REST, STYLES.note);
  for (const { title, colour, sheets: purposes } of TAB_GROUPS) {
    row += 2;
    buffer.put(row, 0, title, { ...STYLES.banner, fill: colour }, 2);
    buffer.column(row + 1, 1, Object.values(purposes));
    for (const name of Object.keys(purposes)) putSheet(buffer, ++row, sheets, name);
  }
  buffer.widths([30, 90]);
  buffer.format.gridlines = false;
  buffer.format.page = { orientation: "Portrait", pagesWide: 1, pagesTall: 1 };
  await buffer.drawOn(book, sheet);
  await book.write([{ area: area(sheet, NOTE_ROW, 0), values: [[PURPOSE]] }]);
}
