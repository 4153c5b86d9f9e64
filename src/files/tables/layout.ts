import { cellText, isBlank, type CellValue } from "../../cells/cell";
import { InputError, type Fault } from "../../faults";
import { listed, quoted, some } from "../../wording";
import { cure, flagText, type ImportChoices, type ImportOptions } from "./choices";
import { matches, simplified, splitUnit, type Heading, type Match } from "./headers";
import { isNumeric } from "./numbers";
import { guessPositions, hasPositions, isPositionKey, POSITION_PAIRS } from "./positions";
import { HEAD_ROWS, type TableSource } from "./source";
import { unitNamed, unitScale, unitsLike, type Unit } from "./units";

export interface FoundColumn<Key extends string> {
  key: Key;
  /** Our name for its meaning. */
  meaning: string;
  column: number;
  header: string;
  unit?: Unit;
  /** Multiplies its values into our unit. */
  scale: number;
  /** It got its meaning from some of its values, and the others may mean anything. */
  hasOtherUses?: boolean;
}

/** Where a table's headers are, and what its columns mean. */
export interface Layout<Key extends string> {
  /** The last row above the data. It is −1 where the data start at the top. */
  headerRow: number;
  /** A name of its own for every column. */
  headers: string[];
  columns: FoundColumn<Key>[];
  faults: Fault[];
}

/** A header as the user typed it, or its number from 1. It gives −1 where there is none. */
export function columnNamed(headers: string[], name: string): number {
  const tests: ((header: string, column: number) => boolean)[] = [
    (header) => header === name.trim(),
    (header) => simplified(header) === simplified(name),
    (_, column) => String(column + 1) === name.trim(),
  ];
  return tests.map((test) => headers.findIndex(test)).find((column) => column >= 0) ?? -1;
}

export const headersSeen = (headers: string[]): string =>
  headers.length > 0 ? `Its headers are ${some(headers.map(quoted), 60)}.` : "It is empty.";

/** Knows a header row by the columns that the user named, or else by `isKnown`. */
export function headerTest(
  { columns = {} }: ImportChoices = {},
  isKnown = hasPositions,
): (cells: CellValue[]) => boolean {
  const named = Object.values(columns)
    .map(simplified)
    .filter((name) => /\D/.test(name));
  return (cells) =>
    isKnown(cells) ||
    (named.length > 0 && named.every((name) => cells.some((cell) => simplified(cellText(cell)) === name)));
}

/** A table with no headers has blank `cells`, and `row` is then its widest row of data. */
function findHeaderRow(
  { head }: TableSource,
  isHeader: (cells: CellValue[]) => boolean,
): { row: number; cells: CellValue[]; isData: boolean } {
  const rows = head.slice(0, HEAD_ROWS);
  const filled = (cells: CellValue[]): number => cells.filter((value) => !isBlank(value)).length;
  // A title block may name the coordinates too, but has fewer columns.
  const widest = (test: typeof isHeader): number | undefined => {
    const widths = rows.map((cells) => (test(cells) ? filled(cells) : 0));
    return widths.some(Boolean) ? widths.indexOf(Math.max(...widths)) : undefined;
  };
  const isNames = (cells: CellValue[]): boolean => filled(cells) > 1 && !cells.some(isNumeric);
  const header = widest(isHeader) ?? widest(isNames);
  if (header !== undefined) return { row: header, cells: head[header], isData: false };
  const row = widest(() => true) ?? 0;
  return { row, cells: (head[row] ?? []).map(() => ""), isData: true };
}

function ownNames(cells: CellValue[]): string[] {
  const seen = new Set<string>();
  return cells.map((cell, column) => {
    const text = cellText(cell);
    if (text === "") return `Column ${column + 1}`;
    return seen.size < seen.add(text).size ? text : `${text} (column ${column + 1})`;
  });
}

export function headersOf(source: TableSource, choices: ImportChoices): string[] {
  return ownNames(findHeaderRow(source, headerTest(choices)).cells);
}

function headingNamed<Key extends string>(headings: Heading<Key>[], name: string, flag: string): Heading<Key> {
  const found =
    headings.find(({ header }) => simplified(header) === simplified(name)) ?? matches([name], headings)[0]?.heading;
  if (found) return found;
  const meanings = headings.map(({ header }) => header);
  throw new InputError({
    place: flag,
    message: `a column cannot mean ${quoted(name)}. Use ${some(meanings, 60, "or")}.`,
  });
}

export interface LayoutRules<Key extends string> extends ImportOptions {
  headings: Heading<Key>[];
  /** Whether a doubt about this column's meaning or unit matters to the step. */
  isWanted(key: Key): boolean;
  /** Units that the headers or the first values imply. */
  usualUnits?(headers: string[], valuesOf: (key: Key) => CellValue[]): Partial<Record<Key, Unit>>;
  /** By default, a header row is one that has positions. */
  isHeader?: (cells: CellValue[]) => boolean;
}

/** Gives each meaning its column: the one that the user named, or else the one with the surest header. */
export function findLayout<Key extends string>(source: TableSource, rules: LayoutRules<Key>): Layout<Key> {
  const { headings, choices = {} } = rules;
  const { row, cells, isData } = findHeaderRow(source, headerTest(choices, rules.isHeader));
  const headers = ownNames(cells);
  const faults: Fault[] = source.unsettled ? [source.unsettled] : [];
  const fault = (column: number, message: string): void => void faults.push({ ...source.locate(row, column), message });

  const named = Object.entries(choices.columns ?? {}).map(([meaning, header]) => {
    const column = header === "" ? -1 : columnNamed(headers, header);
    if (column < 0 && header !== "")
      faults.push({ ...source.locate(), message: `it has no column ${quoted(header)}. ${headersSeen(headers)}` });
    const heading = headingNamed(headings, meaning, "--column");
    const { unit } = splitUnit(headers[column] ?? "");
    return { heading, column, unit: unitNamed(unit) ? unit : "", rank: -1 };
  });
  const isFree = ({ heading, column }: Match<string>): boolean =>
    !named.some((other) => other.heading.key === heading.key || other.column === column);

  const below = source.head[row + 1] ?? [];
  const hasUnitRow = !below.some(isNumeric) && below.filter((cell) => unitNamed(simplified(cellText(cell)))).length > 1;
  const headerRow = isData ? row - 1 : row + Number(hasUnitRow);

  const known = matches(cells, headings).filter(isFree);
  const rows = source.head.slice(headerRow + 1);
  const pair = POSITION_PAIRS.find((keys) =>
    named.some(({ heading, column }) => column >= 0 && keys.some((key) => key === heading.key)),
  );
  const guessed = pair ? [] : guessPositions(cells, rows);
  const candidates = [
    ...known.filter(({ heading: { key } }) => !isPositionKey(key) || pair?.includes(key)),
    ...guessed.filter(isFree),
  ];
  const surest = headings.flatMap((heading) => {
    const [best, twin] = candidates
      .filter((match) => match.heading.key === heading.key)
      .map((match) => ({ ...match, heading }))
      .sort((a, b) => a.rank - b.rank);
    if (!best) return [];
    if (twin?.rank !== best.rank) return [best];
    if (!rules.isWanted(heading.key)) return [];
    const [one, other] = [best, twin].map(({ column }) => headers[column]);
    const choose = cure(rules, "choose one", flagText("--column", heading.header, one));
    fault(twin.column, `both ${quoted(one)} and ${quoted(other)} could be ${heading.header}. ${choose}`);
    return [best];
  });

  const chosenUnits = new Map<string, string>();
  for (const [meaning, unit] of Object.entries(choices.units ?? {}))
    chosenUnits.set(headingNamed(headings, meaning, "--unit").key, unit);
  const usual = rules.usualUnits?.(headers, (key) => {
    const column = [...named, ...surest].find(({ heading }) => heading.key === key)?.column ?? -1;
    return rows.map((cells) => cells[column] ?? "");
  });
  const columns = [...named.filter(({ column }) => column >= 0), ...surest].flatMap(
    ({ heading, column, unit: inHeader }): FoundColumn<Key>[] => {
      const { key, header: meaning, unit: ours } = heading;
      const found = { key, meaning, column, header: headers[column], scale: 1 };
      if (!ours) return [found];
      // One unit serves both coordinates.
      const chosen = chosenUnits.get(key) ?? chosenUnits.get({ x: "y", y: "x" }[key as string] ?? "");
      const given =
        chosen ?? (inHeader || (hasUnitRow && simplified(cellText(below[column]))) || (usual?.[key] ?? ours));
      const unit = unitNamed(given);
      if (unit && unitsLike(ours).includes(unit)) return [{ ...found, unit, scale: unitScale(unit, ours) }];
      if (!rules.isWanted(key)) return [];
      const set = cure(rules, "set its unit", flagText("--unit", meaning, ours));
      const others = listed(unitsLike(ours), "or");
      fault(column, `the unit ${quoted(given)} of ${quoted(found.header)} is not ${others}. ${set}`);
      return [{ ...found, unit: ours }];
    },
  );
  for (const key of chosenUnits.keys()) {
    const heading = headings.find((it) => it.key === key) as Heading<Key>;
    if (!columns.some((it) => it.key === key && it.unit))
      faults.push({
        ...source.locate(),
        message: heading.unit
          ? `a unit is given for ${heading.header}, but no column has that meaning. ${cure(rules, "choose its column", `--column ${heading.header}=HEADER`)} ${headersSeen(headers)}`
          : `${heading.header} has no unit. Leave it out.`,
      });
  }
  return { headerRow, headers, columns: columns.sort((a, b) => a.column - b.column), faults };
}

/** For a table whose columns are known by their order and not by their headers. */
export function fixedLayout<Key extends string>(
  headerRow: number,
  start: number,
  order: { key: Key; header: string }[],
): Layout<Key> {
  return {
    headerRow,
    headers: ownNames([...Array<string>(start).fill(""), ...order.map(({ header }) => header)]),
    columns: order.map(({ key, header }, i) => ({ key, header, meaning: header, column: start + i, scale: 1 })),
    faults: [],
  };
}
