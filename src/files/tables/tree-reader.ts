import type { CellValue } from "../../cells/cell";
import { sumOf } from "../../collections";
import { greatest } from "../../engine/estimate";
import type { Block } from "../../engine/geometry/frame";
import { LIMITS } from "../../engine/limits";
import type { ColumnKey } from "../../engine/stand/columns";
import type { Stand } from "../../engine/stand/stand";
import { InputError, type Fault } from "../../faults";
import { MANY_TREES, yieldToUi } from "../../yield-to-ui";
import { cure, type ImportOptions } from "./choices";
import { projectDegrees } from "./degrees";
import { simplified } from "./headers";
import { findLayout, headersSeen, type FoundColumn, type Layout } from "./layout";
import { isMissing } from "./numbers";
import { isPositionKey, POSITION_PAIRS } from "./positions";
import { TOO_MANY_SPECIES } from "./rows";
import type { Place, TableSource } from "./source";
import { sampleOf, statementOf, type Sample, type Statement } from "./statement";
import { isPlainlyDead } from "./status-codes";
import { checkTrees, rangesOf } from "./tree-checks";
import { TREE_HEADINGS, usualUnits, type TreeKey } from "./tree-headings";
import { TreeScan } from "./tree-scan";

/** Trees as they were read, before they are set in a frame. It is plain data, so that it can come from a worker. */
export interface TreesRead extends Omit<Stand, "frame"> {
  /** Where dead trees stood, which is mapped ground too. */
  dead: { x: number[]; y: number[] };
  statement: Statement;
  /** What must be settled before the trees are used. */
  faults: Fault[];
  sample: Sample;
  /** The ground that they were set in, where that is settled. */
  block?: Block;
}

export interface TreeTable extends TreesRead {
  /** Worked out on request, since a list that we wrote needs none. */
  warnings: () => string[];
  /** Where a tree came from. */
  locate: (tree: number) => Place;
}

export interface TreePart {
  source: TableSource;
  /** Given for a list whose columns are known by position and not by header. */
  layout?: Layout<TreeKey>;
}

export interface TreeOptions extends ImportOptions {
  /** Other columns are neither read nor checked. */
  wanted?: readonly ColumnKey[];
  /** Whether to read heights and DBH even where they are not wanted, for the statement and the checks of units. */
  withSizes?: boolean;
  /** The list's own width, where the user's notes beside it may run on below its last tree. */
  ownColumns?: number;
}

/** The columns to read, with a status column that is known by its words and without labels that are not numbers. */
function columnsToUse(
  source: TableSource,
  layout: Layout<TreeKey>,
  options: TreeOptions,
  isWanted: (key: TreeKey) => boolean,
): FoundColumn<TreeKey>[] {
  const { headers, columns } = layout;
  const { allRows, columns: named = {} } = options.choices ?? {};
  const rows = source.head.slice(layout.headerRow + 1);
  const holds = (column: number, test: (value: CellValue) => boolean): boolean =>
    rows.some((cells) => test(cells[column] ?? ""));
  const isText = (value: CellValue): boolean => typeof value === "string" && /\p{L}/u.test(value) && !isMissing(value);

  const sayDead = [...headers.keys()].filter(
    (column) => !columns.some((it) => it.column === column) && holds(column, isPlainlyDead),
  );
  const hasStatus =
    columns.some(({ key }) => key === "status") || Object.keys(named).map(simplified).includes("status");
  if (sayDead.length === 1 && !hasStatus) {
    const [column] = sayDead;
    columns.push({ key: "status", meaning: "Status", column, header: headers[column], scale: 1, hasOtherUses: true });
  }

  return columns.filter(({ key, column }) => {
    if (key === "status" || key === "count") return !allRows;
    if (key === "genus")
      return isWanted("species") && columns.some((it) => it.key === "species" && /^species/i.test(it.header));
    if ((key === "number" || key === "cohort") && holds(column, isText)) return false;
    return isWanted(key) || (options.withSizes === true && (key === "height" || key === "dbh"));
  });
}

/** A tree added without a number takes the next after the highest, so that it shares no other's. */
function numbered(numbers: Float64Array | undefined): Float64Array | undefined {
  if (!numbers) return undefined;
  let last = greatest(numbers);
  for (let tree = 0; tree < numbers.length; tree++) if (Number.isNaN(numbers[tree])) numbers[tree] = ++last;
  return numbers;
}

async function treesOf(scan: TreeScan): Promise<Omit<Stand, "frame">> {
  const { count } = scan;
  const columns: Partial<Record<TreeKey, Float64Array>> = {};
  for (const [key, column] of scan.columns) {
    if (!column.isBlank) columns[key] = column.take(count);
    if (count > MANY_TREES) await yieldToUi();
  }
  const { x = new Float64Array(), y = new Float64Array() } = columns;
  const { labels, indexes } = scan.species;
  const species = labels.some(Boolean) ? new Uint16Array(indexes.take(count)) : undefined;
  return {
    count,
    speciesCodes: species ? labels : [],
    trees: { ...columns, x, y, species, number: numbered(columns.number) },
  };
}

/** Reads a tree list that runs over one or more tables, as far as it can. What stops it from being used is in `faults`. */
export async function examineTrees(parts: TreePart[], options: TreeOptions = {}): Promise<TreeTable> {
  const isWanted = (key: TreeKey): boolean =>
    isPositionKey(key) ||
    key === "status" ||
    (key !== "genus" && key !== "count" && (options.wanted?.includes(key) ?? true));
  const rows = sumOf(parts, ({ source }) => source.rows ?? 0);
  const scan = new TreeScan(options, Math.min(rows, LIMITS.trees));
  const faults: Fault[] = [];
  const read = [];
  for (const { source, layout: given } of parts) {
    const layout = given ?? findLayout(source, { ...options, headings: TREE_HEADINGS, isWanted, usualUnits });
    const used = columnsToUse(source, layout, options, isWanted);
    read.push({ source, layout, used });
    faults.push(...layout.faults);
    if (POSITION_PAIRS.some((pair) => pair.every((key) => used.some((it) => it.key === key))))
      await scan.read(source, layout, used, isWanted);
    else if (layout.faults.length === 0) {
      const choose = cure(options, "choose the columns for X and Y", "--column X=HEADER --column Y=HEADER");
      faults.push({
        ...source.locate(),
        message: `no two columns are known as X and Y, or as Azimuth and Distance. ${headersSeen(layout.headers)} ${choose}`,
      });
    }
  }

  const [{ source, layout, used }] = read;
  const list = await treesOf(scan);
  const pastLimit = list.speciesCodes.length > LIMITS.species ? list.trees.species?.indexOf(LIMITS.species) : undefined;
  if (pastLimit !== undefined) throw new InputError({ ...scan.locate(pastLimit), message: TOO_MANY_SPECIES });
  const statement = statementOf(layout, used, scan.walk);
  const whole = source.locate();
  const degreeFaults = await projectDegrees({ x: list.trees.x, y: list.trees.y, scan, statement, whole }, options);
  const found = checkTrees({ scan, list, statement, whole, options, degreeFaults });
  return {
    ...list,
    dead: scan.dead,
    statement: { ...statement, ranges: rangesOf(list.trees) },
    faults: [...faults, ...scan.walk.faults, ...found.faults],
    warnings: found.warnings,
    sample: sampleOf(source, layout, { ...found.values, ...scan.walk.values }),
    locate: (tree) => scan.locate(tree),
  };
}

export function settled<Read extends { faults: Fault[] }>(read: Read): Read {
  if (read.faults.length > 0) throw new InputError(read.faults);
  return read;
}

export async function readTreeTable(parts: TreePart[], options?: TreeOptions): Promise<TreeTable> {
  return settled(await examineTrees(parts, options));
}

export function plainData(table: TreeTable): TreesRead & { warnings: string[] } {
  const { count, speciesCodes, trees, dead, statement, faults, sample, block } = table;
  return { count, speciesCodes, trees, dead, statement, faults, sample, block, warnings: table.warnings() };
}
