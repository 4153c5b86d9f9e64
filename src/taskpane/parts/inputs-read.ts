import type { Cell } from "../../cells/cell";
import { faultsIn, type Fault } from "../../faults";
import { ParameterReader } from "../../parameters/reader";
import type { ParameterValues } from "../../parameters/values";

/** Reads a step's parameters, as its action does. */
export type ReadStep = (reader: ParameterReader) => unknown;

/** What a step would use of these values, and refuse. `seeds` stand in for blank ones. */
export function inputsRead(
  values: ParameterValues,
  read: ReadStep,
  seeds: Record<string, unknown> = {},
): { used: Record<string, Cell | Cell[][]>; faults: Fault[] } {
  const reader = new ParameterReader(values, (name) => Number(seeds[name] ?? 1));
  try {
    read(reader);
    reader.finish();
    return { used: reader.used(), faults: [] };
  } catch (error) {
    const thrown = faultsIn(error);
    return { used: reader.used(), faults: reader.isSound ? thrown : reader.faultsByParameter() };
  }
}
