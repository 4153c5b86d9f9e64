import type { Area } from "../cells/area";
import type { CellValue } from "../cells/cell";
import { rowCount, type Parameter } from "./definition";
import { PARAMETERS } from "./table";

/** A parameter's cells as they were given, not yet checked. */
export interface Given {
  values: CellValue[][];
  /** Its named range, when it came from a workbook. */
  area?: Area;
  /** Why the workbook could not supply it. */
  lost?: "missing" | "broken" | "unreadable";
  /** For cells that were overridden, what set them, such as "--set". */
  setBy?: (string | undefined)[][];
  /** For the description: the key of the last one that the stand's parameters took account of. */
  applied?: string;
}

/** By parameter name. It is plain data, so that it can go to a worker. */
export type ParameterValues = Record<string, Given>;

/** Pads rows with blanks to the parameter's whole range. */
export function padded(parameter: Parameter, rows: CellValue[][]): CellValue[][] {
  return Array.from({ length: rowCount(parameter) ?? rows.length }, (_, row) =>
    parameter.columns.map((_, column) => rows[row]?.[column] ?? ""),
  );
}

export function exampleValues(parameters = PARAMETERS): ParameterValues {
  return Object.fromEntries(parameters.map((entry) => [entry.name, { values: padded(entry, entry.example) }]));
}

/** A parameter that is newer than a workbook has its default there, so that the workbook works as it did. A deleted name is still a fault. */
export function withNewDefaults(values: ParameterValues, known: string[] | undefined): ParameterValues {
  const newer = PARAMETERS.filter(({ name }) => known && values[name].lost === "missing" && !known.includes(name));
  return { ...values, ...exampleValues(newer) };
}
