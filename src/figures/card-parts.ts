import type { Figure } from "./figure";
import type { TextTable } from "./tables";

/** Workbooks keep parts. Raise this when a part, a table or a figure changes shape, and older ones are not shown. */
export const PARTS_VERSION = 1;

/** A piece of a result, as its card in the pane shows it. */
export type Part =
  | { kind: "heading"; text: string; hint: string }
  | { kind: "text" | "hint"; text: string }
  | { kind: "finding"; text: string; tone?: string }
  | { kind: "table" | "wide table"; caption: string; table: TextTable | null }
  | { kind: "lines"; label: string; lines: string[] }
  | { kind: "warnings"; lines: string[] }
  | { kind: "charts"; figures: Figure[] };
