import { quadrant, QUADRANT_NAMES } from "../geometry/compass";
import { TOLERANCE } from "../geometry/tolerance";
import type { Mark, PlotView } from "./explanation";
import type { SurveyMethod } from "./method";
import { BROADLEAF, STANDARD_RADIUS, type Plot } from "./plot";
import { describeStocking, STOCKING_MEASURES, stockingClass, tallyParts } from "./stocking-class";

const NEAR = 2;
const FAR = 5;

/** In each of a conifer's own quadrants, the nearest broadleaf that is nearer than a distance, or −1. */
function competitors({ stand, near }: Plot, conifer: number, distance: number): number[] {
  const nearest = [-1, -1, -1, -1];
  const least = nearest.map(() => (distance - TOLERANCE) ** 2);
  for (const tree of near(stand.x[conifer], stand.y[conifer], distance)) {
    if (stand.group[tree] !== BROADLEAF) continue;
    const east = stand.x[tree] - stand.x[conifer];
    const north = stand.y[tree] - stand.y[conifer];
    const side = quadrant(east, north);
    if (east * east + north * north < least[side]) {
      least[side] = east * east + north * north;
      nearest[side] = tree;
    }
  }
  return nearest;
}

function isWellGrowing(plot: Plot, conifer: number, adjacent: boolean): boolean {
  if (competitors(plot, conifer, NEAR).some((tree) => tree >= 0)) return false;
  const clear = competitors(plot, conifer, FAR).map((tree) => tree < 0);
  return adjacent ? clear.some((isClear, side) => isClear && clear[(side + 1) % 4]) : clear.filter(Boolean).length >= 2;
}

/** The trees that count in each quadrant of the plot. */
function countedByQuadrant(plot: Plot, adjacent: boolean): number[][] {
  const { x, y, stand, trees } = plot;
  const quadrants: number[][] = [[], [], [], []];
  for (const tree of trees) {
    if (stand.group[tree] === BROADLEAF || isWellGrowing(plot, tree, adjacent)) {
      quadrants[quadrant(stand.x[tree] - x, stand.y[tree] - y)].push(tree);
    }
  }
  return quadrants;
}

/** One conifer's own quadrants, with the broadleaf that spoils each. */
function explainConifer(plot: Plot, tree: number, adjacent: boolean): PlotView {
  const { stand } = plot;
  const passes = isWellGrowing(plot, tree, adjacent);
  const [near, far] = [competitors(plot, tree, NEAR), competitors(plot, tree, FAR)];
  const clear = far.filter((other) => other < 0).length;
  const distanceTo = (other: number): string =>
    Math.hypot(stand.x[other] - stand.x[tree], stand.y[other] - stand.y[tree]).toFixed(2);
  const verdict = passes
    ? `Well growing: no broadleaf within ${NEAR} m, and ${clear} quadrants clear to ${FAR} m.`
    : near.some((other) => other >= 0)
      ? `Not well growing: a broadleaf is nearer than ${NEAR} m.`
      : `Not well growing: it needs two ${adjacent ? "adjacent " : ""}quadrants clear to ${FAR} m, and has ${clear === 2 ? "two opposite" : clear}.`;
  return {
    title: `${stand.describe(tree)}: ${passes ? "well growing" : "fails"}`,
    notes: [
      verdict,
      ...far.map(
        (other, side) =>
          `${QUADRANT_NAMES[side]}: ${other < 0 ? `clear to ${FAR} m` : `${stand.describe(other)} is ${distanceTo(other)} m away`}.`,
      ),
    ],
    marks: [
      ...far.flatMap((other, side): Mark[] => [
        { kind: "sector", tree, radius: FAR, quadrant: side, passes: other < 0 },
        { kind: "sector", tree, radius: NEAR, quadrant: side, passes: near[side] < 0 },
      ]),
      ...far
        .filter((other) => other >= 0)
        .flatMap((other): Mark[] => [
          { kind: "line", tree, to: other },
          { kind: "tree", tree: other, passes: false },
        ]),
      { kind: "tree", tree, passes },
    ],
  };
}

function explain(plot: Plot, adjacent: boolean): PlotView[] {
  const { stand, trees } = plot;
  const quadrants = countedByQuadrant(plot, adjacent);
  const conifers = trees.filter((tree) => stand.group[tree] !== BROADLEAF);
  const overview: PlotView = {
    title: "The four quadrants",
    notes: [
      ...quadrants.map((counted, side) => `${QUADRANT_NAMES[side]}. ${describeStocking(stand, counted)}.`),
      "Only well-growing conifers count. Choose one above to see its 2 m and 5 m sectors.",
    ],
    marks: [
      { kind: "quadrants", labels: quadrants.map((counted) => STOCKING_MEASURES[stockingClass(stand, counted)].label) },
      ...conifers.map((tree): Mark => ({ kind: "tree", tree, passes: quadrants.flat().includes(tree) })),
    ],
  };
  return [overview, ...conifers.map((tree) => explainConifer(plot, tree, adjacent))];
}

/** Each quadrant of a 50 m² plot is classed, and a conifer counts only where broadleaves leave it room. */
export const fiveFiveTwoTwo: SurveyMethod = {
  name: "5-5-2-2",
  key: "5522",
  summariesKept: 1,
  uses: ["Survey_AdjacentQuadrants"],
  measures: STOCKING_MEASURES,
  ratios: [],
  main: "conifer",
  configure(settings) {
    const adjacent = settings.Survey_AdjacentQuadrants === 1;
    return {
      description: adjacent ? "two adjacent quadrants clear to 5 m" : "any two quadrants clear to 5 m",
      radius: STANDARD_RADIUS,
      reach: STANDARD_RADIUS + FAR,
      tally: (plot) => tallyParts(plot.stand, countedByQuadrant(plot, adjacent)),
      explain: (plot) => explain(plot, adjacent),
    };
  },
};
