import type { PlotView } from "./explanation";
import type { Plot } from "./plot";

/** The checked values of the parameters that a survey lists in `uses`. A blank is null. */
export type Settings = Record<string, number | string | string[] | null>;

export interface Measure {
  /** Its key in JSON, batch results and custom functions. */
  key: string;
  label: string;
  /** An Excel number format. */
  format: string;
}

/** What a survey finds in one plot. Trees are indexes into the stand. */
export interface Tally {
  /** One for each of the survey's measures. */
  values: number[];
  /** The trees that species composition counts. */
  credited: number[];
  /** The trees picked for each measure, by its key. */
  selected?: Record<string, number[]>;
  /** For each measure whose search ran out of steps, the most that it could be. */
  upperBounds?: Record<string, number>;
}

/** A figure worked out from all the plots together, which has no value in one plot and no interval. */
export interface Ratio extends Measure {
  of(tallies: Tally[]): number | null;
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
  tally(plot: Plot): Tally;
  /** Pictures for the plot inspector, where those that it makes from the tally would not be enough. */
  explain?(plot: Plot): PlotView[];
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
  ratios: Ratio[];
  /** Whether its tallies pick trees by a search, which may be unproven. */
  searches: boolean;
  configure(settings: Settings): Procedure;
}
