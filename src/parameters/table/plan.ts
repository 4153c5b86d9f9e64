import { about, amount, cell, choice, optional, share, whole } from "../definition";

const guess: typeof cell = (name, label, field, example, help) =>
  cell(name, `${label} (a guess)`, field, example, `${help} Enter your crew's own figure.`);

export const PLAN_PARAMETERS = about("plan", [
  cell(
    "Plan_Aim",
    "Plan for",
    choice("Right Verdict", "Two Risks"),
    "Right Verdict",
    "Right Verdict is for this very stand. Two Risks suits one whose stocking you do not know: it seldom passes a poor stand, and seldom fails to pass a good one.",
  ),
  cell(
    "Plan_Certainty",
    "How often it must be right",
    share(0.5, 0.99),
    0.9,
    "Undecided is not right. For a survey with no decision, right is within Evaluate_Precision of the truth.",
  ),
  cell(
    "Plan_Margin",
    "Poor and good stands, from the minimum",
    share(0.01, 0.4),
    0.1,
    "The two risks are read this far under and over the minimum.",
  ),
  cell(
    "Plan_Designs",
    "Designs to search",
    { kind: "codes", of: "Grid, Random or Balanced" },
    "Grid, Random, Balanced",
    "Any of Grid, Random and Balanced, with commas between.",
  ),
  cell(
    "Plan_PlotAreas",
    "Plot areas to search [m²]",
    { kind: "codes", of: "areas" },
    "20, 50, 100",
    "For a density count alone, since another plot size would change what stocking means. Blank keeps Survey_CountArea.",
  ),
  cell("Plan_MostPlots", "Most plots in a stratum", whole(5, 2000), 400, "More than this is not a sensible effort."),
  guess("Plan_MinutesAPlot", "Minutes a plot", amount(0, 600), 6, "To set up and record one plot."),
  guess("Plan_MinutesATree", "Minutes a tree", amount(0, 60), 0.25, "For each tree that is counted."),
  guess("Plan_WalkingSpeed", "Walking speed, in km/h", amount(0.05, 100), 1.5, "From plot to plot within a stratum."),
  optional("Plan_HourlyRate", "Cost of an hour", amount(0, 1e9), "In any currency. Blank gives hours alone."),
]);
