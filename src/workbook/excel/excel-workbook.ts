import { SHEET_COLUMNS, SHEET_ROWS, type Area } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import { cutToUsed } from "../references";
import type { Queue, Workbook } from "../workbook";
import { parseAddress } from "./address";
import { roundTrip } from "./batch";
import { QueuedWorkbook } from "./queued-workbook";
import { readAreas } from "./reading";
import { show } from "./sheets";
import { Watcher } from "./watcher";

/** A method that makes one call, and sends at once whatever that queued. */
function atOnce<Method extends keyof Workbook>(excel: ExcelWorkbook, method: Method): Workbook[Method] {
  return (async (...given: unknown[]) => {
    const book = excel.queued();
    const result = await (book[method] as (...given: unknown[]) => Promise<unknown>)(...given);
    await book.flush();
    return result;
  }) as Workbook[Method];
}

function oneRectangle(address: string): Area {
  const found = parseAddress(address);
  if (!found) throw new InputError(`"${address}" is not one rectangle of cells in this workbook. Choose one that is.`);
  return found;
}

/** The workbook that the add-in is open in. It remembers nothing, because the user may change anything between calls. */
export class ExcelWorkbook implements Workbook {
  private watcher?: Watcher;

  queued(): Queue {
    return new QueuedWorkbook((change) => this.watcher?.mirror.expect(change), this.watcher?.uneditedSinceNow());
  }

  sheets = atOnce(this, "sheets");
  addSheet = atOnce(this, "addSheet");
  showSheet = atOnce(this, "showSheet");
  usedBox = atOnce(this, "usedBox");
  readNames = atOnce(this, "readNames");
  defineNames = atOnce(this, "defineNames");
  read = atOnce(this, "read");
  formulasIn = atOnce(this, "formulasIn");
  readRows = atOnce(this, "readRows");
  write = atOnce(this, "write");
  writeRows = atOnce(this, "writeRows");
  clear = atOnce(this, "clear");
  format = atOnce(this, "format");
  setCharts = atOnce(this, "setCharts");

  /** Shows the area's sheet and selects its cells. */
  select(area: Area): Promise<void> {
    return show(area.sheet, area);
  }

  /** Calls back when something may have changed. */
  watch(onQuiet: () => void): Watcher {
    return (this.watcher = new Watcher(onQuiet));
  }

  async selection(): Promise<Area> {
    const range = await roundTrip((batch) => batch.temporary(batch.workbook.getSelectedRange()).load("address"));
    return oneRectangle(range.address);
  }

  /** Reads an address such as a custom function is given. Whole columns and whole rows end at the last used cell. */
  async readAddress(address: string): Promise<{ area: Area; values: CellValue[][] }> {
    const area = oneRectangle(address);
    if (area.rows === SHEET_ROWS || area.columns === SHEET_COLUMNS) {
      const cut = cutToUsed(area, await this.usedBox(area.sheet));
      if (area.rows === SHEET_ROWS) area.rows = cut.rows;
      if (area.columns === SHEET_COLUMNS) area.columns = cut.columns;
    }
    const [values] = await readAreas([area]);
    return { area, values };
  }
}
