import { plain } from "../../wording";
import type { SurveyMethod, Tally } from "./method";
import { clockwise, largestSet, pickInTurn } from "./picking";
import { BROADLEAF, CONIFER, STANDARD_RADIUS, type Plot } from "./plot";
import { treesIn } from "./species-counts";
import type { WellSpacedSet } from "./well-spaced/largest-set";

function wellSpaced(plot: Plot, trees: number[], mitd: number): WellSpacedSet {
  return plot.picksClockwise
    ? pickInTurn(plot, clockwise(plot, trees), mitd)
    : largestSet(plot, trees, mitd, (tree) => plot.stand.preference(tree));
}

function tally(plot: Plot, mitd: number): Tally {
  const { stand, trees } = plot;
  const ofGroup = (group: number): number[] => trees.filter((tree) => stand.group[tree] === group);
  const [conifers, broadleaves] = [ofGroup(CONIFER), ofGroup(BROADLEAF)];
  const conifer = wellSpaced(plot, conifers, mitd);
  const deciduous = wellSpaced(plot, broadleaves, mitd);
  const total = conifers.length === 0 ? deciduous : broadleaves.length === 0 ? conifer : wellSpaced(plot, trees, mitd);
  const [coniferTally, broadleafTally] = [conifer.picked.length, deciduous.picked.length];
  const unproven =
    conifer.proven && deciduous.proven && total.proven
      ? null
      : Object.entries({ conifer, deciduous, total }).filter(([, set]) => !set.proven);
  return {
    // The ratio is the broadleaf tally that the average well-spaced conifer shares its plot with.
    values: [coniferTally, broadleafTally, total.picked.length, coniferTally * broadleafTally],
    weights: [1, 1, 1, coniferTally],
    credited: total.picked,
    selected: { conifer: conifer.picked, deciduous: deciduous.picked, total: total.picked },
    upperBounds: unproven ? Object.fromEntries(unproven.map(([key, set]) => [key, set.upperBound])) : undefined,
  };
}

/** The most trees in a 50 m² plot that are all a minimum distance apart: of conifers, of broadleaves, and of both. */
export const mixedwoodWellSpaced: SurveyMethod = {
  name: "Mixedwood Well-Spaced",
  key: "WellSpaced",
  summariesKept: 1,
  uses: ["Survey_MITD"],
  measures: [
    { key: "conifer", label: "Conifer WS", format: "0.00" },
    { key: "deciduous", label: "Deciduous WS", format: "0.00" },
    { key: "total", label: "Total WS", format: "0.00" },
  ],
  ratios: [{ key: "deciduousPerConifer", label: "Decid. per conifer", format: "0.00" }],
  main: "conifer",
  searches: true,
  configure(settings) {
    const mitd = Number(settings.Survey_MITD);
    return {
      description: `trees a 50 m² plot at an MITD of ${plain(mitd)} m`,
      radius: STANDARD_RADIUS,
      reach: STANDARD_RADIUS,
      spacing: mitd,
      tally: (plot) => tally(plot, mitd),
      counts: {
        what: `trees ${plain(mitd)} m apart, with conifers and broadleaves spaced separately`,
        note: "Counts give no Total WS, which spaces both groups together. The composition is of all the trees counted.",
        tally(species) {
          const [conifer, deciduous] = [treesIn(species, "Conifer"), treesIn(species, "Broadleaf")];
          return {
            values: { conifer, deciduous, deciduousPerConifer: conifer * deciduous },
            weights: { deciduousPerConifer: conifer },
            credited: species,
            spaced: Math.max(conifer, deciduous),
          };
        },
      },
    };
  },
};
