import { describeArea } from "../../cells/area";
import { cellText } from "../../cells/cell";
import { SHARED_CELLS } from "../../sheets/link/find-links";
import { OpenWorkbook } from "./open-workbook";

/** Version 4 has one cell for two meanings. Linked, it keeps the first, whatever is chosen afterwards. */
export function sharedCellWarnings({ sheets, values }: OpenWorkbook, used: object): string[] {
  const theirs = sheets.theirs();
  return SHARED_CELLS.flatMap((pair) => [pair, [...pair].reverse()]).flatMap(([linked, other]) => {
    const [own, ours] = [values[linked].area, values[other].area];
    if (!own || !ours || !theirs.includes(own.sheet) || theirs.includes(ours.sheet)) return [];
    if (linked in used || !(other in used) || values[other].setBy) return [];
    return [
      `${describeArea(own)} is ${linked}, which has no effect with the present choices. ${other} is ${cellText(values[other].values[0][0])}, from ${describeArea(ours)}. Change it there.`,
    ];
  });
}
