import { cellText } from "../../cells/cell";
import { groupBy } from "../../collections";
import type { CoordinateSystem } from "../../parameters/outline-spec";
import { counted, grouped, listed, plain, quoted, some } from "../../wording";
import type { FoundColumn, Layout } from "./layout";
import { isMissing } from "./numbers";
import type { TableSource } from "./source";
import { REASONS, type LeftOut, type RowWalk } from "./rows";

/** What an import read. The command line prints it as `read`. */
export interface Statement {
  /** Rows under the headers that are not blank. Each was used, or is counted in `leftOut`. */
  rows: number;
  /** Headers, by meaning. */
  columns: Record<string, string>;
  /** The file's units, by meaning. */
  units: Record<string, string>;
  passedOver: string[];
  leftOut: LeftOut;
  /** The least and greatest, in our units, by meaning. */
  ranges: Record<string, { min: number; max: number; unit: string }>;
  /** Each species' group, and what settled it. */
  species: Record<string, { group: string; by: string }>;
  /** Where longitudes and latitudes went, their middle, and any doubts about it. */
  projected?: { system: CoordinateSystem; name: string; longitude: number; latitude: number; warnings: string[] };
}

/** The top of a table, and the values in each column that a filter may need. */
export interface Sample {
  headers: string[];
  rows: string[][];
  values: Record<string, string[]>;
}

export function sampleOf(
  { head }: TableSource,
  { headerRow, headers }: Layout<string>,
  values: Sample["values"],
): Sample {
  const rows = head
    .slice(headerRow + 1)
    .filter((cells) => !cells.every(isMissing))
    .slice(0, 4);
  return { headers, rows: rows.map((cells) => headers.map((_, column) => cellText(cells[column]))), values };
}

export function statementOf(
  { headers }: Layout<string>,
  used: FoundColumn<string>[],
  { rows, leftOut }: RowWalk,
): Statement {
  return {
    rows,
    columns: Object.fromEntries(used.map(({ meaning, header }) => [meaning, header])),
    units: Object.fromEntries(used.flatMap(({ meaning, unit }) => (unit ? [[meaning, unit]] : []))),
    passedOver: headers.filter((_, column) => !used.some((it) => it.column === column)),
    leftOut,
    ranges: {},
    species: {},
  };
}

export function describeLeftOut(leftOut: LeftOut): string {
  return listed(
    Object.entries(leftOut).map(([reason, rows]) => `${grouped(rows)} ${REASONS[reason as keyof LeftOut]}`),
  );
}

export function describeStatement(statement: Statement): string[] {
  const { rows, columns, units, passedOver, leftOut, ranges, species, projected } = statement;
  const used = Object.entries(columns).map(
    ([meaning, header]) =>
      `${meaning}${header === meaning ? "" : ` from ${quoted(header)}`}${units[meaning] ? ` in ${units[meaning]}` : ""}`,
  );
  const short = (value: number): string => plain(Number(value.toPrecision(3)));
  const sizes = Object.entries(ranges).map(
    ([meaning, { min, max, unit }]) => `${meaning} runs from ${short(min)} to ${short(max)} ${unit}.`,
  );
  const classes = groupBy(Object.keys(species), (code) => {
    const { group, by } = species[code];
    return by ? `${group}, by ${by}` : group;
  });
  return [
    `Read ${counted(rows, "row")}, and left out ${describeLeftOut(leftOut) || "none"}.`,
    used.length > 0 ? `Used: ${some(used, 12)}.` : "",
    projected
      ? `Degrees were taken as WGS 84, and projected to ${projected.name}. Their middle is at longitude ${projected.longitude.toFixed(5)}, latitude ${projected.latitude.toFixed(5)}.`
      : "",
    passedOver.length > 0 ? `Passed over: ${some(passedOver.map(quoted), 30)}.` : "",
    sizes.join(" "),
    ...[...classes].map(([label, codes]) => `${label}: ${some(codes, 30)}.`),
  ].filter(Boolean);
}
