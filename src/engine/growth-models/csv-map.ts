import type { Cell } from "../../cells/cell";
import { HECTARE, type Block } from "../geometry/frame";
import { stratumFinder } from "../geometry/regions";
import { TREE_COLUMNS, treeRows } from "../stand/columns";
import type { Stand } from "../stand/stand";
import { tableOf, type ModelFormat, type ModelTable, type Sample } from "./format";

/** Every tree, under the TreeList's headers. Columns that the stand lacks are left out. */
export function stemTable(stand: Stand): ModelTable {
  const kept = TREE_COLUMNS.flatMap(({ key }, column) => (stand.trees[key] ? [column] : []));
  const cellsOf = treeRows(stand);
  const row = (tree: number): Cell[] => {
    const cells = cellsOf(tree);
    return kept.map((column) => cells[column]);
  };
  return { name: "Trees", headers: kept.map((column) => TREE_COLUMNS[column].header), count: stand.count, row };
}

function plotTable({ plots, plotArea }: Pick<Sample, "plots" | "plotArea">): ModelTable {
  const perHa = (trees: number[]): number => (trees.length * HECTARE) / plotArea;
  const rows = plots.map(({ x, y, trees }, plot) => [plot + 1, x, y, plotArea, trees.length, perHa(trees)]);
  return tableOf("Plots", ["Plot", "X", "Y", "Area", "Trees", "Trees/ha"], rows);
}

function withStrata(table: ModelTable, block: Block): ModelTable {
  const strata = block.outline?.strata ?? [];
  if (strata.length === 0) return table;
  const stratumAt = stratumFinder(block);
  const [x, y] = [table.headers.indexOf("X"), table.headers.indexOf("Y")];
  const row = (index: number): Cell[] => {
    const cells = table.row(index);
    return [...cells, strata[stratumAt(Number(cells[x]), Number(cells[y]))].name];
  };
  return { ...table, headers: [...table.headers, "Stratum"], row };
}

/** The trees and the plot centres, each with its stratum where there are strata. */
export function mapTables(sample: Sample): ModelTable[] {
  return [stemTable(sample.stand), plotTable(sample)].map((table) => withStrata(table, sample.stand.frame));
}

/** The whole stem map, and the plot centres. */
export const csvMap: ModelFormat = {
  name: "CSV",
  uses: [],
  hasPlots: true,
  hasAllColumns: true,
  speciesColumns: [],
  lists(sample) {
    const tables = mapTables(sample);
    return {
      files: tables.map((table) => ({ name: `${sample.name}_${table.name.toLowerCase()}.csv`, kind: "commas", table })),
      tables,
    };
  },
};
