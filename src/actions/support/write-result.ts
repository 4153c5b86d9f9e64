import { area, type Area } from "../../cells/area";
import type { ModelTable } from "../../engine/growth-models/format";
import type { ResultPage } from "../../figures/figure";
import type { Wanted } from "../../sheets/own-sheets";
import { findPrinted, printedName } from "../../sheets/printing";
import { NOTE_ROW } from "../../sheets/results/list-sheet";
import { listsWidth, writeLists } from "../../sheets/results/model-lists";
import { checkRoom, findPagePlace, statusName, tablesName, widthOf, writePage } from "../../sheets/results/result-page";
import type { LogEntry } from "../../sheets/results/run-log";
import { CURRENT, setStatuses, statusOn } from "../../sheets/results/status";
import type { Chart } from "../../workbook/chart";
import type { CurrentStand } from "./current-stand";
import type { OpenWorkbook } from "./open-workbook";
import { step } from "./session";

/** Columns that a result takes, and whose number changes from run to run. */
interface Room {
  key: string;
  /** Their top left cell. It is left out when the sheet is yet to be added. */
  corner?: Area;
  columns: number;
  /** How many are ours whatever the records say. */
  least?: number;
}

export interface Written {
  /** The status lines to finish. One with a name is kept in step with the stand from then on. */
  statuses: { cell: Area; name?: string; text?: string }[];
  charts?: { sheet: string; charts: Chart[] };
}

/** One part of a result. `page` and `lists` make the usual ones. */
export interface Output extends Wanted {
  /** Finds its place, and writes nothing. */
  locate(workbook: OpenWorkbook): Promise<{
    /** Those that exist already. */
    sheets: (string | undefined)[];
    room?: Room;
    /** Marks the status as incomplete, and then writes. `columns` of the room are to be cleared. */
    write(columns: number): Promise<Written>;
  }>;
}

/** Tables and charts on the form that has this key. The warnings are shown there too. */
export function page(key: string, content: ResultPage, warnings: string[]): Output {
  return {
    names: [statusName(key), tablesName(key), printedName(key)],
    async locate({ book, session }) {
      const place = { ...(await findPagePlace(book, key)), printed: await findPrinted(book, key) };
      return {
        sheets: [place.status.sheet, place.tables.sheet],
        room: { key, corner: place.tables, columns: widthOf(content.tables) },
        async write(columns) {
          step(session, "Writing the tables and charts");
          const charts = await writePage(book, place, content, columns, warnings);
          return {
            statuses: [{ cell: place.status, name: statusName(key) }],
            charts: { sheet: place.status.sheet, charts },
          };
        },
      };
    },
  };
}

/** Long tables, side by side on a sheet of their own, which is added if need be. `text` is a status of their own. */
export function lists(key: string, sheet: string, tables: ModelTable[], text?: string): Output {
  return {
    async locate({ book, sheets, session }) {
      const found = sheets.find(sheet);
      return {
        sheets: [found],
        room: { key, corner: found ? area(found, NOTE_ROW, 0) : undefined, columns: listsWidth(tables), least: 1 },
        async write(columns) {
          const progress = step(session, "Writing the lists");
          const cell = await writeLists(book, await sheets.ensure(sheet), key, tables, columns, progress);
          return { statuses: [{ cell, name: statusName(key), text }] };
        },
      };
    },
  };
}

/**
 * The one way to write a result: claim the room, write, record, and mark as finished. `current` is null for a result
 * that is not of the TreeList, and `log` may wait until the writing is done. It gives warnings about the charts.
 */
export async function writeResult(
  workbook: OpenWorkbook,
  current: Pick<CurrentStand, "digest" | "seed" | "isStale"> | null,
  log: LogEntry | (() => LogEntry),
  ...outputs: Output[]
): Promise<string[]> {
  const { book, records } = workbook;
  await workbook.readAgain(...outputs);
  const places = [];
  for (const output of outputs) places.push(await output.locate(workbook));
  const markResults = await workbook.prepareToWrite(
    places.flatMap(({ sheets }) => sheets),
    current,
  );
  const rooms = places.flatMap(({ room }) => room ?? []);
  const widths = { ...records.tableWidths };
  for (const { key, corner, columns, least = 0 } of rooms) {
    if (corner) await checkRoom(book, corner, Math.max(least, widths[key] ?? 0), columns);
    widths[key] = Math.max(widths[key] ?? 0, columns);
  }

  // Claimed first, so that what a failed write leaves behind is not taken for the user's.
  if (rooms.some(({ key }) => widths[key] !== records.tableWidths?.[key])) {
    records.tableWidths = widths;
    await workbook.saveRecords();
  }
  await markResults();
  const written: Written[] = [];
  for (const place of places) written.push(await place.write(place.room ? widths[place.room.key] : 0));

  const statuses = written.flatMap((each) => each.statuses);
  for (const { key, columns } of rooms) records.tableWidths = { ...records.tableWidths, [key]: columns };
  for (const { name } of statuses) if (name && current) records.results[name] = current.digest;
  await workbook.log({
    standSeed: current?.seed,
    isStale: current?.isStale,
    ...(typeof log === "function" ? log() : log),
  });
  await workbook.saveRecords();
  const finished = current ? statusOn(current) : CURRENT;
  await setStatuses(
    book,
    statuses.map(({ cell, text = finished }) => ({ cell, text })),
  );
  // Charts come last, so that the result is whole whatever Excel makes of them.
  const refused: string[] = [];
  for (const { charts } of written) if (charts) refused.push(...(await book.setCharts(charts.sheet, charts.charts)));
  return refused;
}
