import { cellText, type CellValue } from "../../cells/cell";
import { TREE_COLUMNS, type ColumnKey } from "../../engine/stand/columns";
import { heading, simplified, type Heading } from "./headers";
import { isPositionKey, POSITION_HEADINGS, type PositionKey } from "./positions";
import type { Unit } from "./units";

/** What a column of a tree file may mean. */
export type TreeKey = ColumnKey | PositionKey | "status" | "genus" | "count";

/** Other names, from ForestGEO, FIA, NEON and lidar tools, and in French, German, Spanish, Finnish and Swedish. */
const ALIASES: Partial<Record<ColumnKey, string[]>> = {
  number: ["treeno treenum treenr tree#"],
  species: [
    "spp sp spec spc speciescode sppcode spcode treespecies",
    "spcd mnemonic essence espece baumart especie puulaji tradslag",
    "scientificname latin latinname binomial",
    "commonname speciesname taxon taxonname trspec trsp",
    "taxonid speciesid spid ess art bart laji codeessence",
  ],
  height: [
    "ht hgt h totalheight totalht totht treeheight treeht",
    "hauteur hohe hoehe baumhohe baumhoehe altura alturatotal pituus korkeus hojd htot th heighttotal",
    "haut zmax maxheight heightmax hmax ztop elevmax actualht",
  ],
  dbh: [
    "diameter diam dia",
    "stemdiameter d13 d130 dbh13 dhp diametre bhd durchmesser dap dn diametro lapimitta lpm",
    "d",
  ],
  crownWidth: ["crowndiameter", "maxcrowndiameter"],
  totalAge: ["age", "alter edad ika alder"],
  breastHeightAge: ["breastheightage"],
  preference: ["preference pref prefcode"],
};

const STATUS = heading("status", "Status", [
  "statuscd statuscode plantstatus treestatus livestatus livedead deadalive alivedead vitalstatus",
  "dead isdead deadwood totholz alive isalive codealive live living mort mortality snag tot muerto kuollut dod vivant lebend vivo levande",
  "state condition etat statut zustand estado tila tillstand",
]);

export const TREE_HEADINGS: Heading<TreeKey>[] = [
  ...POSITION_HEADINGS,
  ...TREE_COLUMNS.filter(({ key }) => !isPositionKey(key)).map(({ key, header, unit }) =>
    heading(key, header, ALIASES[key], unit),
  ),
  // ForestGEO's DFstatus has words where its status has letters.
  { ...STATUS, names: [["dfstatus"], ...STATUS.names] },
  heading("genus", "Genus", ["genre gattung genero"]),
  heading("count", "Count", ["ntrees nstems treecount stemcount tally nombre anzahl antal lukumaara kpl conteo"]),
];

export function usualUnits(headers: string[], valuesOf: (key: TreeKey) => CellValue[]): Partial<Record<TreeKey, Unit>> {
  // FIA's tables are in feet and inches, and their headers do not say so.
  if (headers.some((header) => /^(spcd|statuscd|pltcn)$/.test(simplified(header))))
    return { distance: "ft", height: "ft", dbh: "in" };
  // A tenth of a circle in gon lies past 360, though one plot's trees may all fall short of it.
  const azimuths = valuesOf("azimuth")
    .map((value) => parseFloat(cellText(value)))
    .filter((azimuth) => azimuth >= 0);
  const past = azimuths.filter((azimuth) => azimuth > 360 && azimuth <= 400).length;
  return past >= Math.max(2, 0.03 * azimuths.length) ? { azimuth: "gon" } : {};
}
