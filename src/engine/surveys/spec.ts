import type { PlotDesign } from "../geometry/plot-centres";
import type { Settings } from "./method";
import type { CountingRules } from "./plot";

/** With a seed, all that fixes a survey. It is plain data, so that it can go to a worker. */
export interface SurveySpec {
  type: string;
  settings: Settings;
  design: PlotDesign;
  counting: CountingRules;
  surveyor: { picksClockwise: boolean; missedShare: number };
  confidence: number;
  /** For each stratum of the outline. They differ from the block only in their settings and design. */
  strata?: StratumSpec[];
}

export interface StratumSpec extends Pick<SurveySpec, "settings" | "design"> {
  /** Where the design gives fewer, random plots are added. */
  leastPlots: number;
}

/** Only a survey whose every measure is a yes or a no reads this setting. */
export const usesWilson = ({ settings }: Pick<SurveySpec, "settings">): boolean =>
  settings.Survey_ShareInterval === "Wilson";
