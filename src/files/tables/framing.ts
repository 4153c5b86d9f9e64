import { contains, describeFrame, extent, type Frame } from "../../engine/geometry/frame";
import type { Stand } from "../../engine/stand/stand";
import { InputError } from "../../faults";
import { counted } from "../../wording";
import type { TreeTable } from "./tree-reader";

/** The frame in whole metres that just holds the trees. */
export function frameAround({ trees }: Pick<Stand, "trees">): Frame {
  const spread = extent(trees.x, trees.y);
  const [x, y] = [Math.floor(spread.x), Math.floor(spread.y)];
  return {
    x,
    y,
    width: Math.max(1, Math.ceil(spread.x + spread.width - x)),
    height: Math.max(1, Math.ceil(spread.y + spread.height - y)),
  };
}

/** Sets trees in a frame. None may lie outside it. */
export function framed(table: TreeTable, frame: Frame): Stand {
  const { count, speciesCodes, trees } = table;
  const isOutside = (x: number, tree: number): boolean => !contains(frame, x, trees.y[tree]);
  let first = 0;
  while (first < count && contains(frame, trees.x[first], trees.y[first])) first++;
  if (first === count) return { frame, count, speciesCodes, trees };
  const fits = frameAround(table);
  throw new InputError({
    ...table.locate(first),
    message:
      `${counted(trees.x.filter(isOutside).length, "tree lies", "trees lie")} outside the stand (${describeFrame(frame)}), starting with this one. ` +
      `The trees span ${describeFrame(extent(trees.x, trees.y))}. Correct them, or set ` +
      `Stand_OriginX=${fits.x}, Stand_OriginY=${fits.y}, Stand_MaxX=${fits.width} and Stand_MaxY=${fits.height}.`,
  });
}
