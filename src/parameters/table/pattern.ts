import { about, amount, cell, choice, CODES, COORDINATE, flag, optional, whole, type Entry } from "../definition";
import { plotDesigns, seed } from "./shared";

const EDGE = "Blank is the stand's edge. Reset limits in the pane clears all four.";

const showsPlots = (name: string, kind: string, step: string): Entry =>
  flag(name, `Show ${kind} plot centres`, `1 marks the plots of the latest ${step} of this stand.`);
const speciesFilter = (name: string, help: string): Entry => optional(name, "Species, or blank for all", CODES, help);

export const MAP_PARAMETERS = about("map", [
  cell(
    "Map_ColourBy",
    "Colour trees by",
    choice("Species", "Cohort", "Terrain Position"),
    "Species",
    "What the colours of the stem map show.",
  ),
  optional("Map_MinX", "Least X shown [m]", COORDINATE, EDGE),
  optional("Map_MaxX", "Greatest X shown [m]", COORDINATE, EDGE),
  optional("Map_MinY", "Least Y shown [m]", COORDINATE, EDGE),
  optional("Map_MaxY", "Greatest Y shown [m]", COORDINATE, EDGE),
  cell(
    "Map_MaxTrees",
    "Most trees in the chart",
    whole(100, 32_000),
    15_000,
    "Past this, the chart shows a random sample and says so. Excel is slow with many points.",
  ),
  showsPlots("Map_SurveyPlots", "survey", "survey"),
  showsPlots("Map_RipleyPlots", "Ripley", "Ripley statistics"),
  showsPlots("Map_ModelPlots", "growth-model", "export"),
]);

export const PATTERN_PARAMETERS = about("pattern", [
  cell(
    "Ripley_Design",
    "Sample design",
    plotDesigns("Grid", "Random", "Whole Stand"),
    "Grid",
    "Circular plots on a grid or at random, or the whole stand as one window.",
  ),
  cell("Ripley_Plots", "Number of plots", whole(1, 9), 4, "For the Grid and Random designs."),
  cell(
    "Ripley_PlotsX",
    "Plots in the X direction",
    whole(1, 9),
    2,
    "For the Grid design. It must divide evenly into the number of plots.",
  ),
  cell("Ripley_Radius", "Plot radius [m]", amount(1, 50_000), 25, "The guide advises at least 20 m."),
  cell(
    "Ripley_MaxDistance",
    "Greatest distance t [m]",
    amount(0.01, 10_000),
    15,
    "Keep it under the plot radius, or half the stand's width.",
  ),
  cell("Ripley_Step", "Step in t [m]", amount(0.001, 1000), 0.25, "K and L are given at each multiple of this."),
  speciesFilter("Ripley_Species", "Species codes, with commas between."),
  cell(
    "Ripley_Simulations",
    "Random stands in the envelope",
    whole(0, 999),
    19,
    "At any one t, a random stand falls outside the range of 19 others one time in 10. 0 leaves the envelope out.",
  ),
  seed("Ripley_Seed", "Seed for plots and envelope"),

  speciesFilter("Spacing_Species", "Species codes, with commas between, such as those of the overtopping canopy."),
]);
