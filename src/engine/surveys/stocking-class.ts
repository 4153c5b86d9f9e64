import { counted } from "../../wording";
import type { Measure, Tally } from "./method";
import { CONIFER, type SurveyStand } from "./plot";

/** The four classes of a quadrat or quadrant. */
export const STOCKING_MEASURES: Measure[] = [
  { key: "unstocked", label: "Unstocked", format: "0.0%" },
  { key: "deciduous", label: "Deciduous", format: "0.0%" },
  { key: "conifer", label: "Conifer", format: "0.0%" },
  { key: "mixed", label: "Mixed", format: "0.0%" },
];

/** The measure for each union of the bits CONIFER and BROADLEAF. */
const CLASS_OF_GROUPS = [0, 2, 1, 3];

/** An index into STOCKING_MEASURES. */
export function stockingClass(stand: SurveyStand, trees: number[]): number {
  return CLASS_OF_GROUPS[trees.reduce((groups, tree) => groups | stand.group[tree], 0)];
}

/** The most preferred tree, then the tallest. Position settles a tie, so that the order of the list cannot. */
export function leadingTree(stand: SurveyStand, trees: number[]): number {
  const order = (a: number, b: number): number =>
    stand.preference(a) - stand.preference(b) ||
    (stand.height(b) || 0) - (stand.height(a) || 0) ||
    stand.x[a] - stand.x[b] ||
    stand.y[a] - stand.y[b];
  return trees.reduce((best, tree) => (order(tree, best) < 0 ? tree : best));
}

/** The share of a plot's parts in each class, from the trees that count in each part. */
export function tallyParts(stand: SurveyStand, parts: number[][]): Tally {
  const values = [0, 0, 0, 0];
  for (const trees of parts) values[stockingClass(stand, trees)] += 1 / parts.length;
  return { values, credited: parts.filter((trees) => trees.length > 0).map((trees) => leadingTree(stand, trees)) };
}

/** Such as "Mixed: 1 conifer and 4 broadleaves". */
export function describeStocking(stand: SurveyStand, trees: number[]): string {
  const conifers = trees.filter((tree) => stand.group[tree] === CONIFER).length;
  const { label } = STOCKING_MEASURES[stockingClass(stand, trees)];
  return `${label}: ${counted(conifers, "conifer")} and ${counted(trees.length - conifers, "broadleaf", "broadleaves")}`;
}
