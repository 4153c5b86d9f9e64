import { absoluteReference, area } from "../../cells/area";
import { roundTrip, type Batch } from "./batch";
import { keyOf, ofKind, type Change, type ChangeOf } from "./change";
import { checkSheets, type Inspection } from "./inspect";
import { Outbox, smallStep } from "./outbox";
import { isTooLarge, Refusal } from "./refusals";
import { formatSteps } from "./sheet-format";
import { addSheet } from "./sheets";
import { couldBeRetyped, TEXT_FORMAT } from "./text";
import { blockStep, NumberFormats, sendRows } from "./writing";

async function sendInOrder(changes: Change[], found: Inspection): Promise<void> {
  const outbox = new Outbox();
  const add = (queue: (batch: Batch) => void): Promise<void> => outbox.add(smallStep(queue));
  const formats = new NumberFormats();
  // Excel adds no sheet while another workbook is in front, so sheets go before anything that could be left half done.
  for (const change of ofKind(changes, "sheet")) await add((batch) => addSheet(batch, change));
  await outbox.add(...found.preparation);
  for (const change of changes) {
    switch (change.kind) {
      case "sheet":
        // Its title may have needed the format for text.
        if (couldBeRetyped(change.title)) formats.note(area(change.sheet, 0, 0), TEXT_FORMAT);
        break;
      case "name": {
        const [formula, exists] = [`=${absoluteReference(change.area)}`, found.names.has(keyOf(change.name))];
        found.names.add(keyOf(change.name));
        await add(({ workbook: { names } }) =>
          exists ? (names.getItem(change.name).formula = formula) : names.add(change.name, formula),
        );
        break;
      }
      case "block":
        await outbox.add(blockStep({ ...change, formats: formats.needed(change, found.numberFormats.get(change)) }));
        break;
      case "rows":
        // Any cell of a table may be given the format for text.
        formats.note(change.area, TEXT_FORMAT);
        await sendRows(outbox, change);
        break;
      case "clear":
        formats.note(change.area, "General");
        await add((batch) => batch.range(change.area).clear("All"));
        break;
      case "format":
        for (const { box, style } of change.format.styles ?? [])
          if (style.numberFormat !== undefined) formats.note({ ...box, sheet: change.sheet }, style.numberFormat);
        await outbox.add(...formatSteps(change.sheet, change.format));
        break;
      case "remove charts":
        for (const name of found.charts.get(change) ?? [])
          await add((batch) => batch.sheet(change.sheet).charts.getItem(name).delete());
    }
  }
  await outbox.finish();
}

/**
 * Makes the changes in order, so that a failure, or Undo, leaves the first few made and none of the rest.
 * They are not merged into one undo group, in which Excel refuses any call that it cannot undo.
 * It gives the formats whose sheet settings are still to be applied.
 */
export async function sendChanges(changes: Change[], found: Inspection): Promise<ChangeOf<"format">[]> {
  try {
    await sendInOrder(changes, found);
  } catch (error) {
    if (!(error instanceof Refusal) || isTooLarge(error)) throw error;
    // Excel does not say that a sheet was protected meanwhile.
    const added = new Set(ofKind(changes, "sheet").map(({ sheet }) => keyOf(sheet)));
    const onOldSheets = changes.filter(({ sheet }) => !added.has(keyOf(sheet)));
    (await roundTrip((batch) => checkSheets(batch, onOldSheets)))();
    throw error;
  }
  return ofKind(changes, "format").map((change) =>
    found.keepPage.has(change) ? { ...change, format: { ...change.format, page: undefined } } : change,
  );
}
