import type { CoordinateSystem } from "../../parameters/outline-spec";
import { listed, quoted, some } from "../../wording";

/** What the user says about a file, in the pane's preview or with flags. What is left out is guessed. */
export interface ImportChoices {
  sheet?: string;
  /** The header of the column that has each meaning, such as X. With "", no column has it. */
  columns?: Record<string, string>;
  /** By meaning. */
  units?: Record<string, string>;
  /** The values to keep, by header. With none, every row is kept. */
  where?: Record<string, string[]>;
  /** Every row is a living tree of one stand. */
  allRows?: boolean;
  /** For trees that have none. */
  species?: string;
  skipUnmapped?: boolean;
  /** Trees beyond the stand's edge are left out. */
  clip?: boolean;
  /** A new shape for the stand, made from the trees. It takes the place of any outline. */
  shape?: "rectangle" | "outline" | "circle";
  /** The circle's, in metres. */
  radius?: number;
  /** For tallies: the plots in all, where empty ones have no row. */
  plotCount?: number;
  /** The plots that the numbering skips were not surveyed. */
  skipGaps?: boolean;
  /** The preferred species. */
  preferred?: string[];
}

export interface ImportOptions {
  choices?: ImportChoices;
  /** Where the choices are made, which decides how a message words its cure. */
  front?: "command" | "preview" | "sheet";
  /** Where longitudes and latitudes go: the stand's system, or with null their UTM zone. Without it they are refused. */
  system?: CoordinateSystem | null;
}

export const USE_PASTED = "Use pasted trees";

/** A sentence that says what to do. `flag` does it on the command line, and `lead` starts the sentence. */
export function cure({ front }: ImportOptions, action: string, flag: string, lead = ""): string {
  const how =
    front === "sheet"
      ? `press ${USE_PASTED} and ${action}`
      : front === "command"
        ? `${action}, as with ${flag}`
        : action;
  return lead ? `${lead} ${how}.` : `${how[0].toUpperCase()}${how.slice(1)}.`;
}

/** A flag with its setting, quoted where a shell would need it. */
export function flagText(flag: string, name: string, value: string): string {
  const setting = `${name}=${value}`;
  return `${flag} ${/^[\p{L}\d_.,:/=+-]+$/u.test(setting) ? setting : JSON.stringify(setting)}`;
}

/** Those choices that change what a table says, in a few words. */
export function describeChoices(choices: ImportChoices): string {
  const { columns = {}, units = {}, where = {}, allRows, species, clip } = choices;
  return listed([
    ...Object.entries(columns).map(([meaning, header]) =>
      header ? `${meaning} from ${quoted(header)}` : `no ${meaning}`,
    ),
    ...Object.entries(units).map(([meaning, unit]) => `${meaning} in ${unit}`),
    ...Object.entries(where).flatMap(([header, values]) =>
      values.length > 0 ? [`only ${header} ${some(values, 5, "or")}`] : [],
    ),
    ...(allRows ? ["every row as a living tree"] : []),
    ...(species ? [`${species} for a missing species`] : []),
    ...(clip ? ["without trees beyond the outline"] : []),
  ]);
}
