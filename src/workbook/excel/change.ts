import type { Area } from "../../cells/area";
import type { Content, RowSource, SheetFormat } from "../workbook";

/** A write that waits to be sent. */
export type Change =
  | { kind: "sheet"; sheet: string; title: string; hidden: boolean }
  | { kind: "name"; sheet: string; name: string; area: Area }
  | { kind: "block"; sheet: string; area: Area; values: Content[][] }
  | {
      kind: "rows";
      sheet: string;
      area: Area;
      source: RowSource;
      onProgress?: (done: number) => void;
      isSent?: boolean;
    }
  | { kind: "clear"; sheet: string; area: Area }
  | { kind: "format"; sheet: string; format: SheetFormat }
  | { kind: "remove charts"; sheet: string };

export type ChangeOf<Kind extends Change["kind"]> = Extract<Change, { kind: Kind }>;

export function ofKind<Kind extends Change["kind"]>(changes: Change[], ...kinds: Kind[]): ChangeOf<Kind>[] {
  return changes.filter((change): change is ChangeOf<Kind> => (kinds as string[]).includes(change.kind));
}

/** Names of sheets and ranges ignore letter case. */
export const keyOf = (name: string): string => name.toLowerCase();

export function overlap(a: Area, b: Area): boolean {
  const meetsRows = a.row < b.row + b.rows && b.row < a.row + a.rows;
  return meetsRows && a.column < b.column + b.columns && b.column < a.column + a.columns && isSameSheet(a, b);
}

export function encloses(outer: Area, inner: Area): boolean {
  const holdsRows = outer.row <= inner.row && inner.row + inner.rows <= outer.row + outer.rows;
  const holdsColumns = outer.column <= inner.column && inner.column + inner.columns <= outer.column + outer.columns;
  return holdsRows && holdsColumns && isSameSheet(outer, inner);
}

const isSameSheet = (a: Area, b: Area): boolean => keyOf(a.sheet) === keyOf(b.sheet);
