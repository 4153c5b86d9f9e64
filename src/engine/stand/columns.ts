import { orBlank, type Cell } from "../../cells/cell";

interface TreeColumn<Key> {
  key: Key;
  header: string;
  /** An Excel number format. */
  format: string;
  unit?: "m" | "cm";
}

function column<Key extends string>(key: Key, header: string, format: string, unit?: "m" | "cm"): TreeColumn<Key> {
  return { key, header, format, unit };
}

/** The TreeList's columns, in order. */
export const TREE_COLUMNS = [
  column("number", "Tree Number", "0"),
  column("x", "X", "0.000", "m"),
  column("y", "Y", "0.000", "m"),
  column("species", "Species", "@"),
  column("height", "Height", "0.00", "m"),
  column("dbh", "DBH", "0.00", "cm"),
  column("crownWidth", "Crown Width", "0.00", "m"),
  column("totalAge", "Total Age", "0"),
  column("breastHeightAge", "BHage", "0.0"),
  column("spacingAll", "SF All Trees", "0.000"),
  column("spacingTaller", "SF Taller Trees", "0.000"),
  column("spacingSelected", "SF Selected", "0.000"),
  column("relativeHeight", "Relative Height", "0.000"),
  column("terrainPosition", "Terrain Position", "0"),
  column("primaryCluster", "Primary Cluster", "0"),
  column("secondaryCluster", "Secondary Cluster", "0"),
  column("smallA", "Small Cluster A", "0"),
  column("smallB", "Small Cluster B", "0"),
  column("smallC", "Small Cluster C", "0"),
  column("affectedAspect", "Affected Aspect", "0"),
  column("nearestSummit", "Nearest Cluster", "0"),
  column("nearestX", "Nearest X", "0.000"),
  column("nearestY", "Nearest Y", "0.000"),
  column("secondSummit", "2nd Nearest Cluster", "0"),
  column("secondX", "2nd Nearest X", "0.000"),
  column("secondY", "2nd Nearest Y", "0.000"),
  column("preference", "Preference Code", "0"),
  column("competitionPixel", "Competition Pixel", "0"),
  column("cohort", "Cohort", "0"),
];

export type ColumnKey = (typeof TREE_COLUMNS)[number]["key"];

export const TREE_HEADERS = TREE_COLUMNS.map(({ header }) => header);

type Listed = { speciesCodes: string[]; trees: Partial<Record<ColumnKey, ArrayLike<number>>> };

/** Gives each tree's row of the TreeList. A column that the stand lacks is blank. */
export function treeRows(stand: Listed): (tree: number) => Cell[] {
  const columns = TREE_COLUMNS.map(({ key }) => stand.trees[key]);
  const speciesAt = TREE_COLUMNS.findIndex(({ key }) => key === "species");
  return (tree) =>
    columns.map((values, at) =>
      values && at === speciesAt ? stand.speciesCodes[values[tree]] : orBlank(values?.[tree]),
    );
}

export const EVERY_COLUMN = TREE_COLUMNS.map(({ key }) => key);

/** Enough for surveys and growth models. */
export const ESSENTIAL_COLUMNS: ColumnKey[] = [
  "number",
  "x",
  "y",
  "species",
  "height",
  "dbh",
  "totalAge",
  "breastHeightAge",
  "preference",
  "cohort",
];
