import { InputError } from "../../faults";
import { isOurPrintArea } from "../page-setup";
import { parseAddress } from "./address";
import type { Batch } from "./batch";
import { RANGE_BYTES } from "./budget";
import { keyOf, ofKind, type Change } from "./change";
import { loadOurCharts } from "./charts";
import { Outbox, smallStep, type Step } from "./outbox";
import { loaded } from "./reading";
import { missingSheet, protectedSheet, protectedStructure } from "./refusals";
import { loadSheets } from "./sheets";
import { locateTables, TABLE_PROPERTIES, tableSteps } from "./tables";
import { FORMAT_BYTES, isAllText } from "./writing";

/** What Excel has where changes are to be made. */
export interface Inspection {
  /** What must be done first, to filters, tables, hidden rows and merged cells. */
  preparation: Step[];
  /** Those of the names to be defined that exist, in lower case. */
  names: Set<string>;
  /** Of the blocks that hold more than text. */
  numberFormats: Map<Change, string[][]>;
  /** Our charts, for each change that removes them. */
  charts: Map<Change, string[]>;
  /** Formats for sheets that have a print area of the user's. */
  keepPage: Set<Change>;
}

export const nothingInTheWay = (): Inspection => ({
  preparation: [],
  names: new Set(),
  numberFormats: new Map(),
  charts: new Map(),
  keepPage: new Set(),
});

/** Queues a look at the sheets, and gives the check to make once it is back. */
export function checkSheets(batch: Batch, changes: Change[]): () => void {
  const [added] = ofKind(changes, "sheet");
  const sheets = loadSheets(batch);
  return () => {
    if (added && sheets()[0].isTabLocked) throw protectedStructure(`the sheet "${added.sheet}" cannot be added`);
    const locks = new Map(sheets().map(({ name, isProtected }) => [keyOf(name), isProtected]));
    for (const { kind, sheet } of changes) {
      if (kind === "sheet" && locks.has(keyOf(sheet)))
        throw new InputError(`There is already a sheet named "${sheet}". Rename it, then try again.`);
      if (kind === "sheet") locks.set(keyOf(sheet), false);
      if (!locks.has(keyOf(sheet))) throw missingSheet(sheet);
      if (kind !== "name" && locks.get(keyOf(sheet))) throw protectedSheet(sheet);
    }
  };
}

/** Finds out, in one request, all that the changes depend on. It fails if any of them cannot be made. */
export async function inspect(changes: Change[]): Promise<Inspection> {
  const added = new Set(ofKind(changes, "sheet").map(({ sheet }) => keyOf(sheet)));
  const onOldSheets = changes.filter(({ sheet }) => !added.has(keyOf(sheet)));
  const written = ofKind(onOldSheets, "block", "rows", "clear");
  const found = nothingInTheWay();
  const filtered = new Set<string>();
  const tables = new Map<string, Excel.Table[]>();
  const needRowsShown = new Set<Change>(ofKind(onOldSheets, "rows", "clear"));

  const outbox = new Outbox();
  const look = (queue: (batch: Batch) => () => void, bytes = RANGE_BYTES): Promise<void> => {
    let note: () => void;
    return outbox.add({ bytes, queue: (batch) => (note = queue(batch)), onDone: () => note() });
  };
  await look((batch) => checkSheets(batch, changes));
  for (const sheet of new Map(written.map((it) => [keyOf(it.sheet), it.sheet])).values()) {
    await look((batch) => {
      const filter = batch.sheet(sheet).autoFilter.load("isDataFiltered");
      const list = batch.sheet(sheet).tables.load(TABLE_PROPERTIES);
      return () => {
        if (filter.isDataFiltered) filtered.add(sheet);
        tables.set(sheet, list.items);
      };
    });
  }
  for (const block of ofKind(onOldSheets, "block")) {
    const isText = isAllText(block.values);
    const bytes = RANGE_BYTES + (isText ? 0 : block.area.rows * block.area.columns * FORMAT_BYTES);
    await look((batch) => {
      const range = batch.range(block.area).load(isText ? "rowHidden" : "rowHidden,numberFormat");
      return () => {
        // It is null when only some rows are hidden.
        if (range.rowHidden !== false) needRowsShown.add(block);
        if (!isText) found.numberFormats.set(block, loaded(range.numberFormat as string[][]));
      };
    }, bytes);
  }
  for (const { name } of ofKind(changes, "name")) {
    await look((batch) => {
      const item = batch.workbook.names.getItemOrNullObject(name);
      return () => void (item.isNullObject || found.names.add(keyOf(name)));
    });
  }
  for (const change of new Map(ofKind(onOldSheets, "remove charts").map((it) => [keyOf(it.sheet), it])).values()) {
    await look((batch) => {
      const ours = loadOurCharts(batch, change.sheet);
      return () => found.charts.set(change, ours());
    });
  }
  for (const change of ofKind(onOldSheets, "format")) {
    const { page } = change.format;
    if (!page) continue;
    await look((batch) => {
      const printed = batch.temporary(batch.sheet(change.sheet).pageLayout.getPrintAreaOrNullObject()).load("address");
      return () => {
        if (!printed.isNullObject && !isOurPrintArea(parseAddress(printed.address), page)) found.keepPage.add(change);
      };
    });
  }
  await outbox.finish();

  // Excel may pass over rows that a filter hides, which would leave old rows among the new.
  const sheetsToShow = new Set([...needRowsShown].map(({ sheet }) => keyOf(sheet)));
  const showsAllRows = (sheet: string): boolean => sheetsToShow.has(keyOf(sheet));
  found.preparation = [
    ...[...filtered].filter(showsAllRows).map((it) => smallStep((batch) => batch.sheet(it).autoFilter.clearCriteria())),
    ...written.map((change) => smallStep((batch) => batch.range(change.area).unmerge())),
    ...tableSteps(await locateTables(tables), changes, showsAllRows),
    ...written
      .filter((change) => needRowsShown.has(change))
      .map((change) => smallStep((batch) => (batch.range(change.area).rowHidden = false))),
  ];
  return found;
}
