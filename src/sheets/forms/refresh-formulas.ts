import { boxAddress } from "../../cells/area";
import { isErrorCell } from "../../cells/cell";
import { XlsxWorkbook } from "../../workbook/xlsx/xlsx-workbook";
import { readParameterValues } from "../parameter-cells";
import { FORMS, layOutForm, namesOn } from "./forms";

const withoutRanges = (formula: string): string => formula.replace(/\b[A-Z]+\d+:[A-Z]+\d+\b/g, "");

/**
 * A file cannot calculate, so the formulas on our forms would keep their results from before a parameter was set.
 * This draws each form afresh in a scratch workbook, and takes the results from there. Users' formulas are left alone.
 */
export async function refreshFormulas(book: XlsxWorkbook): Promise<void> {
  const values = await readParameterValues(book);
  const scratch = XlsxWorkbook.create();
  for (const form of FORMS) {
    const names = namesOn(form);
    const ranges = await book.readNames(names);
    const areas = new Map(ranges.flatMap((range, i) => (range.state === "found" ? [[names[i], range.area]] : [])));
    if (areas.size === 0) continue;
    const buffer = layOutForm(form, new Set(names), values);
    const isInPlace = buffer.names.every(({ name, box }) => {
      const found = areas.get(name);
      return found && boxAddress(found) === boxAddress(box);
    });
    await scratch.addSheet(form.sheet, { title: "" });
    await buffer.drawOn(scratch, form.sheet);
    const fresh = scratch.formulas(form.sheet);
    const results = new Map(fresh.map(({ formula, value }) => [formula, value]));
    const shapes = new Set(fresh.map(({ formula }) => withoutRanges(formula)));

    for (const sheet of new Set([...areas.values()].map((area) => area.sheet))) {
      for (const found of book.formulas(sheet)) {
        const shape = withoutRanges(found.formula);
        if (!shapes.has(shape)) continue;
        // Once cells have moved, an address may mean another column, so such a result is left blank for Excel to fill.
        const result = isInPlace || shape === found.formula ? (results.get(found.formula) ?? "") : "";
        if (result !== found.value && !isErrorCell(result)) book.setResult(sheet, found, result);
      }
    }
  }
}
