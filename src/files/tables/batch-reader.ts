import { describeArea } from "../../cells/area";
import { cellText, isBlank, isErrorCell, type Cell, type CellValue } from "../../cells/cell";
import { LIMITS } from "../../engine/limits";
import { faultsIn, InputError, refuserAt, type Fault } from "../../faults";
import { whole } from "../../parameters/definition";
import { isNumberField, readField } from "../../parameters/field";
import { allOrFaults, fieldOf, parseTarget, targetText, type Override, type Target } from "../../parameters/overrides";
import { overrideFromCell } from "../../parameters/setting-text";
import { grouped, quoted } from "../../wording";
import { simplified } from "./headers";
import { isMissing, NumberReader, unclearMark } from "./numbers";
import { isTotalLabel } from "./rows";
import { HEAD_ROWS, type TableSource } from "./source";

/** One row of a batch table. A row that cannot be read has faults, and the others still run. */
export interface BatchRun {
  id: string;
  replicates: number;
  overrides: Override[];
  faults: Fault[];
  /** It adds up the rows above it, and is not run. */
  isTotal?: boolean;
}

const OWN_HEADERS = new Map<string, Role>([
  ["runid", "id"],
  ["replicates", "replicates"],
  ...["notes", "note", "comments", "comment", "remarks"].map((header): [string, Role] => [header, "notes"]),
]);

type Role = "id" | "replicates" | "notes" | "unheaded" | Target;

const ownRole = (value: CellValue): Role | undefined => OWN_HEADERS.get(simplified(cellText(value)));

export function hasRunId(cells: CellValue[]): boolean {
  return cells.some((value) => ownRole(value) === "id");
}

function placeOf(source: TableSource, row: number, column?: number): string {
  const { area, place = "" } = source.locate(row, column);
  return area ? describeArea(area) : place;
}

function readRoles(source: TableSource, headerRow: number): Role[] {
  const headers = source.head[headerRow].map(cellText);
  const seen = new Set<string>();
  return allOrFaults(
    headers.map((header, column) => (): Role => {
      if (header === "") return "unheaded";
      const where = source.locate(headerRow, column);
      try {
        const role = ownRole(header) ?? parseTarget(header, "", ["Run ID", "Replicates", "Notes"]);
        if (role === "notes" || seen.size < seen.add(JSON.stringify(role)).size) return role;
        throw new InputError(`the header ${quoted(header)} is there twice. Remove one of the columns.`);
      } catch (error) {
        throw new InputError(faultsIn(error).map((fault) => ({ ...fault, place: undefined, ...where })));
      }
    }),
  );
}

/** Whether a column's cells are numbers, and so may have decimal commas. */
function isNumeric(role: Role): boolean {
  return role === "replicates" || (typeof role === "object" && isNumberField(fieldOf(role)));
}

class RunReader {
  readonly runs: BatchRun[] = [];
  private readonly ids = new Set<string>();
  private readonly numbers: NumberReader;
  private resultRows = 0;

  constructor(
    private readonly source: TableSource,
    headerRow: number,
    private readonly roles: Role[],
  ) {
    const sample = source.head
      .slice(headerRow + 1)
      .flatMap((cells) => cells.filter((_, i) => roles[i] && isNumeric(roles[i])));
    this.numbers = new NumberReader(
      sample.map((value) => (typeof value === "string" ? value.replace(/\s*%$/, "") : value)),
      source.semicolons,
    );
  }

  /** Text that is no number is left for the parameter's own check, which knows "yes" and says what it wants. */
  private number(value: Cell, place: string): Cell {
    if (typeof value !== "string") return value;
    const isShare = value.trim().endsWith("%");
    const text = isShare ? value.trim().slice(0, -1) : value;
    const number = this.numbers.read(text);
    if (this.numbers.isUnclear(text) || number === unclearMark(text.trim()))
      throw new InputError({ place, message: `it ${unclearMark(value)}` });
    if (typeof number !== "number" || Number.isNaN(number)) return value;
    return isShare ? `${number}%` : number;
  }

  private readCell(run: BatchRun, role: Role, value: CellValue, place: string): void {
    const refuse = refuserAt({ place });
    if (isErrorCell(value)) return refuse(`it shows ${value.error}. Mend its formula, or clear it.`);
    if (role === "unheaded")
      return refuse(`${quoted(cellText(value))} is in a column with no header. Give it one, or head the column Notes.`);
    const given = isNumeric(role) ? this.number(value, place) : value;
    if (typeof role === "object") {
      run.overrides.push(overrideFromCell(targetText(role), given, place));
    } else if (role === "replicates") {
      const reading = readField(whole(1, Number.MAX_SAFE_INTEGER), given);
      if ("problem" in reading)
        return refuse(`Replicates is ${quoted(cellText(value))}. Enter a whole number from 1, or leave it blank.`);
      run.replicates = Number(reading.value);
    }
  }

  read(cells: CellValue[], row: number): void {
    const { roles, source } = this;
    // R and some databases write NA for a blank. In a column of text, "-" or "None" may be meant.
    const isEmpty = (column: number): boolean => {
      const [role, value] = [roles[column], cells[column]];
      if (isBlank(value) || role === "notes") return true;
      return (
        role !== "id" &&
        typeof value === "string" &&
        (isNumeric(role) ? isMissing(value) : /^(NA|#?N\/A|n\/a)$/.test(value))
      );
    };
    if (cells.every((_, column) => isEmpty(column))) return;
    const idColumn = roles.indexOf("id");
    const run: BatchRun = { id: cellText(cells[idColumn]), replicates: 1, overrides: [], faults: [] };
    if (isTotalLabel(run.id)) return void this.runs.push({ ...run, isTotal: true });
    const isRepeat = this.ids.size === this.ids.add(run.id.toLowerCase()).size;
    if (run.id === "" || isRepeat) {
      const problem = run.id === "" ? "this row has no Run ID" : `an earlier row has the Run ID ${quoted(run.id)} too`;
      run.faults.push({ place: placeOf(source, row, idColumn), message: `${problem}. Give it one of its own.` });
    }
    roles.forEach((role, column) => {
      try {
        if (!isEmpty(column)) this.readCell(run, role, cells[column], placeOf(source, row, column));
      } catch (error) {
        run.faults.push(...faultsIn(error));
      }
    });
    this.resultRows += run.replicates;
    if (this.runs.push(run) <= LIMITS.batchRuns && this.resultRows <= LIMITS.batchRows) return;
    throw new InputError({
      ...source.locate(row),
      message: `here the table passes the limit of ${grouped(LIMITS.batchRuns)} runs, or ${grouped(LIMITS.batchRows)} Replicates in all. Lower Replicates, or split the table.`,
    });
  }
}

/** Reads a batch table. A header that is not known stops it before any row is read. */
export async function readBatchTable(source: TableSource): Promise<BatchRun[]> {
  const headerRow = source.head.slice(0, HEAD_ROWS).findIndex(hasRunId);
  if (headerRow < 0)
    throw new InputError({
      ...source.locate(),
      message: `no row among the first ${HEAD_ROWS} has the header Run ID. Put it above the runs' names.`,
    });
  const roles = readRoles(source, headerRow);
  const reader = new RunReader(source, headerRow, roles);
  await source.eachRow(headerRow, [...roles.keys()], (cells, row) => reader.read(cells, row));
  if (reader.runs.every(({ isTotal }) => isTotal))
    throw new InputError({ ...source.locate(), message: "it has headers but no runs. Add a row for each run." });
  return reader.runs;
}
