import { cellText, isBlank, type CellValue } from "../../cells/cell";
import { InputError } from "../../faults";
import { quoted } from "../../wording";
import { HEAD_ROWS, type TableSource } from "./source";

/** A column that a reader knows. */
export interface Heading<Key extends string> {
  key: Key;
  header: string;
  /** Other names that foresters give it. */
  aliases?: string[];
  /** The unit that we keep it in, if it is a length. */
  unit?: "m" | "cm";
}

export interface FoundColumn<Key extends string> {
  key: Key;
  column: number;
  header: string;
  /** Multiplies its values into our unit. */
  scale: number;
}

const METRES = new Map(
  Object.entries({
    "m metre metres meter meters utm": 1,
    dm: 0.1,
    cm: 0.01,
    mm: 0.001,
    km: 1000,
    "ft feet": 0.3048,
    "in inch inches": 0.0254,
  }).flatMap(([names, metres]) => names.split(" ").map((name) => [name, metres] as const)),
);
const DEGREES = /^(lon|long|lng|longitude|lat|latitude)$/;

export function simplified(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]/gu, "");
}

/** "Height (cm)", "Height [cm]", "height_cm" and "Height, cm" are all a name and a unit. */
function splitUnit(header: string): { name: string; unit: string } {
  const text = header
    .slice(0, 200)
    .replace(/([a-z])([A-Z][a-z]?)$/, "$1 $2")
    .replace(/^(dbh|ht|height)([cm]m)$/i, "$1 $2")
    .replace(/ in (?=\S+$)/i, " ");
  const bracketed = /^(.+?)[([](.*)[)\]]$/.exec(text);
  const trailing = /^(.+)[\s_.,/-]([a-z]+)\.?$/i.exec(text);
  const [, name = header, unit = ""] = bracketed ?? (trailing && METRES.has(trailing[2].toLowerCase()) ? trailing : []);
  return { name: simplified(name), unit: simplified(unit) };
}

interface Match<Key extends string> {
  heading: Heading<Key>;
  column: number;
  header: string;
  unit: string;
  isOwnName: boolean;
}

export function matches<Key extends string>(cells: CellValue[], headings: Heading<Key>[]): Match<Key>[] {
  return cells.flatMap((value, column) => {
    const header = cellText(value);
    if (typeof value !== "string" || header === "") return [];
    for (const { name, unit } of [{ name: simplified(header), unit: "" }, splitUnit(header)]) {
      const heading = headings.find((known) => simplified(known.header) === name || known.aliases?.includes(name));
      if (heading) return [{ heading, column, header, unit, isOwnName: simplified(heading.header) === name }];
    }
    return [];
  });
}

export const COORDINATE_HEADINGS: Heading<"x" | "y">[] = (["x", "y"] as const).map((key) => {
  const compass =
    key === "x"
      ? ["easting", "eastings", "east", "utme", "utmeast", "utmeasting"]
      : ["northing", "northings", "north", "utmn", "utmnorth", "utmnorthing"];
  const forms = [
    "#coord",
    "#coordinate",
    "coord#",
    "#pos",
    "#position",
    "pos#",
    "#loc",
    "utm#",
    "point#",
    "tree#",
    "g#",
  ];
  return {
    key,
    header: key.toUpperCase(),
    unit: "m",
    aliases: [...compass, ...forms.map((form) => form.replace("#", key))],
  };
});

export function hasCoordinates(cells: CellValue[]): boolean {
  return new Set(matches(cells, COORDINATE_HEADINGS).map(({ heading }) => heading.key)).size === 2;
}

/** The row that has the headers X and Y, or −1. */
export function headerRowOf(source: TableSource): number {
  // A title block may name the coordinates too, but has fewer columns.
  const widths = source.head
    .slice(0, HEAD_ROWS)
    .map((cells) => (hasCoordinates(cells) ? cells.filter((value) => !isBlank(value)).length : 0));
  return widths.some(Boolean) ? widths.indexOf(Math.max(...widths)) : -1;
}

function refuseWithoutCoordinates(source: TableSource): never {
  const words = source.head
    .slice(0, HEAD_ROWS)
    .flat()
    .flatMap((value) => cellText(value).split(/[,;\t]/));
  const message = words.some((word) => DEGREES.test(splitUnit(word.trim()).name))
    ? "its positions are longitude and latitude. Convert them to metres, such as UTM, in columns headed X and Y."
    : `no row among the first ${HEAD_ROWS} has the headers X and Y. Put them above the coordinates, in metres.`;
  throw new InputError({ ...source.locate(), message });
}

/** Finds a table's header row, and the known columns in it from left to right. */
export function findColumns<Key extends string>(
  source: TableSource,
  headings: Heading<Key>[],
  wanted?: readonly Key[],
): { headerRow: number; columns: FoundColumn<Key>[] } {
  const headerRow = headerRowOf(source);
  if (headerRow < 0) refuseWithoutCoordinates(source);
  const all = matches(source.head[headerRow], headings).filter(({ heading }) => wanted?.includes(heading.key) ?? true);
  // Beside a column with our own name for it, one with another name is just an extra. X and Y go as a pair, though,
  // since R heads its row numbers X.
  const isCoordinate = ({ heading }: Match<Key>): boolean => heading.key === "x" || heading.key === "y";
  const hasOwnPair = all.filter((match) => isCoordinate(match) && match.isOwnName).length > 1;
  const isFavoured = (match: Match<Key>): boolean => match.isOwnName === (hasOwnPair || !isCoordinate(match));
  const best = all.filter(
    (match) => isFavoured(match) || !all.some((other) => other.heading === match.heading && isFavoured(other)),
  );
  const columns = best.map(({ heading, column, header, unit }) => {
    const refuse = (message: string): never => {
      throw new InputError({ ...source.locate(headerRow, column), message });
    };
    const twin = best.find((other) => other.heading === heading && other.column < column);
    if (twin) refuse(`both ${quoted(twin.header)} and ${quoted(header)} could be ${heading.header}. Rename one.`);
    if (!heading.unit || unit === "") return { key: heading.key, column, header, scale: 1 };
    const metres =
      METRES.get(unit) ??
      refuse(
        `the unit of ${quoted(header)} is not one of m, cm, mm, ft or in. Convert the column, and correct its header.`,
      );
    return { key: heading.key, column, header, scale: heading.unit === "m" ? metres : metres * 100 };
  });
  return { headerRow, columns };
}
