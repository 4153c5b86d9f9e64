import { cellText, type CellValue } from "../../cells/cell";
import { unitNamed, type Unit } from "./units";

/** A meaning that a column may have. */
export interface Heading<Key extends string> {
  key: Key;
  /** Our own name for it. */
  header: string;
  /** Its names, simplified, in groups from the surest to the least sure. */
  names: string[][];
  /** The unit that we keep it in. */
  unit?: Unit;
}

/** Each of `aliases` is a group of names with spaces between. */
export function heading<Key extends string>(
  key: Key,
  header: string,
  aliases: string[] = [],
  unit?: Unit,
): Heading<Key> {
  return { key, header, unit, names: [[simplified(header)], ...aliases.map((group) => group.split(" "))] };
}

/** Without case, accents, spaces or punctuation. */
export function simplified(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]/gu, "");
}

/** "Height (cm)", "Height [cm]", "height_cm" and "Height, cm" are all a name and a unit. */
export function splitUnit(header: string): { name: string; unit: string } {
  const text = header
    .slice(0, 200)
    .replace(/([a-z])([A-Z][a-z]?)$/, "$1 $2")
    .replace(/^(dbh|ht|height)([cm]m)$/i, "$1 $2")
    .replace(/ (in|en) (?=\S+$)/i, " ")
    .replace(/\.\.(\w+)\.$/, " $1");
  const bracketed = /^(.+?)[([](.*)[)\]]$/.exec(text);
  const trailing = /^(.+)[\s_.,/-]([a-z]+)\.?$/i.exec(text);
  const [, name = header, unit = ""] = bracketed ?? (trailing && unitNamed(trailing[2]) ? trailing : []);
  return { name: simplified(name), unit: simplified(unit) };
}

export interface Match<Key extends string> {
  heading: Heading<Key>;
  column: number;
  /** As the header gives it, or "". */
  unit: string;
  /** Which group of the heading's names it is in. */
  rank: number;
}

export function matches<Key extends string>(cells: CellValue[], headings: Heading<Key>[]): Match<Key>[] {
  return cells.flatMap((value, column) => {
    const header = cellText(value);
    if (typeof value !== "string" || !/\p{L}/u.test(header)) return [];
    for (const { name, unit } of [{ name: simplified(header), unit: "" }, splitUnit(header)]) {
      for (const heading of headings) {
        const rank = heading.names.findIndex((group) => group.includes(name));
        if (rank >= 0) return [{ heading, column, unit, rank }];
      }
    }
    return [];
  });
}
