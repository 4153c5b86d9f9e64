import { cellText, type CellValue } from "../../cells/cell";
import { classSpecies, type SpeciesRules } from "../../engine/species/classing";
import { heading, matches, type Heading } from "./headers";
import { isNumeric } from "./numbers";
import { TREE_HEADINGS } from "./tree-headings";

const SHARED = ["species", "x", "y", "longitude", "latitude"] as const;

/** What a column of tallies may mean, beside the count of one species. */
export type TallyKey = "plot" | "stratum" | "count" | (typeof SHARED)[number];

export const TALLY_HEADINGS: Heading<TallyKey>[] = [
  heading("plot", "Plot", [
    "plotno plotnum plotnr plotnumber plot# plotid plotname plotlabel plt",
    "quadrat quadratno placette parcelle parcela probeflache koeala provyta",
    "subplot sample sampleno station point",
    "id",
  ]),
  heading("stratum", "Stratum", ["strata stratumid stratumname standardsunit strate estrato osite", "su"]),
  heading("count", "Count", [
    "tally treecount stemcount ntrees nstems nombre anzahl antal lukumaara kpl conteo",
    "stems trees seedlings abundance number n wellspaced",
  ]),
  ...(TREE_HEADINGS.filter(({ key }) => SHARED.some((it) => it === key)) as Heading<TallyKey>[]),
];

export function tallyHeaderTest(rules: SpeciesRules): (cells: CellValue[]) => boolean {
  return (cells) =>
    matches(cells, TALLY_HEADINGS).some(({ heading: { key } }) => key === "plot" || key === "species") ||
    (!cells.some(isNumeric) && classSpecies(cells.map(cellText), { ...rules, unlisted: null }).some(Boolean));
}

const NOT_A_COUNT = new Set(
  `total totals tot sum all mean avg average max min height heights ht hgt dbh diameter diam rcd age leader cover pct
  percent ha sph tph density dead date year time day month note notes comment comments remark remarks crew surveyor
  elevation elev slope aspect azimuth bearing distance area radius block opening site zone x y easting northing lat
  latitude lon long longitude hauteur hohe altura pituus`.split(/\s+/),
);

/** Whether a header says that its column is no count of living trees, as "Total" and "Spruce ht (cm)" do. */
export function isOtherMeasure(header: string): boolean {
  const words = header
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/);
  return /%|\b[cm]?m[)\]]?$/.test(header.replaceAll("_", " ")) || words.some((word) => NOT_A_COUNT.has(word));
}
