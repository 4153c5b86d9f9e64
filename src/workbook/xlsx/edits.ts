import { SHEET_ROWS, type Box } from "../../cells/area";
import type { Content, RowSource, Style } from "../workbook";
import { bottom } from "../references";
import type { StoredRow } from "./row-reader";

/** Changes to cells are kept as a list, and laid over the file's rows whenever those are read or saved. */
export type Edit = { box: Box } & (
  | { kind: "values"; values: Content[][] }
  | { kind: "table"; source: RowSource; styles: Style[] }
  | { kind: "clear" }
  | { kind: "style"; style: Style }
  | { kind: "height"; height: number }
  | { kind: "unhide" }
);

export interface EditedRow {
  index: number;
  stored: StoredRow | undefined;
  /** Those that cross this row, oldest first. */
  edits: Edit[];
}

/** What an edit puts in one of its rows, from its left column on. */
export function contentsOf(edit: Edit & { kind: "values" | "table" }, row: number): Content[] {
  const index = row - edit.box.row;
  const contents = edit.kind === "values" ? edit.values[index] : edit.source.row(index);
  if (contents.length !== edit.box.columns) {
    throw new RangeError(`Row ${row + 1} has ${contents.length} cells for ${edit.box.columns} columns.`);
  }
  return contents;
}

/** Every row from `from` up to `to` that is in the file or that an edit makes. Reads no more of the file than it must. */
export function* editedRows(rows: Iterator<StoredRow>, edits: Edit[], from = 0, to = SHEET_ROWS): Generator<EditedRow> {
  const age = new Map(edits.map((edit, index) => [edit, index]));
  const waiting = [...edits].sort((a, b) => b.box.row - a.box.row);
  const nextStored = (): StoredRow | undefined => rows.next().value as StoredRow | undefined;
  let stored = nextStored();
  let active: Edit[] = [];
  let makesRows = false;
  // The next row at which an edit starts or ends.
  let change = from;

  for (let index = from; index < to;) {
    while (stored && stored.index < index) stored = nextStored();
    if (index === change) {
      active = [...active];
      while ((waiting.at(-1)?.box.row ?? to) <= index) active.push(waiting.pop()!);
      active = active.filter((edit) => bottom(edit.box) > index).sort((a, b) => age.get(a)! - age.get(b)!);
      makesRows = active.some((edit) => edit.kind !== "clear" && edit.kind !== "unhide");
      change = active.reduce((row, edit) => Math.min(row, bottom(edit.box)), waiting.at(-1)?.box.row ?? to);
    }
    const here = stored?.index === index ? stored : undefined;
    if (here || makesRows) yield { index, stored: here, edits: active };
    index = here || makesRows ? index + 1 : Math.min(change, stored?.index ?? to);
  }
}
