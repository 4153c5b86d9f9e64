import { cellText, type Cell, type CellValue } from "../../cells/cell";
import { LIMITS } from "../../engine/limits";
import { classSpecies, unlistedFault } from "../../engine/species/classing";
import type { RealPlot, RealPlots } from "../../engine/surveys/real-plots";
import type { Fault } from "../../faults";
import { counted, grouped, quoted, some } from "../../wording";
import { cure } from "./choices";
import { projectDegrees } from "./degrees";
import { columnNamed, findLayout, headersSeen, type Layout } from "./layout";
import { numberReaderFor } from "./numbers";
import { addedPlots, describeGaps, findGaps, missingPlots } from "./plot-gaps";
import type { TableSource } from "./source";
import { sampleOf, statementOf, type Sample, type Statement } from "./statement";
import { isOtherMeasure, TALLY_HEADINGS, tallyHeaderTest, type TallyKey } from "./tally-headings";
import { TallyScan, type TallyOptions } from "./tally-scan";

export interface Tallies extends RealPlots {
  statement: Statement;
  warnings: string[];
}

export interface TalliesRead extends Tallies {
  /** What must be settled before the tallies are used. */
  faults: Fault[];
  sample: Sample;
  /** The plots that have a row. */
  listed: number;
  /** Plots that the numbering skips. */
  gaps: { plots: number; text: string } | null;
}

const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);

/** The layout, and the columns that may each count a species. The user's lists outrank what a header suggests. */
function findColumns(source: TableSource, options: TallyOptions): { layout: Layout<TallyKey>; species: number[] } {
  const { rules, choices: { columns: named = {} } = {} } = options;
  const isHeader = tallyHeaderTest(rules);
  const found = findLayout(source, { ...options, headings: TALLY_HEADINGS, isWanted: () => true, isHeader });
  const classings = classSpecies(found.headers, rules);
  const isListed = (column: number): boolean =>
    classings[column]?.by === "your lists" && classings[column].group !== "Ignored";
  const columns = found.columns.filter(
    ({ column, header }) => !isListed(column) || Object.values(named).includes(header),
  );
  const has = (key: TallyKey): boolean => columns.some((it) => it.key === key);
  // R and spreadsheets leave the header blank above the rows' names.
  const hasRowNames = found.headerRow >= 0 && found.headers[0] === "Column 1" && !isListed(0);
  const lacksPlots = !has("plot") && !has("species") && !("Plot" in named);
  if (hasRowNames && lacksPlots && !columns.some(({ column }) => column === 0))
    columns.unshift({ key: "plot", meaning: "Plot", column: 0, header: found.headers[0], scale: 1 });
  const free = [...found.headers.keys()].filter(
    (column) =>
      !columns.some((it) => it.column === column) &&
      !(hasRowNames && column === 0) &&
      (isListed(column) || (classings[column]?.group !== "Ignored" && !isOtherMeasure(found.headers[column]))),
  );
  const isLong = has("species") || (has("count") && !free.some((column) => classings[column]));
  return {
    layout: { ...found, columns: columns.filter(({ key }) => isLong || key !== "count") },
    species: isLong ? [] : free,
  };
}

function layoutFault({ columns, headers }: Layout<TallyKey>, isWide: boolean, options: TallyOptions): string | null {
  const has = (key: TallyKey): boolean => columns.some((it) => it.key === key);
  const choose = (meaning: string): string =>
    `no column is known as ${meaning}. ${headersSeen(headers)} ${cure(options, "choose it", `--column ${meaning}=HEADER`)}`;
  if (isWide) return null;
  if (!has("species") && !has("count"))
    return `no column counts a species. ${headersSeen(headers)} Head a column with each species' code, or give rows of Plot, Species and Count.`;
  if (!has("species")) return null;
  if (!has("plot")) return choose("Plot");
  if (has("count") || options.choices?.allRows) return null;
  return `${choose("Count")} ${cure(options, "add up every row", "--all-rows", "If each row is one tree,")}`;
}

/** Columns that would count the same trees twice, or that nothing shows to be species. */
function checkColumns(
  { speciesCodes, plots }: RealPlots,
  { rules }: TallyOptions,
): Record<"faults" | "doubts", string[]> {
  const classings = classSpecies(speciesCodes, rules);
  const [faults, doubts]: string[][] = [[], []];
  const names = speciesCodes.map((code) => code.replace(/ \(column \d+\)$/, "").toUpperCase());
  const twice = speciesCodes.find((_, i) => names.indexOf(names[i]) < i);
  if (twice) faults.push(`${quoted(twice)} has the header of an earlier column. Rename or remove one.`);
  classings.forEach((own, i) => {
    const others = [...classings.keys()].filter((other) => other !== i && classings[other]);
    const isSumOf = (parts: number[]): boolean =>
      plots.filter(({ counts }) => parts.filter((part) => counts[part] > 0).length > 1).length > 1 &&
      plots.every(({ counts }) => counts[i] === total(parts.map((part) => counts[part])));
    const parts = [others, others.filter((other) => classings[other]?.group === own?.group)].find(isSumOf);
    if (!own || !parts) return;
    const codes = parts.map((part) => speciesCodes[part]);
    (own.by === "your lists" ? doubts : faults).push(
      `${quoted(speciesCodes[i])} is the sum of ${some(codes, 6)} in every plot. If it is their total, put it in Species_Ignored, and otherwise in its species list.`,
    );
  });
  const guessed = speciesCodes.filter((_, i) => classings[i] && classings[i].by !== "your lists");
  if (guessed.length > 0)
    doubts.push(
      `These columns are in no species list, and were taken as counts of trees: ${some(guessed.map(quoted), 30)}. Put any that is something else in Species_Ignored.`,
    );
  return { faults, doubts };
}

function rowWarnings(scan: TallyScan, statement: Statement): string[] {
  const { plots, blankRows, deadRows } = scan;
  const { notes } = statement.leftOut;
  const trees = plots.map(({ counts }) => total(counts));
  const [last] = plots.slice(-1);
  const endsInSum =
    trees.slice(0, -1).filter(Boolean).length > 2 &&
    last.counts.every((count, i) => 2 * count === total(plots.map(({ counts }) => counts[i])));
  return [
    notes && `${counted(notes, "row")} of totals or notes gave no plot.`,
    endsInSum && `The last plot, ${quoted(last.id)}, is the sum of all the others. If it is their total, remove it.`,
    blankRows &&
      !statement.columns.Plot &&
      `${counted(blankRows, "blank row")} gave no plot. For an empty plot, enter a 0.`,
    deadRows && `${counted(deadRows, "row says", "rows say")} dead, and counted all the same.`,
  ].filter((warning) => typeof warning === "string");
}

/** A stray word among the plots' labels would be one more plot, and most likely an empty one. */
function oddLabels({ plots }: TallyScan, source: TableSource): { faults: Fault[]; doubts: string[] } {
  const shapes = plots.map(({ id }) => id.toLowerCase().replace(/\d+/g, "0"));
  const usual = [...shapes].sort()[shapes.length >> 1];
  const odd = plots.filter((_, i) => shapes[i] !== usual);
  if (odd.length > plots.length / 4 || !usual?.includes("0")) return { faults: [], doubts: [] };
  const unlike = (id: string): string => `${quoted(id)} is not numbered like the other plots`;
  const words = odd.filter(({ id }) => !/\d/.test(id) || /^#\p{L}/u.test(id));
  const mend = "Give it a number, or remove the row.";
  return {
    faults: words.slice(0, 3).map(({ id, row }) => ({ ...source.locate(row), message: `${unlike(id)}. ${mend}` })),
    doubts: odd.slice(0, 3).map(({ id }) => `${unlike(id)}, and was taken as a plot of its own.`),
  };
}

async function project(
  scan: TallyScan,
  source: TableSource,
  statement: Statement,
  options: TallyOptions,
): Promise<Fault[]> {
  const placed = scan.plots.filter(({ x }) => x !== undefined);
  const [x, y] = (["x", "y"] as const).map((axis) => Float64Array.from(placed, (plot) => Number(plot[axis])));
  const rows = { locate: (plot: number) => source.locate(placed[plot].row), dead: { x: [], y: [] } };
  const faults = await projectDegrees({ x, y, scan: rows, statement, whole: source.locate() }, options);
  placed.forEach((plot, i) => Object.assign(plot, { x: x[i], y: y[i] }));
  return faults;
}

/** Empty plots are easily lost from a list, and every one that is lost raises the mean. */
function withEmptyPlots(
  { speciesCodes, plots }: RealPlots,
  isLong: boolean,
  options: TallyOptions,
): Pick<TalliesRead, "plots" | "gaps" | "warnings"> & { fault?: string } {
  const { plotCount, skipGaps } = options.choices ?? {};
  const found = findGaps(plots);
  const gaps = found.length > 0 ? { plots: missingPlots(found), text: describeGaps(found) } : null;
  const give = (count: number | string): string =>
    cure(options, "give the number of plots in all", `--plot-count ${count}`, "If so,");
  if (plotCount === undefined) {
    const mayLack = isLong && plots.every(({ counts }) => total(counts) > 0);
    const doubt = gaps
      ? `${gaps.text} Empty plots that are left out make the mean too high. Were they empty? ${give(plots.length + gaps.plots)}`
      : mayLack && `No plot is empty. Did the list leave out empty plots at its end? ${give("N")}`;
    if (gaps && skipGaps) return { plots, gaps, warnings: [`${gaps.text} They were left out, as not surveyed.`] };
    if (gaps && options.front !== "command")
      return { plots, gaps, warnings: [], fault: `${gaps.text} ${cure(options, "say whether they were empty", "")}` };
    return { plots, gaps, warnings: doubt ? [doubt] : [] };
  }
  if (!Number.isInteger(plotCount) || plotCount < plots.length || plotCount > LIMITS.plots) {
    const fault = `it lists ${counted(plots.length, "plot")}, so there cannot be ${Number.isNaN(plotCount) ? "that many" : plotCount} in all. Give a whole number from ${grouped(plots.length)} to ${grouped(LIMITS.plots)}.`;
    return { plots, gaps, warnings: [], fault };
  }
  const isOneStratum = plots.every(({ stratum }) => stratum === plots[0].stratum);
  const added = addedPlots(found, plotCount - plots.length).map(({ id, stratum }) => ({
    id,
    stratum: isOneStratum ? plots[0]?.stratum : stratum,
    counts: speciesCodes.map(() => 0),
  }));
  const only = `Only ${counted(added.length, "empty plot was", "empty plots were")} added.`;
  const warnings = gaps && gaps.plots > added.length ? [`${gaps.text} ${only}`] : [];
  return { plots: [...plots, ...added], gaps, warnings };
}

/** Reads plot tallies as far as it can. What stops them from being used is in `faults`. */
export async function examineTallies(source: TableSource, options: TallyOptions): Promise<TalliesRead> {
  const { layout, species } = findColumns(source, options);
  const isWide = species.length > 0;
  const scan = new TallyScan(source, layout, species, options);
  const unusable = layoutFault(layout, isWide, options);
  if (!unusable) await scan.read();

  // A column with no number in it, and no species' name above it, holds notes.
  const classings = classSpecies(scan.speciesCodes, options.rules);
  const kept = [...classings.keys()].filter((i) => !isWide || classings[i] || scan.numeric.has(species[i]));
  const speciesCodes = kept.map((i) => scan.speciesCodes[i]);
  const statement = statementOf(layout, layout.columns, scan.walk);
  if (isWide) statement.passedOver = statement.passedOver.filter((header) => !speciesCodes.includes(header));
  for (const i of kept) {
    const { group = "In no list", by = "" } = classings[i] ?? {};
    statement.species[scan.speciesCodes[i]] = { group, by };
  }
  const degreeFaults = await project(scan, source, statement, options);
  const listed = scan.plots.map(({ id, stratum, x, y, counts }): RealPlot => ({
    id,
    stratum,
    x,
    y,
    counts: kept.map((i) => counts[i]),
  }));
  const { plots, gaps, warnings, fault } = withEmptyPlots({ speciesCodes, plots: listed }, !isWide, options);
  const columns = isWide ? checkColumns({ speciesCodes, plots: listed }, options) : { faults: [], doubts: [] };
  const unlisted = kept.flatMap((i) => (classings[i] ? [] : [scan.speciesCodes[i]]));
  const lack =
    listed.length === 0
      ? scan.walk.faults.length === 0 && "it has no plots. Add a row for each."
      : isWide && kept.length === 0 && layoutFault(layout, false, options);
  const [whole, odd] = [source.locate(), oddLabels(scan, source)];
  return {
    speciesCodes,
    plots,
    listed: listed.length,
    gaps,
    statement,
    sample: sampleOf(source, layout, scan.walk.values),
    warnings: [
      ...warnings,
      ...columns.doubts,
      ...odd.doubts,
      ...rowWarnings(scan, statement),
      ...(statement.projected?.warnings ?? []),
    ],
    faults: [
      ...layout.faults,
      // A table of covers has a fault in every column.
      ...scan.walk.faults.slice(0, 8),
      ...odd.faults,
      ...degreeFaults,
      ...[unusable ?? lack, fault, ...columns.faults].flatMap((message) => (message ? [{ ...whole, message }] : [])),
      ...(unlisted.length > 0 ? [{ ...whole, ...unlistedFault(unlisted) }] : []),
    ],
  };
}

export function tallyHeaders(source: TableSource, options: TallyOptions): string[] {
  return findColumns(source, options).layout.headers;
}

/** The headers and every row under them, to copy to a sheet. Numbers become numbers, but labels such as 03 stay text. */
export async function tallyRows(source: TableSource, options: TallyOptions): Promise<Cell[][]> {
  const { headerRow, headers, columns } = findColumns(source, options).layout;
  const numbers = numberReaderFor(source, headerRow);
  const labels = [
    ...columns.flatMap(({ key, column }) => (["plot", "stratum", "species"].includes(key) ? [column] : [])),
    ...Object.keys(options.choices?.where ?? {}).map((name) => columnNamed(headers, name)),
  ];
  const cellOf = (value: CellValue, column: number): Cell => {
    const [text, number] = [cellText(value), numbers.read(value)];
    return Number.isFinite(number) && (!labels.includes(column) || String(number) === text) ? number : text;
  };
  const rows: Cell[][] = [headers];
  await source.eachRow(headerRow, [...headers.keys()], (cells) => rows.push(cells.map(cellOf)));
  return rows;
}
