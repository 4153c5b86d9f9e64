import { SHEET_COLUMNS, SHEET_ROWS, type Area, type Box } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Chart } from "../chart";
import type { Content, SheetFormat, NamedRange, RowSource, SheetInfo, Workbook } from "../workbook";
import { parseAddress } from "./address";
import { roundTrip } from "./batch";
import { setCharts } from "./charts";
import { formatSheet } from "./sheet-format";
import { defineNames, readNames } from "./names";
import { readAreas, readRows } from "./reading";
import { addSheet, cutToUsed, listSheets, show, usedBoxes } from "./sheets";
import { clearArea, writeBlocks, writeRows } from "./writing";

function oneRectangle(address: string): Area {
  const found = parseAddress(address);
  if (!found) throw new InputError(`"${address}" is not one rectangle of cells in this workbook. Choose one that is.`);
  return found;
}

/** The workbook that the add-in is open in. It remembers nothing, because the user may change anything between calls. */
export class ExcelWorkbook implements Workbook {
  sheets(): Promise<SheetInfo[]> {
    return listSheets();
  }

  addSheet(name: string, { title, hidden = false }: { title: string; hidden?: boolean }): Promise<void> {
    return addSheet(name, title, hidden);
  }

  showSheet(name: string): Promise<void> {
    return show(name);
  }

  async usedBox(sheet: string): Promise<Box | null> {
    return (await usedBoxes([sheet]))[0];
  }

  readNames(names: string[]): Promise<NamedRange[]> {
    return readNames(names);
  }

  defineNames(names: { name: string; area: Area }[]): Promise<void> {
    return defineNames(names);
  }

  read(areas: Area[]): Promise<CellValue[][][]> {
    return readAreas(areas);
  }

  readRows(area: Area, onRows: (rows: CellValue[][], first: number) => void, columns?: number[]): Promise<void> {
    return readRows(area, onRows, columns);
  }

  write(blocks: { area: Area; values: Content[][] }[]): Promise<void> {
    return writeBlocks(blocks);
  }

  writeRows(area: Area, source: RowSource, onProgress?: (rowsDone: number) => void): Promise<void> {
    return writeRows(area, source, onProgress);
  }

  clear(area: Area): Promise<void> {
    return clearArea(area);
  }

  format(sheet: string, format: SheetFormat): Promise<void> {
    return formatSheet(sheet, format);
  }

  setCharts(sheet: string, charts: Chart[]): Promise<string[]> {
    return setCharts(sheet, charts);
  }

  /** Shows the area's sheet and selects its cells. */
  select(area: Area): Promise<void> {
    return show(area.sheet, area);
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
