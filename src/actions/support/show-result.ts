import type { ResultPage } from "../../figures/figure";
import { checkRoom, findPagePlace, statusName, widthOf, writePage } from "../../sheets/results/result-page";
import type { LogEntry } from "../../sheets/results/run-log";
import { CURRENT, setStatuses } from "../../sheets/results/status";
import type { CurrentStand } from "./current-stand";
import type { OpenWorkbook } from "./open-workbook";
import { step } from "./session";

export interface Showing {
  /** The key of the page's form. */
  key: string;
  page: ResultPage;
  warnings: string[];
  log: Omit<LogEntry, "standSeed">;
}

/** Puts a step's tables and charts on its sheet, with the records that go with them. It gives all the warnings. */
export async function showResult(
  workbook: OpenWorkbook,
  current: CurrentStand,
  { key, page, warnings, log }: Showing,
): Promise<string[]> {
  const { book, records } = workbook;
  const place = await findPagePlace(book, key);
  const markResults = await workbook.prepareToWrite([place.status.sheet, place.tables.sheet], current.digest);
  const [owned, wanted] = [records.tableWidths?.[key] ?? 0, widthOf(page.tables)];
  await checkRoom(book, place.tables, owned, wanted);

  step(workbook.session, "Writing the tables and charts");
  // Claimed first, so that what a failed write leaves behind is not taken for the user's.
  records.tableWidths = { ...records.tableWidths, [key]: Math.max(owned, wanted) };
  if (wanted > owned) await workbook.saveRecords();
  await markResults();
  const refused = await writePage(book, place, page, Math.max(owned, wanted), warnings);
  records.tableWidths[key] = wanted;
  records.results[statusName(key)] = current.digest;
  await workbook.log({ ...log, standSeed: current.seed });
  await workbook.saveRecords();
  await setStatuses(book, [{ cell: place.status, text: CURRENT }]);
  return [...warnings, ...refused];
}
