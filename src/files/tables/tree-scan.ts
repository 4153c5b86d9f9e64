import { cellText, isErrorCell, type CellValue } from "../../cells/cell";
import { LIMITS } from "../../engine/limits";
import { rounded } from "../../engine/rounding";
import { InputError } from "../../faults";
import { grouped, plain } from "../../wording";
import { cure, flagText, type ImportOptions } from "./choices";
import { GrowingColumn, LabelColumn } from "./growing-column";
import { simplified } from "./headers";
import { columnNamed, type FoundColumn, type Layout } from "./layout";
import { isMissing, numberReaderFor } from "./numbers";
import { isGroupHeader } from "./overlays";
import { isPositionKey } from "./positions";
import { MOST_LABELS, RowWalk } from "./rows";
import type { Place, TableSource } from "./source";
import { isLiving, isPlainlyDead } from "./status-codes";
import type { TreeKey } from "./tree-headings";

type Column = FoundColumn<TreeKey>;
/** `at` is its place among the cells that are walked. */
type Placed = Column & { at: number };

const BOUNDS: Partial<Record<TreeKey, { min: number; max: number; whole?: boolean; otherUnit?: string }>> = {
  x: { min: -1e9, max: 1e9 },
  y: { min: -1e9, max: 1e9 },
  azimuth: { min: -180, max: 360, otherUnit: "gon" },
  distance: { min: 0, max: 1e5 },
  longitude: { min: -180, max: 180 },
  latitude: { min: -90, max: 90 },
  height: { min: 0, max: 150, otherUnit: "cm" },
  dbh: { min: 0, max: Infinity },
  preference: { min: 1, max: 99, whole: true },
};
/** Databases write these for a size that was not measured. */
const NO_SIZE = [-9, -99, -999, -9999, -99.9, -999.9];
const TAG = /^(tree|tag|treetag|treeid|individualid|arbre|baum|baumnr|arbol|puu|trad)$/;

/** One pass over a tree file's rows. It gathers the living, mapped trees, and what the checks need to know of the rest. */
export class TreeScan {
  count = 0;
  readonly walk: RowWalk;
  /** Positions are under x and y, whichever pair gave them. */
  readonly columns = new Map<TreeKey, GrowingColumn>();
  readonly species: LabelColumn;
  /** Columns that may name a plot or a census, by header. */
  readonly groups = new Map<string, LabelColumn>();
  tags?: { header: string; labels: LabelColumn };
  /** Dead trees show which ground was mapped. */
  readonly dead = { x: [] as number[], y: [] as number[] };
  readonly unknownStatus = new Map<string, number>();
  /** How many of the trees each other column calls dead. */
  readonly calledDead = new Map<string, number>();
  firstUnmapped?: Place;
  firstCount?: Place;
  private readonly rowOf: GrowingColumn;
  private readonly starts: { tree: number; source: TableSource }[] = [];

  constructor(
    private readonly options: ImportOptions & { ownColumns?: number },
    private readonly mostRows: number,
  ) {
    this.species = new LabelColumn(mostRows);
    this.rowOf = new GrowingColumn(mostRows);
    this.walk = new RowWalk(options.choices, options.ownColumns);
  }

  locate(tree: number): Place {
    const start = this.starts.filter((it) => it.tree <= tree).at(-1);
    return start?.source.locate(this.rowOf.at(tree)) ?? {};
  }

  private store(key: TreeKey): GrowingColumn {
    return this.columns.get(key) ?? (this.columns.set(key, new GrowingColumn(this.mostRows)).get(key) as GrowingColumn);
  }

  /** The value in our unit, or a sentence about the cell that starts with its verb. */
  private checked({ key, scale, meaning }: Column, given: number | string): number | string {
    const bounds = BOUNDS[key];
    if (typeof given === "string")
      return bounds
        ? given
        : `${given} ${cure(this.options, "pass it over", flagText("--column", meaning, ""), "If this column holds something else,")}`;
    // Fifteen digits undo the error of the multiplication, so that 35 cm equals 0.35 m.
    const value = scale === 1 ? given : Number((given * scale).toPrecision(15));
    if (!bounds || !(value < bounds.min || value > bounds.max || (bounds.whole && value % 1 > 0))) return value;
    if (value < bounds.min && NO_SIZE.includes(given)) return NaN;
    if (value < 0 && bounds.min === 0)
      return `is ${plain(given)}. Enter 0 or more, or leave it blank if it is not known.`;
    if (key === "latitude" && Math.abs(value) <= 180)
      return `is ${plain(given)}, which cannot be a latitude. Check that Longitude and Latitude are not swapped.`;
    return bounds.otherUnit && value > 0
      ? `is ${plain(given)}, which is too large. Is it in another unit? ${cure(this.options, "set its unit", flagText("--unit", meaning, bounds.otherUnit))}`
      : `is ${plain(given)}. Enter a ${bounds.whole ? "whole " : ""}number from ${plain(bounds.min)} to ${plain(bounds.max)}.`;
  }

  private speciesOf(value: CellValue, genus: CellValue | undefined): string {
    const code = cellText(value);
    const otherwise = this.options.choices?.species;
    if (otherwise !== undefined && isMissing(value)) return otherwise;
    // An epithet alone, such as "rubra", says little.
    return genus !== undefined && !isMissing(genus) && /^([a-z]|Indet)/.test(code)
      ? `${cellText(genus)} ${code}`
      : code;
  }

  /** `used` are the columns to read. A bad cell in one that is not `isWanted` counts as blank. */
  async read(
    source: TableSource,
    layout: Layout<TreeKey>,
    used: Column[],
    isWanted: (key: TreeKey) => boolean,
  ): Promise<void> {
    const { walk, options } = this;
    const unused = layout.columns.filter((it) => !used.includes(it)).map(({ column }) => column);
    const filtered = Object.keys(options.choices?.where ?? {}).map((name) => columnNamed(layout.headers, name));
    const walked = [...layout.headers.keys()].filter((column) => !unused.includes(column) || filtered.includes(column));
    const placed = used.map((found) => ({ ...found, at: walked.indexOf(found.column) }));
    const [status, species, genus, count] = ["status", "species", "genus", "count"].map((key) =>
      placed.find((it) => it.key === key),
    );
    const positions = placed.filter(({ key }) => isPositionKey(key));
    const [first, second] = /^(x|azimuth|longitude)$/.test(positions[0].key) ? positions : positions.reverse();
    const measured = placed.filter((it) => ![status, species, genus, count, first, second].includes(it));
    const stores = measured.map(({ key }) => this.store(key));
    const areWanted = measured.map(({ key }) => isWanted(key));
    const [xs, ys] = [this.store("x"), this.store("y")];
    const numbers = numberReaderFor(source, layout.headerRow, [...positions, ...measured]);

    const isChecked = !options.choices?.allRows;
    const others = walked.flatMap((column, at) =>
      isChecked && !layout.columns.some((it) => it.column === column) ? [{ at, header: layout.headers[column] }] : [],
    );
    const tag =
      others.find(({ header }) => TAG.test(simplified(header))) ??
      placed.find(({ key }) => isChecked && key === "number");
    if (tag) this.tags ??= { header: tag.header, labels: new LabelColumn() };
    // Whatever it is called, a column of plots is among the first.
    const groups = others.filter(({ header }, i) => isGroupHeader(header) || (i < 2 && !/stem/i.test(header)));
    const groupStores = groups.map(({ header }) => this.groups.get(header) ?? new LabelColumn(this.mostRows));
    groups.forEach(({ header }, i) => this.groups.set(header, groupStores[i]));
    const statuses = new Map<CellValue, boolean | undefined>();
    const deadNames = new Map<CellValue, boolean>();
    const add = (counts: Map<string, number>, key: string): void => void counts.set(key, (counts.get(key) ?? 0) + 1);
    this.starts.push({ tree: this.count, source });

    const numberAt = (found: Placed, cells: CellValue[], row: number, isNeeded: boolean): number | null => {
      const value = this.checked(found, numbers.read(cells[found.at]));
      if (typeof value === "number") return value;
      // A word such as "lost" in place of a position says that there is none.
      if (isPositionKey(found.key) && /^[^\d#]+$/.test(cellText(cells[found.at]))) return NaN;
      const cause = `${found.key} ${value.slice(-30)}`;
      if (isNeeded) walk.fault(cause, source.locate(row, found.column), `${found.header} ${value}`);
      return null;
    };

    await walk.walk(source, layout, walked, (cells, row) => {
      const code = status ? cells[status.at] : "";
      if (status && !statuses.has(code)) statuses.set(code, isLiving(status.header, code) ?? status.hasOtherUses);
      const name = species ? cells[species.at] : "";
      if (!deadNames.has(name) && deadNames.size <= LIMITS.species) deadNames.set(name, isPlainlyDead(name));
      const isDead = isChecked && (statuses.get(code) === false || (deadNames.get(name) ?? isPlainlyDead(name)));
      const a = numberAt(first, cells, row, !isDead);
      const b = numberAt(second, cells, row, !isDead);
      const isPolar = first.key === "azimuth";
      let x = a ?? NaN;
      let y = b ?? NaN;
      if (isPolar) [x, y] = [Math.sin, Math.cos].map((part) => rounded(y * part((x * Math.PI) / 180), 1e6) + 0);
      const isMapped = !Number.isNaN(x + y) && !(x === y && x <= -999 && NO_SIZE.includes(x));
      if (isDead) {
        if (isMapped) this.dead.x.push(x);
        if (isMapped) this.dead.y.push(y);
        return walk.leaveOut("dead");
      }
      if (a === null || b === null) return;
      if (!isMapped) {
        this.firstUnmapped ??= source.locate(row, (Number.isNaN(a) ? first : second).column);
        return walk.leaveOut("unmapped");
      }

      const tree = this.count++;
      if (tree === LIMITS.trees)
        throw new InputError({
          ...source.locate(row),
          message: `the list passes the limit of ${grouped(LIMITS.trees)} trees. Split it.`,
        });
      this.rowOf.set(tree, row);
      xs.set(tree, x);
      ys.set(tree, y);
      for (let i = 0; i < measured.length; i++)
        stores[i].set(tree, numberAt(measured[i], cells, row, areWanted[i]) ?? NaN);
      if (species && isErrorCell(name)) {
        const message = `${species.header} shows ${name.error}. Mend its formula, or enter a species code.`;
        walk.fault("species", source.locate(row, species.column), message);
      }
      this.species.set(tree, this.speciesOf(name, genus && cells[genus.at]), LIMITS.species + 1);

      if (status && statuses.get(code) === undefined) add(this.unknownStatus, cellText(code));
      if (count && !isMissing(cells[count.at]) && numbers.read(cells[count.at]) !== 1)
        this.firstCount ??= source.locate(row, count.column);
      if (tag && tree < MOST_LABELS) this.tags?.labels.set(tree, cellText(cells[tag.at]), MOST_LABELS);
      for (let i = 0; i < groups.length; i++)
        groupStores[i].set(tree, cellText(cells[groups[i].at]) || "NA", MOST_LABELS);
      for (const { at, header } of others) if (isPlainlyDead(cells[at])) add(this.calledDead, header);
    });
  }
}
