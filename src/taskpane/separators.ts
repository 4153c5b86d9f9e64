import { separatorsOf } from "../parameters/typed-numbers";
import { readSeparators } from "../workbook/excel/separators";
import { Store } from "./store";

/** The marks that fields show and take. */
export const separators = new Store(separatorsOf(navigator.language));

/** Where Excel will not tell, the browser's marks stay. Fields still show the marks that they take. */
export async function followExcelsSeparators(): Promise<void> {
  const excels = await readSeparators().catch(() => null);
  if (excels) separators.set(excels);
}
