import { orBlank, type Cell } from "../../cells/cell";
import { InputError } from "../../faults";
import { counted, grouped, quoted } from "../../wording";
import { HECTARE } from "../geometry/frame";
import { rounded } from "../rounding";
import {
  inventoryYear,
  refuseTree,
  standAge,
  tableOf,
  treeValue,
  type ModelFormat,
  type ModelLists,
  type Sample,
} from "./format";

/** How many of each unit there are in our own: a centimetre, a metre, a square metre, and a metre of elevation. */
const METRIC = { dbh: 1, height: 1, area: 1 / HECTARE, elevation: 1, leastDbh: 0.25 };
const IMPERIAL = { dbh: 1 / 2.54, height: 1 / 0.3048, area: 1 / 4046.8564224, elevation: 1 / 30.48, leastDbh: 0.1 };
const US = { units: IMPERIAL, records: 3000, plots: 500 };

/** Limits and species codes are those of FVS's source. It takes any other code for another species, without a word. */
const VARIANTS: Record<string, typeof US & { species: string }> = {
  BC: { units: METRIC, records: 4000, plots: 200, species: "PW LW FD BG HW CW PL SE BL PY EP AT AC OC OH" },
  AK: { ...US, species: "SF AF YC TA WS LS BE SS LP RC WH MH OS AD RA PB AB BA AS CW WI SU OH" },
  IE: { ...US, species: "WP WL DF GF WH RC LP ES AF PP MH WB LM LL PM RM PY AS CO MM PB OH OS" },
  LS: {
    ...US,
    species:
      "JP SC RN RP WP WS NS BF BS TA WC EH OS RC BA GA EC SV RM BC AE RL RE YB BW SM BM AB WA WO SW BR CK RO " +
      "BO NP BH PH SH BT QA BP PB BN WN HH BK OH BE ST MM AH AC HK DW HT AP BG SY PR CC PL WI BL DM SS MA",
  },
};
export const FVS_VARIANTS = Object.keys(VARIANTS);

const STAND_HEADERS =
  "Stand_CN Stand_ID Variant Groups Inv_Year Ecoregion Age Elevation Basal_Area_Factor Inv_Plot_Size Brk_DBH Num_Plots Location PV_Code Site_Species Site_Index".split(
    " ",
  );
const RECORD_HEADERS = "Stand_CN Stand_ID Plot_ID Tree_ID Tree_Count History Species DBH Ht Age".split(" ");
/** FVS drops a taller tree that has no DBH. */
const FVS_BREAST_HEIGHT = 1.37;

/** Plots' trees, in as few stands as the variant's limits allow. */
function splitIntoStands(plots: number[][], variant: string): number[][][] {
  const limits = VARIANTS[variant];
  const stands: number[][][] = [];
  let records = Infinity;
  for (const trees of plots) {
    if (trees.length > limits.records)
      throw new InputError({
        parameter: "Model_PlotArea",
        message: `a plot has ${counted(trees.length, "tree")}, and FVS ${variant} takes ${grouped(limits.records)} in a stand. Use smaller plots.`,
      });
    if (records + trees.length > limits.records || stands[stands.length - 1].length === limits.plots) {
      stands.push([]);
      records = 0;
    }
    stands[stands.length - 1].push(trees);
    records += trees.length;
  }
  return stands;
}

/** What FVS BC's source looks for. It lists more subzones than these, but never tries them. */
const BC_ECOREGION = /^(CAR|KAM|NEL)\W?(ESSF|ICH|IDF|MS|PP|SBS|SBPS)(dc|dk|dm|dw|mc|mh|mk|mm|mw|vk|wc)\w?\/\S{1,5}$/i;

/** FVS goes on with a site of its own choosing where it is given none that it knows. */
function warnOfSite(variant: string, { settings, warn }: Sample): void {
  const ecoregion = String(settings.Model_FvsEcoregion);
  if (variant === "BC") {
    if (BC_ECOREGION.test(ecoregion.replaceAll(" ", ""))) return;
    return warn(
      `FVS BC does not know ${ecoregion ? `the ecoregion ${quoted(ecoregion)}` : "a blank ecoregion"}, and will grow the stand as KAM-ICHmw2/01, which may yield several times too much. Set Model_FvsEcoregion like CAR-IDFdk4/01: CAR, KAM or NEL; then ESSF, ICH, IDF, MS, PP, SBS or SBPS; then dc, dk, dm, dw, mc, mh, mk, mm, mw, vk or wc; and a site series.`,
    );
  }
  for (const name of ["Model_FvsLocation", variant === "IE" ? "Model_FvsHabitat" : "Model_FvsSiteIndex"])
    if ((settings[name] ?? "") === "")
      warn(`${name} is blank, so FVS ${variant} will use its own default. Enter your site's.`);
  if (ecoregion && variant === "IE")
    warn("FVS IE takes its habitat from Model_FvsHabitat, and not from Model_FvsEcoregion.");
}

function lists(sample: Sample): ModelLists {
  const { stand, settings, plots, plotArea, warn } = sample;
  const variant = String(settings.Model_FvsVariant);
  const { units, species } = VARIANTS[variant];
  const sampled = plots.flatMap(({ trees }) => trees);
  const codeOf = sample.translate(`FVS ${variant}`, sampled);
  const refuseUnknown = (code: string | null, parameter: string, risk = ""): void => {
    if (!code || species.split(" ").includes(code.toUpperCase())) return;
    const message = `FVS ${variant} has no species ${quoted(code)}${risk}. Use one of ${species.replaceAll(" ", ", ")}.`;
    throw new InputError({ parameter, message });
  };
  for (const code of new Set(sampled.map(codeOf)))
    refuseUnknown(code, "Model_Species", ", and would take it for another");

  const kept = plots.map(({ trees }) => trees.filter((tree) => codeOf(tree) !== null));
  const stands = splitIntoStands(kept, variant);
  const idOf = (index: number): string => (stands.length > 1 ? `${sample.name}_${index + 1}` : sample.name);
  if (stands.length > 1)
    warn(
      `The plots are more than FVS ${variant} takes in one stand, so they are split into ${stands.length}. Weight their results by Num_Plots.`,
    );
  warnOfSite(variant, sample);
  const siteSpecies = String(settings.Model_FvsSiteSpecies).toUpperCase();
  refuseUnknown(siteSpecies, "Model_FvsSiteSpecies");
  const converted = (name: string, unit: number, parts: number): Cell =>
    settings[name] === null ? "" : rounded(Number(settings[name]) * unit, parts);
  const location = orBlank(settings.Model_FvsLocation as number | null);
  const siteIndex = converted("Model_FvsSiteIndex", units.height, 10);
  const quality = [location, String(settings.Model_FvsHabitat), siteSpecies, siteIndex];
  const elevation = converted("Model_FvsElevation", units.elevation, 100);
  const ecoregion = String(settings.Model_FvsEcoregion);
  const site = [variant, "All_Stands", inventoryYear(sample), ecoregion, orBlank(standAge(sample)), elevation];
  const plotsPerUnit = Number((1 / (plotArea * units.area)).toPrecision(12));
  const standRows = stands.map((own, i) => [idOf(i), idOf(i), ...site, 0, plotsPerUnit, 999, own.length, ...quality]);

  const described = (tree: number): Cell[] => {
    const [dbh, height] = [treeValue(stand, "dbh", tree), treeValue(stand, "height", tree)];
    if (Number.isNaN(dbh) && !(height <= FVS_BREAST_HEIGHT)) refuseTree(stand, tree, "DBH, which FVS needs");
    return [
      codeOf(tree)?.toUpperCase() ?? "",
      orBlank(Math.max(units.leastDbh, rounded((dbh || 0) * units.dbh, 1000))),
      orBlank(rounded(height * units.height, 1000)),
      orBlank(treeValue(stand, "totalAge", tree)),
    ];
  };
  const records = stands.flatMap((own, i) =>
    own.flatMap((trees, plot) =>
      trees.map((tree, at) => [idOf(i), idOf(i), plot + 1, at + 1, 1, 1, ...described(tree)]),
    ),
  );
  const tables = [tableOf("FVS_StandInit", STAND_HEADERS, standRows), tableOf("FVS_TreeInit", RECORD_HEADERS, records)];
  return { files: [{ name: "FVS_Data.xlsx", kind: "workbook", sheets: tables }], tables };
}

/** The Forest Vegetation Simulator's two input tables, with fixed-area plots. */
export const fvs: ModelFormat = {
  name: "FVS",
  uses: [
    "Model_StandAge",
    "Model_Year",
    "Model_FvsVariant",
    "Model_FvsEcoregion",
    "Model_FvsElevation",
    "Model_FvsLocation",
    "Model_FvsHabitat",
    "Model_FvsSiteSpecies",
    "Model_FvsSiteIndex",
  ],
  hasPlots: true,
  speciesColumns: FVS_VARIANTS.map((variant) => `FVS ${variant}`),
  lists,
};
