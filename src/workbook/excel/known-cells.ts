import { area, box, SHEET_COLUMNS, SHEET_ROWS, type Area, type Box } from "../../cells/area";
import type { CellValue } from "../../cells/cell";
import { enclose } from "../references";
import type { ReadAhead, SheetInfo } from "../workbook";
import { encloses, keyOf, overlap, type Change } from "./change";
import type { Place } from "./names";

/** The cells of an area, if one of the grids holds it all. */
export function valuesIn(grids: { area: Area; values: CellValue[][] }[], wanted: Area): CellValue[][] | undefined {
  const grid = grids.find((it) => encloses(it.area, wanted));
  if (!grid) return undefined;
  const [top, left] = [wanted.row - grid.area.row, wanted.column - grid.area.column];
  return Array.from({ length: wanted.rows }, (_, row) =>
    Array.from({ length: wanted.columns }, (_, column) => grid.values[top + row]?.[left + column] ?? ""),
  );
}

/** What was read ahead, for as long as our own changes leave it true. The maps' keys are in lower case. */
export class KnownCells {
  sheets?: SheetInfo[];
  readonly places = new Map<string, Place>();
  readonly usedBoxes = new Map<string, Box | null>();
  readonly grids: { area: Area; values: CellValue[][] }[] = [];
  private readonly changed: Area[] = [];
  hasChanged = false;

  /** Whether all this was read, and nothing that a formula might depend on has changed since. */
  has({ names, areas }: ReadAhead): boolean {
    if (!this.sheets || this.hasChanged || !names.every((name) => this.places.has(keyOf(name)))) return false;
    const wanted = areas(this.sheets.map(({ name }) => name));
    return wanted.every((it) => this.grids.some((grid) => encloses(grid.area, it)));
  }

  /** Undefined if Excel must be asked. */
  values(wanted: Area): CellValue[][] | undefined {
    return this.changed.some((it) => overlap(it, wanted)) ? undefined : valuesIn(this.grids, wanted);
  }

  follow(change: Change): void {
    const key = keyOf(change.sheet);
    this.hasChanged = true;
    if (change.kind === "sheet") {
      this.sheets?.push({ name: change.sheet, isProtected: false, isHidden: change.hidden, isTabLocked: false });
      this.usedBoxes.set(key, change.title === "" ? null : box(0, 0));
      this.grids.push({ area: area(change.sheet, 0, 0, SHEET_ROWS, SHEET_COLUMNS), values: [[change.title]] });
    } else if (change.kind === "name") {
      this.places.delete(keyOf(change.name));
    } else if (change.kind === "format" && change.format.position !== undefined) {
      const at = this.sheets?.findIndex(({ name }) => keyOf(name) === key) ?? -1;
      if (at >= 0) this.sheets?.splice(change.format.position, 0, ...this.sheets.splice(at, 1));
    } else if ("area" in change) {
      this.changed.push(change.area);
      let used = this.usedBoxes.get(key);
      // Emptied cells may shrink the used box, by how much only Excel knows.
      if (used === undefined || change.kind !== "block" || change.values.some((cells) => cells.includes("")))
        return void this.usedBoxes.delete(key);
      for (const [row, cells] of change.values.entries())
        for (const [column, cell] of cells.entries())
          if (cell !== null) used = enclose(used, box(change.area.row + row, change.area.column + column));
      this.usedBoxes.set(key, used);
    }
  }
}
