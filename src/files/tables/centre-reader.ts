import type { Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import { fileSource, type UserFile } from "./file-source";
import { hasCoordinates } from "./headers";
import { readTreeTable } from "./tree-reader";

/** Plot centres as rows of X and Y. They are read as trees are, so the same file forms work. */
export async function readCentres(file: UserFile): Promise<Cell[][]> {
  const { trees, count } = await readTreeTable([{ source: await fileSource(file, hasCoordinates) }], ["x", "y"]);
  if (count === 0)
    throw new InputError({ place: file.name, message: "it has headers but no plot centres. Add a row for each plot." });
  return Array.from(trees.x, (x, plot) => [x, trees.y[plot]]);
}
