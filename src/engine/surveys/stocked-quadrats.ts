import { plain } from "../../wording";
import { radiusOfArea } from "../geometry/circle";
import type { PlotView } from "./explanation";
import type { SurveyMethod } from "./method";
import type { Plot } from "./plot";
import { describeStocking, leadingTree, STOCKING_MEASURES, tallyParts } from "./stocking-class";

function explain({ stand, trees }: Plot): PlotView[] {
  const leader = trees.length > 0 ? [leadingTree(stand, trees)] : [];
  const credit = leader.map(
    (tree) => `Composition credits ${stand.describe(tree)}: the most preferred tree, and then the tallest.`,
  );
  return [
    {
      title: "The quadrat",
      notes: [`${describeStocking(stand, trees)}.`, ...credit],
      marks: leader.map((tree) => ({ kind: "tree", tree, passes: true })),
    },
  ];
}

/** A small plot is classed by whether it holds any conifer and any broadleaf. */
export const stockedQuadrats: SurveyMethod = {
  name: "Stocked Quadrats",
  key: "Quadrats",
  summariesKept: 3,
  uses: ["Survey_QuadratArea"],
  measures: STOCKING_MEASURES,
  ratios: [],
  searches: false,
  configure(settings) {
    const area = Number(settings.Survey_QuadratArea);
    const radius = radiusOfArea(area);
    return {
      description: `${plain(area)} m² quadrats`,
      radius,
      reach: radius,
      tally: ({ stand, trees }) => tallyParts(stand, [trees]),
      explain,
    };
  },
};
