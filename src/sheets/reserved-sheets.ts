import { box } from "../cells/area";
import type { Workbook } from "../workbook/workbook";
import { CellBuffer } from "./cell-buffer";
import { STYLES } from "./theme";

/**
 * The sheets that a stand or a survey writes, and what each says until then. Set up adds them ahead of time, because
 * to move or hide a tab clears Undo in desktop Excel.
 */
export const RESERVED_SHEETS: Record<string, string> = {
  TreeList: "No trees yet. Press Create New Stand, or paste your own over this, with their headers.",
  "Survey Outcomes": "No plots yet. Press Run Silviculture Survey.",
  Nodes: "No terrain or patches yet. Press Create New Stand.",
  "Run Log": "Nothing has been run yet.",
  "Previous Values": "",
};

/** Where the note goes. Whatever is written later has a line of its own there. */
export const WAITING_ROW = 1;

export async function drawWaitingNote(book: Workbook, sheet: string, note: string): Promise<void> {
  const buffer = new CellBuffer();
  buffer.style(box(0, 0), STYLES.title);
  buffer.put(WAITING_ROW, 0, note);
  await buffer.drawOn(book, sheet);
}

/** Whether a sheet holds nothing but in the cells of its title and that note. */
export async function isUnfilled(book: Workbook, sheet: string): Promise<boolean> {
  const used = await book.usedBox(sheet);
  return used?.columns === 1 && used.rows <= WAITING_ROW + 1;
}
