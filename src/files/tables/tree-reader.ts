import { yieldToUi, MANY_TREES } from "../../yield-to-ui";
import { cellText, isErrorCell, type CellValue } from "../../cells/cell";
import { greatest } from "../../engine/estimate";
import { LIMITS } from "../../engine/limits";
import type { ColumnKey, Stand } from "../../engine/stand/stand";
import { InputError, type Fault } from "../../faults";
import { grouped, plain } from "../../wording";
import { heightWarnings, refuseDegrees, usableColumns } from "./tree-warnings";
import { GrowingColumn } from "./growing-column";
import { findColumns, type FoundColumn } from "./headers";
import { isMissing, NumberReader } from "./numbers";
import type { TableSource } from "./source";
import { TREE_HEADINGS } from "./tree-headings";

/** Trees as they were read, before they are set in a frame. */
export interface TreeTable extends Omit<Stand, "frame"> {
  /** Where a tree came from. */
  locate(tree: number): Pick<Fault, "area" | "place">;
  warnings: string[];
}

export interface TreePart {
  source: TableSource;
  /** Given for a list whose columns are known by position and not by header. */
  layout?: { headerRow: number; columns: FoundColumn<ColumnKey>[] };
}

const MOST_FAULTS = 20;

const BOUNDS: Partial<Record<ColumnKey, { min: number; max: number; whole?: boolean; cure?: string }>> = {
  x: { min: -1e9, max: 1e9 },
  y: { min: -1e9, max: 1e9 },
  height: { min: 0, max: 150, cure: 'Heights are in metres. If these are centimetres, head the column "Height (cm)".' },
  dbh: { min: 0, max: Infinity },
  preference: { min: 1, max: 99, whole: true },
};

class TreeReader {
  private count = 0;
  private readonly columns = new Map<ColumnKey, GrowingColumn>();
  private readonly speciesIndex = new Map<string, number>();
  private readonly rowOf = new GrowingColumn();
  private readonly starts: { tree: number; source: TableSource }[] = [];
  private readonly faults: Fault[] = [];
  private readonly warnings: string[] = [];

  private fault(fault: Fault): void {
    if (this.faults.push(fault) < MOST_FAULTS) return;
    throw new InputError([
      ...this.faults,
      { message: `Reading stopped after ${MOST_FAULTS} faults. There may be more.` },
    ]);
  }

  private species(value: CellValue): number | string {
    if (isErrorCell(value)) return `shows ${value.error}. Mend its formula, or enter a species code.`;
    const code = cellText(value);
    const index = this.speciesIndex.get(code) ?? this.speciesIndex.size;
    if (index >= LIMITS.species)
      return `has more than the limit of ${grouped(LIMITS.species)} different codes. Check that this column holds species.`;
    this.speciesIndex.set(code, index);
    return index;
  }

  private number({ key, scale }: FoundColumn<ColumnKey>, given: number | string): number | string {
    if (typeof given === "string")
      return BOUNDS[key] ? given : `${given} If this column holds something else, rename it.`;
    if (Number.isNaN(given)) return key === "x" || key === "y" ? "is missing. Enter it, or delete the row." : NaN;
    // Fifteen digits undo the error of the multiplication, so that 35 cm equals 0.35 m.
    const value = scale === 1 ? given : Number((given * scale).toPrecision(15));
    const bounds = BOUNDS[key];
    if (!bounds || (value >= bounds.min && value <= bounds.max && (!bounds.whole || Number.isInteger(value))))
      return value;
    return `is ${plain(given)}. ${value < 0 && bounds.min === 0 ? "Enter 0 or more, or leave it blank if it is not known." : (bounds.cure ?? `Enter a ${bounds.whole ? "whole " : ""}number from ${plain(bounds.min)} to ${plain(bounds.max)}.`)}`;
  }

  async read({ source, layout }: TreePart, wanted?: readonly ColumnKey[]): Promise<void> {
    const { headerRow, columns: all } = layout ?? findColumns(source, TREE_HEADINGS, wanted);
    const { found, warnings } = usableColumns(
      source,
      headerRow,
      all.filter(({ key }) => wanted?.includes(key) ?? true),
      wanted,
    );
    this.warnings.push(...warnings);
    const sample = source.head
      .slice(headerRow + 1)
      .flatMap((cells) => found.flatMap(({ key, column }) => (key === "species" ? [] : [cells[column] ?? ""])));
    const numbers = new NumberReader(sample, source.semicolons);
    const stores = found.map(({ key }) => this.columns.get(key) ?? new GrowingColumn());
    found.forEach(({ key }, i) => this.columns.set(key, stores[i]));
    this.starts.push({ tree: this.count, source });

    await source.eachRow(
      headerRow,
      found.map(({ column }) => column),
      (cells, row) => {
        if (cells.every(isMissing)) return;
        if (this.count === LIMITS.trees) {
          throw new InputError({
            ...source.locate(row),
            message: `the list passes the limit of ${grouped(LIMITS.trees)} trees. Split it.`,
          });
        }
        for (let i = 0; i < found.length; i++) {
          const value =
            found[i].key === "species" ? this.species(cells[i]) : this.number(found[i], numbers.read(cells[i]));
          if (typeof value === "number") stores[i].set(this.count, value);
          else this.fault({ ...source.locate(row, found[i].column), message: `${found[i].header} ${value}` });
        }
        this.rowOf.set(this.count++, row);
      },
    );
  }

  private speciesColumn(indexes: Float64Array): Uint16Array {
    const species = new Uint16Array(indexes.length);
    // A later part may lack the column.
    for (let tree = 0; tree < species.length; tree++)
      species[tree] = Number.isNaN(indexes[tree]) ? Number(this.species("")) : indexes[tree];
    return species;
  }

  async finish(): Promise<TreeTable> {
    if (this.faults.length > 0) throw new InputError(this.faults);
    const { count, starts, rowOf } = this;
    const columns: Partial<Record<ColumnKey, Float64Array>> = {};
    for (const [key, column] of this.columns) {
      if (!column.isBlank) columns[key] = column.take(count);
      if (count > MANY_TREES) await yieldToUi();
    }
    const species = columns.species && this.speciesColumn(columns.species);
    const { x = new Float64Array(), y = new Float64Array() } = columns;
    return {
      count,
      warnings: [...new Set(this.warnings), ...heightWarnings(columns.height)],
      speciesCodes: [...this.speciesIndex.keys()],
      trees: { ...columns, x, y, species, number: numbered(columns.number) },
      locate: (tree) =>
        starts
          .filter((start) => start.tree <= tree)
          .at(-1)
          ?.source.locate(rowOf.at(tree)) ?? {},
    };
  }
}

/** A tree added without a number takes the next after the highest, so that it shares no other's. */
function numbered(numbers: Float64Array | undefined): Float64Array | undefined {
  if (!numbers) return undefined;
  let last = greatest(numbers);
  for (let tree = 0; tree < numbers.length; tree++) if (Number.isNaN(numbers[tree])) numbers[tree] = ++last;
  return numbers;
}

/** Reads a tree list that runs over one or more tables. With `wanted`, other columns are neither read nor checked. */
export async function readTreeTable(parts: TreePart[], wanted?: readonly ColumnKey[]): Promise<TreeTable> {
  const reader = new TreeReader();
  for (const part of parts) await reader.read(part, wanted);
  const table = await reader.finish();
  refuseDegrees(table.trees, (tree) => table.locate(tree));
  return table;
}
