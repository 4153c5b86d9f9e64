import { CellGrid } from "../geometry/cell-grid";
import { Landscape } from "../landscape/landscape";
import { drawNodes, type Nodes } from "../landscape/nodes";
import { noProgress, span, type Progress } from "../progress";
import { namedStream } from "../random/stream";
import { drawHeights, overtop } from "./heights";
import { densityTable, regenerate } from "./natural";
import { competitionPixels, siteColumns, summitColumns } from "./place-columns";
import { plantTrees } from "./planted";
import { sizeTrees } from "./sizes";
import { searchRadius, spacingFactors } from "./spacing-factor";
import type { Cohort, StandSpec } from "./spec";
import type { Stand, TreeColumns } from "./stand";
import { Stems } from "./stems";
import { expectedTrees } from "./workload";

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

function placeStems(spec: StandSpec, nodes: Nodes, seed: number, progress: Progress): Stems {
  const landscape = new Landscape(spec.landscape, nodes);
  const densities = spec.natural.map((cohort) => densityTable(cohort, spec.occurrence));
  const stems = new Stems(landscape, expectedTrees(spec, landscape, densities));
  plantTrees(spec, landscape, seed, stems);
  spec.natural.forEach((cohort, i) => {
    progress(i / spec.natural.length);
    regenerate(
      spec.planting.cohorts.length + i,
      densities[i],
      landscape,
      namedStream(seed, cohort.id, "position"),
      stems,
    );
  });
  stems.trim();
  return stems;
}

export function generateStand(order: StandOrder, progress: Progress = noProgress): GeneratedStand {
  const { spec, seed, nodes = drawNodes(spec.landscape, seed) } = order;
  const { frame } = spec.landscape;
  const cohorts: Cohort[] = [...spec.planting.cohorts, ...spec.natural];
  const speciesCodes = [...new Set(cohorts.map((cohort) => cohort.species))];
  const stems = placeStems(spec, nodes, seed, span(progress, 0, 0.3));
  const byCohort = (value: (cohort: Cohort) => number): Uint8Array => {
    const values = Uint8Array.from(cohorts, value);
    const column = new Uint8Array(stems.count);
    for (let tree = 0; tree < column.length; tree++) column[tree] = values[stems.cohort[tree]];
    return column;
  };

  const drawn = drawHeights(cohorts, stems.cohort, seed);
  const grid = new CellGrid(frame, stems.x, stems.y, searchRadius(drawn));
  const canopy = { frame, grid, heights: drawn, selected: byCohort((cohort) => +cohort.selected) };
  const final = overtop(canopy, cohorts, stems.cohort, spec.competition, span(progress, 0.3, 0.45));
  const factors = spacingFactors({ ...canopy, heights: final }, span(progress, 0.45, 0.9));
  const sizes = sizeTrees(cohorts, stems.cohort, { drawn, final }, seed);
  const [nearestSummit, nearestX, nearestY] = summitColumns(stems.nearestSummit, nodes.Terrain);
  const [secondSummit, secondX, secondY] = summitColumns(stems.secondSummit, nodes.Terrain);
  const number = new Int32Array(stems.count);
  for (let tree = 0; tree < number.length; tree++) number[tree] = tree + 1;

  const trees: TreeColumns = {
    number,
    x: stems.x,
    y: stems.y,
    species: byCohort((cohort) => speciesCodes.indexOf(cohort.species)),
    height: final,
    ...sizes.columns,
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
    preference: byCohort((cohort) => cohort.preference),
    competitionPixel: competitionPixels(stems, frame, searchRadius(final)),
    cohort: byCohort((cohort) => cohort.id),
  };
  return { stand: { frame, count: stems.count, speciesCodes, trees }, nodes, warnings: sizes.warnings };
}
