import { LIMITS } from "../../engine/limits";
import { about, amount, cell, choice, FLAG, flag, optional, share, whole } from "../definition";

const PER_HA = amount(0, 100_000);

export const STOCKING_PARAMETERS = about("survey", [
  cell(
    "Stocking_Target",
    "Target [well spaced/ha]",
    amount(1, 100_000),
    1200,
    "It sets the cap on a plot's trees: the target over 200 in a 50 m² plot, to the nearest tree.",
  ),
  cell(
    "Stocking_Minimum",
    "Minimum [well spaced/ha]",
    PER_HA,
    700,
    "The stand passes when the lower limits reach both minimums, and fails when either mean is under its own.",
  ),
  cell(
    "Stocking_MinimumPreferred",
    "Minimum preferred [well spaced/ha]",
    PER_HA,
    600,
    "0 sets no minimum for preferred trees.",
  ),
  optional("Stocking_MaxPerPlot", "Cap on a plot, M [trees]", whole(1, 10_000), "Blank takes it from the target."),
  cell("Stocking_PlotArea", "Plot area [m²]", amount(1, 1000), 50, "50 m² has a radius of 3.99 m."),
  cell(
    "Stocking_PreferredCode",
    "Preferred up to this code",
    whole(1, 99),
    1,
    "Crop trees with a higher preference code are acceptable, but not preferred.",
  ),
  cell(
    "Stocking_PreferredFirst",
    "Preferred trees are picked first",
    FLAG,
    1,
    "1 takes as many preferred trees as fit, and then acceptable ones. 0 takes the most trees, and prefers only among equal counts.",
  ),
  flag(
    "Stocking_FreeGrowing",
    "Count only free-growing trees",
    "1 leaves out a crop tree that is not tall enough beside a nearby broadleaf.",
  ),
  cell(
    "Stocking_HeightRatio",
    "Free-growing height ratio",
    share(0, 10),
    1.5,
    "A free-growing tree has at least this share of the height of every nearby broadleaf.",
  ),
  cell(
    "Stocking_BrushRadius",
    "Broadleaves compete within [m]",
    amount(0, 20),
    1,
    "From stem to stem. Broadleaves outside the plot compete too.",
  ),
  cell(
    "Stocking_Rule",
    "Decision rule",
    choice("Lower Limit", "Two Stage"),
    "Lower Limit",
    "Two Stage also passes a precise enough mean. Otherwise it asks for further plots once, and then the mean decides.",
  ),
  flag(
    "Stocking_SecondStage",
    "Further plots are added",
    "For Two Stage. 1 adds them to a simulated survey, or says that tallies or listed plots include them. The mean then decides.",
  ),
  cell(
    "Stocking_Precision",
    "Precise enough, plus or minus [trees/ha]",
    amount(1, 100_000),
    100,
    "For Two Stage: the half-width of the interval at which the mean decides.",
  ),
  cell(
    "Stocking_PrecisionShare",
    "Precise enough for a high mean",
    share(0.001, 1),
    0.1,
    "For Two Stage: the same, as a share of a high mean.",
  ),
  cell(
    "Stocking_HighMean",
    "A high mean is over [trees/ha]",
    PER_HA,
    1000,
    "For Two Stage. Over this, Stocking_PrecisionShare applies.",
  ),
  cell(
    "Stocking_MaxPlotsPerHa",
    "Most plots in both stages [plots/ha]",
    amount(0, 1000),
    1.5,
    "For Two Stage. No further plots are asked for beyond this.",
  ),
  {
    name: "Stocking_CropSpecies",
    label: "Crop species",
    help: "Only these species count for Well-Spaced Stocking, and only from their least height.",
    rows: { kind: "list", room: 16 },
    columns: [
      { label: "Species", field: { kind: "text" } },
      { label: "Least height (m)", field: amount(0, 100, 0) },
    ],
    example: [
      ["SW", 1],
      ["SX", 1],
      ["SB", 1],
      ["PL", 2],
      ["PLI", 2],
      ["PJ", 2],
      ["BL", 1],
    ],
  },
]);

export const EVALUATION_PARAMETERS = about("evaluation", [
  cell(
    "Evaluate_Repeats",
    "Times to repeat the survey",
    whole(2, LIMITS.repeats),
    1000,
    "Each repeat lays out the Survey sheet's design afresh.",
  ),
  optional(
    "Evaluate_Measure",
    "Measure to chart and map",
    { kind: "text", of: "a measure's name" },
    "A name from the results, such as Conifer WS. Blank takes the survey's main measure.",
  ),
  cell(
    "Evaluate_Precision",
    "Precision wanted, plus or minus",
    share(0.001, 1),
    0.1,
    "As a share of the true value, to be met as often as Survey_Confidence says.",
  ),
  flag(
    "Evaluate_NewStands",
    "Draw a new stand for each repeat",
    "1 also shows how much stands from the same parameters differ. It is much slower.",
  ),
  cell(
    "Evaluate_TruthPlots",
    "Plots that find the truth",
    whole(10_000, 1_000_000),
    20_000,
    "More make the truth's own error smaller.",
  ),
]);
