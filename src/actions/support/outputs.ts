import type { Chart } from "../../workbook/chart";
import { area, type Area } from "../../cells/area";
import type { ModelTable } from "../../engine/growth-models/format";
import type { Part } from "../../figures/card-parts";
import type { ResultPage } from "../../figures/figure";
import { keepParts } from "../../sheets/kept-parts";
import type { Wanted } from "../../sheets/own-sheets";
import { findPrinted, printedName } from "../../sheets/printing";
import type { ResultRecord } from "../../sheets/result-record";
import { NOTE_ROW } from "../../sheets/results/list-sheet";
import { listsWidth, writeLists } from "../../sheets/results/model-lists";
import { findPagePlace, statusName, tablesName, widthOf, writePage } from "../../sheets/results/result-page";
import { CURRENT } from "../../sheets/results/status";
import { OpenWorkbook } from "./open-workbook";
import { stage } from "./session";

/** Columns that a result takes, and whose number changes from run to run. */
interface Room {
  key: string;
  /** Their top left cell. It is left out when the sheet is yet to be added. */
  corner?: Area;
  columns: number;
  /** How many are ours whatever the records say. */
  least?: number;
}

/** The room of a result that has a sheet to itself, from a row down. */
export function roomOn(sheet: string | undefined, row: number, key: string, columns: number): Room {
  return { key, corner: sheet ? area(sheet, row, 0) : undefined, columns, least: 1 };
}

export interface Written {
  /** The status lines to finish. One with a name goes on saying whether the result is true. */
  statuses: { cell: Area; name?: string; text?: string }[];
  charts?: { sheet: string; charts: Chart[] };
}

/** One part of a result. `page` and `lists` make the usual ones. */
export interface Output extends Wanted {
  /** Finds its place, and writes nothing. */
  locate(workbook: OpenWorkbook): Promise<{
    /** Those that exist already, beside the room's. */
    sheets?: (string | undefined)[];
    room?: Room;
    /** Marks the status as incomplete, and then writes. `columns` of the room are to be cleared. */
    write(columns: number): Promise<Written>;
  }>;
}

/** Tables and charts on the form that has this key. The warnings are shown there too. */
export function page(key: string, content: ResultPage, warnings: string[]): Output {
  return {
    names: [statusName(key), tablesName(key), printedName(key)],
    async locate({ book, sheets, session }) {
      const place = { ...(await findPagePlace(book, key)), printed: await findPrinted(book, key) };
      return {
        sheets: [place.status.sheet],
        room: { key, corner: place.tables, columns: widthOf(content.tables) },
        async write(columns) {
          stage(session, "Writing the tables and charts");
          const charts = await writePage(book, place, content, columns, warnings);
          const refusal = await sheets.show(place.status.sheet);
          if (refusal) session.warn?.(refusal);
          return {
            statuses: [{ cell: place.status, name: statusName(key) }],
            charts: { sheet: place.status.sheet, charts },
          };
        },
      };
    },
  };
}

/** Long tables, side by side on a sheet of their own, which is added if need be. `text` is their status. */
export function lists(key: string, sheet: string, tables: ModelTable[], text = CURRENT): Output {
  return {
    async locate({ book, sheets, session }) {
      return {
        room: roomOn(sheets.find(sheet), NOTE_ROW, key, listsWidth(tables)),
        async write(columns) {
          const progress = stage(session, "Writing the lists");
          const cell = await writeLists(book, await sheets.ensure(sheet), key, tables, columns, progress);
          return { statuses: [{ cell, name: statusName(key), text }] };
        },
      };
    },
  };
}

/** What follows the outputs before it, and has no status line. The records are saved after it. */
export function lastly(write: (workbook: OpenWorkbook) => Promise<void>): Output {
  return { locate: async (workbook) => ({ write: () => write(workbook).then(() => ({ statuses: [] })) }) };
}

/** What a result's card shows. */
export const forThePane = (record: ResultRecord, parts: () => Part[]): Output =>
  lastly((workbook) => keepParts(workbook, record, parts()));
