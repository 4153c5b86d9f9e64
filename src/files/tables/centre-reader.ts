import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import { counted } from "../../wording";
import { fileSource, type UserFile } from "./file-source";
import { hasPositions } from "./positions";
import { readTreeTable } from "./tree-reader";

/** Plot centres as rows of X and Y. They are read as trees are, so the same file forms work. */
export async function readCentres(file: UserFile): Promise<{ centres: Cell[][]; warnings: string[] }> {
  const source = await fileSource(file, hasPositions);
  const { trees, count, statement } = await readTreeTable([{ source }], {
    wanted: ["x", "y"],
    choices: { allRows: true },
  });
  if (count === 0)
    throw new InputError({ place: file.name, message: "it has headers but no plot centres. Add a row for each plot." });
  const { notes } = statement.leftOut;
  return {
    centres: Array.from(trees.x, (x, plot) => [x, trees.y[plot]]),
    warnings: notes ? [`${file.name}: ${counted(notes, "row")} of totals or notes gave no plot.`] : [],
  };
}
