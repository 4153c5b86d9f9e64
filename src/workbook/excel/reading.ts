import { area, box, within, type Area } from "../../cells/area";
import type { Cell, CellValue } from "../../cells/cell";
import { yieldToUi } from "../../yield-to-ui";
import { hasCells } from "../references";
import { roundTrip, type Batch } from "./batch";
import { Budget, halveArea, jsonBytes, RANGE_BYTES, ship, type Shippable } from "./budget";
import { refusal } from "./refusals";

/** Part of the area with this index. */
interface Piece extends Area, Shippable<Piece> {
  index: number;
}

/** Excel may answer an oversized read with null, which must not pass for empty cells. */
export function loaded<T>(grid: T[][] | null): T[][] {
  if (!grid) throw refusal("RangeExceedsLimit", "It gave no cells.");
  return grid;
}

type Property = "values" | "valueTypes" | "formulas";

/** For each property, a grid for each area. */
async function readGrids(
  areas: Area[],
  properties: Property[],
  budget: Budget,
  alongside?: (batch: Batch) => void,
): Promise<Cell[][][][]> {
  const grids = properties.map(() => areas.map(({ rows }) => Array.from({ length: rows }, (): Cell[] => [])));
  const pieceOf = (part: Area, index: number): Piece => ({
    ...part,
    index,
    bytes: RANGE_BYTES + part.rows * part.columns * budget.cellBytes * properties.length,
    halve: () => halveArea(part)?.map((half) => pieceOf(half, index)) ?? null,
  });
  await ship(areas.map(pieceOf).filter(hasCells), budget, async (pieces) => {
    const ranges = await roundTrip((batch) => {
      alongside?.(batch);
      return pieces.map((piece) => batch.range(piece).load(properties));
    });
    alongside = undefined;
    const parts = properties.map((property) => ranges.map((range) => loaded<Cell>(range[property] as Cell[][])));
    for (const [kind, ofKind] of grids.entries()) {
      pieces.forEach(({ index, row }, at) => {
        // Pieces of one row come from left to right.
        parts[kind][at].forEach((cells, offset) => ofKind[index][row - areas[index].row + offset].push(...cells));
      });
    }
  });
  return grids;
}

/** In each column, the stretch from the first to the last text that starts with #. */
function suspectStretches(grid: CellValue[][]): { column: number; first: number; last: number }[] {
  const stretches = new Map<number, { column: number; first: number; last: number }>();
  grid.forEach((cells, row) => {
    cells.forEach((cell, column) => {
      if (isSuspect(cell)) stretches.set(column, { column, first: stretches.get(column)?.first ?? row, last: row });
    });
  });
  return [...stretches.values()];
}

function isSuspect(cell: CellValue): cell is string {
  return typeof cell === "string" && cell.startsWith("#");
}

/** An error cell reads as its text, so types are asked for afterwards, and only where there is doubt. */
async function withErrors(areas: Area[], grids: CellValue[][][], budget: Budget): Promise<CellValue[][][]> {
  const doubts = grids.flatMap((grid, index) => suspectStretches(grid).map((stretch) => ({ ...stretch, index })));
  const [types] = await readGrids(
    doubts.map(({ index, column, first, last }) => within(areas[index], box(first, column, last - first + 1))),
    ["valueTypes"],
    budget,
  );
  doubts.forEach(({ index, column, first }, at) => {
    types[at].forEach(([type], offset) => {
      const cells = grids[index][first + offset];
      const cell = cells[column];
      if (isSuspect(cell) && type !== "String") cells[column] = { error: cell };
    });
  });
  return grids;
}

/** What `alongside` loads comes in the first request. */
export async function readAreas(
  areas: Area[],
  budget = new Budget(),
  alongside?: (batch: Batch) => void,
): Promise<CellValue[][][]> {
  const [values] = await readGrids(areas, ["values"], budget, alongside);
  return withErrors(areas, values, budget);
}

/** Cells as they were read. */
export interface Grid {
  area: Area;
  values: CellValue[][];
  /** A formula or a spill gives one of them, which may then change with no edit of its own. */
  isCalculated: boolean;
}

/**
 * The values, and the formula of each cell: null where it has none, and "" where another cell's spills into it.
 * A cell with none gives its value as one, and that may be text that starts with "=".
 */
async function readBoth(
  areas: Area[],
  alongside?: (batch: Batch) => void,
): Promise<{ values: Cell[][][]; formulas: (string | null)[][][] }> {
  const [values, entries] = await readGrids(areas, ["values", "formulas"], new Budget(), alongside);
  const formulas = entries.map((grid, i) =>
    grid.map((cells, row) => cells.map((cell, column) => (cell === values[i][row][column] ? null : String(cell)))),
  );
  return { values, formulas };
}

/** As `readAreas`, and finds which areas are calculated. */
export async function readWithFormulas(areas: Area[], alongside: (batch: Batch) => void): Promise<Grid[]> {
  const { values, formulas } = await readBoth(areas, alongside);
  const grids = await withErrors(areas, values, new Budget());
  return areas.map((area, i) => ({
    area,
    values: grids[i],
    isCalculated: formulas[i].flat().some((it) => it !== null),
  }));
}

export async function readFormulaAreas(areas: Area[]): Promise<string[][][]> {
  const { formulas } = await readBoth(areas);
  return formulas.map((grid) => grid.map((cells) => cells.map((it) => (it?.startsWith("=") ? it : ""))));
}

/** Neighbouring columns are read as one range, and the columns between are not read at all. */
function columnRuns(whole: Area, columns: number[]): Area[] {
  const runs: Area[] = [];
  columns.forEach((column, index) => {
    if (index > 0 && column === columns[index - 1] + 1) runs[runs.length - 1].columns++;
    else runs.push(area(whole.sheet, whole.row, whole.column + column, whole.rows));
  });
  return runs;
}

export async function readRows(
  whole: Area,
  onRows: (rows: CellValue[][], first: number) => void,
  columns?: number[],
): Promise<void> {
  const runs = columns ? columnRuns(whole, columns) : [whole];
  const width = Math.max(1, columns?.length ?? whole.columns);
  const budget = new Budget();
  async function readFrom(first: number): Promise<CellValue[][]> {
    const room = Math.max(budget.bytes - runs.length * RANGE_BYTES, budget.bytes / 2);
    const count = Math.min(whole.rows - first, Math.max(1, Math.floor(room / (width * budget.cellBytes))));
    const parts = runs.map((run) => ({ ...run, row: whole.row + first, rows: count }));
    const grids = await readAreas(parts, budget);
    const rows = Array.from({ length: count }, (_, row) => ([] as CellValue[]).concat(...grids.map((it) => it[row])));
    // A blank stretch says little about the rows after it, hence the floor.
    budget.cellBytes = Math.max(4, jsonBytes(rows) / (count * width));
    return rows;
  }

  let next = whole.rows > 0 ? readFrom(0) : null;
  for (let first = 0; next;) {
    const rows = await next;
    const end = first + rows.length;
    next = end < whole.rows ? readFrom(end) : null;
    if (next) {
      // Nobody waits for it if `onRows` throws.
      next.catch(() => undefined);
      // The next request leaves, so that Excel answers it while these rows are taken in.
      await yieldToUi();
    }
    onRows(rows, first);
    first = end;
  }
}
