import { box } from "../../cells/area";
import { cellText, isBlank } from "../../cells/cell";
import { FIRST_NATURAL, FIRST_PLANTED } from "../../engine/stand/spec";
import { COHORTS_A_TABLE } from "../../parameters/definition";
import { parameter } from "../../parameters/table";
import { Grid, type GridCell, type Link } from "./grid";

/** Finds version 4's cohort tables by their cohort numbers. Headings say which table each is, and column order does the rest. */

/** Headings stand in this many rows above a table. */
const HEAD = 7;
const WIDEST = 60;

interface Block {
  heading: RegExp;
  /** Its parameters from left to right. */
  parts: string[];
}

const DESCRIPTION = ["Species", "Preference", "HeightMean", "HeightSD"];

/** The first block of each form has the species, and the second repeats it. */
const BLOCKS: Record<string, Block[]> = {
  Planted: [
    { heading: /^percentoftotaltrees/, parts: [...DESCRIPTION, "Share", "ShareAspect", "Age", "YearsToBH"] },
    { heading: /randommortality/, parts: ["Mortality", "MortalityAspect", "ClusterMortality", "Overtopped"] },
  ],
  Natural: [
    { heading: /^totaltreesha/, parts: [...DESCRIPTION, "Density", "DensityAspect"] },
    {
      heading: /densitydecrease|^additionaltreesby/,
      parts: ["Decrease", "Increase", "AgeMin", "AgeMax", "YearsToBH", "Overtopped"],
    },
  ],
};

const LOOK_AHEAD = 5;
const EFFECTS = [/^1/, /^1|matrix/, /^2/, /^3a/, /^3b/, /^3c/];
const MODEL = [/code|model/, ...[1, 2, 3, 4, 5].map((index) => new RegExp(`^b${index}$`))];

/** What stands somewhere above each column of a parameter. */
const HEADERS: Record<string, RegExp[]> = {
  Preference: [/^pref/],
  HeightMean: [/^mean/],
  HeightSD: [/^(std|sd|standarddev)/],
  Age: [/^(total)?age/],
  AgeMin: [/^(age)?min/],
  AgeMax: [/^(age)?max/],
  YearsToBH: [/bh$|breast/],
  Overtopped: [/overtopp|^1yes/],
  Selected: [/selected|calculations/],
  ClusterMortality: EFFECTS,
  Decrease: EFFECTS,
  Increase: EFFECTS.slice(2),
  HeightModel: MODEL,
  DbhModel: MODEL,
};

/** Ten cohort numbers, and what lies to their right, up to any more of them. */
class CohortRows {
  private readonly end: number;
  /** Where the headings end, which for natural cohorts may be above the planted ones. */
  private readonly top: number;

  constructor(
    private readonly start: GridCell,
    private readonly prefix: string,
    runs: GridCell[],
  ) {
    const { row, column } = start;
    this.end = Math.min(
      column + WIDEST,
      ...runs.flatMap((run) => (Math.abs(run.row - row) < COHORTS_A_TABLE && run.column > column ? [run.column] : [])),
    );
    const above = runs.find(
      (run) => run.column === column && row - run.row >= COHORTS_A_TABLE && row - run.row <= COHORTS_A_TABLE + 1,
    );
    this.top = prefix === "Natural" && above ? above.row : row;
  }

  private has(pattern: RegExp, from = this.start.column, to = this.end): boolean {
    return this.start.grid.find(pattern, box(this.top - HEAD, from, HEAD, to - from)).length > 0;
  }

  /** A column with neither values nor a header just above them is a gap between groups. */
  private isGap(column: number): boolean {
    const { grid, row } = this.start;
    const rows = [this.top - 2, this.top - 1, ...Array.from({ length: COHORTS_A_TABLE }, (_, i) => row + i)];
    return rows.every((at) => isBlank(grid.at(at, column)));
  }

  /** Whether a parameter's columns could start here. Each header that the guide shows must be there. */
  private fits(part: string, column: number): boolean {
    const { grid, row } = this.start;
    const { columns } = parameter(`${this.prefix}_${part}`);
    if (column + columns.length > this.end || this.isGap(column)) return false;
    if (columns[0].label.startsWith("Position"))
      return [1, 2, 3].some((up) => columns.every((_, i) => grid.holds(row - up, column + i, i + 1)));
    if (part === "Species")
      return this.has(/^species/, column, column + 1) || /^\p{L}/u.test(cellText(grid.at(row, column)));
    return HEADERS[part].every((header, i) => this.has(header, column + i, column + i + 1));
  }

  /** Finds parameters in order, passing over a few columns that are none of them. One that is not there is left out. */
  private layOut(from: number, parts: string[]): { links: Link[]; next: number } {
    let next = from;
    const links = parts.flatMap((part) => {
      const column = Array.from({ length: LOOK_AHEAD }, (_, i) => next + i).find((at) => this.fits(part, at));
      if (column === undefined) return [];
      const { name, columns } = parameter(`${this.prefix}_${part}`);
      next = column + columns.length;
      return [{ name, area: this.start.grid.area(this.start.row, column, COHORTS_A_TABLE, columns.length) }];
    });
    // Two groups of positions look alike, so one alone could be either.
    const groups = links.filter(({ name }) => parameter(name).columns[0].label.startsWith("Position"));
    return { links: groups.length === 1 ? links.filter((link) => link !== groups[0]) : links, next };
  }

  private forms(): Link[] {
    let column = this.start.column + 1;
    return BLOCKS[this.prefix].flatMap(({ heading, parts }) => {
      if (!this.has(heading)) return [];
      const { links, next } = this.layOut(column, parts);
      column = next;
      return links;
    });
  }

  private models(): Link[] {
    const next = this.start.column + 1;
    if (this.has(/^includeinselected/, next - 1, next + 2)) return this.layOut(next, ["Selected"]).links;
    if (!this.has(/^b1$/, next, next + 3)) return [];
    // Only the diameter table goes on past b5.
    const isDiameter = this.has(/^b6$/, next, next + 8) || this.has(/^diameterprediction/, next - 2, next + 6);
    return this.layOut(next, [isDiameter ? "DbhModel" : "HeightModel"]).links;
  }

  links(): Link[] {
    const models = this.models();
    return models.length > 0 ? models : this.forms();
  }
}

export function findCohortTables(grid: Grid): Link[] {
  const [planted, natural] = [FIRST_PLANTED, FIRST_NATURAL].map((first) => grid.runs(first, COHORTS_A_TABLE, "down"));
  const runs = [...planted, ...natural];
  return runs.flatMap((run) => new CohortRows(run, planted.includes(run) ? "Planted" : "Natural", runs).links());
}
