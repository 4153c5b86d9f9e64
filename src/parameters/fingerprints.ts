import type { Cell } from "../cells/cell";
import { digestOf } from "../engine/digest";
import { OUTLINE, STRATA } from "./table/block";

/** The values that a result used, in little room. */
export type Fingerprints = Record<string, Cell>;

/** Ends the key of a parameter's values in the strata. */
export const IN_STRATA = "@";

/** The parameter of a key such as Survey_Plots@A. */
export const nameInKey = (key: string): string => key.split(IN_STRATA)[0];

/** Each single cell's value and each table's digest, and one digest for all that the strata give a parameter. */
export function fingerprints(used: Record<string, Cell | Cell[][]>, outlineKey = ""): Fingerprints {
  const prints: Fingerprints = {};
  for (const [key, value] of Object.entries(used)) {
    const name = nameInKey(key);
    // The strata table serves several steps. What it gives this one is here as Name@Stratum.
    if (key === STRATA || key === OUTLINE) continue;
    if (name === key) prints[name] = Array.isArray(value) ? digestOf(value) : value;
    else prints[name + IN_STRATA] = digestOf([prints[name + IN_STRATA], key, value]);
  }
  return { ...prints, [OUTLINE]: outlineKey };
}
