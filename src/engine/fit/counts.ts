import jStat from "jstat";
import { CellGrid } from "../geometry/cell-grid";
import { radiusOfArea } from "../geometry/circle";
import type { Block } from "../geometry/frame";
import { regionOf, spreadPoints } from "../geometry/regions";
import { namedStream } from "../random/stream";
import type { TreeColumns } from "../stand/stand";

/** What plots of one size find. */
export interface PlotCounts {
  area: number;
  /** How many independent plots the figures are worth. */
  plots: number;
  mean: number;
  variance: number;
  /** The share with no tree. */
  empty: number;
}

export type Places = Pick<TreeColumns, "x" | "y">;

export const PLOT_AREAS = [1, 2, 5, 10, 20, 50, 100, 200];
/** A plot size is used only where the map could hold this many. */
const LEAST_PLOTS = 12;

export function placesOf({ x, y }: Places, isWanted: (tree: number) => boolean): Places {
  return { x: x.filter((_, tree) => isWanted(tree)), y: y.filter((_, tree) => isWanted(tree)) };
}

/** `weights` add up to the number of plots. */
export function summariseCounts(area: number, counts: number[], weights?: number[]): PlotCounts {
  const plots = counts.length;
  const average = (term: (count: number) => number): number =>
    counts.reduce((sum, count, plot) => sum + (weights?.[plot] ?? 1) * term(count), 0) / plots;
  const mean = average((count) => count);
  const variance = (average((count) => (count - mean) ** 2) * plots) / (plots - 1);
  return { area, plots, mean, variance, empty: average((count) => +(count === 0)) };
}

/** Counts the trees of a map in about `side` × `side` plots of each size. */
export function countInPlots(block: Block, { x, y }: Places, side: number, areas = PLOT_AREAS): PlotCounts[] {
  const region = regionOf(block);
  const grid = new CellGrid(block, x, y, 4);
  const random = namedStream(0, "fit plots");
  return areas.flatMap((area) => {
    const radius = radiusOfArea(area);
    const ground = region.area >= LEAST_PLOTS * area && region.inset(radius);
    if (!ground) return [];
    const gap = Math.sqrt(ground.area) / side;
    const counts = spreadPoints(ground, side).map((centre) => {
      // Plots in straight lines could fall in step with planting rows.
      const moved = { x: centre.x + gap * (random.next() - 0.5), y: centre.y + gap * (random.next() - 0.5) };
      const at = ground.contains(moved.x, moved.y) ? moved : centre;
      return grid.within(at.x, at.y, radius).length;
    });
    return [{ ...summariseCounts(area, counts), plots: Math.min(counts.length / 2, region.area / area) }];
  });
}

/** The dispersion test, at 5% over all the plot sizes. Counts of random trees have a variance equal to their mean. */
export function spreadOf(
  sizes: PlotCounts[],
  expected = ({ mean }: PlotCounts): number => mean,
): "clumped" | "random" | "even" {
  const chances = sizes
    .filter(({ mean, plots }) => mean * plots >= 5)
    .map((size) => jStat.chisquare.cdf(((size.plots - 1) * size.variance) / expected(size), size.plots - 1));
  const level = 0.05 / chances.length;
  return Math.max(...chances) > 1 - level ? "clumped" : Math.min(...chances) < level ? "even" : "random";
}
