import { boundsOf, type Point } from "./frame";

/** Past this many plots, the quicker order of a winding path is enough. */
const MOST_IMPROVED = 1500;

const gap = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Fewer plots than this are too few to show a gap between parts. */
const LEAST_PARTED = 200;

/** Back and forth in bands from south to north, finishing each distant part before the next. */
function winding<Plot extends Point>(plots: Plot[]): Plot[] {
  const { width, height } = boundsOf(plots);
  for (const axis of plots.length < LEAST_PARTED ? [] : (["x", "y"] as const)) {
    const along = [...plots].sort((a, b) => a[axis] - b[axis]);
    const cut = along.findIndex((plot, i) => i > 0 && plot[axis] - along[i - 1][axis] > Math.max(width, height) / 10);
    if (cut > 0) return [...winding(along.slice(0, cut)), ...winding(along.slice(cut))];
  }
  const sorted = [...plots].sort((a, b) => a.y - b.y || a.x - b.x);
  const size = Math.ceil(Math.sqrt(3 * plots.length));
  return Array.from({ length: Math.ceil(plots.length / size) }, (_, band) =>
    sorted.slice(band * size, (band + 1) * size).sort((a, b) => (band % 2 ? b.x - a.x : a.x - b.x)),
  ).flat();
}

/** A short walk from the south-west: to the nearest plot each time, with its crossings then undone. The given order has no effect. */
export function walkingOrder<Plot extends Point>(plots: Plot[]): Plot[] {
  if (plots.length > MOST_IMPROVED) return winding(plots);
  const left = [...plots].sort((a, b) => a.x + a.y - b.x - b.y || a.x - b.x);
  const path = left.splice(0, 1);
  while (left.length > 0) {
    const here = path[path.length - 1];
    // On a grid, keeping straight on beats an equally near plot to the side.
    const ahead =
      path.length > 1 ? { x: 2 * here.x - path[path.length - 2].x, y: 2 * here.y - path[path.length - 2].y } : here;
    const costs = left.map((plot) => gap(here, plot) + 0.01 * gap(ahead, plot));
    path.push(...left.splice(costs.indexOf(Math.min(...costs)), 1));
  }
  for (let isShorter = true, round = 0; isShorter && round < 8; round++) {
    isShorter = false;
    for (let from = 1; from < path.length - 1; from++) {
      for (let to = from + 1; to < path.length; to++) {
        const beyond = (plot: Point): number => (to + 1 < path.length ? gap(plot, path[to + 1]) : 0);
        if (
          gap(path[from - 1], path[to]) + beyond(path[from]) >
          gap(path[from - 1], path[from]) + beyond(path[to]) - 0.01
        )
          continue;
        path.splice(from, 0, ...path.splice(from, to + 1 - from).reverse());
        isShorter = true;
      }
    }
  }
  return path;
}

export function walkLength(path: Point[]): number {
  return path.reduce((sum, plot, i) => sum + (i > 0 ? gap(path[i - 1], plot) : 0), 0);
}
