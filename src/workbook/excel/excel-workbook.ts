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

/** A paste or a fill may come as many events. */
const QUIET_MS = 250;

/** A method that makes one call, and sends at once whatever that queued. */
function atOnce<Method extends keyof Workbook>(method: Method): Workbook[Method] {
  return (async (...given: unknown[]) => {
    const book: Queue = new QueuedWorkbook();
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
  queued(): Queue {
    return new QueuedWorkbook();
  }

  sheets = atOnce("sheets");
  addSheet = atOnce("addSheet");
  showSheet = atOnce("showSheet");
  usedBox = atOnce("usedBox");
  readNames = atOnce("readNames");
  defineNames = atOnce("defineNames");
  read = atOnce("read");
  formulasIn = atOnce("formulasIn");
  readRows = atOnce("readRows");
  write = atOnce("write");
  writeRows = atOnce("writeRows");
  clear = atOnce("clear");
  format = atOnce("format");
  setCharts = atOnce("setCharts");

  /** Shows the area's sheet and selects its cells. */
  select(area: Area): Promise<void> {
    return show(area.sheet, area);
  }

  /**
   * Calls back once cells on any sheet have stopped changing. Excel reports the add-in's own writes too.
   * `lastEdit` finds when a sheet last changed, or gives 0.
   */
  async watch(listener: (lastEdit: (sheet: string) => Promise<number>) => void): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const times = new Map<string, number>();
    const lastEdit = async (name: string): Promise<number> => {
      const sheet = await roundTrip((batch) => batch.workbook.worksheets.getItemOrNullObject(name).load("id"));
      return sheet.isNullObject ? 0 : (times.get(sheet.id) ?? 0);
    };
    await roundTrip((batch) =>
      batch.workbook.worksheets.onChanged.add(async ({ worksheetId }) => {
        times.set(worksheetId, Date.now());
        clearTimeout(timer);
        timer = setTimeout(listener, QUIET_MS, lastEdit);
      }),
    );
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
