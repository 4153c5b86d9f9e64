import { plain } from "../../wording";
import { radiusOfArea } from "../geometry/circle";
import type { SurveyMethod } from "./method";
import { STOCKING_MEASURES, tallyParts } from "./stocking-class";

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
    };
  },
};
