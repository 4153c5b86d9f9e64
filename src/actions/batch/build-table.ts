import { area } from "../../cells/area";
import type { Cell, CellValue } from "../../cells/cell";
import { freshSeed } from "../../engine/random/stream";
import { InputError } from "../../faults";
import { hasRunId, readBatchTable } from "../../files/tables/batch-reader";
import { rowsSource } from "../../files/tables/sheet-source";
import type { Factor } from "../../parameters/factors";
import { readChecked } from "../../parameters/reader";
import { CellBuffer } from "../../sheets/cell-buffer";
import { BATCH_FORM, drawBatchTable, DRESSED_ROWS, EXAMPLE_BATCH } from "../../sheets/forms/batch-forms";
import { FORM_TOP } from "../../sheets/forms/forms";
import { digestOfCells } from "../../sheets/sheet-digest";
import { counted } from "../../wording";
import { action } from "../support/action";
import { OpenWorkbook } from "../support/open-workbook";
import type { BookSession } from "../support/session";
import { batchSheetSource } from "./batch-sheet";
import { chosenFactors, comparisonTable, type Comparison } from "./comparison";
import { planBatch } from "./plan";

/** Refuses a table with a run that cannot start, or with a factor that would change nothing. */
async function checkTable(workbook: OpenWorkbook, table: Cell[][], factors: Factor[]): Promise<void> {
  const runs = await readBatchTable(rowsSource(table, (row = 0) => ({ place: `the run "${table[row][0]}"` })));
  const once = runs.map((run) => ({ ...run, replicates: 1 }));
  const plans = (await planBatch(workbook, once)).replicates.map(({ plan }) => {
    if (Array.isArray(plan)) throw new InputError(plan);
    return plan;
  });
  const idle = factors.filter(({ targets }) => plans.every((plan) => plan.idle.includes(targets[0].name)));
  const message = "none of these runs uses it. Remove it, or choose a survey type, design or stand that does.";
  if (idle.length > 0) throw new InputError(idle.map(({ label }) => ({ place: label, message })));
}

/** Makes a comparison the Batch table. It asks first, unless the table there is the example or the last that it made. */
export const buildBatchTable = action(async (session: BookSession, comparison: Comparison): Promise<string[]> => {
  const workbook = await OpenWorkbook.open(session, { heads: [BATCH_FORM.sheet] });
  const { book, records, sheets, values } = workbook;
  const standSeed =
    readChecked(values, (reader) => reader.optional("Stand_Seed")) ?? records.treeList?.seed ?? freshSeed();
  const table = comparisonTable(comparison, values, standSeed);
  await checkTable(workbook, table, chosenFactors(comparison, values));

  const source = await batchSheetSource(workbook);
  const found = source?.locate(0).area?.sheet ?? sheets.find(BATCH_FORM.sheet);
  const top = source ? source.head.findIndex(hasRunId) : FORM_TOP;
  workbook.requireWritable([found]);
  const used = found ? await book.usedBox(found) : null;
  if (found && used && used.row + used.rows > top) {
    const old = area(found, top, 0, used.row + used.rows - top, used.column + used.columns);
    const rows: CellValue[][] = [];
    await book.readRows(old, (chunk) => chunk.forEach((row) => rows.push(row)));
    if (![digestOfCells(EXAMPLE_BATCH), records.batchTable].includes(digestOfCells(rows)))
      await session.ask({
        topic: "replace values",
        text: `The sheet ${found} holds a table of your own. All of it from row ${top + 1} down will be replaced. To keep it, cancel and copy that sheet.`,
        answers: ["Replace the table"],
      });
    // The example's blank rows are dressed too.
    await book.clear({ ...old, rows: Math.max(old.rows, 1 + DRESSED_ROWS) });
  }
  const sheet = found ?? (await sheets.ensure(BATCH_FORM.sheet));
  const buffer = new CellBuffer();
  drawBatchTable(buffer, top, table);
  await buffer.drawOn(book, sheet);
  await sheets.show(sheet);
  records.batchTable = digestOfCells(table);
  await workbook.saveRecords();
  return [
    `The sheet ${sheet} now has ${counted(table.length - 1, "run")}.`,
    ...(records.treeList?.seed === null
      ? ["They grow stands from the forms, and do not survey your imported trees."]
      : []),
  ];
});
