import { SHEET_COLUMNS, SHEET_ROWS, type Area, type Box } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Chart } from "../chart";
import type { Content, SheetFormat, NamedRange, Queue, RowSource, SheetInfo, Workbook } from "../workbook";
import { parseAddress } from "./address";
import { roundTrip } from "./batch";
import { QueuedWorkbook } from "./queued-workbook";
import { readAreas } from "./reading";
import { cutToUsed, show } from "./sheets";

/** A paste or a fill may come as many events. */
const QUIET_MS = 250;

/** Makes one call, and sends at once whatever it queued. */
async function atOnce<T>(call: (book: Queue) => Promise<T>): Promise<T> {
  const book = new QueuedWorkbook();
  const result = await call(book);
  await book.flush();
  return result;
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

  sheets(): Promise<SheetInfo[]> {
    return atOnce((book) => book.sheets());
  }

  addSheet(name: string, options: { title: string; hidden?: boolean }): Promise<void> {
    return atOnce((book) => book.addSheet(name, options));
  }

  showSheet(name: string): Promise<void> {
    return atOnce((book) => book.showSheet(name));
  }

  usedBox(sheet: string): Promise<Box | null> {
    return atOnce((book) => book.usedBox(sheet));
  }

  readNames(names: string[]): Promise<NamedRange[]> {
    return atOnce((book) => book.readNames(names));
  }

  defineNames(names: { name: string; area: Area }[]): Promise<void> {
    return atOnce((book) => book.defineNames(names));
  }

  read(areas: Area[]): Promise<CellValue[][][]> {
    return atOnce((book) => book.read(areas));
  }

  formulasIn(areas: Area[]): Promise<string[][][]> {
    return atOnce((book) => book.formulasIn(areas));
  }

  readRows(area: Area, onRows: (rows: CellValue[][], first: number) => void, columns?: number[]): Promise<void> {
    return atOnce((book) => book.readRows(area, onRows, columns));
  }

  write(blocks: { area: Area; values: Content[][] }[]): Promise<void> {
    return atOnce((book) => book.write(blocks));
  }

  writeRows(area: Area, source: RowSource, onProgress?: (rowsDone: number) => void): Promise<void> {
    return atOnce((book) => book.writeRows(area, source, onProgress));
  }

  clear(area: Area): Promise<void> {
    return atOnce((book) => book.clear(area));
  }

  format(sheet: string, format: SheetFormat): Promise<void> {
    return atOnce((book) => book.format(sheet, format));
  }

  setCharts(sheet: string, charts: Chart[]): Promise<string[]> {
    return atOnce((book) => book.setCharts(sheet, charts));
  }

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
