import type { Area } from "../../cells/area";
import { explained, missingSheet, Refusal } from "./refusals";
import { patiently } from "./waiting";

/** Excel.run, which gives advice in place of its errors. `work` is run again if a cell was being edited. */
export function runInExcel<T>(work: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  return patiently(() => explained(() => Excel.run(work)));
}

/** One plain round trip, for calls that need nothing of a `Batch`. */
export function inExcel<T>(calls: (workbook: Excel.Workbook, context: Excel.RequestContext) => T): Promise<T> {
  return runInExcel(async (context) => {
    const queued = calls(context.workbook, context);
    await context.sync();
    return queued;
  });
}

/** The calls of one round trip to Excel. */
export class Batch {
  private readonly sheets = new Map<string, Excel.Worksheet>();
  private readonly ranges: (Excel.Range | Excel.RangeAreas)[] = [];

  constructor(private readonly context: Excel.RequestContext) {}

  get workbook(): Excel.Workbook {
    return this.context.workbook;
  }

  sheet(name: string): Excel.Worksheet {
    const sheet = this.sheets.get(name) ?? this.workbook.worksheets.getItem(name);
    this.sheets.set(name, sheet);
    return sheet;
  }

  range({ sheet, row, column, rows, columns }: Area): Excel.Range {
    return this.temporary(this.sheet(sheet).getRangeByIndexes(row, column, rows, columns));
  }

  /** Marks a range to be untracked, which saves Office.js a second trip to release it. */
  temporary<Cells extends Excel.Range | Excel.RangeAreas>(range: Cells): Cells {
    this.ranges.push(range);
    return range;
  }

  suspendCalculation(): void {
    this.context.application.suspendApiCalculationUntilNextSync();
  }

  async sync(): Promise<void> {
    for (const range of this.ranges) range.untrack();
    try {
      await explained(() => this.context.sync());
    } catch (error) {
      // Excel does not say which item it lacks. Asking afterwards costs nothing when all is well.
      if (error instanceof Refusal && error.code === "ItemNotFound") await this.findMissingSheet();
      throw error;
    }
  }

  private async findMissingSheet(): Promise<void> {
    const asked = [...this.sheets.keys()];
    const found = await inExcel(({ worksheets }) => asked.map((name) => worksheets.getItemOrNullObject(name)));
    const missing = asked.find((_, index) => found[index].isNullObject);
    if (missing !== undefined) throw missingSheet(missing);
  }
}

/** Makes one round trip, and gives back what `queue` returned with its loaded properties filled in. */
export function roundTrip<T>(queue: (batch: Batch) => T): Promise<T> {
  return runInExcel(async (context) => {
    const batch = new Batch(context);
    const queued = queue(batch);
    await batch.sync();
    return queued;
  });
}

/** One round trip for all the items, and none if there are none: Office.js would send even an empty one. */
export async function roundTripFor<Item, T>(
  items: Item[],
  queue: (batch: Batch, item: Item, index: number) => T,
): Promise<T[]> {
  return items.length === 0 ? [] : roundTrip((batch) => items.map((item, index) => queue(batch, item, index)));
}
