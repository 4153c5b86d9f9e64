import { box, boxAddress, SHEET_COLUMNS, type Box } from "../../cells/area";
import { MARGIN_POINTS, type PageSetup } from "../page-setup";
import { parseBox } from "../references";
import type { SheetFormat } from "../workbook";
import { opaque } from "./styles";
import type { XmlElement } from "./xml";

/** The order that the schema demands of a worksheet's children. */
export const WORKSHEET = `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection
  protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr
  conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks
  customProperties cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture oleObjects
  controls webPublishItems tableParts extLst`.split(/\s+/);
const PROPERTIES = ["tabColor", "outlinePr", "pageSetUpPr"];
const VIEW = ["pane", "selection", "pivotSelection", "extLst"];

// A file's widths include the cell's padding: 5 pixels, where a digit has 7.
const PADDING_CHARACTERS = 0.7109375;
/** A column that is listed without a width has none. */
const DEFAULT_WIDTH = 9.140625;

export function sheetView(sheet: XmlElement): XmlElement {
  const views = sheet.ensure("sheetViews", WORKSHEET);
  return views.first("sheetView") ?? views.add("sheetView", { workbookViewId: 0 }, ["sheetView"]);
}

/** The first and last column that a `col` covers, from 1. */
function span(column: XmlElement): [number, number] {
  return [Math.max(Number(column.get("min")), 1), Math.min(Number(column.get("max")), SHEET_COLUMNS)];
}

export function columnStyles(sheet: XmlElement): number[] {
  const styles = new Array<number>(SHEET_COLUMNS).fill(0);
  for (const column of sheet.all("cols").flatMap((list) => list.all("col"))) {
    const [min, max] = span(column);
    styles.fill(Number(column.get("style") ?? 0), min - 1, max);
  }
  return styles;
}

/** Splits the spans that are there, so that columns keep whatever else they have, such as a style or an outline level. */
function setColumns(sheet: XmlElement, first: number, last: number, change: Parameters<XmlElement["set"]>[0]): void {
  const list = sheet.ensure("cols", WORKSHEET);
  const pieces: XmlElement[] = [];
  const keep = (min: number, max: number, like?: XmlElement): XmlElement | undefined => {
    if (!(min <= max)) return undefined;
    pieces.push((like?.clone() ?? list.add("col", { width: DEFAULT_WIDTH })).set({ min, max }));
    return pieces.at(-1);
  };
  let next = first;
  for (const column of list.all("col").sort((a, b) => span(a)[0] - span(b)[0])) {
    const [min, max] = span(column);
    keep(next, Math.min(min - 1, last))?.set(change);
    keep(min, Math.min(max, first - 1), column);
    keep(Math.max(min, first), Math.min(max, last), column)?.set(change);
    keep(Math.max(min, last + 1), max, column);
    next = Math.max(next, max + 1);
  }
  keep(next, last)?.set(change);
  list.children = pieces;
}

function freezeRows(view: XmlElement, rows: number): void {
  view.remove(...view.all("pane"), ...view.all("selection"));
  if (rows === 0) return;
  view.set({ topLeftCell: undefined });
  view.add("pane", { ySplit: rows, topLeftCell: `A${rows + 1}`, activePane: "bottomLeft", state: "frozen" }, VIEW);
  view.add("selection", { pane: "bottomLeft" }, VIEW);
}

/** A split view scrolls its last pane. Where only rows are frozen, they keep in line with it. */
function scrollTo(view: XmlElement, { row, column }: Box): void {
  const pane = view.first("pane");
  const top = parseBox(view.get("topLeftCell") ?? "A1")?.row ?? 0;
  const [frozenRows, frozenColumns] = ["ySplit", "xSplit"].map((split) =>
    pane?.get("state")?.startsWith("frozen") ? Number(pane.get(split) ?? 0) : 0,
  );
  pane?.set({ topLeftCell: boxAddress(box(Math.max(row, top + frozenRows), Math.max(column, frozenColumns))) });
  if (frozenColumns === 0) view.set({ topLeftCell: boxAddress(box(top, column)) });
  // Otherwise the first arrow key would lead back to the old cell. The sheet in front keeps the user's selection.
  if (view.isOn("tabSelected")) return;
  const cell = boxAddress(box(row, column));
  view.remove(...view.all("selection"));
  view.add("selection", { pane: pane?.get("activePane"), activeCell: cell, sqref: cell }, VIEW);
}

/** Applies the parts of a format that lie outside the rows, other than validations and the page. */
export function setLayout(sheet: XmlElement, format: SheetFormat): void {
  const properties = (): XmlElement => sheet.ensure("sheetPr", WORKSHEET);
  for (const { column, columns, width } of format.columnWidths ?? []) {
    const change = { width: width + PADDING_CHARACTERS, customWidth: 1, bestFit: undefined };
    if (columns > 0) setColumns(sheet, column + 1, column + columns, change);
  }
  for (const { column, columns, isHidden } of format.hiddenColumns ?? []) {
    setColumns(sheet, column + 1, column + columns, { hidden: isHidden ? 1 : undefined });
  }
  if (format.frozenRows !== undefined) freezeRows(sheetView(sheet), format.frozenRows);
  if (format.inView) scrollTo(sheetView(sheet), format.inView);
  if (format.gridlines !== undefined) sheetView(sheet).set({ showGridLines: format.gridlines ? undefined : 0 });
  if (format.tabColour !== undefined) properties().replace("tabColor", { rgb: opaque(format.tabColour) }, PROPERTIES);
}

export function setPage(sheet: XmlElement, { orientation, pagesWide, pagesTall }: PageSetup): void {
  const inches = MARGIN_POINTS / 72;
  sheet.ensure("sheetPr", WORKSHEET).ensure("pageSetUpPr", PROPERTIES).set({ fitToPage: 1 });
  sheet
    .ensure("pageMargins", WORKSHEET)
    .set({ left: inches, right: inches, top: inches, bottom: inches, header: 0.3, footer: 0.3 });
  sheet
    .ensure("pageSetup", WORKSHEET)
    .set({ orientation: orientation.toLowerCase(), fitToWidth: pagesWide, fitToHeight: pagesTall });
}
