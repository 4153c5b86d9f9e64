import { greatest, median } from "../../engine/estimate";
import { extent, HECTARE } from "../../engine/geometry/frame";
import type { Stand } from "../../engine/stand/stand";
import type { Fault } from "../../faults";
import { counted, grouped, listed, plain, quoted, some } from "../../wording";
import { cure, flagText, type ImportOptions } from "./choices";
import { findOverlays, isGroupHeader, type Overlay } from "./overlays";
import { MOST_LABELS } from "./rows";
import type { Place } from "./source";
import { describeLeftOut, type Sample, type Statement } from "./statement";
import type { TreeScan } from "./tree-scan";

// What would give a wrong answer. A fault stops the import, and a warning is for what may be right after all.

interface Evidence {
  scan: TreeScan;
  list: Omit<Stand, "frame">;
  statement: Statement;
  /** The table as a whole. */
  whole: Place;
  options: ImportOptions;
  /** Why longitudes and latitudes could not be projected. */
  degreeFaults: Fault[];
}

function rowFaults({ scan, statement, options }: Evidence): Fault[] {
  const { unmapped = 0 } = statement.leftOut;
  const faults = [
    unmapped > 0 &&
      !options.choices?.skipUnmapped && {
        ...scan.firstUnmapped,
        message: `${counted(unmapped, "row has", "rows have")} no position${unmapped > 1 ? ", starting with this one" : ""}. Fill in what is missing. ${cure(options, "leave out rows with no position", "--skip-unmapped", "Or")}`,
      },
    scan.firstCount && {
      ...scan.firstCount,
      message: `the Count column ${quoted(statement.columns.Count)} shows that these rows are plot tallies, and a stem map needs a row for each tree. ${cure(options, "pass that column over", "--column Count=", "If they are single trees,")}`,
    },
  ];
  return faults.filter((fault) => !!fault);
}

function overlayFault(overlays: Overlay[], { whole, options }: Evidence): Fault {
  const groups = overlays.map(({ header, labels }) => `${quoted(header)} (${some(labels, 20)})`);
  const flags = overlays.map(({ header, suggested }) =>
    flagText("--where", header, suggested.includes(",") ? `"${suggested}"` : suggested),
  );
  return {
    ...whole,
    message: `trees with different values of ${listed(groups)} lie on one another, as separate plots or censuses would. ${cure(options, `keep the rows of one${overlays.length > 1 ? " of each" : ""}`, flags.join(" "))} ${cure(options, "take every row", "--all-rows", "If they are one stand,")}`,
  };
}

function statusWarnings({ scan, statement, options }: Evidence): string[] {
  const { dead, unmapped } = statement.leftOut;
  const header = statement.columns.Status;
  const leftOut = describeLeftOut({
    ...(dead && { dead }),
    ...(unmapped && options.choices?.skipUnmapped && { unmapped }),
  });
  const unknown = [...scan.unknownStatus].map(([code, trees]) => `${quoted(code)} (${counted(trees, "tree")})`);
  return [
    ...(leftOut ? [`Rows left out: ${leftOut}.`] : []),
    ...(unknown.length > 0 && !options.choices?.where?.[header]?.length
      ? [
          `${quoted(header)} has codes that are not known, and their trees count as living: ${some(unknown, 12)}. ${cure(options, "keep only the living codes", flagText("--where", header, "CODE"), "To leave any out,")}`,
        ]
      : []),
    ...[...scan.calledDead].map(
      ([other, trees]) =>
        `${quoted(other)} calls ${counted(trees, "tree")} dead that ${trees === 1 ? "counts" : "count"} as living. ${cure(options, "make it the Status", flagText("--column", "Status", other), "To go by it,")}`,
    ),
  ];
}

function sharedPositions({ x, y }: Stand["trees"]): number {
  const keys = new Float64Array(x.length);
  for (let tree = 0; tree < x.length; tree++) keys[tree] = (x[tree] - x[0]) * 12_345.678_901 + (y[tree] - y[0]);
  keys.sort();
  let shared = 0;
  for (let i = 0; i < keys.length; i++) if (keys[i] === keys[i - 1] || keys[i] === keys[i + 1]) shared++;
  return shared;
}

function repeatWarnings({ scan, list, options }: Evidence): string[] {
  const shared = sharedPositions(list.trees);
  if (shared >= Math.max(3, 0.05 * list.count))
    return [
      `${grouped(shared)} of ${counted(list.count, "tree")} have the same position as another, and each counts as a tree. They may be stems of one tree, repeated measurements, or the position of a plot. ${cure(options, "filter the rows or choose other columns", "--where or --column", "If so,")}`,
    ];
  const labels = scan.tags?.labels.labels ?? [];
  const isExplained = [...scan.groups].some(([header, group]) => isGroupHeader(header) && group.labels.length > 1);
  if (!scan.tags || isExplained || labels.length <= 2 || labels.length > 0.6 * Math.min(list.count, MOST_LABELS))
    return [];
  const keep = cure(options, "keep the rows of one", "--where HEADER=VALUE", "If so,");
  return [
    `The numbers in ${quoted(scan.tags.header)} repeat, so the rows may be of several plots or censuses. ${keep}`,
  ];
}

/** Each limit is well past what real stands reach. */
function unitWarnings({ list: { count, trees }, statement, options }: Evidence): string[] {
  const { height, dbh } = trees;
  const { width, height: depth } = extent(trees.x, trees.y);
  const perHa = count >= 10 && width * depth > 0 ? (count * HECTARE) / (width * depth) : NaN;
  const size = Math.min(count, 2000);
  const sample = Array.from({ length: size }, (_, i) => Math.floor((i * count) / size));
  const typical = (value: (tree: number) => number): number =>
    median(sample.map(value).filter((it) => it > 0 && it < Infinity));
  const [tall, thick] = [height, dbh].map((column) => typical((tree) => column?.[tree] ?? NaN));
  const [tallest, thickest] = [height, dbh].map((column) => greatest(column ?? []));
  const slenderness = typical((tree) => (height && dbh && dbh[tree] >= 4 ? height[tree] / dbh[tree] : NaN));
  const short = (value: number): string => plain(Number(value.toPrecision(3)));
  const chosen = Object.keys(options.choices?.units ?? {}).map((name) => name.toLowerCase());
  const doubt = (meaning: string, finding: string, units: string[]): string[] => {
    const set = cure(options, "set its unit", flagText("--unit", meaning, units[0]), "If so,");
    return chosen.includes(meaning.toLowerCase())
      ? []
      : [`${finding}. Is ${meaning} in ${listed(units, "or")}? ${set}`];
  };

  // Degrees have no other unit.
  const isMeasured = !statement.projected;
  const position = statement.columns.Distance ? "Distance" : "X";
  const isCrowded = tall * Math.sqrt(perHa / HECTARE) > 12;
  const basalArea = perHa * Math.PI * (thick / 200) ** 2;
  const tooThin = slenderness > 2.5 ? ", and the trees are too thin for their height" : "";
  const tooTall = isCrowded ? `, among ${grouped(perHa)} trees/ha` : tooThin;
  const diameters = `A typical DBH is ${short(thick)} cm, and the largest is ${short(thickest)} cm`;
  return [
    ...(isMeasured && perHa < 25
      ? doubt(position, `There are only ${short(perHa)} trees/ha`, ["cm", "dm", "mm", "ft"])
      : []),
    ...(isMeasured && perHa > 1e6 ? doubt(position, `There are ${grouped(perHa)} trees/ha`, ["km"]) : []),
    ...(tallest > 70 || isCrowded || slenderness > 2.5
      ? doubt("Height", `The tallest tree is ${short(tallest)} m${tooTall}`, ["cm", "dm", "ft"])
      : []),
    ...(slenderness < 0.2 || basalArea > 200 || thick > 120 || thickest > 400
      ? doubt("DBH", `${diameters}, which is too thick for such a stand`, ["mm"])
      : []),
    ...(tall > 3 && thick < 0.9 && thickest < 2
      ? doubt("DBH", `The largest DBH is only ${short(thickest)} cm`, ["m"])
      : []),
  ];
}

/** Points out a size column whose header is not known. */
function unreadWarnings({ statement: { columns, passedOver }, options }: Evidence): string[] {
  const patterns = { Height: /^height|height$|(^|[^a-z])ht/i, DBH: /dbh|^diam/i };
  return Object.entries(patterns).flatMap(([meaning, pattern]) => {
    const header = passedOver.find((text) => pattern.test(text) && text !== meaning);
    if (!header || columns[meaning] || options.choices?.columns?.[meaning] === "") return [];
    const use = cure(options, `make it the ${meaning}`, flagText("--column", meaning, header), "To use it,");
    return [`The column ${quoted(header)} was passed over. ${use}`];
  });
}

function microplotWarnings({ statement: { columns }, list }: Evidence): string[] {
  if (columns.Distance !== "DIST" || columns.DBH !== "DIA") return [];
  const saplings = list.trees.dbh?.filter((dbh) => dbh < 12.69).length;
  if (!saplings) return [];
  return [
    `${counted(saplings, "tree is", "trees are")} under 5 in DBH. FIA tallies those only in a microplot, and measures from its centre, so they are too few and out of place here.`,
  ];
}

function rangeOf(meaning: string, unit: string, column: ArrayLike<number> = []): Statement["ranges"] {
  let [min, max] = [Infinity, -Infinity];
  for (let tree = 0; tree < column.length; tree++) {
    if (column[tree] < min) min = column[tree];
    if (column[tree] > max) max = column[tree];
  }
  return min <= max ? { [meaning]: { min, max, unit } } : {};
}

export function rangesOf({ height, dbh }: Stand["trees"]): Statement["ranges"] {
  return { ...rangeOf("Height", "m", height), ...rangeOf("DBH", "cm", dbh) };
}

export function checkTrees(evidence: Evidence): {
  faults: Fault[];
  warnings: () => string[];
  values: Sample["values"];
} {
  const { scan, list, statement, degreeFaults } = evidence;
  const { x, y } = list.trees;
  const faults = rowFaults(evidence);
  if (degreeFaults.length > 0) return { faults: [...faults, ...degreeFaults], warnings: () => [], values: {} };
  const groupings = [...scan.groups].flatMap(([header, { labels, indexes }]) =>
    labels.length < MOST_LABELS ? [{ header, labels, of: indexes.take(list.count) }] : [],
  );
  const overlays = findOverlays(x, y, groupings, "Azimuth" in statement.columns);
  const isOneStand = overlays.length === 0;
  return {
    faults: isOneStand ? faults : [overlayFault(overlays, evidence), ...faults],
    warnings: () => [
      ...(statement.projected?.warnings ?? []),
      ...statusWarnings(evidence),
      ...(isOneStand ? [...repeatWarnings(evidence), ...unitWarnings(evidence)] : []),
      ...unreadWarnings(evidence),
      ...microplotWarnings(evidence),
    ],
    values: Object.fromEntries(overlays.map(({ header, labels }) => [header, labels])),
  };
}
