import type { Exhibit } from "../../figures/figure";
import { checkRoom, findExhibitPlace, statusName, widthOf, writeExhibit } from "../../sheets/results/result-page";
import type { LogEntry } from "../../sheets/results/run-log";
import { CURRENT, setStatuses } from "../../sheets/results/status";
import type { CurrentStand } from "./current-stand";
import type { Desk } from "./open-workbook";
import { step } from "./session";

export interface Showing {
  /** The key of the exhibit's form. */
  key: string;
  exhibit: Exhibit;
  warnings: string[];
  log: Omit<LogEntry, "standSeed">;
}

/** Puts a step's tables and charts on its sheet, with the records that go with them. It gives all the warnings. */
export async function showExhibit(
  desk: Desk,
  current: CurrentStand,
  { key, exhibit, warnings, log }: Showing,
): Promise<string[]> {
  const { book, records } = desk;
  const place = await findExhibitPlace(book, key);
  const markResults = await desk.prepareToWrite([place.status.sheet, place.tables.sheet], current.digest);
  const [owned, wanted] = [records.tableWidths?.[key] ?? 0, widthOf(exhibit.tables)];
  await checkRoom(book, place.tables, owned, wanted);

  step(desk.session, "Writing the tables and charts");
  // Claimed first, so that what a failed write leaves behind is not taken for the user's.
  records.tableWidths = { ...records.tableWidths, [key]: Math.max(owned, wanted) };
  if (wanted > owned) await desk.saveRecords();
  await markResults();
  const refused = await writeExhibit(book, place, exhibit, Math.max(owned, wanted), warnings);
  records.tableWidths[key] = wanted;
  records.results[statusName(key)] = current.digest;
  await desk.log({ ...log, standSeed: current.seed });
  await desk.saveRecords();
  await setStatuses(book, [{ cell: place.status, text: CURRENT }]);
  return [...warnings, ...refused];
}
