import { area, columnLetters } from "../../cells/area";
import type { Cell } from "../../cells/cell";
import type { Formula, Style } from "../workbook";
import { contentsOf, type Edit, type EditedRow } from "./edits";
import { checkContents, NewCells } from "./new-cells";
import { right, shiftFormula } from "../references";
import type { CellCursor } from "./cell-cursor";
import type { Styles } from "./styles";
import { parseTag, parseXml, XmlElement } from "./xml";

/** A cell of the row in hand: either as the file has it, or with new content. */
interface Slot {
  style: number;
  content: Cell | Formula;
  stored?: { xml: string; style: number; hasAddress: boolean };
}

const CELL_WITHOUT_ADDRESS = /<(?:\w+:)?c(?=[\s/>])(?![^>]*\sr\s*=)/;

/** Writes a sheet's rows, in order, with their edits. */
export class RowWriter {
  private readonly newCells: NewCells;
  private readonly letters: string[] = [];
  /** Shared formulas whose first cell, the one that holds their text, was overwritten. */
  private readonly orphans = new Map<string | undefined, { formula: string; row: number; column: number }>();

  constructor(
    private readonly sheet: string,
    private readonly cursor: CellCursor,
    private readonly columnStyles: number[],
    private readonly styles: Styles,
  ) {
    this.newCells = new NewCells(cursor.prefix);
  }

  write({ index, stored, edits }: EditedRow): string {
    const tag = stored?.tag ?? new XmlElement(`${this.cursor.prefix}row`);
    tag.attributes.set("r", String(index + 1));
    let cells = stored?.cells ?? "";
    if (edits.length > 0 || (this.orphans.size > 0 && cells.includes("shared")) || CELL_WITHOUT_ADDRESS.test(cells)) {
      cells = this.editCells(index, tag, cells, edits);
      tag.attributes.delete("spans");
      if (cells === "" && tag.attributes.size === 1) return "";
    }
    return cells === "" ? `${tag.opening()}/>` : `${tag.opening()}>${cells}</${tag.name}>`;
  }

  private editCells(row: number, tag: XmlElement, cells: string, edits: Edit[]): string {
    const { cursor } = this;
    const slots: (Slot | undefined)[] = [];
    for (cursor.begin(cells); cursor.next();) {
      const { xml, style, hasAddress } = cursor;
      slots[cursor.column] = { style, content: "", stored: { xml, style, hasAddress } };
    }
    const before = cells.includes("shared") ? slots.map((slot) => slot?.stored) : [];
    for (const edit of edits) this.apply(edit, row, tag, slots);
    before.forEach((stored, column) => {
      if (stored?.xml.includes("shared")) this.keepSharedFormula(stored, !slots[column]?.stored, row, column);
    });

    const number = String(row + 1);
    let xml = "";
    for (let column = 0; column < slots.length; column++) {
      const slot = slots[column];
      if (!slot) continue;
      const address = (this.letters[column] ??= columnLetters(column)) + number;
      xml += slot.stored
        ? storedCell(slot.stored, slot.style, address)
        : this.newCells.xml(slot.content, slot.style, address);
    }
    return xml + cursor.rest;
  }

  private apply(edit: Edit, row: number, tag: XmlElement, slots: (Slot | undefined)[]): void {
    const left = edit.box.column;
    // A cell that is not in the file shows the style of its row or column.
    const rowStyle = tag.isOn("customFormat") ? Number(tag.get("s") ?? 0) : undefined;
    const inherited = (column: number): number => rowStyle ?? this.columnStyles[column] ?? 0;
    const styleAt = (column: number, style?: Style): number => {
      const id = slots[column]?.style ?? inherited(column);
      return style ? this.styles.merge(id, style) : id;
    };

    if (edit.kind === "height") {
      tag.set({ ht: edit.height, customHeight: 1 });
    } else if (edit.kind === "unhide") {
      tag.set({ hidden: undefined });
    } else if (edit.kind === "clear") {
      for (let column = left; column < Math.min(right(edit.box), slots.length); column++) {
        slots[column] = slots[column] && inherited(column) !== 0 ? { style: 0, content: "" } : undefined;
      }
    } else if (edit.kind === "style") {
      for (let column = left; column < right(edit.box); column++) {
        const style = styleAt(column, edit.style);
        (slots[column] ??= { style, content: "" }).style = style;
      }
    } else {
      const contents = contentsOf(edit, row);
      const styles = edit.kind === "table" ? edit.styles : [];
      checkContents(contents, area(this.sheet, row, left));
      contents.forEach((content, offset) => {
        if (content !== null) slots[left + offset] = { style: styleAt(left + offset, styles[offset]), content };
      });
    }
  }

  /** Gives each cell that shared an overwritten formula its own copy. */
  private keepSharedFormula(stored: { xml: string }, isOverwritten: boolean, row: number, column: number): void {
    const cell = parseXml(stored.xml);
    const formula = cell.first("f");
    if (formula?.get("t") !== "shared") return;
    const master = this.orphans.get(formula.get("si"));
    if (formula.get("ref") !== undefined && formula.text !== "") {
      if (isOverwritten) this.orphans.set(formula.get("si"), { formula: formula.text, row, column });
      else this.orphans.delete(formula.get("si"));
    } else if (master) {
      formula.set({ t: undefined, si: undefined });
      formula.text = shiftFormula(master.formula, row - master.row, column - master.column);
      stored.xml = cell.toString();
    }
  }
}

function storedCell(stored: NonNullable<Slot["stored"]>, style: number, address: string): string {
  if (style === stored.style && stored.hasAddress) return stored.xml;
  const { element, isEmpty, end } = parseTag(stored.xml, 0);
  element.set({ r: address, s: style || undefined });
  return element.opening() + (isEmpty ? "/>" : ">") + stored.xml.slice(end);
}
