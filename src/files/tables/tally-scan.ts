import { cellText, type CellValue } from "../../cells/cell";
import { LIMITS } from "../../engine/limits";
import { classSpecies, type SpeciesRules } from "../../engine/species/classing";
import type { RealPlot } from "../../engine/surveys/real-plots";
import { InputError } from "../../faults";
import { grouped, plain, quoted } from "../../wording";
import { cure, flagText, type ImportOptions } from "./choices";
import type { FoundColumn, Layout } from "./layout";
import { isMissing, isNumeric, numberReaderFor, type NumberReader } from "./numbers";
import { comparable, isTotalLabel, RowWalk, TOO_MANY_SPECIES } from "./rows";
import type { TableSource } from "./source";
import { isPlainlyDead } from "./status-codes";
import type { TallyKey } from "./tally-headings";

export interface TallyOptions extends ImportOptions {
  /** They tell the columns of species from the others. */
  rules: SpeciesRules;
}

const MOST_TREES = 100_000;
const SUMMARY_ROW = /^(totals?|sum|mean|average|avg|median|count|min|max|sd|se|st\.? ?dev|(stems |trees )?per ha)\b/i;
/** Other marks for "no value", such as NA, may mean that nobody counted. */
const NO_TREES = /^(none|nil|\.|-|–|—)?$/i;

/** Gathers rows into plots. A table has a column for each species, or else one that names the species of each row. */
export class TallyScan {
  readonly walk: RowWalk;
  readonly speciesCodes: string[] = [];
  readonly plots: (RealPlot & { row: number })[] = [];
  /** The columns of species in which some cell is a number. */
  readonly numeric = new Set<number>();
  /** Blank rows between plots. */
  blankRows = 0;
  deadRows = 0;
  private readonly byLabel = new Map<string, (typeof this.plots)[number]>();
  private readonly numbers: NumberReader;
  private readonly at: Partial<Record<TallyKey, FoundColumn<TallyKey>>>;

  constructor(
    private readonly source: TableSource,
    private readonly layout: Layout<TallyKey>,
    private readonly speciesColumns: number[],
    private readonly options: TallyOptions,
  ) {
    this.walk = new RowWalk(options.choices);
    this.at = Object.fromEntries(layout.columns.map((found) => [found.key, found]));
    this.numbers = numberReaderFor(source, layout.headerRow);
    this.speciesCodes.push(...speciesColumns.map((column) => layout.headers[column]));
  }

  async read(): Promise<void> {
    const { source, layout } = this;
    const classings = classSpecies(this.speciesCodes, this.options.rules);
    let blanksBefore = 0;
    await this.walk.walk(source, layout, [...layout.headers.keys()], (cells, row) => {
      const label = this.at.plot ? this.text(cells, "plot") : cellText(cells.find((cell) => !isMissing(cell)));
      const isSummary = SUMMARY_ROW.test(label) && !/\d$/.test(label) && label.length > 2;
      if (isSummary || isTotalLabel(this.text(cells, "species"))) return this.walk.leaveOut("notes");
      if (this.plots.length > 0) this.blankRows += this.walk.blankRows - blanksBefore;
      blanksBefore = this.walk.blankRows;
      const plot = this.plotOf(cells, row);
      if (!plot) return;
      this.place(plot, cells, row);
      if (this.speciesColumns.length === 0) return this.addRow(plot, cells, row);
      this.speciesColumns.forEach((column, species) => {
        if (isNumeric(cells[column])) this.numeric.add(column);
        // A column that is in no list may be no species at all.
        plot.counts[species] = this.count(cells, row, column, !!classings[species]);
      });
    });
    for (const plot of this.plots) plot.counts = this.speciesCodes.map((_, species) => plot.counts[species] ?? 0);
  }

  private text(cells: CellValue[], key: TallyKey): string {
    const value = cells[this.at[key]?.column ?? -1] ?? "";
    return isMissing(value) ? "" : cellText(value);
  }

  private fault(cause: string, row: number, column: number | undefined, message: string): undefined {
    this.walk.fault(cause, this.source.locate(row, column), message);
  }

  private keepOne(lead: string): string {
    return cure(this.options, "keep the rows of one", flagText("--where", "HEADER", "VALUE"), lead);
  }

  private plotOf(cells: CellValue[], row: number): (typeof this.plots)[number] | undefined {
    const column = this.at.plot?.column;
    const id = this.at.plot ? this.text(cells, "plot") : String(this.plots.length + 1);
    if (id === "")
      return this.fault("no plot", row, column, "this row has no plot. Enter its plot, or Total if it is a total.");
    const stratum = this.text(cells, "stratum") || undefined;
    const label = [stratum ?? "", id].map(comparable).join("\n");
    const known = this.byLabel.get(label);
    if (known && this.speciesColumns.length > 0) {
      const keep = this.keepOne("If the table holds several blocks or visits,");
      return this.fault("repeat", row, column, `plot ${quoted(id)} has a row already. Renumber or remove one. ${keep}`);
    }
    if (known) return known;
    if (this.plots.length === LIMITS.plots)
      throw new InputError({
        ...this.source.locate(row),
        message: `there are more than the limit of ${grouped(LIMITS.plots)} plots. Keep those of one block.`,
      });
    const plot = { id, stratum, counts: [], row };
    this.byLabel.set(label, plot);
    this.plots.push(plot);
    return plot;
  }

  private place(plot: RealPlot, cells: CellValue[], row: number): void {
    const { x: east = this.at.longitude, y: north = this.at.latitude } = this.at;
    if (!east || !north) return;
    const [x, y] = [east, north].map(({ column, header, scale }) => {
      const value = this.numbers.read(cells[column]);
      if (typeof value === "number") return value * scale;
      return this.fault(`bad ${column}`, row, column, `${header} ${value}`) ?? NaN;
    });
    if (Number.isNaN(x + y)) return;
    if (plot.x !== undefined && (plot.x !== x || plot.y !== y)) {
      const pass = cure(this.options, "pass over those columns", `--column ${east.meaning}=`, "If they are of trees,");
      this.fault("moved", row, east.column, `plot ${quoted(plot.id)} has two positions. Correct one. ${pass}`);
    } else Object.assign(plot, { x, y });
  }

  private count(cells: CellValue[], row: number, column: number, isChecked = true): number {
    const text = cellText(cells[column]);
    const value = NO_TREES.test(text) ? 0 : this.numbers.read(cells[column]);
    if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= MOST_TREES) return value;
    const problem =
      typeof value === "string"
        ? value
        : Number.isNaN(value)
          ? `is ${quoted(text)}. Enter 0 if there were no trees, or remove the plot if it was not counted.`
          : `is ${plain(value)}. Enter the trees counted in the plot, as a whole number from 0 to ${grouped(MOST_TREES)}.`;
    if (isChecked) this.fault(`bad ${column}`, row, column, `${quoted(this.layout.headers[column])} ${problem}`);
    return 0;
  }

  private addRow(plot: RealPlot, cells: CellValue[], row: number): void {
    const { allRows, species: given = "" } = this.options.choices ?? {};
    const [named, column] = [this.text(cells, "species"), this.at.count?.column];
    if (cells.some(isPlainlyDead)) {
      if (!allRows) return this.walk.leaveOut("dead");
      this.deadRows++;
    }
    if (named && column !== undefined && cellText(cells[column]) === "")
      return this.fault("no count", row, column, `${quoted(named)} has no count. Enter one, or 0.`);
    const trees = column === undefined ? Number(named !== "") : this.count(cells, row, column);
    const code = named || given;
    if (trees === 0) return;
    if (code === "") {
      const give = cure(this.options, "give them one species", "--species PL", "Or");
      return this.fault("no species", row, this.at.species?.column, `these trees have no species. Enter it. ${give}`);
    }
    let species = this.speciesCodes.findIndex((known) => known.toUpperCase() === code.toUpperCase());
    if (species < 0) species = this.speciesCodes.push(code) - 1;
    if (species >= LIMITS.species) throw new InputError({ ...this.source.locate(row), message: TOO_MANY_SPECIES });
    if (plot.counts[species] && !allRows) {
      const add = cure(this.options, "add up every row", "--all-rows", "If they are size classes,");
      const keep = this.keepOne("If they are several blocks or visits,");
      this.fault("repeat", row, column, `plot ${quoted(plot.id)} has a row of ${quoted(code)} already. ${add} ${keep}`);
    }
    plot.counts[species] = (plot.counts[species] ?? 0) + trees;
  }
}
