import { cellText, isBlank, type Cell, type CellValue } from "../cells/cell";
import { LIMITS } from "../engine/limits";
import { faultsIn, InputError, refuserAt, type Fault } from "../faults";
import { counted, listed, quoted } from "../wording";
import { rowCount, type Field, type Parameter } from "./definition";
import { joinCodes, splitCodes } from "./field";
import { nearestName } from "./nearest-name";
import { findParameter, parameter, PARAMETERS } from "./table";
import { STRATA } from "./table/block";
import { padded, type Given, type ParameterValues } from "./values";

/** A parameter, or one row or cell of it, counted from 0. */
export interface Target {
  name: string;
  row?: number;
  column?: number;
  /** The one stratum that it is for, as in `Planted_Density@B`. */
  stratum?: string;
}

/** A value fills its target. Rows replace it, and what they leave out is blank. */
export interface Override extends Target {
  value: Cell | Cell[][];
  /** Where it came from, for messages. */
  source: string;
  /** The value goes on the end of a list, as with `Species_Conifers+=PIAB`. */
  adds?: boolean;
}

const firstRow = ({ rows }: Parameter): number => (rows.kind === "cohorts" ? rows.first : 1);

/** Reads `Name`, `Name[201]` or `Name[201,6]`. `alsoKnown` are other words that the user may have meant. */
export function parseTarget(text: string, place: string, alsoKnown: string[] = []): Target {
  const at = text.indexOf("@");
  if (at > 0) return { ...parseTarget(text.slice(0, at), place, alsoKnown), stratum: text.slice(at + 1).trim() };
  const [, name = text.trim(), rowText, columnText] =
    /^\s*([^[\s]+)\s*\[\s*(\d+)\s*(?:[,;]\s*(\d+)\s*)?\]\s*$/.exec(text) ?? [];
  const found = findParameter(name);
  if (!found) {
    const nearest = nearestName(name, [...PARAMETERS.map((known) => known.name), ...alsoKnown]);
    const cure = nearest
      ? `Did you mean ${nearest}?`
      : `Use a name from the forms${alsoKnown.length > 0 ? `, or ${listed(alsoKnown, "or")}` : ""}.`;
    throw new InputError({ place, message: `there is no parameter called ${quoted(name)}. ${cure}` });
  }
  if (rowText === undefined) return { name: found.name };

  const refuse = refuserAt({ place, parameter: found.name });
  const first = firstRow(found);
  const rows = rowCount(found) ?? LIMITS.plots;
  const row = Number(rowText) - first;
  const column = columnText === undefined ? undefined : Number(columnText) - 1;
  if (found.rows.kind === "cell") refuse("this is one cell. Leave out the brackets.");
  if (row < 0 || row >= rows) refuse(`it has no row ${rowText}. Use ${first} to ${first + rows - 1}.`);
  if (column !== undefined && (column < 0 || column >= found.columns.length)) {
    refuse(`it has no column ${columnText}. It has ${counted(found.columns.length, "column")}, numbered from 1.`);
  }
  return { name: found.name, row, column };
}

export function targetText({ stratum, ...target }: Target): string {
  const { name, row, column } = target;
  if (stratum !== undefined) return `${targetText(target)}@${stratum}`;
  if (row === undefined) return name;
  return `${name}[${row + firstRow(parameter(name))}${column === undefined ? "" : `,${column + 1}`}]`;
}

export function fieldOf({ name, column = 0 }: Target): Field {
  return parameter(name).columns[column].field;
}

export function chunked<T>(values: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, row) =>
    values.slice(row * size, (row + 1) * size),
  );
}

/** Takes a value from JSON: a cell, an array of cells in reading order, or an array of rows. */
export function makeOverride(key: string, value: unknown, source: string): Override {
  const adds = key.trimEnd().endsWith("+");
  const target = { ...parseTarget(adds ? key.trimEnd().slice(0, -1) : key, source), ...(adds && { adds }) };
  const found = parameter(target.name);
  const refuse = refuserAt({ place: source, parameter: target.name });
  const toCell = (item: unknown): Cell => {
    if (item === null) return "";
    if (typeof item === "string" || typeof item === "number" || typeof item === "boolean") return item;
    return refuse("give a number, text, an array of those, or an array of rows.");
  };
  const isCodes = found.columns[0].field.kind === "codes";
  if (adds && (target.row !== undefined || target.stratum !== undefined || !(isCodes || found.rows.kind === "list")))
    refuse("only a whole list can be added to. Use = alone.");
  if (!Array.isArray(value))
    return { ...target, value: adds && !isCodes ? [splitCodes(String(toCell(value)))] : toCell(value), source };
  if (isCodes) return { ...target, value: joinCodes(value.flat().map(toCell).map(String)), source };

  const width = target.column === undefined ? found.columns.length : 1;
  const height = target.row === undefined ? (rowCount(found) ?? Infinity) : 1;
  const rows = value.every(Array.isArray)
    ? (value as unknown[][]).map((row) => row.map(toCell))
    : chunked(value.map(toCell), width);
  if (rows.length > height || rows.some((row) => row.length > width)) {
    refuse(
      `too many values. It takes ${Number.isFinite(height) ? counted(height, "row") : "rows"} of ${counted(width, "column")}.`,
    );
  }
  return { ...target, value: rows, source };
}

/** Runs every step, so that the faults of all are reported together. */
export function allOrFaults<T>(steps: (() => T)[]): T[] {
  const faults: Fault[] = [];
  const results = steps.flatMap((step) => {
    try {
      return [step()];
    } catch (error) {
      faults.push(...faultsIn(error));
      return [];
    }
  });
  if (faults.length > 0) throw new InputError(faults);
  return results;
}

/** Takes a JSON object of names, as a --params file and the Run Log hold. */
export function overridesFrom(object: unknown, source: string): Override[] {
  if (typeof object !== "object" || object === null || Array.isArray(object)) {
    throw new InputError({
      place: source,
      message: 'this is not an object of parameters. Write it as { "Stand_MaxX": 100 }.',
    });
  }
  return allOrFaults(Object.entries(object).map((entry) => () => makeOverride(...entry, source)));
}

/** Takes what a step read. A stratum's own values are left out, since the Strata table among them holds those too. */
export function loggedOverrides(used: unknown, source: string): Override[] {
  return overridesFrom(used, source).filter(({ stratum }) => stratum === undefined);
}

export function everySeed(seed: Cell, source: string): Override[] {
  const seeds = PARAMETERS.filter(({ columns }) => columns[0].field.kind === "seed");
  return seeds.map(({ name }) => ({ name, value: seed, source }));
}

/** Says an addition as what it sets: a longer cell of codes, or the rows after a list's last. */
function additions({ values }: Given, { name, value, source }: Override): Override[] {
  if (!Array.isArray(value))
    return [{ name, source, value: [cellText(values[0]?.[0]), value].filter((text) => text !== "").join(", ") }];
  const end = values.map((cells) => cells.every(isBlank)).lastIndexOf(false) + 1;
  return value.map((cells, i) => ({ name, source, row: end + i, value: [cells] }));
}

/** Says a stratum's value as the cells of the strata table that hold it. */
function inStrataTable({ values }: Given, { value, source, stratum = "", ...target }: Override): Override[] {
  const bare = (text: string): string => text.replaceAll(" ", "").toLowerCase();
  const place = (cells: CellValue[], wanted: string): number => {
    const texts = cells.map(cellText);
    const found = texts.map(bare).indexOf(bare(wanted), 1);
    return found > 0 ? found : Math.max(1, texts.map(Boolean).lastIndexOf(true) + 1);
  };
  const header = targetText(target);
  const strata = values.map(([name]) => name);
  const row = place(strata, stratum);
  const column = place(values[0] ?? [], header);
  if (column >= parameter(STRATA).columns.length)
    throw new InputError({
      place: source,
      parameter: STRATA,
      message: `it has room for ${column - 1} parameters. Set a whole table at once, and not cell by cell.`,
    });
  const cells: [number, number, Cell][] = [
    [0, 0, "Stratum"],
    [0, column, header],
    [row, 0, stratum],
    [row, column, Array.isArray(value) ? JSON.stringify(value) : value],
  ];
  return cells.map(([down, across, content]) => ({ name: STRATA, source, row: down, column: across, value: content }));
}

function overridden(found: Parameter, given: Given, { row, column, value, source }: Override): Given {
  if (row === undefined) {
    const filled = padded(found, given.values).map((cells) => cells.map(() => value as Cell));
    const values = Array.isArray(value) ? padded(found, value) : filled;
    if (found.rows.kind === "list" && !Array.isArray(value) && value !== "") {
      throw new InputError({
        place: source,
        parameter: found.name,
        message: "this is a list. Give rows, such as [[10, 20], [30, 20]].",
      });
    }
    return { area: given.area, values, setBy: values.map((cells) => cells.map(() => source)) };
  }
  const blankRow = (): CellValue[] => found.columns.map(() => "");
  const length = Math.max(given.values.length, row + 1);
  const values = Array.from({ length }, (_, i) => given.values[i] ?? blankRow());
  const setBy = values.map((_, i) => given.setBy?.[i] ?? []);
  const isSet = (i: number): boolean => column === undefined || i === column;
  const newCell = (i: number): Cell => (Array.isArray(value) ? (value[0]?.[i - (column ?? 0)] ?? "") : value);
  values[row] = values[row].map((old, i) => (isSet(i) ? newCell(i) : old));
  setBy[row] = values[row].map((_, i) => (isSet(i) ? source : setBy[row][i]));
  return { ...given, values, setBy };
}

export function withOverrides(base: ParameterValues, overrides: Override[]): ParameterValues {
  const values = { ...base };
  for (const override of overrides)
    for (const each of override.stratum !== undefined
      ? inStrataTable(values[STRATA], override)
      : override.adds
        ? additions(values[override.name], override)
        : [override])
      values[each.name] = overridden(parameter(each.name), values[each.name], each);
  return values;
}
