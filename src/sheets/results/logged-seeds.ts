import { area } from "../../cells/area";
import type { Workbook } from "../../workbook/workbook";

/** The plot seed of each action's latest row in the Run Log, where that row is of the stand with this seed. */
export async function loggedPlotSeeds(
  book: Workbook,
  sheet: string,
  seed: number | null,
): Promise<Map<unknown, number | undefined>> {
  const used = await book.usedBox(sheet);
  const seeds = new Map<unknown, number | undefined>();
  await book.readRows(area(sheet, 0, 0, (used?.row ?? 0) + (used?.rows ?? 1), 6), (rows) => {
    for (const [, action, , standSeed, , plotSeed] of rows)
      seeds.set(action, standSeed === (seed ?? "") && typeof plotSeed === "number" ? plotSeed : undefined);
  });
  return seeds;
}
