import type { Cell } from "../../cells/cell";
import { FIRST_NATURAL, FIRST_PLANTED } from "../../engine/stand/spec";
import {
  about,
  amount,
  byPosition,
  cell,
  COHORTS_A_TABLE,
  FLAG,
  labelled,
  share,
  whole,
  type Entry,
  type Field,
  type Parameter,
} from "../definition";

type Columns = Parameter["columns"];

const AGE = amount(0, 1000);
const LOSS = share(0, 1, 0);
const EFFECTS = ["1° cluster", "1° matrix", "2°", "3° A", "3° B", "3° C"];

/** Models fitted by Farnden (2009), each as its code and b1 to b5. */
export const CALIBRATED = {
  spruceHeight: [1, 1, 377.2, 3.2278, 0, 0],
  spruceDbh: [8, -1.503, 1.4193, 0, 0, 0],
  aspenDbh: [7, -0.4106, 0.2797, 0, 0, 0],
};

const single = (field: Field): Columns => [{ label: "", field }];
const byEffect = (labels: string[], field: Field): Columns => labels.map((label) => ({ label, field }));
const six = (value: number): number[] => Array<number>(6).fill(value);
const each = (...values: Cell[]): Cell[][] => values.map((value) => [value]);
const everyCohort = (row: Cell[]): Cell[][] => Array.from({ length: COHORTS_A_TABLE }, () => row);

const MODEL: Columns = [
  { label: "Code", field: whole(1, 8) },
  ...[1, 2, 3, 4, 5].map((index) => ({ label: `b${index}`, field: amount(-1e12, 1e12, null) })),
];
const DBH_MODEL: Columns = [...MODEL, { label: "b6", field: amount(0, 100, 0) }];

function table(name: string, label: string, columns: Columns, example: Cell[][], help: string): Entry {
  const first = name.startsWith("Planted") ? FIRST_PLANTED : FIRST_NATURAL;
  return { name, ...labelled(label), help, rows: { kind: "cohorts", first }, columns, example };
}

type Examples = Record<
  "species" | "heights" | "sds" | "yearsToBH" | "overtopped" | "selected" | "heightModel" | "dbhModel",
  Cell[][]
>;

/** What planted and natural cohorts both have. */
function common(prefix: string, example: Examples): Entry[] {
  return [
    table(
      `${prefix}_Species`,
      "Species",
      single({ kind: "text" }),
      example.species,
      "Any code. A row with no species is unused, whatever else it holds.",
    ),
    table(
      `${prefix}_Preference`,
      "Preference code",
      single(whole(1, 99, 1)),
      each(1, 1),
      "Where a survey has a choice of trees it takes the lowest code.",
    ),
    table(
      `${prefix}_HeightMean`,
      "Mean height [m]",
      single(amount(0.01, 100)),
      example.heights,
      "Heights are normal, cut at 3 SD, before any overtopping.",
    ),
    table(
      `${prefix}_HeightSD`,
      "Height SD [m]",
      single(amount(0, 15)),
      example.sds,
      "The standard deviation of height.",
    ),
    table(
      `${prefix}_YearsToBH`,
      "Best years to BH",
      single(AGE),
      example.yearsToBH,
      "The age at which the best trees reach breast height, 1.3 m.",
    ),
    table(
      `${prefix}_Overtopped`,
      "Held back by overtopping",
      single(FLAG),
      example.overtopped,
      "1 reduces this cohort's heights by its height model.",
    ),
    table(
      `${prefix}_Selected`,
      "Selected cohort",
      single(FLAG),
      example.selected,
      "1 counts this cohort in the spacing factor of selected cohorts.",
    ),
    table(
      `${prefix}_HeightModel`,
      "Height adjustment model",
      MODEL,
      example.heightModel,
      "The share of its height that an overtopped tree keeps, as a function of spacing factor.",
    ),
    table(
      `${prefix}_DbhModel`,
      "Diameter model",
      DBH_MODEL,
      example.dbhModel,
      "DBH in cm as a function of height in m. b6, if given, is the SD of normal scatter in cm.",
    ),
  ];
}

const ASPEN = [10000, 10000, 10000, 7000, 5000, 4000];
const COTTONWOOD = [500, 500, 500, 1000, 2000, 2000];
const DENSITY = byPosition(amount(0, 1_000_000, 0));

export const COHORT_PARAMETERS = about("stand", [
  cell("Planted_Density", "Planted trees per ha", amount(0, 100_000), 1200, "Before mortality. 0 means no planting."),
  cell(
    "Planted_Tolerance",
    "Spacing tolerance",
    share(),
    0.2,
    "Each tree moves off its spot by up to this share of the spacing, along the row and across it.",
  ),
  cell(
    "Planted_RowSpacing",
    "Spacing between rows [m]",
    amount(0.2, 100, null),
    "",
    "The density then fixes the spacing along each row. Blank plants a square grid.",
  ),
  cell("Planted_RowBearing", "Bearing of the rows [°]", amount(-360, 360, 0), 0, "Clockwise from north."),
  cell(
    "Height_Competition",
    "Spacing factor that height models use",
    whole(1, 3),
    3,
    "1 counts all trees, 2 counts taller trees, and 3 counts the selected cohorts.",
  ),

  ...common("Planted", {
    species: each("SW", "PL"),
    heights: each(3, 4.3),
    sds: each(0.59, 0.42),
    yearsToBH: each(6, 4),
    overtopped: each(1, 1, 0, 0, 0, 0, 0, 0, 0, 0),
    selected: everyCohort([0]),
    heightModel: everyCohort(CALIBRATED.spruceHeight),
    dbhModel: everyCohort(CALIBRATED.spruceDbh),
  }),
  table(
    "Planted_Share",
    "Share of trees by terrain position",
    byPosition(LOSS),
    [
      [0.5, 0.5, 0.5, 0.8, 0.8, 0.8],
      [0.5, 0.5, 0.5, 0.2, 0.2, 0.2],
    ],
    "Each column adds up to 100%.",
  ),
  table(
    "Planted_ShareAspect",
    "Share of trees within the affected aspect",
    byPosition(LOSS),
    [
      [0.2, 0.2, 0.2, 0.8, 0.8, 0.8],
      [0.8, 0.8, 0.8, 0.2, 0.2, 0.2],
    ],
    "Each column adds up to 100%.",
  ),
  table("Planted_Age", "Age [years]", single(AGE), each(9, 9), "Years since germination, nursery years included."),
  table(
    "Planted_Mortality",
    "Random mortality by terrain position",
    byPosition(LOSS),
    [six(0.05), six(0.1)],
    "The share that has died since planting.",
  ),
  table(
    "Planted_MortalityAspect",
    "Random mortality within the affected aspect",
    byPosition(LOSS),
    [six(0.05), six(0)],
    "Replaces Planted_Mortality within the affected aspect.",
  ),
  table(
    "Planted_ClusterMortality",
    "Further mortality by layer",
    byEffect(EFFECTS, LOSS),
    [six(0), six(0)],
    "The share of the survivors that dies in each layer, scaled by Cluster_Occurrence.",
  ),

  ...common("Natural", {
    species: each("AT", "AC"),
    heights: each(3.5, 3.7),
    sds: each(0.5, 0.5),
    yearsToBH: each(4, 4),
    overtopped: everyCohort([0]),
    selected: everyCohort([1]),
    heightModel: everyCohort([1, 0, 0, 0, 0, 0]),
    dbhModel: everyCohort(CALIBRATED.aspenDbh),
  }),
  table(
    "Natural_Density",
    "Density by terrain position [trees/ha]",
    DENSITY,
    [ASPEN, COTTONWOOD],
    "Before the layers take trees away or add them.",
  ),
  table(
    "Natural_DensityAspect",
    "Density within the affected aspect [trees/ha]",
    DENSITY,
    [ASPEN, COTTONWOOD],
    "Replaces Natural_Density within the affected aspect.",
  ),
  table(
    "Natural_Decrease",
    "Density decrease by layer",
    byEffect(EFFECTS, LOSS),
    [
      [0, 0, 0, 0.7, 0, 0],
      [0, 0, 0, 0.7, 0, 0],
    ],
    "The share removed in each layer, scaled by Cluster_Occurrence.",
  ),
  table(
    "Natural_Increase",
    "Trees added by layer",
    byEffect(EFFECTS.slice(2), share(0, 100, 0)),
    [
      [0, 0, 0.7, 0],
      [0, 0, 0.7, 0],
    ],
    "As a share of the original density, scaled by Cluster_Occurrence. It may pass 100%.",
  ),
  table("Natural_AgeMin", "Least age [years]", single(AGE), each(6, 6), "The age of the youngest trees."),
  table("Natural_AgeMax", "Greatest age [years]", single(AGE), each(10, 10), "The age of the oldest trees."),
]);
