import { area } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import type { Workbook } from "../../workbook/workbook";
import { readLogEntry } from "./run-log";

/** The parameters of the latest stand in the Run Log that has this seed. */
export async function loggedStand(
  book: Workbook,
  sheet: string,
  seed: number,
): Promise<Record<string, Cell | Cell[][]> | undefined> {
  const used = await book.usedBox(sheet);
  let last = -1;
  await book.readRows(area(sheet, 0, 0, (used?.row ?? 0) + (used?.rows ?? 1), 8), (rows, first) =>
    rows.forEach(([, action, , standSeed, , , , parameters], i) => {
      if (action === "Create New Stand" && standSeed === seed && parameters !== "") last = first + i;
    }),
  );
  return last < 0 ? undefined : ((await readLogEntry(book, sheet, last)).parameters as Record<string, Cell | Cell[][]>);
}
