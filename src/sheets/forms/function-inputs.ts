import { cellText, isBlank, type Cell, type CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import type { Field, Parameter } from "../../parameters/definition";
import { isNumberField } from "../../parameters/field";
import { chunked } from "../../parameters/overrides";
import { parameter, PARAMETERS } from "../../parameters/table";
import { OUTLINE, STRATA } from "../../parameters/table/block";
import { padded, type Given, type ParameterValues } from "../../parameters/values";
import { readParameterValues } from "../parameter-cells";
import { NODES_RANGE } from "../results/nodes-sheet";
import { STYLES } from "../theme";
import type { Content, Workbook } from "../../workbook/workbook";
import { FINGERPRINT_LABELS, fingerprintFormulas } from "./outline-fingerprint";
import { oneStack, type Form, type Panel } from "./panel";

/** Excel recalculates a function only when an argument changes, so every parameter reaches one through this range. */
export const ALL_PARAMETERS = "All_Parameters";

/** Parameters travel as text, in which a blank is not a 0. This parts the cells of a table. */
const SEPARATOR = "¦";
const UNREADABLE = "#ERROR";
export const DECIMAL_MARK = "One half";
const PLAIN_ROWS = [...PARAMETERS.map(({ name }) => name), NODES_RANGE, DECIMAL_MARK];
const ROW_NAMES = [...PLAIN_ROWS, ...FINGERPRINT_LABELS];
export const INPUT_ROWS = ROW_NAMES.length;

/** These may be too long to pass as text. Their rows only make a function recalculate, and it then reads the sheet. */
const READ_FROM_SHEET = [OUTLINE, STRATA];

const countOf = (rows: CellValue[][]): number => rows.flat().filter((cell) => !isBlank(cell)).length;

function inputRow(name: string, values: ParameterValues): Content[] {
  // As a user sees it, this formula shows their region's mark between arguments too.
  if (name === DECIMAL_MARK) return [name, { formula: '=IFERROR(0.5&"","")', value: "0.5" }];
  if (name === NODES_RANGE) return [name, { formula: `=IFERROR(SUM(${name}),"")`, value: "" }];
  if (name === OUTLINE) return [name, { formula: `=IFERROR(COUNTA(${name}),-1)`, value: countOf(values[name].values) }];
  const value = values[name].values.flat().map(cellText).join(SEPARATOR);
  const formula = `=IFERROR(TEXTJOIN("${SEPARATOR}",FALSE,${name}),"${UNREADABLE}")`;
  return [name, { formula, value: value.length > 32_767 ? UNREADABLE : value }];
}

const inputs: Panel = {
  names: [ALL_PARAMETERS],
  draw({ buffer, row, column, values }) {
    buffer.put(row, column, ALL_PARAMETERS, STYLES.banner, 2);
    const fingerprint = fingerprintFormulas(row + 1 + PLAIN_ROWS.length, column + 1);
    const rows = [
      ...PLAIN_ROWS.map((name) => inputRow(name, values)),
      ...fingerprint.map((formula, i) => [FINGERPRINT_LABELS[i], { formula, value: "", isArray: true }]),
    ];
    const where = buffer.block(row + 1, column, rows, { ...STYLES.derived, align: "left" });
    buffer.names.push({ name: ALL_PARAMETERS, box: where, label: { text: ALL_PARAMETERS, row, column } });
    return ROW_NAMES.length + 1;
  },
};

export const blockOnSheet = (book: Workbook): Promise<ParameterValues> => readParameterValues(book, READ_FROM_SHEET);

export const INPUTS_FORM: Form = {
  sheet: "Function Inputs",
  note: "These formulas gather the parameters for the SILVI functions. Change values on the forms, not here.",
  widths: [30, 110],
  bands: oneStack(2, inputs),
  stage: 2,
};

/** Whether the range lists other rows than this version has. */
export async function areInputsOutdated(book: Workbook): Promise<boolean> {
  const [range] = await book.readNames([ALL_PARAMETERS]);
  return range.state === "found" && ROW_NAMES.some((name, row) => range.values[row]?.[0] !== name);
}

/** Excel writes numbers into text with the user's own decimal mark, which the range shows by writing a half. */
export function decimalReader(rows: Cell[][]): (field: Field, text: string) => string {
  const hasComma = rows.some(([name, value]) => name === DECIMAL_MARK && String(value).includes(","));
  return (field, text) =>
    hasComma && isNumberField(field) ? text.replace(/^(\s*-?\d+),(\d+(E[+-]\d+)?\s*%?\s*)$/i, "$1.$2") : text;
}

function givenBy(found: Parameter, cell: Cell | undefined, withDecimalPoint: ReturnType<typeof decimalReader>): Given {
  // Only a parameter that is newer than the workbook has no row.
  if (cell === undefined || READ_FROM_SHEET.includes(found.name)) return { values: padded(found, found.example) };
  const { columns } = found;
  const texts = found.rows.kind === "cell" ? [String(cell)] : String(cell).split(SEPARATOR);
  if (cell === UNREADABLE) return { values: padded(found, []), lost: "unreadable" };
  const cells = texts.map((text, i) => withDecimalPoint(columns[i % columns.length].field, text));
  const values = chunked(cells, columns.length);
  return cells.length % columns.length === 0 ? { values } : { values: padded(found, []), lost: "unreadable" };
}

/** Whether a row says that its sheet holds more than the example. The outline's is a count, as the strata's once was. */
function isFilled(name: string, cell: Cell | undefined): boolean {
  const { example } = parameter(name);
  if (typeof cell !== "string") return cell !== undefined && cell !== countOf(example);
  return cell.replace(new RegExp(`${SEPARATOR}*$`), "") !== example.flat().join(SEPARATOR);
}

/** The parameters in the cells of that range. `onSheet` is called only where there is an outline, or a table of strata. */
export async function valuesFromInputs(
  rows: Cell[][],
  onSheet: () => Promise<ParameterValues>,
): Promise<ParameterValues> {
  const cells = new Map(rows.map(([name, value]) => [name, value]));
  if (rows[0]?.length !== 2 || !cells.has(PARAMETERS[0].name) || !cells.has(DECIMAL_MARK))
    throw new InputError(
      `The first argument must be ${ALL_PARAMETERS}. If the workbook has no such name, press Set up workbook.`,
    );
  const withDecimalPoint = decimalReader(rows);
  const read = READ_FROM_SHEET.some((name) => isFilled(name, cells.get(name))) ? await onSheet() : {};
  const given = (found: Parameter): Given =>
    read[found.name] ?? givenBy(found, cells.get(found.name), withDecimalPoint);
  return Object.fromEntries(PARAMETERS.map((found) => [found.name, given(found)]));
}
