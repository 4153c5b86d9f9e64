import { withRecord, type ResultRecord } from "../../sheets/result-record";
import { checkRoom } from "../../sheets/results/result-page";
import type { LogEntry } from "../../sheets/results/run-log";
import { CURRENT, setStatuses } from "../../sheets/results/status";
import { OpenWorkbook } from "../support/open-workbook";
import type { Output, Written } from "../support/outputs";
import { prepareToWrite } from "./statuses";

const seedIn = ({ used }: ResultRecord): number | undefined =>
  ["Survey_Seed", "Ripley_Seed", "Model_Seed"].map((name) => used[name]).find((seed) => typeof seed === "number");

/**
 * The one way to write a result: claim the room, write, record, and mark as finished. The record gains its status
 * lines, and its headline may wait until the writing is done. It gives warnings about the charts.
 */
export async function writeResult(
  workbook: OpenWorkbook,
  record: ResultRecord,
  log: Omit<LogEntry, "action" | "result">,
  ...outputs: Output[]
): Promise<string[]> {
  const { book, records } = workbook;
  await workbook.readAgain(...outputs);
  const places = [];
  for (const output of outputs) places.push(await output.locate(workbook));
  const sheets = places.flatMap((place) => [...(place.sheets ?? []), place.room?.corner?.sheet]);
  const markOthers = await prepareToWrite(workbook, sheets, [...records.results, record]);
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

  const written: Written[] = [];
  for (const place of places) written.push(await place.write(place.room ? widths[place.room.key] : 0));
  const statuses = written.flatMap((each) => each.statuses).map((status) => ({ text: CURRENT, ...status }));
  for (const { key, columns } of rooms) records.tableWidths = { ...records.tableWidths, [key]: columns };
  for (const { name, text } of statuses) if (name) record.statuses[name] = text;
  records.results = withRecord(records.results, record);
  await workbook.log({ action: record.step, result: record.headline, plotSeed: seedIn(record), ...log });
  await workbook.saveRecords();
  await markOthers();
  await setStatuses(book, statuses);

  // Charts come last, so that the result is whole whatever Excel makes of them.
  const refused: string[] = [];
  for (const { charts } of written) if (charts) refused.push(...(await book.setCharts(charts.sheet, charts.charts)));
  return refused;
}
