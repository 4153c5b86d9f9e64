import { boxAddress, type Area, type Box } from "../../cells/area";
import { InputError } from "../../faults";
import type { Validation } from "../workbook";
import { encodeText } from "./escapes";
import { enclose, overlap, parseBox, shiftFormula, subtract } from "../references";
import { WORKSHEET } from "./sheet-layout";
import type { XmlElement } from "./xml";

/** Excel would "repair" a file that broke these limits. */
export function checkValidation({ rule, title, prompt, error }: Validation, area: Area): void {
  const choices = rule && "choices" in rule ? rule.choices : [];
  const lengths = {
    title: [title, 32],
    prompt: [prompt, 255],
    "error message": [error, 225],
    list: [choices.join(), 255],
  } as const;
  for (const [what, [text, most]] of Object.entries(lengths)) {
    if (text.length > most)
      throw new InputError({ area, message: `a validation's ${what} has over ${most} characters. Shorten it.` });
  }
  if (choices.some((choice) => choice.includes(","))) {
    throw new InputError({ area, message: "a choice in a drop-down list cannot hold a comma. Take it out." });
  }
}

/** Takes cells out of the validations in a list. Newer ones hold their cells in a child, not an attribute. */
function release(list: XmlElement, cells: Box): void {
  for (const validation of list.all("dataValidation")) {
    const holder = validation.first("sqref");
    const boxes = (holder?.text ?? validation.get("sqref") ?? "").split(/\s+/).flatMap((text) => parseBox(text) ?? []);
    if (!boxes.some((other) => overlap(other, cells))) continue;
    const left = boxes.flatMap((other) => subtract(other, cells));
    if (left.length === 0) {
      list.remove(validation);
      continue;
    }
    const sqref = left.map(boxAddress).join(" ");
    if (holder) holder.text = sqref;
    else validation.set({ sqref });
    // Its formulas are written for its top left cell, which may have moved.
    const [was, now] = [boxes.reduce(enclose), left.reduce(enclose)];
    for (const outer of [...validation.all("formula1"), ...validation.all("formula2")]) {
      const formula = outer.first("f") ?? outer;
      formula.text = shiftFormula(formula.text, now.row - was.row, now.column - was.column);
    }
  }
  list.set({ count: list.all().length });
}

function releaseExtended(sheet: XmlElement, cells: Box): void {
  const extensions = sheet.first("extLst");
  if (!extensions) return;
  for (const extension of extensions.all()) {
    const list = extension.first("dataValidations");
    if (list) release(list, cells);
    if (list?.all().length === 0) extensions.remove(extension);
  }
  if (extensions.all().length === 0) sheet.remove(extensions);
}

export function setValidation(sheet: XmlElement, cells: Box, { rule, title, prompt, error }: Validation): void {
  const list = sheet.ensure("dataValidations", WORKSHEET);
  release(list, cells);
  releaseExtended(sheet, cells);
  const validation = list.set({ count: list.all().length + 1 }).add("dataValidation", {
    type: rule && ("choices" in rule ? "list" : rule.whole ? "whole" : "decimal"),
    allowBlank: 1,
    showInputMessage: 1,
    showErrorMessage: 1,
    errorTitle: encodeText(title),
    error: encodeText(error),
    promptTitle: encodeText(title),
    prompt: encodeText(prompt),
    sqref: boxAddress(cells),
  });
  if (!rule) return;
  if ("choices" in rule) {
    validation.add("formula1").text = `"${encodeText(rule.choices.join()).replaceAll('"', '""')}"`;
  } else {
    // A file cannot hold an infinite bound, so it gets the largest number that Excel accepts.
    const bound = (value: number): string =>
      Number.isFinite(value) ? String(value) : `${value < 0 ? "-" : ""}9.99E+307`;
    validation.add("formula1").text = bound(rule.min);
    validation.add("formula2").text = bound(rule.max);
  }
}
