import type { Classing } from "../species/classing";
import type { PlotView } from "./explanation";
import type { Losses } from "./losses";
import type { Plot } from "./plot";

type Setting = number | string | string[] | null;

/** The checked values of the parameters that a survey lists in `uses`. A blank is null, and a list gives its rows. */
export type Settings = Record<string, Setting | Setting[][]>;

export interface Measure {
  /** Its key in JSON, batch results and custom functions. */
  key: string;
  label: string;
  /** An Excel number format. */
  format: string;
  /** It is the sum of the plots' values over the sum of their weights, as a mean height is. */
  isRatio?: boolean;
}

/** A rule that always ends in a verdict: a doubtful survey gets further plots once, and then its mean decides. */
export interface TwoStage {
  /** The half-width of an interval that is precise enough, or its share of a mean over `highMean`. */
  precision: number;
  precisionShare: number;
  highMean: number;
  /** In both stages together. */
  maxPlotsPerHa: number;
  /** Whether a single survey includes its further plots. Repeated surveys add them anyway. */
  hasSecondStage: boolean;
}

/** A minimum that a measure must reach. */
export interface Standard {
  key: string;
  minimum: number;
  /** Whether the lower confidence limit must reach it, and not just the mean. */
  byLowerLimit: boolean;
  /** What one counted tree adds to a plot's value, and the greatest that value can be. */
  step: number;
  most: number;
  /** All of a survey's standards have the same. */
  twoStage?: TwoStage;
}

/** What a survey finds in one plot. Trees are indexes into the stand. */
export interface Tally {
  /** One for each measure, then each ratio, then each of the species' figures. */
  values: number[];
  /** In the same order: each ratio's denominator, and otherwise 1. */
  weights?: number[];
  /** The trees that species composition counts. */
  credited: number[];
  /** The trees picked for each measure, by its key. */
  selected?: Record<string, number[]>;
  /** For each measure whose search ran out of steps, the most that it could be. */
  upperBounds?: Record<string, number>;
}

/** One species in a real plot. */
export interface SpeciesCount extends Classing {
  trees: number;
  /** It is left out where the user has not said. */
  isPreferred?: boolean;
}

/** How a survey takes the counts of real plots. */
export interface CountRules {
  /** What a count is of, such as "all the stems of a species". */
  what: string;
  /** What counts cannot show. */
  note: string;
  /** The height under which a species is left out of the counts, where the survey has its own. */
  leastHeight?(species: Classing): number | undefined;
  /** The rule, where the counts leave out trees that brush holds back. */
  freeGrowing?: { ratio: number; radius: number } | null;
  tally(species: SpeciesCount[]): {
    /** By the key of each figure that the counts give. */
    values: Record<string, number | undefined>;
    weights?: Record<string, number>;
    credited: SpeciesCount[];
    /** How many trees the counts claim to be well spaced from one another. */
    spaced?: number;
  };
}

/** A survey with its settings. */
export interface Procedure {
  /** The settings in a few words, such as "10 m² quadrats". */
  description: string;
  radius: number;
  /** How far from its centre a plot looks, and so how far centres keep from the edge. */
  reach: number;
  /** The least distance between the trees that it picks, for the plot inspector to draw. */
  spacing?: number;
  /** The minimums that decide whether the stand passes. */
  standards?: Standard[];
  /** What to tell the user about a stand with these conifers. */
  warnings?(conifers: Classing[]): string[];
  tally(plot: Plot): Tally;
  /** Why the stems of a plot with this tally did not all count. The first standard is for those that did. */
  losses?(plot: Plot, tally: Tally): Losses;
  /** Left out where counts by species cannot give the figures. */
  counts?: CountRules;
  /** The same figures from every tree on some square metres, where they mean the same there as in a plot. */
  census?(trees: Pick<Plot, "stand" | "trees">, area: number): Tally;
  /** Pictures for the plot inspector, where those that it makes from the tally would not be enough. */
  explain?(plot: Plot): PlotView[];
  /** Pictures to follow the others. */
  explainMore?(plot: Plot): PlotView[];
}

/** A kind of survey. One listed in `SURVEY_METHODS` reaches the sheets, pane, functions and commands unaided. */
export interface SurveyMethod {
  /** As it appears in Survey_Type. */
  name: string;
  /** Names its block on the Survey sheet, as in Summary_Quadrats. */
  key: string;
  /** How many results the Survey sheet keeps, each with a different description. */
  summariesKept: number;
  uses: string[];
  measures: Measure[];
  /** The key of the measure that an evaluation looks at, unless the user names another. */
  main: string;
  /** With the measures, at most five, which is what a summary block holds. */
  ratios: Measure[];
  /** Figures that are repeated for each of the stand's species. */
  forSpecies?: (code: string) => Measure[];
  /** Whether it can have standards, and so needs a place for its decision. */
  decides?: boolean;
  /** Faults that no single cell shows, each as a parameter and a message. */
  check?(settings: Settings): [string, string][];
  /** Whether its tallies pick trees by a search, which may be unproven. */
  searches?: boolean;
  configure(settings: Settings): Procedure;
}
