import { cellText, isBlank, type CellValue } from "../../cells/cell";
import { LIMITS } from "../../engine/limits";
import { InputError, type Fault } from "../../faults";
import { grouped, quoted, some } from "../../wording";
import type { ImportChoices } from "./choices";
import { columnNamed, headersSeen, type Layout } from "./layout";
import { isMissing } from "./numbers";
import type { Place, TableSource } from "./source";

/** Why a row was left out, as the statement of an import words it. */
export const REASONS = {
  filtered: "outside the row filter",
  dead: "dead or gone",
  unmapped: "with no position",
  outside: "beyond the stand's edge",
  notes: "of totals or notes",
};
export type LeftOut = Partial<Record<keyof typeof REASONS, number>>;

/** A column with more different values than this does not name plots or censuses. */
export const MOST_LABELS = 20_000;

export const TOO_MANY_SPECIES = `Species has more than the limit of ${grouped(LIMITS.species)} different codes. Check which column holds them.`;

const TOTAL = /^((grand|sub) ?)?(totals?|totaux|sum|summe|somme|suma|summa|gesamt|totalt|yhteensä):?$/i;

export function isTotalLabel(value: CellValue | undefined): boolean {
  return typeof value === "string" && TOTAL.test(value.trim());
}

/** A Total row, or a remark on a line of its own. */
function isNote(cells: CellValue[]): boolean {
  const first = cells.findIndex((cell) => !isBlank(cell));
  const text = cells[first];
  if (typeof text !== "string" || text.charCodeAt(0) <= 57)
    return typeof text === "string" && text.startsWith("#") && /^#(\s|#|$)/.test(text);
  return isTotalLabel(text) || (/:|\S\s+\S+\s+\S/.test(text) && cells.slice(first + 1).every(isBlank));
}

/** A cell as a filter sees it, so that 6 is "06" and "6.0", "a" is "A", and a blank is NA. */
export function comparable(value: CellValue): string {
  const text = cellText(value);
  return isMissing(value) ? "na" : text.toLowerCase().replace(/^0*(\d+?)(\.0*)?$/, "$1");
}

export const inOrder = (labels: Iterable<string>): string[] =>
  [...labels].sort(new Intl.Collator("en", { numeric: true }).compare);

/** Goes through the rows that hold data and pass the filter, and counts every other. Bad cells are noted here too. */
export class RowWalk {
  /** Rows that are not blank. */
  rows = 0;
  blankRows = 0;
  readonly leftOut: LeftOut = {};
  /** The values in each column of the filter. */
  readonly values: Record<string, string[]> = {};
  private readonly faultsByCause = new Map<string, { fault: Fault; count: number }>();

  /** A row that is blank in its first `ownColumns` is blank. */
  constructor(
    private readonly choices: ImportChoices = {},
    private readonly ownColumns = Infinity,
  ) {}

  leaveOut(reason: keyof LeftOut): void {
    this.leftOut[reason] = (this.leftOut[reason] ?? 0) + 1;
  }

  /** One cause gets one message, at the first place that has it. */
  fault(cause: string, where: Place, message: string): void {
    const known = this.faultsByCause.get(cause) ?? { fault: { ...where, message }, count: 0 };
    this.faultsByCause.set(cause, known);
    known.count++;
  }

  get faults(): Fault[] {
    return [...this.faultsByCause.values()].map(({ fault, count }) =>
      count > 1 ? { ...fault, message: `${fault.message} In all, ${grouped(count)} rows are like this.` } : fault,
    );
  }

  /** `columns` ascend, and hold every column but those that are known and not wanted. `cells` follow their order. */
  async walk(
    source: TableSource,
    { headerRow, headers }: Layout<string>,
    columns: number[],
    onRow: (cells: CellValue[], row: number) => void,
  ): Promise<void> {
    const filters = Object.entries(this.choices.where ?? {}).map(([name, wanted]) => {
      const column = columnNamed(headers, name);
      if (column < 0)
        throw new InputError({
          ...source.locate(),
          message: `it has no column ${quoted(name)} to filter by. ${headersSeen(headers)}`,
        });
      const kept = new Set(wanted.map(comparable));
      return { header: headers[column], at: columns.indexOf(column), wanted, kept, seen: new Set<string>() };
    });
    await source.eachRow(headerRow, columns, (cells, row) => {
      if (cells.every((cell, i) => columns[i] >= this.ownColumns || isMissing(cell))) return void this.blankRows++;
      this.rows++;
      if (isNote(cells)) return this.leaveOut("notes");
      let passes = true;
      for (const { at, kept, seen } of filters) {
        if (seen.size < MOST_LABELS) seen.add(cellText(cells[at]) || "NA");
        passes &&= kept.size === 0 || kept.has(comparable(cells[at]));
      }
      if (passes) onRow(cells, row);
      else this.leaveOut("filtered");
    });
    for (const { header, wanted, seen } of filters) {
      this.values[header] = inOrder(seen);
      const present = new Set([...seen].map(comparable));
      const absent = wanted.filter((value) => !present.has(comparable(value)));
      if (absent.length === 0 || seen.size >= MOST_LABELS) continue;
      const message = `no row has ${some(absent.map(quoted), 12, "or")} under ${quoted(header)}. It has ${some(this.values[header], 30)}.`;
      this.fault(`filter ${header}`, source.locate(), message);
    }
  }
}
