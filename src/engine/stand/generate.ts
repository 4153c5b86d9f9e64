import { CellGrid } from "../geometry/cell-grid";
import { hectares } from "../geometry/frame";
import { regionOf, strataOf, stratumName } from "../geometry/regions";
import { Landscape } from "../landscape/landscape";
import { drawNodes, type Nodes } from "../landscape/nodes";
import { noProgress, span, type Progress } from "../progress";
import { namedStream } from "../random/stream";
import { drawHeights, overtop } from "./heights";
import { densityTable, regenerate } from "./natural";
import { competitionPixels, siteColumns, summitColumns } from "./place-columns";
import { plantTrees } from "./planted";
import { sizeTrees, type SizeColumns } from "./sizes";
import { searchRadius, spacingFactors, type Canopy } from "./spacing-factor";
import { cohortsOf, cohortStream, speciesCodesOf, type Cohort, type StandSpec } from "./spec";
import type { Stand, TreeColumns } from "./stand";
import { Stems } from "./stems";
import { checkLeastTrees, checkTreeCount, expectedTrees } from "./workload";

export interface StandOrder {
  spec: StandSpec;
  seed: number;
  /** Nodes to use in place of drawing them. */
  nodes?: Nodes;
}

export interface GeneratedStand {
  stand: Stand & { trees: TreeColumns };
  nodes: Nodes;
  warnings: string[];
}

type CoreColumns = SizeColumns &
  Pick<TreeColumns, "number" | "x" | "y" | "species" | "height" | "preference" | "cohort">;

interface Growth extends Omit<GeneratedStand, "stand"> {
  stand: Stand & { trees: CoreColumns };
  stems: Stems;
  canopy: Canopy;
}

function placeStems({ spec, seed }: StandOrder, nodes: Nodes, densities: Float64Array[][], progress: Progress): Stems {
  const { frame } = spec.landscape;
  const landscape = new Landscape(spec.landscape, nodes);
  const stems = new Stems(landscape, expectedTrees(spec, landscape, densities));
  const cohorts = cohortsOf(spec);
  strataOf(frame).forEach((stratum, index) => {
    const [regime, name] = [spec.regimes[index], stratumName(frame, stratum)];
    const ground = { region: regionOf(frame, stratum), landscape, stems };
    const planting = namedStream(seed, "planting", ...(name === undefined ? [] : [name]));
    plantTrees(regime, cohorts.indexOf(regime.planting.cohorts[0]), ground, planting);
    regime.natural.forEach((cohort, i) => {
      progress(cohorts.indexOf(cohort) / cohorts.length);
      regenerate(cohorts.indexOf(cohort), densities[index][i], ground, cohortStream(seed, cohort, "position"));
    });
  });
  stems.trim();
  // The estimate that let it through may have been a little low.
  checkTreeCount(hectares(spec.landscape.frame), stems.count / hectares(spec.landscape.frame), "about");
  return stems;
}

/** All of a stand that surveys and summaries use, and what the other columns are made from. */
function grow(order: StandOrder, progress: Progress): Growth {
  const { spec, seed } = order;
  const densities = spec.regimes.map(({ natural, occurrence }) =>
    natural.map((cohort) => densityTable(cohort, occurrence)),
  );
  checkLeastTrees(spec, densities);
  const nodes = order.nodes ?? drawNodes(spec.landscape, seed);
  const { frame } = spec.landscape;
  const cohorts = cohortsOf(spec);
  const speciesCodes = speciesCodesOf(spec);
  const stems = placeStems(order, nodes, densities, span(progress, 0, 0.6));
  const byCohort = (value: (cohort: Cohort) => number): Uint8Array => {
    const values = Uint8Array.from(cohorts, value);
    const column = new Uint8Array(stems.count);
    for (let tree = 0; tree < column.length; tree++) column[tree] = values[stems.cohort[tree]];
    return column;
  };

  const drawn = drawHeights(cohorts, stems.cohort, seed);
  const grid = new CellGrid(frame, stems.x, stems.y, searchRadius(drawn));
  const canopy = { region: regionOf(frame), grid, heights: drawn, selected: byCohort((cohort) => +cohort.selected) };
  const final = overtop(canopy, cohorts, stems.cohort, spec.competition, span(progress, 0.6, 0.9));
  const { columns, warnings } = sizeTrees(cohorts, stems.cohort, { drawn, final }, seed);
  const number = new Int32Array(stems.count);
  for (let tree = 0; tree < number.length; tree++) number[tree] = tree + 1;
  const trees = {
    number,
    x: stems.x,
    y: stems.y,
    species: byCohort((cohort) => speciesCodes.indexOf(cohort.species)),
    height: final,
    ...columns,
    preference: byCohort((cohort) => cohort.preference),
    cohort: byCohort((cohort) => cohort.id),
  };
  const stand = { frame, count: stems.count, speciesCodes, trees };
  return { stand, nodes, warnings, stems, canopy: { ...canopy, heights: final } };
}

/** The same trees as `generateStand` gives, without the spacing factors and layer columns that take half its time. */
export function growStand(order: StandOrder, progress: Progress = noProgress): { stand: Stand; warnings: string[] } {
  const { stand, warnings } = grow(order, progress);
  return { stand, warnings };
}

export function generateStand(order: StandOrder, progress: Progress = noProgress): GeneratedStand {
  const { stand, nodes, warnings, stems, canopy } = grow(order, span(progress, 0, 0.5));
  const factors = spacingFactors(canopy, span(progress, 0.5, 0.95));
  const [nearestSummit, nearestX, nearestY] = summitColumns(stems.nearestSummit, nodes.Terrain);
  const [secondSummit, secondX, secondY] = summitColumns(stems.secondSummit, nodes.Terrain);
  const trees: TreeColumns = {
    ...stand.trees,
    spacingAll: factors.all,
    spacingTaller: factors.taller,
    spacingSelected: factors.selected,
    ...siteColumns(stems.site),
    nearestSummit,
    nearestX,
    nearestY,
    secondSummit,
    secondX,
    secondY,
    competitionPixel: competitionPixels(stems, stand.frame, searchRadius(canopy.heights)),
  };
  return { stand: { ...stand, trees }, nodes, warnings };
}
