import { median } from "../estimate";
import { CellGrid } from "../geometry/cell-grid";
import { HECTARE, hectares, type Block } from "../geometry/frame";
import type { Places } from "./counts";
import { coherenceAt } from "./prediction";

// Rows show as a wave in the offsets between nearby trees. Only near pairs are used, since real rows bend.

interface Offset {
  east: number;
  north: number;
  weight: number;
}

/** Rows that run at a bearing, in radians. */
interface Wave {
  bearing: number;
  spacing: number;
}

export interface Rows extends Wave {
  /** The spacing along a row, or null where it is not regular. */
  along: number | null;
  tolerance: number;
}

const MOST_OFFSETS = 20_000;
const LEAST_TREES = 30;
/** As minus the logarithm of its chance. The best of some thousands of waves in a pattern with no rows reaches about 9. */
const LEAST_SURPRISE = 14;
/** For a wave along rows that have been found, in standard errors. */
const LEAST_EVIDENCE = 5;

const meanSpacing = (block: Block, { x }: Places): number => Math.sqrt((hectares(block) * HECTARE) / x.length);

function offsetsOf(block: Block, from: Places, to: Places, reach: number): Offset[] & { trees: number } {
  const grid = new CellGrid(block, to.x, to.y, reach);
  const offsets: Offset[] = [];
  const count = from.x.length;
  // A stride with no factor in common with the count visits trees from all over the map.
  const stride = count % 7919 === 0 ? 7907 : 7919;
  let turn = 0;
  for (; turn < count && offsets.length < MOST_OFFSETS; turn++) {
    const [x, y] = [from.x[(turn * stride) % count], from.y[(turn * stride) % count]];
    for (const other of grid.within(x, y, reach)) {
      const [east, north] = [to.x[other] - x, to.y[other] - y];
      const weight = Math.cos((Math.PI / 2) * (Math.hypot(east, north) / reach)) ** 2;
      if (north > 0 || (north === 0 && east > 0)) offsets.push({ east, north, weight });
    }
  }
  return Object.assign(offsets, { trees: turn });
}

const across = ({ east, north }: Offset, bearing: number): number =>
  east * Math.cos(bearing) - north * Math.sin(bearing);
const noiseOf = (offsets: Offset[]): number => Math.sqrt(offsets.reduce((sum, { weight }) => sum + weight ** 2, 0) / 2);

/** The height of the wave at each spacing. Offsets are put in narrow bins first, which saves most of the work. */
function heightsAt(offsets: Offset[], bearing: number, spacings: number[]): number[] {
  const width = Math.min(...spacings) / 16;
  const [sin, cos] = [Math.sin(bearing) / width, Math.cos(bearing) / width];
  const bins = new Float64Array(2048);
  for (const { east, north, weight } of offsets) bins[Math.round(Math.abs(east * cos - north * sin))] += weight;
  return spacings.map((spacing) =>
    bins.reduce(
      (sum, weight, bin) => (weight ? sum + weight * Math.cos((2 * Math.PI * bin * width) / spacing) : sum),
      0,
    ),
  );
}

/** 1 for trees exactly in line, and 0 for no rows. */
function coherence(offsets: Offset[], { bearing, spacing }: Wave): number {
  return heightsAt(offsets, bearing, [spacing])[0] / offsets.reduce((sum, { weight }) => sum + weight, 0);
}

const series = (least: number, most: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => least * (most / least) ** (i / (count - 1)));

/** Every second row, and each diagonal, makes a wave too. The true one is the widest of those that are strong. */
function widestWave<Found extends Wave & { evidence: number }>(waves: Found[]): Found {
  // Evidence is in standard errors.
  const strongest = (some: Found[]): Found => some.reduce((a, b) => (b.evidence > a.evidence ? b : a));
  const least = 0.7 * strongest(waves).evidence;
  const strong = waves.filter(({ evidence }) => evidence >= Math.min(least, least / 0.7));
  const widest = Math.max(...strong.map(({ spacing }) => spacing));
  return strongest(strong.filter(({ spacing }) => spacing > 0.8 * widest));
}

function toleranceOf(found: number): number {
  return series(0.01, 0.45, 80).find((tolerance) => coherenceAt(tolerance) <= found) ?? 0.45;
}

export function findRows(block: Block, trees: Places): Rows | null {
  if (trees.x.length < LEAST_TREES) return null;
  const gap = meanSpacing(block, trees);
  const near = offsetsOf(block, trees, trees, 6 * gap);
  const spacings = series(0.35 * gap, 3 * gap, 50);
  const bearings = Array.from({ length: 90 }, (_, i) => (i * Math.PI) / 90);
  const heights = bearings.map((bearing) => heightsAt(near, bearing, spacings));
  const noise = noiseOf(near);
  const powerOf = (height: number): number => 1 + (2 * height) / near.trees;
  const rough = widestWave(
    spacings.flatMap((spacing, i) => {
      // Clumps raise the waves of every bearing, so each is judged against the usual power at its spacing.
      const usual = median(heights.map((row) => row[i]));
      return bearings.map((bearing, j) => ({
        bearing,
        spacing,
        evidence: (heights[j][i] - usual) / noise,
        rise: powerOf(heights[j][i]) / Math.max(1, powerOf(usual)),
      }));
    }),
  );
  // Chance power has a gamma distribution, whose long tail matters in a small map.
  const surprise = (near.trees / (2 * noise)) ** 2 * (rough.rise - 1 - Math.log(rough.rise));
  if (!(rough.rise > 1 && surprise > LEAST_SURPRISE)) return null;

  const far = offsetsOf(block, trees, trees, 10 * gap);
  const wavesAt = (offsets: Offset[], bearing: number, tried: number[]): (Wave & { evidence: number })[] => {
    const error = noiseOf(offsets);
    return heightsAt(offsets, bearing, tried).map((height, i) => ({
      bearing,
      spacing: tried[i],
      evidence: height / error,
    }));
  };
  const wave = widestWave(
    Array.from({ length: 21 }, (_, i) =>
      wavesAt(far, rough.bearing + (i - 10) / 300, series(0.93 * rough.spacing, 1.07 * rough.spacing, 50)),
    ).flat(),
  );
  const inRow = far.filter((offset) => Math.abs(across(offset, wave.bearing)) < wave.spacing / 2);
  const living = (gap * gap) / wave.spacing;
  const along = widestWave(wavesAt(inRow, wave.bearing + Math.PI / 2, series(0.25 * living, 1.5 * living, 600)));
  const isRegular = along.evidence > LEAST_EVIDENCE;
  const tolerance = toleranceOf(
    isRegular ? Math.sqrt(coherence(near, wave) * coherence(inRow, along)) : coherence(near, wave),
  );
  return { ...wave, along: isRegular ? along.spacing : null, tolerance };
}

/** Whether some trees stand in the rows that others show. */
export function standsInRows(block: Block, trees: Places, planted: Places, rows: Rows): boolean {
  const offsets = offsetsOf(block, trees, planted, 3 * rows.spacing);
  const evidence = heightsAt(offsets, rows.bearing, [rows.spacing])[0] / noiseOf(offsets);
  return evidence > 3 && coherence(offsets, rows) > 0.7 * coherenceAt(rows.tolerance);
}
