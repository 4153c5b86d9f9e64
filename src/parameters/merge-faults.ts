import { boxAddress, describeArea } from "../cells/area";
import { isBlank, isErrorCell, type CellValue } from "../cells/cell";
import { groupBy } from "../collections";
import { describeFault, type Fault } from "../faults";
import { listed, some } from "../wording";
import { rowName } from "./definition";
import { HOLDS_TEXT } from "./field";
import { parameter } from "./table";

/** A fault, with what shows whether another has the same cause. */
export interface Noted {
  fault: Fault;
  /** The cells at fault, where they lie in one row of their parameter. */
  at?: { name: string; row: number; column: number; cells: CellValue[] };
  /** Something that befell a whole range, and how to say it of several. */
  shared?: { cause: string; message: (names: string) => string };
}

interface Rule {
  /** Faults with one key have one cause. */
  key: (noted: Noted) => string | undefined | false;
  /** Undefined if these are too few to be taken for one slip. */
  merge: (group: Noted[]) => Fault | undefined;
}

const MOST_NAMED = 6;
const distinct = (items: string[]): string[] => [...new Set(items)];
const namesIn = (group: Noted[]): string[] => distinct(group.map(({ fault }) => fault.parameter ?? ""));
const isEmpty = ({ at }: Noted): boolean => at?.cells.every(isBlank) ?? false;
const isText = ({ fault }: Noted): boolean => fault.message.includes(HOLDS_TEXT);

/** The first fault in full, and where the others are. */
function firstAndRest([{ fault: first }, ...rest]: Noted[]): Fault {
  const labels = rest.map(({ fault: { area, place, parameter: name, message }, at }) => {
    if (name && name !== first.parameter) return name;
    if (area && first.area && describeArea(area) !== describeArea(first.area))
      return area.sheet === first.area.sheet ? boxAddress(area) : describeArea(area);
    if (place && place !== first.place) return place;
    return (at && rowName(parameter(at.name), at.row)) || (/".*?"/.exec(message)?.[0] ?? "");
  });
  const others = distinct(labels).filter((label) => label !== "" && !first.message.startsWith(label));
  const where = others.length > 0 ? some(others, MOST_NAMED) : `${rest.length} more here`;
  return { ...first, message: `${first.message} The same goes for ${where}.` };
}

/** A cohort's row runs through many parameters, and a list's row through one. */
function rowOf({ at }: Noted): string | undefined {
  if (!at) return undefined;
  const { kind } = parameter(at.name).rows;
  const row = rowName(parameter(at.name), at.row);
  return kind === "cohorts" ? row : kind === "list" ? `${at.name} ${row}` : undefined;
}

function wholeRow(group: Noted[]): Fault | undefined {
  const cells = group.flatMap(({ at }) => at ?? []);
  const table = parameter(cells[0].name);
  const isCohort = table.rows.kind === "cohorts";
  const headings = distinct(cells.map(({ name, column }) => (isCohort ? name : table.columns[column].label)));
  if (headings.length < 2) return undefined;
  const row = rowName(table, cells[0].row);
  const other = isCohort ? "clear its species" : "clear the row";
  const message = group.some(isText)
    ? `${row} has text where numbers belong, in ${some(headings, MOST_NAMED)}. Enter numbers, or ${other}.`
    : `${row} is only partly filled in. Fill in ${listed(headings)}, or ${other}.`;
  return { ...group[0].fault, message };
}

/** A block of a form was cleared. */
function clearedBlock(group: Noted[]): Fault | undefined {
  const others = namesIn(group).slice(1);
  const message = `it is blank, and so are ${some(others, MOST_NAMED)}. Undo if they were cleared by mistake, or fill them in.`;
  return others.length < 2 ? undefined : { ...group[0].fault, message };
}

const RULES: Rule[] = [
  {
    key: ({ shared }) => shared?.cause,
    merge: (group) => ({ ...group[0].fault, message: group[0].shared!.message(some(namesIn(group).slice(1), 3)) }),
  },
  // One broken formula spreads its error to every cell that uses it.
  { key: ({ at }) => at?.cells.find(isErrorCell)?.error, merge: firstAndRest },
  { key: (noted) => isText(noted) && rowOf(noted), merge: wholeRow },
  { key: (noted) => isEmpty(noted) && rowOf(noted), merge: wholeRow },
  { key: (noted) => isEmpty(noted) && !rowOf(noted) && noted.fault.area?.sheet, merge: clearedBlock },
  // The same words about one parameter, but for the numbers and the text quoted.
  {
    key: ({ fault }) => `${fault.parameter} ${fault.message.replace(/".*?"|-?\d[\d,.]*/g, "")}`,
    merge: firstAndRest,
  },
];

function applied(notes: Noted[], { key, merge }: Rule): Noted[] {
  const groups = groupBy(notes, (noted) => key(noted) || noted);
  return [...groups.values()].flatMap((group) => {
    const fault = group.length > 1 && merge(group);
    return fault ? [{ fault }] : group;
  });
}

/** One fault for each cause, however many cells, names or strata it touches. */
export function mergeFaults(notes: Noted[]): Fault[] {
  // Each stratum meets the faults of the cells that they all share.
  const once = new Map(notes.map((noted) => [describeFault(noted.fault), noted]));
  return RULES.reduce(applied, [...once.values()]).map(({ fault }) => fault);
}
