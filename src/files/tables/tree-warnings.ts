import { cellText, type CellValue } from "../../cells/cell";
import { greatest } from "../../engine/estimate";
import { describeFrame, extent } from "../../engine/geometry/frame";
import { valuesOf } from "../../engine/spatial/species-filter";
import type { ColumnKey, Stand } from "../../engine/stand/stand";
import { InputError, type Fault } from "../../faults";
import { plain, quoted } from "../../wording";
import { matches, type FoundColumn } from "./headers";
import { isMissing } from "./numbers";
import type { TableSource } from "./source";
import { TREE_HEADINGS } from "./tree-headings";

// Things in a tree list that are allowed, but are probably not what was meant.

/** Few trees anywhere are taller, but many seedlings are this many centimetres. */
const SUSPECT_HEIGHT = 70;
const LOOKS_LIKE: [ColumnKey, string, RegExp][] = [
  ["height", "Height", /height|(^|[^a-z])ht/i],
  ["dbh", "DBH", /dbh/i],
];

/** Leaves out tree tags and cohort names that are not numbers, and points out a size column whose header is not known. */
export function usableColumns(
  source: TableSource,
  headerRow: number,
  columns: FoundColumn<ColumnKey>[],
  wanted?: readonly ColumnKey[],
): { found: FoundColumn<ColumnKey>[]; warnings: string[] } {
  const isText = (value: CellValue | undefined): boolean =>
    typeof value === "string" && /\p{L}/u.test(value) && !isMissing(value);
  const labels = columns.filter(
    ({ key, column }) =>
      (key === "number" || key === "cohort") && source.head.slice(headerRow + 1).some((cells) => isText(cells[column])),
  );
  const others = (source.head[headerRow] ?? [])
    .map(cellText)
    .filter((header) => matches([header], TREE_HEADINGS).length === 0);
  const unread = LOOKS_LIKE.flatMap(([key, name, pattern]) => {
    const header =
      (wanted?.includes(key) ?? true) &&
      !columns.some((it) => it.key === key) &&
      others.find((text) => pattern.test(text));
    return header ? [`The column ${quoted(header)} was passed over. To use it, head it ${name}.`] : [];
  });
  return {
    found: columns.filter((column) => !labels.includes(column)),
    warnings: [
      ...labels.map(({ header }) => `The column ${quoted(header)} holds text and not numbers, so it was passed over.`),
      ...unread,
    ],
  };
}

export function heightWarnings(heights: Float64Array | undefined): string[] {
  const tallest = greatest(heights ?? []);
  return tallest > SUSPECT_HEIGHT
    ? [`The tallest tree is ${plain(tallest)} m. If the heights are centimetres, head the column "Height (cm)".`]
    : [];
}

/** Several trees within a few centimetres of one another, at values that could be on a globe, are not in metres. */
export function refuseDegrees({ x, y }: Stand["trees"], locate: (tree: number) => Pick<Fault, "area" | "place">): void {
  // A receiver with no fix writes 0, 0.
  const sample = Array.from(x.subarray(0, 20_000), (_, tree) => tree).filter((tree) => x[tree] !== 0 || y[tree] !== 0);
  const spread = extent(valuesOf(x, sample), valuesOf(y, sample));
  const span = Math.max(spread.width, spread.height);
  if (sample.length < 3 || span === 0 || span > 0.1 || Math.max(Math.abs(spread.x), Math.abs(spread.y)) > 180) return;
  throw new InputError({
    ...locate(sample[0]),
    message: `the positions (${describeFrame(spread)}) look like degrees of longitude and latitude. Convert them to metres, such as UTM.`,
  });
}
