import { plain } from "../../wording";
import { radiusOfArea } from "../geometry/circle";
import type { PlotView } from "./explanation";
import type { SurveyMethod } from "./method";
import type { Plot } from "./plot";
import { usesWilson } from "./spec";
import { treesIn } from "./species-counts";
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

/** The classes that each choice of Survey_StockedBy counts as stocked. */
const STOCKED_CLASSES: Record<string, string[]> = {
  "Any Tree": ["deciduous", "conifer", "mixed"],
  Conifer: ["conifer", "mixed"],
  Broadleaf: ["deciduous", "mixed"],
};
export const STOCKED_BY = Object.keys(STOCKED_CLASSES);

/** A small plot is classed by whether it holds any conifer and any broadleaf. */
export const stockedQuadrats: SurveyMethod = {
  name: "Stocked Quadrats",
  key: "Quadrats",
  summariesKept: 3,
  uses: [
    "Survey_QuadratArea",
    "Survey_StockedBy",
    "Survey_PassMark",
    "Survey_PassByLowerLimit",
    "Survey_ShareInterval",
  ],
  measures: [...STOCKING_MEASURES, { key: "stocked", label: "Stocked", format: "0.0%" }],
  main: "stocked",
  ratios: [],
  decides: true,
  configure(settings) {
    const area = Number(settings.Survey_QuadratArea);
    const radius = radiusOfArea(area);
    const [stockedBy, passMark] = [settings.Survey_StockedBy as string, settings.Survey_PassMark];
    const isStocked = STOCKING_MEASURES.map(({ key }) => +STOCKED_CLASSES[stockedBy].includes(key));
    const standard = {
      key: "stocked",
      minimum: Number(passMark),
      byLowerLimit: settings.Survey_PassByLowerLimit === 1,
      step: 1,
      most: 1,
    };
    return {
      description: `${plain(area)} m² quadrats${stockedBy === STOCKED_BY[0] ? "" : `, stocked by a ${stockedBy.toLowerCase()}`}${usesWilson({ settings }) ? ", Wilson's intervals" : ""}`,
      radius,
      reach: radius,
      standards: passMark === null ? undefined : [standard],
      tally({ stand, trees }) {
        const { values, credited } = tallyParts(stand, [trees]);
        return { values: [...values, isStocked[values.indexOf(1)]], credited };
      },
      counts: {
        what: "all the stems of a species",
        note: "Counts do not show each quadrat's leading tree, so the composition is of all the stems.",
        tally(species) {
          const found = 2 * +(treesIn(species, "Conifer") > 0) + +(treesIn(species, "Broadleaf") > 0);
          const classes = Object.fromEntries(STOCKING_MEASURES.map(({ key }, i) => [key, +(i === found)]));
          return { values: { ...classes, stocked: isStocked[found] }, credited: species };
        },
      },
      explain,
    };
  },
};
