import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import type { CoordinateSystem } from "../../parameters/outline-spec";
import { counted } from "../../wording";
import { fileSource, type UserFile } from "./file-source";
import { hasPositions } from "./positions";
import type { Statement } from "./statement";
import { readTreeTable } from "./tree-reader";

/**
 * Plot centres as rows of X and Y. They are read as trees are, so the same file forms work.
 * Degrees go to `system`, which is the stand's.
 */
export async function readCentres(
  file: UserFile,
  system: CoordinateSystem | null = null,
): Promise<{ centres: Cell[][]; statement: Statement; warnings: string[] }> {
  const source = await fileSource(file, hasPositions);
  const { trees, count, statement } = await readTreeTable([{ source }], {
    wanted: ["x", "y"],
    choices: { allRows: true },
    system,
  });
  if (count === 0)
    throw new InputError({ place: file.name, message: "it has headers but no plot centres. Add a row for each plot." });
  const { notes } = statement.leftOut;
  return {
    centres: Array.from(trees.x, (x, plot) => [x, trees.y[plot]]),
    statement,
    warnings: [
      ...(notes ? [`${counted(notes, "row")} of totals or notes gave no plot.`] : []),
      ...(statement.projected?.warnings ?? []),
    ].map((warning) => `${file.name}: ${warning}`),
  };
}
