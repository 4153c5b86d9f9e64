import { groupBy } from "../../collections";
import { CellGrid } from "../../engine/geometry/cell-grid";
import { extent, grown, type Point } from "../../engine/geometry/frame";
import { convexHull, inHull } from "../../engine/geometry/hull";
import { TOLERANCE } from "../../engine/geometry/tolerance";
import { valuesOf } from "../../engine/spatial/species-filter";
import { simplified } from "./headers";
import { inOrder } from "./rows";

/** A column that may name each tree's plot or census. */
export interface Grouping {
  header: string;
  labels: string[];
  /** Each tree's index into the labels. */
  of: ArrayLike<number>;
}

const TIME =
  /census|year|^yr$|invyr|date|cycle|visit|period|survey|event|measure?ment|inventa|inventu|campa[gñn]|annee|jahr|aufnahme|^a[nñ]o$|fecha|vuosi|^ar$|^rev(ision)?$/;
const PLACE =
  /plo?t|site|stand(?!ing|ard)|block|unit|quad|transect|subp|point|locat|compartment|^(id|pid|area|forest|cluster|trial)$|plac|estadillo|parcel|peuplement|flache|flaeche|bestand|probe|rodal|sitio|koeala|kuvio|metsikko|yta/;

const HAS_CENTRE = /^(plo?t|subp|point|placette|parcela|koeala|provyta)(id|no|nr|num|number|cn)?$/;

const isTimeHeader = (header: string): boolean => TIME.test(simplified(header));
export const isGroupHeader = (header: string): boolean => isTimeHeader(header) || PLACE.test(simplified(header));

/** Under a header that we do not know, only values that come in unbroken blocks may be plots. */
function isCandidate({ header, labels, of }: Grouping): boolean {
  let blocks = 1;
  for (let tree = 1; tree < of.length; tree++) if (of[tree] !== of[tree - 1]) blocks++;
  return labels.length > 1 && (isGroupHeader(header) || blocks <= Math.min(labels.length, of.length / 5));
}

/** A census is chosen first, then a plot, and then any part of it. */
function precedence({ header }: Grouping): number {
  if (isTimeHeader(header) && !/date/i.test(header)) return 0;
  return /plo?t|plac|parcel/i.test(header) && !/sub/i.test(header) ? 1 : 2;
}

const SAMPLE = 1500;
/** Two censuses put one tree this near itself, in metres. */
const SAME_TREE = 0.15;

/** Finds, for a sample of the trees, the others that stand near. */
function neighbours(x: Float64Array, y: Float64Array): { tree: number; near: { other: number; gap: number }[] }[] {
  const frame = grown(extent(x, y), 1);
  const radius = 2 * Math.sqrt((frame.width * frame.height) / x.length);
  const grid = new CellGrid(frame, x, y, radius);
  const size = Math.min(SAMPLE, x.length);
  return Array.from({ length: size }, (_, i) => {
    const tree = Math.floor((i * x.length) / size);
    // Start small, since plots that are far apart make the mean spacing huge.
    let found: number[] = [];
    for (let reach = radius / 256; reach <= radius && found.length < 8; reach *= 2)
      found = grid.within(x[tree], y[tree], reach);
    const near = found
      .slice(0, 500)
      .filter((other) => other !== tree)
      .map((other) => ({ other, gap: Math.hypot(x[other] - x[tree], y[other] - y[tree]) }));
    return { tree, near: near.sort((a, b) => a.gap - b.gap) };
  });
}

/**
 * A tree is overlaid when its nearest neighbour is of another group, and it stands on that neighbour or inside
 * that group's ground. Subplots side by side have almost none, however they are turned.
 */
function liesOnItself(
  x: Float64Array,
  y: Float64Array,
  sample: ReturnType<typeof neighbours>,
  { header, of }: Grouping,
): boolean {
  const at = (tree: number): Point => ({ x: x[tree], y: y[tree] });
  const members = groupBy(x.keys(), (tree) => of[tree]);
  // With a value for nearly every tree, it is a tag.
  if (members.size < 2 || members.size > x.length / 2) return false;
  const hulls = new Map([...members].map(([group, trees]) => [group, convexHull(trees.map(at))]));
  const tallies = new Map<number, { trees: number; overlaid: number; repeated: number }>();
  for (const { tree, near } of sample) {
    const tally = tallies.get(of[tree]) ?? { trees: 0, overlaid: 0, repeated: 0 };
    tallies.set(of[tree], tally);
    tally.trees++;
    const nearest = near.find(({ other, gap }) => gap > 0 || of[other] !== of[tree]);
    if (!nearest || of[nearest.other] === of[tree]) continue;
    if (nearest.gap < SAME_TREE) tally.repeated++;
    if (nearest.gap < SAME_TREE || inHull(hulls.get(of[nearest.other]) ?? [], at(tree), TOLERANCE)) tally.overlaid++;
  }
  // A day or year of field work is a census only if it meets the same trees again.
  const isWorkDate = isTimeHeader(header) && !/census|invyr|cycle|inventa|inventu/i.test(header);
  const counts = [...tallies.values()].map(({ trees, overlaid, repeated }) => {
    const count = isWorkDate ? repeated : overlaid;
    return count >= trees / 4 ? count : 0;
  });
  return counts.reduce((sum, count) => sum + count, 0) >= Math.max(3, 0.025 * sample.length);
}

export interface Overlay {
  header: string;
  labels: string[];
  /** The latest census, or the first plot. */
  suggested: string;
}

/** The columns in which one value must be chosen, for the trees that are left to be one stand at one time. */
export function findOverlays(x: Float64Array, y: Float64Array, groupings: Grouping[], isPolar: boolean): Overlay[] {
  const varied = groupings
    .filter(isCandidate)
    .sort((a, b) => precedence(a) - precedence(b) || a.labels.length - b.labels.length);
  if (varied.length === 0 || x.length < 2) return [];
  const sample = neighbours(x, y);
  const found = varied.find(
    (grouping) =>
      // Bearings start from each plot's own centre, however few its trees.
      (isPolar && HAS_CENTRE.test(simplified(grouping.header)) && new Set(Array.from(grouping.of)).size > 1) ||
      liesOnItself(x, y, sample, grouping),
  );
  if (!found) return [];
  const labels = inOrder([...new Set(Array.from(found.of))].map((index) => found.labels[index]));
  const known = labels.filter((label) => label !== "NA");
  const suggested = known[isTimeHeader(found.header) ? known.length - 1 : 0];
  const chosen = found.labels.indexOf(suggested);
  const kept = [...x.keys()].filter((tree) => found.of[tree] === chosen);
  const rest = varied.filter((other) => other !== found).map((other) => ({ ...other, of: valuesOf(other.of, kept) }));
  return [
    { header: found.header, labels, suggested },
    ...findOverlays(valuesOf(x, kept), valuesOf(y, kept), rest, isPolar),
  ];
}
