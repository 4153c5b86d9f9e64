import { box, type Box } from "../cells/area";
import type { Content, SheetFormat, Style, Validation, Workbook } from "../workbook/workbook";

/** A named range, with the label that finds it again if the name is deleted. */
export interface Placed {
  name: string;
  box: Box;
  label?: { text: string; row: number; column: number };
}

/** Cells, styles and names gathered for one sheet, so that they reach it in three calls. */
export class CellBuffer {
  readonly names: Placed[] = [];
  readonly format: SheetFormat & Required<Pick<SheetFormat, "styles" | "validations" | "rowHeights">> = {
    styles: [],
    validations: [],
    rowHeights: [],
  };
  private readonly blocks: { box: Box; values: Content[][] }[] = [];

  style(where: Box, style: Style): void {
    this.format.styles.push({ box: where, style });
  }

  validate(where: Box, validation: Validation): void {
    this.format.validations.push({ box: where, validation });
  }

  block(row: number, column: number, values: Content[][], style?: Style): Box {
    const where = box(row, column, values.length, values[0].length);
    this.blocks.push({ box: where, values });
    if (style) this.style(where, style);
    return where;
  }

  column(row: number, column: number, values: Content[], style?: Style): Box {
    const rows = values.map((value) => [value]);
    return this.block(row, column, rows, style);
  }

  /** The widths of neighbouring columns, in characters. */
  widths(widths: number[], first = 0): { width: number }[] {
    return (this.format.columnWidths = widths.map((width, i) => ({ column: first + i, columns: 1, width })));
  }

  /** One cell, whose style may run on across more columns. */
  put(row: number, column: number, content: Content, style?: Style, columns = 1): void {
    this.block(row, column, [[content]]);
    if (style) this.style(box(row, column, 1, columns), style);
  }

  /** Cells that the buffer does not set are left as they are. */
  async drawOn(book: Workbook, sheet: string): Promise<void> {
    // Formats go first, so that a cell meant for text takes its value as text.
    await book.format(sheet, this.format);
    const hasFormula = ({ values }: { values: Content[][] }): boolean =>
      values.flat().some((value) => typeof value === "object" && value !== null);
    const write = async (blocks: CellBuffer["blocks"]): Promise<void> => {
      if (blocks.length > 0)
        await book.write(blocks.map(({ box: at, values }) => ({ area: { sheet, ...at }, values })));
    };
    // A name is defined only once its cells are filled, and a formula is written only once its names exist.
    await write(this.blocks.filter((block) => !hasFormula(block)));
    const names = this.names.map(({ name, box: at }) => ({ name, area: { ...at, sheet } }));
    if (names.length > 0) await book.defineNames(names);
    await write(this.blocks.filter(hasFormula));
  }
}
