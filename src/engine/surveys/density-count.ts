import { plain } from "../../wording";
import { radiusOfArea } from "../geometry/circle";
import { HECTARE } from "../geometry/frame";
import type { CountRules, SurveyMethod, Tally } from "./method";
import { BROADLEAF, CONIFER, type Plot } from "./plot";
import { treesIn } from "./species-counts";

function tally({ stand, trees }: Pick<Plot, "stand" | "trees">, area: number): Tally {
  /** A group's stems/ha, and the sum and number of the heights that it has. */
  const count = (group: number[]): { perHa: number; sum: number; measured: number } => {
    const heights = group.map((tree) => stand.height(tree)).filter((height) => !Number.isNaN(height));
    return {
      perHa: (group.length * HECTARE) / area,
      sum: heights.reduce((sum, height) => sum + height, 0),
      measured: heights.length,
    };
  };
  const [conifers, broadleaves] = [CONIFER, BROADLEAF].map((group) =>
    count(trees.filter((tree) => stand.group[tree] === group)),
  );
  const bySpecies = new Map(stand.countedSpecies.map((code): [string, number[]] => [code, []]));
  for (const tree of trees) bySpecies.get(stand.species(tree))?.push(tree);
  const species = [...bySpecies.values()].map(count);
  return {
    values: [
      conifers.perHa,
      broadleaves.perHa,
      (trees.length * HECTARE) / area,
      conifers.sum,
      broadleaves.sum,
      ...species.flatMap(({ perHa, sum }) => [perHa, sum]),
    ],
    weights: [1, 1, 1, conifers.measured, broadleaves.measured, ...species.flatMap(({ measured }) => [1, measured])],
    credited: trees,
  };
}

function countRules(area: number): CountRules {
  const perHa = (trees: number): number => (trees * HECTARE) / area;
  return {
    what: "all the stems of a species",
    note: "Counts give no heights.",
    tally: (species) => ({
      values: {
        conifer: perHa(treesIn(species, "Conifer")),
        deciduous: perHa(treesIn(species, "Broadleaf")),
        total: perHa(treesIn(species)),
        ...Object.fromEntries(species.map(({ code, trees }) => [`stemsPerHa_${code}`, perHa(trees)])),
      },
      credited: species,
    }),
  };
}

/** Every stem in a plot of any area: stems/ha and mean height, by group and by species. */
export const densityCount: SurveyMethod = {
  name: "Density Count",
  key: "Density",
  summariesKept: 1,
  uses: ["Survey_CountArea"],
  measures: [
    { key: "conifer", label: "Conifers/ha", format: "#,##0" },
    { key: "deciduous", label: "Deciduous/ha", format: "#,##0" },
    { key: "total", label: "Total/ha", format: "#,##0" },
  ],
  main: "total",
  ratios: [
    { key: "coniferHeight", label: "Conifer height", format: "0.00" },
    { key: "deciduousHeight", label: "Decid. height", format: "0.00" },
  ],
  forSpecies: (code) => [
    { key: `stemsPerHa_${code}`, label: `${code} stems/ha`, format: "#,##0" },
    { key: `meanHeight_${code}`, label: `${code} mean height`, format: "0.00", isRatio: true },
  ],
  configure(settings) {
    const area = Number(settings.Survey_CountArea);
    const radius = radiusOfArea(area);
    return {
      description: `all stems in ${plain(area)} m² plots`,
      radius,
      reach: radius,
      tally: (plot) => tally(plot, area),
      census: tally,
      counts: countRules(area),
    };
  },
};
