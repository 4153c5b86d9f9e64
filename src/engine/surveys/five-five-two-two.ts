import { quadrant } from "../geometry/compass";
import { TOLERANCE } from "../geometry/tolerance";
import type { SurveyMethod } from "./method";
import { BROADLEAF, STANDARD_RADIUS, type Plot, type SurveyStand } from "./plot";
import { STOCKING_MEASURES, tallyParts } from "./stocking-class";

const NEAR = 2;
const FAR = 5;

/** In each of a conifer's own quadrants, the nearest broadleaf that is nearer than a distance, or −1. */
function competitors(stand: SurveyStand, conifer: number, distance: number): number[] {
  const nearest = [-1, -1, -1, -1];
  const least = nearest.map(() => (distance - TOLERANCE) ** 2);
  for (const tree of stand.near(stand.x[conifer], stand.y[conifer], distance)) {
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

function isWellGrowing(stand: SurveyStand, conifer: number, adjacent: boolean): boolean {
  if (competitors(stand, conifer, NEAR).some((tree) => tree >= 0)) return false;
  const clear = competitors(stand, conifer, FAR).map((tree) => tree < 0);
  return adjacent ? clear.some((isClear, side) => isClear && clear[(side + 1) % 4]) : clear.filter(Boolean).length >= 2;
}

/** The trees that count in each quadrant of the plot. */
function countedByQuadrant({ x, y, stand, trees }: Plot, adjacent: boolean): number[][] {
  const quadrants: number[][] = [[], [], [], []];
  for (const tree of trees) {
    if (stand.group[tree] === BROADLEAF || isWellGrowing(stand, tree, adjacent)) {
      quadrants[quadrant(stand.x[tree] - x, stand.y[tree] - y)].push(tree);
    }
  }
  return quadrants;
}

/** Each quadrant of a 50 m² plot is classed, and a conifer counts only where broadleaves leave it room. */
export const fiveFiveTwoTwo: SurveyMethod = {
  name: "5-5-2-2",
  key: "5522",
  summariesKept: 1,
  uses: ["Survey_AdjacentQuadrants"],
  measures: STOCKING_MEASURES,
  ratios: [],
  searches: false,
  configure(settings) {
    const adjacent = settings.Survey_AdjacentQuadrants === 1;
    return {
      description: adjacent ? "two adjacent quadrants clear to 5 m" : "any two quadrants clear to 5 m",
      radius: STANDARD_RADIUS,
      reach: STANDARD_RADIUS + FAR,
      tally: (plot) => tallyParts(plot.stand, countedByQuadrant(plot, adjacent)),
    };
  },
};
