import { MODEL_FORMATS, SPECIES_COLUMNS } from "../../engine/growth-models/formats";
import { FVS_VARIANTS } from "../../engine/growth-models/fvs";
import { LIMITS } from "../../engine/limits";
import { about, amount, cell, choice, flag, optional, whole, type Entry, type Field } from "../definition";
import { grid, plotDesigns, seed } from "./shared";

const text = (of: string): Field => ({ kind: "text", of });

/** Our codes, and then MGM's, FVS's for BC, AK, IE and LS, and SORTIE-ND's. A dot is a blank. */
const SPECIES = `
  SW,SX Sw SE WS ES WS White_Spruce
  SE Se SE . ES . .
  SB Sb . BE . BS Black_Spruce
  PL,PLI Pl PL LP LP . Lodgepole_Pine
  PJ Pj . . . JP Jack_Pine
  PW Pw PW . WP . .
  PF Pf . . LM . .
  PY . PY . PP . .
  LA La . . LL . .
  CW . CW RC RC . .
  HW . HW WH WH . .
  FD,FDI Fd FD . DF . .
  BL,FA Fa BL AF AF . Subalpine_Fir
  FB Fb . . . BF Balsam_Fir
  LT Lt . TA . TA .
  LW Lw LW . WL . .
  AT,AW Aw AT AS AS QA Trembling_Aspen
  AC,ACB,PB Pb AC BA CO BP Balsam_Poplar
  EP,BW Bw EP PB PB PB Paper_Birch`
  .trim()
  .split("\n")
  .map((line) =>
    line
      .trim()
      .split(" ")
      .map((code) => (code === "." ? "" : code)),
  )
  .flatMap(([ours, ...theirs]) => ours.split(",").map((code) => [code, ...theirs]));

function siteIndex([species, example]: [string, number]): Entry {
  const help = "Height at a breast-height age of 50.";
  return cell(`Model_MgmSite${species}`, `Site index of ${species} [m]`, amount(1, 60), example, help);
}

export const MODEL_PARAMETERS = about("export", [
  cell(
    "Model_Format",
    "Growth model or format",
    choice(...MODEL_FORMATS.map(({ name }) => name)),
    "MGM",
    "Growth models such as MGM get the trees in the plots. Maps such as CSV get the whole stand.",
  ),
  cell(
    "Model_Design",
    "Plot design",
    plotDesigns("Grid", "Random"),
    "Grid",
    "Centres keep the plot's radius from the edge.",
  ),
  ...grid("Model", 50, "For the Grid design, which has a random start."),
  cell("Model_Plots", "Number of random plots", whole(1, LIMITS.plots), 16, "For the Random design."),
  cell(
    "Model_PlotArea",
    "Plot area [m²]",
    amount(1, 100_000),
    100,
    "Aim for 10 to 50 trees that compete with one another.",
  ),
  seed("Model_Seed", "Seed for these plots"),
  cell(
    "Model_StandName",
    "Name for stands and files",
    text("up to 20 letters, digits, - and _"),
    "Stand",
    "It starts the name of each stand and of most files.",
  ),
  optional(
    "Model_StandAge",
    "Stand age [years]",
    whole(0, 1000),
    "For MGM and FVS. Blank takes the oldest tree's age.",
  ),
  optional("Model_Year", "Inventory year", whole(1800, 3000), "For MGM and FVS. Blank is this year."),
  cell("Model_MgmRegion", "Region", whole(1, 4), 2, "1 Alberta, 2 British Columbia, 3 Saskatchewan, 4 Manitoba."),
  cell("Model_MgmSubRegion", "Subregion", whole(0, 99), 1, "In British Columbia, 1 is BWBS and 2 is SBS."),
  ...Object.entries({ Sw: 16, Pl: 18, Aw: 18, Sb: 10 }).map(siteIndex),
  optional(
    "Model_MgmFolder",
    "Folder that will hold the files",
    text("a folder's path"),
    "Standlist.txt gives the files' paths, such as C:\\MGM\\Stands. If this is blank, the command line uses its own output folder.",
  ),
  cell(
    "Model_FvsVariant",
    "Variant",
    choice(...FVS_VARIANTS),
    "BC",
    "BC is metric, and has no boreal zone. The others use inches, feet and acres.",
  ),
  optional(
    "Model_FvsEcoregion",
    "Ecoregion",
    text("the variant's own code"),
    "For BC, such as CAR-IDFdk4/01. FVS takes KAM-ICHmw2/01 for one that it does not know.",
  ),
  optional(
    "Model_FvsLocation",
    "Location code",
    whole(1, 9_999_999),
    "For the US variants: the region and forest, from the variant's overview.",
  ),
  optional("Model_FvsHabitat", "Habitat type", text("the variant's own code"), "For IE. It goes in PV_Code."),
  optional(
    "Model_FvsSiteSpecies",
    "Site species",
    text("one of the variant's species codes"),
    "The species that the site index is of. Blank leaves that to the variant.",
  ),
  optional(
    "Model_FvsSiteIndex",
    "Site index [m]",
    amount(1, 80),
    "For AK and LS, at the variant's own base age. It is converted to the variant's units.",
  ),
  optional("Model_FvsElevation", "Elevation [m]", amount(0, 6000), "It is converted to the variant's units."),
  cell(
    "Model_SortieSaplingHeight",
    "Saplings from this height [m]",
    amount(0, 10),
    1.35,
    "Shorter trees are seedlings. Match your parameter file.",
  ),
  cell("Model_SortieAdultDbh", "Adults from this DBH [cm]", amount(0, 200), 10, "Match your parameter file."),
  optional(
    "Model_Epsg",
    "EPSG code of X and Y",
    whole(1024, 999_999),
    "Such as 26910 for UTM zone 10N, NAD83. Blank takes Stand_Epsg.",
  ),
  flag(
    "Model_InDegrees",
    "Write longitude and latitude",
    "1 writes standard GeoJSON in WGS 84. It needs the coordinate system.",
  ),
  {
    name: "Model_Species",
    label: "Species in each growth model",
    help: "Each model's own code for a species. A - leaves the species out. SORTIE-ND's names must match your parameter file.",
    rows: { kind: "list", room: 40 },
    columns: ["Species", ...SPECIES_COLUMNS].map((label) => ({ label, field: { kind: "text" } })),
    example: SPECIES,
  },
]);
