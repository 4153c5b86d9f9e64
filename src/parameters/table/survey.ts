import { LIMITS } from "../../engine/limits";
import { SPECIES_GROUPS } from "../../engine/species/classing";
import { SURVEY_METHODS } from "../../engine/surveys/methods";
import { STOCKED_BY } from "../../engine/surveys/stocked-quadrats";
import { about, amount, cell, choice, CODES, flag, optional, points, share, whole, type Entry } from "../definition";
import { grid, plotDesigns, seed } from "./shared";

const HEIGHT = amount(0, 100);
const CONIFERS =
  "SW, SX, SE, SB, SS, PL, PLI, PJ, PW, PY, PF, FD, FDI, FDC, BL, BA, BG, FB, FA, LT, LW, LA, CW, HW, HM, YC";
const BROADLEAVES = "AT, AC, ACB, ACT, AW, PB, EP, BW, DR, MB";

/** How the guide names the surveys in its text and figures, without spaces or hyphens. */
const VERSION_4_TYPES = {
  "Stocked Quadrats": /^(stocked)?quadrats?(plots?|survey)?$/,
  "5-5-2-2": /^5522\(?(boreal)?(mixedwood)?(survey)?\)?$/,
  "Mixedwood Well-Spaced": /^(mixedwood(ws|wellspaced)|(ws|wellspaced)mixedwood)(survey)?$/,
};

export const SURVEY_PARAMETERS = about("survey", [
  cell(
    "Survey_Type",
    "Survey type",
    { kind: "choice", choices: SURVEY_METHODS.map(({ name }) => name), synonyms: VERSION_4_TYPES },
    "Stocked Quadrats",
    "The survey that Run Silviculture Survey makes.",
  ),
  cell(
    "Survey_Design",
    "Survey design",
    plotDesigns("Grid", "Random", "Balanced", "Listed"),
    "Grid",
    "How plots are placed. Balanced plots are random, but evenly spread. All but listed ones keep clear of the edge.",
  ),
  ...grid("Survey", 20, "For the Grid design. The grid has a random start, and every plot that fits is used."),
  cell(
    "Survey_Plots",
    "Number of plots",
    whole(1, LIMITS.plots),
    100,
    "For the Random and Balanced designs. Strata share them by area.",
  ),
  cell(
    "Survey_LeastPlots",
    "Fewest plots in a stratum",
    whole(1, 1000),
    5,
    "A stratum that the design gives fewer gets random plots to make up the number.",
  ),
  points("Survey_Centres", "Listed plot centres", 100, "For the Listed design. Insert rows to make room for more."),
  seed("Survey_Seed", "Plot seed", "One seed always gives the same plots."),
  cell("Survey_QuadratArea", "Quadrat area [m²]", amount(0.01, 10_000), 10, "For stocked quadrats."),
  cell(
    "Survey_StockedBy",
    "A quadrat is stocked by",
    choice(...STOCKED_BY),
    STOCKED_BY[0],
    "Which trees the measure Stocked counts. The least heights apply too.",
  ),
  optional(
    "Survey_PassMark",
    "Pass mark for stocked quadrats",
    share(0, 1),
    "The share that must be stocked, such as 80%. Blank makes no decision.",
  ),
  flag(
    "Survey_PassByLowerLimit",
    "The lower limit must pass too",
    "1 leaves a survey undecided if its mean reaches the pass mark but its lower limit does not.",
  ),
  cell(
    "Survey_ShareInterval",
    "Interval for shares of quadrats",
    choice("t", "Wilson"),
    "t",
    "Wilson's stays within 0% to 100%, and has a width even when every quadrat is stocked.",
  ),
  cell("Survey_CountArea", "Plot area [m²]", amount(0.01, 1_000_000), 50, "For a density count."),
  cell(
    "Survey_Picking",
    "Well-spaced trees are picked",
    choice("Maximum", "Clockwise"),
    "Maximum",
    "Maximum finds the most that fit. Clockwise takes each tree that fits, in turn from north.",
  ),
  cell(
    "Survey_MissedTrees",
    "Trees that the surveyor misses",
    share(0, 1, 0),
    0,
    "Each tree has this chance of not being seen from a plot.",
  ),
  cell(
    "Survey_MITD",
    "Minimum inter-tree distance [m]",
    amount(0, 10),
    2,
    "For both well-spaced surveys. Trees exactly this far apart are well spaced.",
  ),
  flag(
    "Survey_AdjacentQuadrants",
    "5-5-2-2 clear quadrants must adjoin",
    "1 needs the two quadrants clear to 5 m to be side by side, as in the BC ministry's version.",
  ),
  cell("Survey_MinConiferHeight", "Least conifer height [m]", HEIGHT, 0, "Shorter conifers do not exist for a survey."),
  cell(
    "Survey_MinBroadleafHeight",
    "Least broadleaf height [m]",
    HEIGHT,
    0,
    "Shorter broadleaves do not exist for a survey.",
  ),
  cell("Survey_Confidence", "Confidence level", share(0.5, 0.999), 0.9, "For the two-sided interval round each mean."),
]);

const speciesList = (label: string, example: string, help: string): Entry =>
  cell(`Species_${label}`, label, CODES, example, `Species codes, with commas between. ${help}`);

export const SPECIES_PARAMETERS = about("species", [
  speciesList("Conifers", CONIFERS, "Letter case does not matter. Put double quotes round a name that holds a comma."),
  speciesList("Broadleaves", BROADLEAVES, "Surveys report them as deciduous."),
  optional("Species_Ignored", "Ignored", CODES, "Species that surveys pass over."),
  cell(
    "Species_Unlisted",
    "Any other species",
    choice("Refuse", ...SPECIES_GROUPS),
    "Refuse",
    "For a species that is in no list, and that is not known by its genus, common name or FIA number.",
  ),
]);
