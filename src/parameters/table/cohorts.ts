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
  optional,
  share,
  single,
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

const byEffect = (labels: string[], field: Field): Columns => labels.map((label) => ({ label, field }));
export const six = (value: number): number[] => Array<number>(6).fill(value);
const each = (...values: Cell[]): Cell[][] => values.map((value) => [value]);
const twice = (row: Cell[]): Cell[][] => [row, row];
const everyCohort = (row: Cell[]): Cell[][] => Array.from({ length: COHORTS_A_TABLE }, () => row);

const MODEL: Columns = [
  { label: "Code", field: whole(1, 8) },
  ...[1, 2, 3, 4, 5].map((index) => ({ label: `b${index}`, field: amount(-1e12, 1e12, null) })),
];
const DBH_MODEL: Columns = [...MODEL, { label: "b6", field: amount(0, 100, 0) }];

function table(name: string, label: string, holds: Columns | Field, example: Cell[][], help: string): Entry {
  const columns = Array.isArray(holds) ? holds : single(holds);
  const first = name.startsWith("Planted") ? FIRST_PLANTED : FIRST_NATURAL;
  return { name, ...labelled(label), help, rows: { kind: "cohorts", first }, columns, example };
}

/** What planted and natural cohorts both have. `examples` are by the last part of each name. */
function common(prefix: string, examples: Record<string, Cell[][]>): Entry[] {
  const own = (name: string, label: string, columns: Columns | Field, help: string): Entry =>
    table(`${prefix}_${name}`, label, columns, examples[name], help);
  return [
    own("Species", "Species", { kind: "text" }, "Any code. A row with no species is unused, whatever else it holds."),
    own(
      "Preference",
      "Preference code",
      whole(1, 99, 1),
      "Where a survey has a choice of trees it takes the lowest code.",
    ),
    own("HeightMean", "Mean height [m]", amount(0.01, 100), "Heights are normal, cut at 3 SD, before any overtopping."),
    own("HeightSD", "Height SD [m]", amount(0, 15), "The standard deviation of height."),
    own("YearsToBH", "Best years to BH", AGE, "The age at which the best trees reach breast height, 1.3 m."),
    own("Overtopped", "Held back by overtopping", FLAG, "1 reduces this cohort's heights by its height model."),
    own("Selected", "Selected cohort", FLAG, "1 counts this cohort in the spacing factor of selected cohorts."),
    own(
      "HeightModel",
      "Height adjustment model",
      MODEL,
      "The share of its height that an overtopped tree keeps, as a function of spacing factor.",
    ),
    own(
      "DbhModel",
      "Diameter model",
      DBH_MODEL,
      "DBH in cm as a function of height in m. b6, if given, is the SD of normal scatter in cm.",
    ),
  ];
}

const shares = (name: string, label: string, example: Cell[][]): Entry =>
  table(name, label, byPosition(LOSS), example, "Each column adds up to 100%.");

/** The twin of a table, for the affected aspect. */
const inAspect = (twin: string, label: string, columns: Columns, example: Cell[][]): Entry =>
  table(`${twin}Aspect`, label, columns, example, `Replaces ${twin} within the affected aspect.`);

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
  optional(
    "Planted_RowSpacing",
    "Spacing between rows [m]",
    amount(0.2, 100),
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
    Species: each("SW", "PL"),
    Preference: each(1, 1),
    HeightMean: each(3, 4.3),
    HeightSD: each(0.59, 0.42),
    YearsToBH: each(6, 4),
    Overtopped: each(1, 1, 0, 0, 0, 0, 0, 0, 0, 0),
    Selected: everyCohort([0]),
    HeightModel: everyCohort(CALIBRATED.spruceHeight),
    DbhModel: everyCohort(CALIBRATED.spruceDbh),
  }),
  shares("Planted_Share", "Share of trees by terrain position", [
    [0.5, 0.5, 0.5, 0.8, 0.8, 0.8],
    [0.5, 0.5, 0.5, 0.2, 0.2, 0.2],
  ]),
  shares("Planted_ShareAspect", "Share of trees within the affected aspect", [
    [0.2, 0.2, 0.2, 0.8, 0.8, 0.8],
    [0.8, 0.8, 0.8, 0.2, 0.2, 0.2],
  ]),
  table("Planted_Age", "Age [years]", AGE, each(9, 9), "Years since germination, nursery years included."),
  table(
    "Planted_Mortality",
    "Random mortality by terrain position",
    byPosition(LOSS),
    [six(0.05), six(0.1)],
    "The share that has died since planting.",
  ),
  inAspect("Planted_Mortality", "Random mortality within the affected aspect", byPosition(LOSS), [six(0.05), six(0)]),
  table(
    "Planted_ClusterMortality",
    "Further mortality by layer",
    byEffect(EFFECTS, LOSS),
    twice(six(0)),
    "The share of the survivors that dies in each layer, scaled by Cluster_Occurrence.",
  ),

  ...common("Natural", {
    Species: each("AT", "AC"),
    Preference: each(1, 1),
    HeightMean: each(3.5, 3.7),
    HeightSD: each(0.5, 0.5),
    YearsToBH: each(4, 4),
    Overtopped: everyCohort([0]),
    Selected: everyCohort([1]),
    HeightModel: everyCohort([1, 0, 0, 0, 0, 0]),
    DbhModel: everyCohort(CALIBRATED.aspenDbh),
  }),
  table(
    "Natural_Density",
    "Density by terrain position [trees/ha]",
    DENSITY,
    [ASPEN, COTTONWOOD],
    "Before the layers take trees away or add them.",
  ),
  inAspect("Natural_Density", "Density within the affected aspect [trees/ha]", DENSITY, [ASPEN, COTTONWOOD]),
  table(
    "Natural_Decrease",
    "Density decrease by layer",
    byEffect(EFFECTS, LOSS),
    twice([0, 0, 0, 0.7, 0, 0]),
    "The share removed in each layer, scaled by Cluster_Occurrence.",
  ),
  table(
    "Natural_Increase",
    "Trees added by layer",
    byEffect(EFFECTS.slice(2), share(0, 100, 0)),
    twice([0, 0, 0.7, 0]),
    "As a share of the original density, scaled by Cluster_Occurrence. It may pass 100%.",
  ),
  table("Natural_AgeMin", "Least age [years]", AGE, each(6, 6), "The age of the youngest trees."),
  table("Natural_AgeMax", "Greatest age [years]", AGE, each(10, 10), "The age of the oldest trees."),
]);
