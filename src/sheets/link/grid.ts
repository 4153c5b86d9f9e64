import { area, box, type Area } from "../../cells/area";
import { cellText, type CellValue } from "../../cells/cell";
import { simplified } from "../../files/tables/headers";

export interface GridCell {
  grid: Grid;
  row: number;
  column: number;
}

/** A label's letters and digits alone. Degree signs go first, since one of them would pass for the letter o. */
function labelText(text: string): string {
  return simplified(text.replace(/[˚º°]/g, ""));
}

/** The top of one of the user's sheets, to search for labels. */
export class Grid {
  private readonly labels: (GridCell & { text: string })[] = [];

  constructor(
    readonly sheet: string,
    private readonly cells: CellValue[][],
  ) {
    for (const [row, values] of cells.entries())
      for (const [column, value] of values.entries())
        if (typeof value === "string" && value !== "")
          this.labels.push({ grid: this, row, column, text: labelText(value) });
  }

  at(row: number, column: number): CellValue {
    return this.cells[row]?.[column] ?? "";
  }

  /** A cohort or position number, which may be stored as text. */
  holds(row: number, column: number, number: number): boolean {
    return cellText(this.at(row, column)) === String(number);
  }

  /** In reading order. */
  find(pattern: RegExp, { row, column, rows, columns } = box(0, 0, Infinity, Infinity)): GridCell[] {
    const isInside = (cell: GridCell): boolean =>
      cell.row >= row && cell.row < row + rows && cell.column >= column && cell.column < column + columns;
    return this.labels.filter((label) => isInside(label) && pattern.test(label.text));
  }

  /** Where `count` numbers from `first` run down a column, or along a row. */
  runs(first: number, count: number, direction: "down" | "along"): GridCell[] {
    const [down, along] = direction === "down" ? [1, 0] : [0, 1];
    const isRun = (row: number, column: number): boolean =>
      this.holds(row, column, first) &&
      Array.from({ length: count }).every((_, i) => this.holds(row + i * down, column + i * along, first + i));
    return this.cells.flatMap((values, row) =>
      values.flatMap((_, column) => (isRun(row, column) ? [{ grid: this, row, column }] : [])),
    );
  }

  area(row: number, column: number, rows = 1, columns = 1): Area {
    return area(this.sheet, row, column, rows, columns);
  }
}

/** A parameter's cells in the user's workbook. */
export interface Link {
  name: string;
  area: Area;
}
