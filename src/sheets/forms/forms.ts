import { box } from "../../cells/area";
import type { ParameterValues } from "../../parameters/values";
import { CellBuffer } from "../cell-buffer";
import { widePage } from "../printing";
import { STYLES } from "../theme";
import { BATCH_FORM, FUNCTIONS_FORM } from "./batch-forms";
import { OUTLINE_FORM, STRATA_FORM } from "./block-forms";
import {
  EVALUATION_FORM,
  MODEL_FORM,
  MODEL_SPECIES_FORM,
  PLAN_FORM,
  RIPLEY_FORM,
  SPACING_FORM,
  STEM_MAP_FORM,
} from "./result-forms";
import { DESCRIBE_FORM } from "./describe-form";
import { INPUTS_FORM } from "./function-inputs";
import type { Form } from "./panel";
import { NATURAL_FORM, PLANTED_FORM, STAND_FORM } from "./stand-forms";
import { SPECIES_FORM, SURVEY_FORM } from "./survey-forms";

export const FORMS: Form[] = [
  STAND_FORM,
  PLANTED_FORM,
  NATURAL_FORM,
  DESCRIBE_FORM,
  OUTLINE_FORM,
  STRATA_FORM,
  SURVEY_FORM,
  SPECIES_FORM,
  STEM_MAP_FORM,
  RIPLEY_FORM,
  SPACING_FORM,
  EVALUATION_FORM,
  PLAN_FORM,
  MODEL_FORM,
  MODEL_SPECIES_FORM,
  BATCH_FORM,
  FUNCTIONS_FORM,
  INPUTS_FORM,
];

/** A form starts under its title, its note and a blank row. */
export const FORM_TOP = 3;
export const NOTE_ROW = 1;

export function namesOn(form: Form): string[] {
  return form.bands.flat().flatMap(({ panels }) => panels.flatMap(({ names }) => names));
}

/** Lays out the wanted parts of a form from a row downward. From `FORM_TOP` it dresses the sheet as well. */
export function layOutForm(form: Form, wanted: Set<string>, values: ParameterValues, top = FORM_TOP): CellBuffer {
  const buffer = new CellBuffer();
  const isNewSheet = top === FORM_TOP;
  if (isNewSheet) {
    buffer.style(box(0, 0), STYLES.title);
    buffer.style(box(NOTE_ROW, 0), STYLES.note);
    Object.assign(buffer.format, { gridlines: false, page: widePage(buffer.widths(form.widths)) });
  }
  let bandTop = top;
  for (const band of form.bands) {
    const bottoms = band.map(({ column, columns, panels }) =>
      panels
        .filter(({ names }) => (names.length === 0 ? isNewSheet : names.some((name) => wanted.has(name))))
        .reduce((row, panel) => row + 1 + panel.draw({ buffer, row, column, columns, values, wanted }), bandTop),
    );
    bandTop = Math.max(...bottoms);
  }
  return buffer;
}
