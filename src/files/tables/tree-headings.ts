import { TREE_COLUMNS } from "../../engine/stand/columns";
import type { ColumnKey } from "../../engine/stand/stand";
import { COORDINATE_HEADINGS, type Heading } from "./headers";

/** Other names that foresters give the columns. */
const ALIASES: Partial<Record<ColumnKey, string>> = {
  number: "treeno treenum treenr tree#",
  species: "spp sp spec spc speciescode sppcode spcode treespecies",
  height: "ht hgt h totalheight totalht totht treeheight treeht",
  dbh: "diameter diam dia",
  crownWidth: "crowndiameter",
  totalAge: "age",
  breastHeightAge: "breastheightage",
  preference: "preference pref prefcode",
};

export const TREE_HEADINGS: Heading<ColumnKey>[] = TREE_COLUMNS.map(
  (column) =>
    COORDINATE_HEADINGS.find(({ key }) => key === column.key) ?? {
      ...column,
      aliases: ALIASES[column.key]?.split(" "),
    },
);
