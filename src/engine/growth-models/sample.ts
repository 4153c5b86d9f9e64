import { faultsIn, InputError } from "../../faults";
import { counted, grouped, quoted, some } from "../../wording";
import { CellGrid } from "../geometry/cell-grid";
import { radiusOfArea } from "../geometry/circle";
import { HECTARE, hectares, type Block, type Point } from "../geometry/frame";
import { describeDesign, layOutPlots, type PlotDesign } from "../geometry/plot-centres";
import { namedStream } from "../random/stream";
import { usualCode } from "../species/names";
import { speciesOf, type Stand } from "../stand/stand";
import type { Settings } from "../surveys/method";
import { refuseTree, type ModelFormat, type ModelLists, type ModelPlot, type Placing, type Sample } from "./format";
import { MODEL_FORMATS, SPECIES_COLUMNS } from "./formats";

/** With a seed, all that fixes an export. */
export interface ExportSpec {
  format: string;
  name: string;
  settings: Settings;
  /** The stand's coordinate system, for a format that uses one. */
  system?: Placing["system"] | null;
  plots: { design: PlotDesign; area: number } | null;
  /** Rows of the species table: our code, and then one for each of `SPECIES_COLUMNS`. */
  species: string[][];
}

export interface ExportOrder {
  stand: Stand;
  spec: ExportSpec;
  seed: number;
  placing?: Placing;
}

/** What an export holds, without its trees. */
export interface ExportSummary {
  format: string;
  seed: number;
  files: string[];
  design: string;
  plotArea: number;
  plots: (Point & { trees: number })[];
  warnings: string[];
}

/** In the species table, this leaves a species out on purpose. */
const LEFT_OUT = "-";
const MOST_RECORDS = 1_000_000;

export function modelCentres(frame: Block, { design, area }: NonNullable<ExportSpec["plots"]>, seed: number): Point[] {
  return layOutPlots(frame, { design, reach: radiusOfArea(area), prefix: "Model" }, namedStream(seed, "model plots"))
    .centres;
}

/** A map of the whole stand is worth having even where no plot fits. */
function centresOrWarning({ stand, spec, seed }: ExportOrder, format: ModelFormat, warn: Sample["warn"]): Point[] {
  try {
    return spec.plots ? modelCentres(stand.frame, spec.plots, seed) : [];
  } catch (error) {
    const [{ standTooSmall, message }] = faultsIn(error);
    if (!standTooSmall || !format.hasAllColumns) throw error;
    warn(`The file of plots is empty: ${message}`);
    return [];
  }
}

function samplePlots({ stand, spec: { plots } }: ExportOrder, centres: Point[]): ModelPlot[] {
  if (!plots) return [];
  const expected = (centres.length * plots.area * stand.count) / (hectares(stand.frame) * HECTARE);
  if (expected > MOST_RECORDS)
    throw new InputError({
      parameter: "Model_PlotArea",
      message: `these plots would hold about ${grouped(expected)} trees, and the limit is ${grouped(MOST_RECORDS)}. Use fewer or smaller plots.`,
    });
  const radius = radiusOfArea(plots.area);
  const grid = new CellGrid(stand.frame, stand.trees.x, stand.trees.y, radius);
  return centres.map(({ x, y }) => ({ x, y, trees: grid.within(x, y, radius).sort((a, b) => a - b) }));
}

/** Every species of the stand must be in the table, or a change of seed could be what makes an export fail. */
function translator({ stand, spec }: ExportOrder, warn: Sample["warn"]): Sample["translate"] {
  return (column, trees) => {
    const known = new Map(spec.species.map((row) => [row[0].toUpperCase(), row[1 + SPECIES_COLUMNS.indexOf(column)]]));
    const codes = stand.speciesCodes.map(
      (code) => known.get(code.toUpperCase()) ?? known.get((/\D/.test(code) && usualCode(code)) || "") ?? "",
    );
    const species = stand.trees.species ?? new Uint8Array(stand.count);
    const first = species.findIndex((index) => !codes[index]);
    if (first >= 0) {
      if (speciesOf(stand, first) === "") refuseTree(stand, first, "species");
      const unmapped = [...new Set(species)].flatMap((index) =>
        codes[index] || !stand.speciesCodes[index] ? [] : [quoted(stand.speciesCodes[index])],
      );
      throw new InputError({
        parameter: "Model_Species",
        message: `the ${column} column has no code for ${some(unmapped, 500)}. Enter the model's own code, or ${LEFT_OUT} to leave the species out.`,
      });
    }
    let leftOut = 0;
    for (const tree of trees) if (codes[species[tree]] === LEFT_OUT) leftOut++;
    if (leftOut > 0) warn(`${counted(leftOut, "tree was", "trees were")} left out, as the species table asks.`);
    return (tree) => (codes[species[tree]] === LEFT_OUT ? null : codes[species[tree]]);
  };
}

export function exportLists(order: ExportOrder): ModelLists & { summary: ExportSummary } {
  const { stand, spec, seed, placing } = order;
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const format = MODEL_FORMATS.find(({ name }) => name === spec.format) as ModelFormat;
  const [plots, plotArea] = [samplePlots(order, centresOrWarning(order, format, warn)), spec.plots?.area ?? 0];
  let isKept = (tree: number): boolean => tree >= 0;
  const translate: Sample["translate"] = (column, trees) => {
    const codeOf = translator(order, warn)(column, trees);
    isKept = (tree) => codeOf(tree) !== null;
    return codeOf;
  };
  const { settings, name } = spec;
  const lists = format.lists({ stand, settings, placing, name, plots, plotArea, translate, warn });
  const summary = {
    format: spec.format,
    seed,
    files: lists.files.map((file) => file.name),
    design: spec.plots ? describeDesign(spec.plots.design) : "the whole stand",
    plotArea,
    plots: plots.map(({ x, y, trees }) => ({ x, y, trees: trees.filter(isKept).length })),
    warnings,
  };
  return { ...lists, summary };
}
