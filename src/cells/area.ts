export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells. Rows and columns count from 0. */
export interface Box {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Area extends Box {
  sheet: string;
}

export function box(row: number, column: number, rows = 1, columns = 1): Box {
  return { row, column, rows, columns };
}

export function area(sheet: string, row: number, column: number, rows = 1, columns = 1): Area {
  return { sheet, row, column, rows, columns };
}

/** A part of an area, counted from its top left cell. */
export function within(outer: Area, part: Box): Area {
  return area(outer.sheet, outer.row + part.row, outer.column + part.column, part.rows, part.columns);
}

export function columnLetters(column: number): string {
  const before = column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1);
  return before + String.fromCharCode(65 + (column % 26));
}

/** "B3", or "B3:D9". */
export function boxAddress({ row, column, rows, columns }: Box): string {
  const first = `${columnLetters(column)}${row + 1}`;
  return rows * columns === 1 ? first : `${first}:${columnLetters(column + columns - 1)}${row + rows}`;
}

/** An address for a person to read, so the sheet's name is never quoted. */
export function describeArea(where: Area): string {
  return `${where.sheet}!${boxAddress(where)}`;
}

/** As a name or a chart points at cells: 'My trees'!$B$3:$D$9. */
export function absoluteReference(where: Area): string {
  return `'${where.sheet.replaceAll("'", "''")}'!${boxAddress(where).replace(/[A-Z]+|\d+/g, "$$$&")}`;
}
