import type { Cell } from "../../cells/cell";
import { HECTARE } from "../geometry/frame";
import {
  inventoryYear,
  refuseTree,
  standAge,
  tableOf,
  treeValue,
  type ModelFile,
  type ModelFormat,
  type ModelLists,
  type Sample,
} from "./format";

/** MGM works best with at least this many records in a list. */
const LEAST_RECORDS = 40;
const HEADERS = ["trNum", "trSpp", "trDbh", "trPha", "trHt", "trAge", "trBHAge"];
const NO_TREE = ["NA", "NA", "NA", 0, "NA", "NA", "NA"];
/** As in the figure of a stand in MGM's installation guide. */
const ROWS_ABOVE_HEADERS = 19;
const SITE_SPECIES = ["Sw", "Pl", "Aw", "Sb"];

const orMissing = (value: number): Cell => (Number.isNaN(value) ? "NA" : value);

/** A short list is repeated, and each record then stands for fewer trees, so that trees/ha stays exactly as it was. */
function records({ stand, plotArea }: Sample, trees: number[], codeOf: (tree: number) => string | null): Cell[][] {
  const copies = trees.length === 0 ? 0 : Math.ceil(LEAST_RECORDS / trees.length);
  return Array.from({ length: copies * trees.length }, (_, record) => {
    const tree = trees[record % trees.length];
    const [dbh, height, age, ageAtBreastHeight] = (["dbh", "height", "totalAge", "breastHeightAge"] as const).map(
      (key) => orMissing(treeValue(stand, key, tree)),
    );
    if (dbh === "NA" && height === "NA") refuseTree(stand, tree, "height and no DBH, and MGM needs one of them");
    return [record + 1, codeOf(tree) ?? "", dbh, HECTARE / (plotArea * copies), height, age, ageAtBreastHeight];
  });
}

function lists(sample: Sample): ModelLists {
  const { settings, plots } = sample;
  const sampled = plots.flatMap(({ trees }) => trees);
  const codeOf = sample.translate("MGM", sampled);
  const shared: Cell[][] = [
    ["DateRun", "NA"],
    ["standAge", orMissing(standAge(sample))],
    ["Year", inventoryYear(sample)],
    ["Region", Number(settings.Model_MgmRegion)],
    ["SubRegion", Number(settings.Model_MgmSubRegion)],
    ["CropPlanID", "NA"],
    [""],
    ["Species", "Site Index"],
    ...SITE_SPECIES.map((species) => [species, Number(settings[`Model_MgmSite${species}`])]),
  ];
  while (shared.length < ROWS_ABOVE_HEADERS - 1) shared.push([""]);
  const stands = plots.map(({ trees }, plot) => {
    const name = `${sample.name}_${String(plot + 1).padStart(Math.max(3, String(plots.length).length), "0")}`;
    const kept = trees.filter((tree) => codeOf(tree) !== null);
    return { name, rows: records(sample, kept, codeOf) };
  });
  const sheets = stands.map(({ name, rows }) => ({
    ...tableOf(name, HEADERS, rows),
    preamble: [["STAND", name, "Stand WT", 1], ...shared],
  }));
  // An empty plot keeps a row, or an average over the stands would be too high.
  const flatRows = stands.flatMap(({ name, rows }) =>
    (rows.length > 0 ? rows : [NO_TREE]).map((row) => [name, ...row]),
  );
  const flat = tableOf("MGM Trees", ["STAND", ...HEADERS], flatRows);

  const folder = String(settings.Model_MgmFolder);
  const prefix = folder === "" || /[\\/]$/.test(folder) ? folder : folder + (folder.includes("/") ? "/" : "\\");
  if (folder === "")
    sample.warn("Model_MgmFolder is blank, so Standlist.txt has the files' names but not their paths.");
  sample.warn(
    "For MGM21, paste the flat table, MGM Trees, into MGM's Make Stands workbook. The stand sheets and text files have not been tried in MGM.",
  );
  // MGM skips the first line.
  const standList = ["Stand files", ...stands.map(({ name }) => `${prefix}${name}.txt`)].map((line) => `${line}\r\n`);
  return {
    files: [
      { name: "MGM Trees.csv", kind: "commas", table: flat },
      { name: "MGM Stands.xlsx", kind: "workbook", sheets },
      { name: "Standlist.txt", kind: "text", pieces: () => standList },
      ...sheets.map((table): ModelFile => ({ name: `${table.name}.txt`, kind: "tabs", table, lineEnd: "\r\n" })),
    ],
    tables: [flat],
  };
}

/** The Mixedwood Growth Model, in which each plot is a stand. */
export const mgm: ModelFormat = {
  name: "MGM",
  uses: [
    "Model_StandAge",
    "Model_Year",
    "Model_MgmRegion",
    "Model_MgmSubRegion",
    ...SITE_SPECIES.map((species) => `Model_MgmSite${species}`),
    "Model_MgmFolder",
  ],
  hasPlots: true,
  // Each is a file and a worksheet.
  mostPlots: 2000,
  speciesColumns: ["MGM"],
  lists,
};
