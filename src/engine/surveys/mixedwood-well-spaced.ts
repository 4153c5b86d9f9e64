import { plain } from "../../wording";
import type { SurveyMethod, Tally } from "./method";
import { BROADLEAF, CONIFER, STANDARD_RADIUS, type Plot } from "./plot";
import { largestWellSpacedSet, type WellSpacedSet } from "./spacing/largest-set";

function wellSpaced({ stand }: Plot, trees: number[], mitd: number): WellSpacedSet {
  const candidates = {
    x: trees.map((tree) => stand.x[tree]),
    y: trees.map((tree) => stand.y[tree]),
    preference: trees.map((tree) => stand.preference(tree)),
  };
  const set = largestWellSpacedSet(candidates, mitd);
  return { ...set, picked: set.picked.map((index) => trees[index]) };
}

function tally(plot: Plot, mitd: number): Tally {
  const { stand, trees } = plot;
  const ofGroup = (group: number): number[] => trees.filter((tree) => stand.group[tree] === group);
  const [conifers, broadleaves] = [ofGroup(CONIFER), ofGroup(BROADLEAF)];
  const conifer = wellSpaced(plot, conifers, mitd);
  const deciduous = wellSpaced(plot, broadleaves, mitd);
  const total = conifers.length === 0 ? deciduous : broadleaves.length === 0 ? conifer : wellSpaced(plot, trees, mitd);
  const sets = Object.entries({ conifer, deciduous, total });
  const unproven = sets.filter(([, set]) => !set.proven);
  return {
    values: sets.map(([, set]) => set.picked.length),
    credited: total.picked,
    selected: { conifer: conifer.picked, deciduous: deciduous.picked, total: total.picked },
    upperBounds: unproven.length ? Object.fromEntries(unproven.map(([key, set]) => [key, set.upperBound])) : undefined,
  };
}

/** The broadleaf tally that the average well-spaced conifer shares its plot with. */
function deciduousPerConifer(tallies: Tally[]): number | null {
  const conifers = tallies.reduce((sum, { values }) => sum + values[0], 0);
  return conifers === 0 ? null : tallies.reduce((sum, { values }) => sum + values[0] * values[1], 0) / conifers;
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
  ratios: [{ key: "deciduousPerConifer", label: "Decid. per conifer", format: "0.00", of: deciduousPerConifer }],
  searches: true,
  configure(settings) {
    const mitd = Number(settings.Survey_MITD);
    return {
      description: `trees a 50 m² plot at an MITD of ${plain(mitd)} m`,
      radius: STANDARD_RADIUS,
      reach: STANDARD_RADIUS,
      spacing: mitd,
      tally: (plot) => tally(plot, mitd),
    };
  },
};
