import { inExcel } from "../batch";

export interface Finding {
  passed: boolean;
  detail: string;
}

/** One thing that the add-in takes for granted about Excel. */
export interface Check {
  name: string;
  run(scratch: Scratch): Promise<Finding>;
}

export function compared(found: unknown, expected: unknown): Finding {
  const [seen, wanted] = [found, expected].map((it) => JSON.stringify(it));
  return seen === wanted
    ? { passed: true, detail: "" }
    : { passed: false, detail: `Expected ${wanted}, found ${seen}.` };
}

/** A sheet and a defined name for one check. Both have a random name, so that neither can be the user's. */
export class Scratch {
  readonly name = `SimCheck_${crypto.getRandomValues(new Uint32Array(1))[0].toString(16)}`;

  /** `patience` is how many milliseconds a formula has to change its result, or an event to come. */
  constructor(readonly patience: number) {}

  async add(): Promise<void> {
    await inExcel((workbook) => workbook.worksheets.add(this.name));
  }

  /** One round trip. */
  on<T>(calls: (sheet: Excel.Worksheet, workbook: Excel.Workbook) => T): Promise<T> {
    return inExcel((workbook) => calls(workbook.worksheets.getItem(this.name), workbook));
  }

  async enter(address: string, entries: unknown[][], property: "values" | "formulas" = "values"): Promise<void> {
    await this.on((sheet) => (sheet.getRange(address)[property] = entries));
  }

  async read(address: string, property: "values" | "valueTypes" | "numberFormat" = "values"): Promise<unknown[][]> {
    return (await this.on((sheet) => sheet.getRange(address).load(property)))[property];
  }

  /** It asks what is there, since a request that failed may still have been carried out. */
  async remove(): Promise<void> {
    const [name, sheet] = await inExcel(({ names, worksheets }) => [
      names.getItemOrNullObject(this.name),
      worksheets.getItemOrNullObject(this.name),
    ]);
    if (name.isNullObject && sheet.isNullObject) return;
    await inExcel(({ names, worksheets }) => {
      if (!name.isNullObject) names.getItem(this.name).delete();
      if (!sheet.isNullObject) worksheets.getItem(this.name).delete();
    });
  }
}
