import { box } from "../../cells/area";
import { InputError, type Fault } from "../../faults";
import { ParameterReader, whereIs } from "../../parameters/reader";
import type { ParameterValues } from "../../parameters/values";

export type LocateTree = (tree: number) => Pick<Fault, "area" | "place">;

function located(fault: Fault, values: ParameterValues, locateTree?: LocateTree): Fault {
  const { area, place, parameter, tree, plot } = fault;
  if (area || place) return fault;
  if (tree !== undefined && locateTree) return { ...fault, ...locateTree(tree) };
  if (!parameter || !values[parameter]) return fault;
  const row = plot === undefined ? undefined : new ParameterReader(values).filledRows(parameter, Infinity)[plot];
  return { ...fault, ...whereIs(values, parameter, row === undefined ? undefined : box(row, 0, 1, 2)) };
}

/** The engine knows parameters and trees but no cells. This adds the cells to its faults. */
export async function locatingFaults<T>(
  work: Promise<T>,
  values: ParameterValues,
  locateTree?: LocateTree,
): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.faults.map((fault) => located(fault, values, locateTree)))
      : error;
  }
}
