import { within, box, type Area } from "../../cells/area";
import { parseAddress } from "./address";
import { roundTrip, type Batch } from "./batch";

/** Excel scrolls no further than it must, so a wide area is reached from its far end, which leaves it all in view. */
export function selectInView(batch: Batch, cells: Area): void {
  batch.sheet(cells.sheet).activate();
  if (cells.columns > 1) batch.range(within(cells, box(0, cells.columns - 1))).select();
  batch.range(cells).select();
}

/**
 * Only the sheet in front can be scrolled, so this visits the cells' sheet and goes back, in one request.
 * Excel refuses it before anything moves, with InvalidSelection, unless the user has one rectangle of cells selected.
 * It gives the step to take afterwards, for a user who was on that very sheet.
 */
export function scrollBehind(batch: Batch, cells: Area): () => Promise<void> {
  const selected = batch.temporary(batch.workbook.getSelectedRange()).load("address");
  const front = batch.workbook.worksheets.getActiveWorksheet();
  selectInView(batch, cells);
  front.activate();
  return async () => {
    const before = parseAddress(selected.address);
    if (before?.sheet === cells.sheet) await roundTrip((next) => next.range(before).select());
  };
}
