import { area, SHEET_COLUMNS, SHEET_ROWS, type Area } from "../../cells/area";
import { InputError } from "../../faults";
import { MARGIN_POINTS, type PageSetup } from "../page-setup";
import type { SheetFormat, Rule, Style, Validation } from "../workbook";
import { roundTrip, type Batch } from "./batch";
import { RANGE_BYTES } from "./budget";
import type { ChangeOf } from "./change";
import type { Step } from "./outbox";
import { Refusal } from "./refusals";
import { scrollBehind } from "./view";

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right", across: "CenterAcrossSelection" } as const;
const EDGES = ["EdgeTop", "EdgeBottom", "EdgeLeft", "EdgeRight"] as const;
/** A border takes two dozen calls, and a validation carries its messages. */
const LONG_STEP_BYTES = 4 * RANGE_BYTES;

/** Office.js wants points. In the default font a character is 7 pixels, and a column has 5 of padding. */
function widthInPoints(characters: number): number {
  return Math.round(characters * 7 + 5) * 0.75;
}

function applyBorder(format: Excel.RangeFormat, { rows, columns }: Area, colour: string): void {
  const inside = [
    ...(rows > 1 ? ["InsideHorizontal" as const] : []),
    ...(columns > 1 ? ["InsideVertical" as const] : []),
  ];
  for (const side of [...EDGES, ...inside]) {
    const border = format.borders.getItem(side);
    border.style = "Continuous";
    border.weight = "Thin";
    border.color = colour;
  }
}

function applyStyle(batch: Batch, where: Area, style: Style): void {
  const range = batch.range(where);
  const { format } = range;
  if (style.numberFormat !== undefined) range.numberFormat = [[style.numberFormat]];
  if (style.bold !== undefined) format.font.bold = style.bold;
  if (style.italic !== undefined) format.font.italic = style.italic;
  if (style.size !== undefined) format.font.size = style.size;
  if (style.colour !== undefined) format.font.color = style.colour;
  if (style.fill !== undefined) format.fill.color = style.fill;
  if (style.border !== undefined) applyBorder(format, where, style.border);
  if (style.align !== undefined) format.horizontalAlignment = ALIGNMENTS[style.align];
  if (style.wrap !== undefined) format.wrapText = style.wrap;
  if (style.wrap) format.verticalAlignment = "Center";
}

function excelRule(rule: Rule): Excel.DataValidationRule {
  if ("choices" in rule) {
    const bad = rule.choices.find((choice) => choice.includes(","));
    if (bad) throw new InputError(`A choice in a drop-down list cannot hold a comma. Take it out of "${bad}".`);
    return { list: { inCellDropDown: true, source: rule.choices.join(",") } };
  }
  const bounds = { formula1: rule.min, formula2: rule.max, operator: "Between" } as const;
  return rule.whole ? { wholeNumber: bounds } : { decimal: bounds };
}

function applyValidation({ dataValidation }: Excel.Range, { rule, title, prompt, error }: Validation): void {
  dataValidation.clear();
  if (rule) {
    dataValidation.rule = excelRule(rule);
    dataValidation.ignoreBlanks = true;
    dataValidation.errorAlert = { showAlert: true, style: "Stop", title, message: error };
  }
  dataValidation.prompt = { showPrompt: true, title, message: prompt };
}

/**
 * In the order in which they are tried. Frozen rows and gridlines are refused while another workbook is in front.
 * They belong to a sheet's window, so they are set before it is hidden.
 */
const SETTINGS = ["position", "tabColour", "page", "frozenRows", "gridlines", "isHidden"] as const;

function applyPage(batch: Batch, sheet: string, page: PageSetup): void {
  const layout = batch.sheet(sheet).pageLayout;
  layout.orientation = page.orientation;
  layout.zoom = { horizontalFitToPages: page.pagesWide, verticalFitToPages: page.pagesTall };
  for (const side of ["left", "right", "top", "bottom"] as const) layout[`${side}Margin`] = MARGIN_POINTS;
  if (page.area) layout.setPrintArea(batch.range({ ...page.area, sheet }));
}

function applySetting(batch: Batch, name: string, format: SheetFormat): void {
  const sheet = batch.sheet(name);
  if (format.frozenRows !== undefined) sheet.freezePanes.unfreeze();
  if (format.frozenRows) sheet.freezePanes.freezeRows(format.frozenRows);
  if (format.gridlines !== undefined) sheet.showGridlines = format.gridlines;
  if (format.position !== undefined) sheet.position = format.position;
  if (format.tabColour !== undefined) sheet.tabColor = format.tabColour;
  if (format.isHidden !== undefined) sheet.visibility = format.isHidden ? "Hidden" : "Visible";
  if (format.page) applyPage(batch, name, format.page);
}

/** Sheets' settings go in a request of their own, since Excel may refuse them and no result depends on them. */
export async function applySettings(changes: ChangeOf<"format">[]): Promise<void> {
  const settings = SETTINGS.flatMap((key) =>
    changes.flatMap(({ sheet, format }) =>
      format[key] === undefined ? [] : [{ sheet, only: { [key]: format[key] } }],
    ),
  );
  const views = changes.flatMap(({ sheet, format }) => (format.inView ? [{ ...format.inView, sheet }] : []));
  if (settings.length + views.length === 0) return;
  try {
    const afterwards = await roundTrip((batch) => {
      for (const { sheet, only } of settings) applySetting(batch, sheet, only);
      return views.map((cells) => scrollBehind(batch, cells));
    });
    // The first view saw the user's own selection, so it has the last word.
    for (const step of afterwards.reverse()) await step();
  } catch (error) {
    // The settings were made, and a selection that could not be put back was left alone.
    if (!(error instanceof Refusal && error.code === "InvalidSelection")) throw error;
  }
}

/** All of a format but the sheet's settings. */
export function formatSteps(sheet: string, format: SheetFormat): Step[] {
  const steps: Step[] = [];
  const add = (queue: Step["queue"], bytes = RANGE_BYTES): void => void steps.push({ bytes, queue });
  for (const { box, style } of format.styles ?? []) {
    if (box.rows * box.columns > 0)
      add((batch) => applyStyle(batch, { ...box, sheet }, style), style.border ? LONG_STEP_BYTES : 1.5 * RANGE_BYTES);
  }
  for (const { box, validation } of format.validations ?? []) {
    if (box.rows * box.columns > 0)
      add((batch) => applyValidation(batch.range({ ...box, sheet }), validation), LONG_STEP_BYTES);
  }
  for (const { column, columns, width } of format.columnWidths ?? []) {
    const cells = area(sheet, 0, column, SHEET_ROWS, columns);
    if (columns > 0) add((batch) => (batch.range(cells).format.columnWidth = widthInPoints(width)));
  }
  for (const { column, columns, isHidden } of format.hiddenColumns ?? []) {
    add((batch) => (batch.range(area(sheet, 0, column, SHEET_ROWS, columns)).columnHidden = isHidden));
  }
  for (const { row, height } of format.rowHeights ?? []) {
    add((batch) => (batch.range(area(sheet, row, 0, 1, SHEET_COLUMNS)).format.rowHeight = height));
  }
  return steps;
}
