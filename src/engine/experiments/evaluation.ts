import type { Estimate } from "../estimate";
import type { Measure } from "../surveys/method";
import type { DecisionRisk, Judgement } from "./judgement";
import type { Precision } from "./precision";
import type { MeasureMap } from "./truth";

/** How the survey did on the block, or on one stratum. */
export interface Judged {
  /** The mean number in a repeat. */
  plots: number;
  /** By the key of each figure. */
  measures: Record<string, Judgement>;
  decision: DecisionRisk | null;
  /** The share of the ground where no centre can fall, which the truth leaves out. */
  unreached: number;
}

/** All that Evaluate Survey finds. */
export interface Evaluation extends Judged {
  type: string;
  description: string;
  design: string;
  seed: number;
  /** The base seed of the stands, where each repeat had a new one. */
  standSeed: number | null;
  confidence: number;
  hasSurveyorErrors: boolean;
  isOutlined: boolean;
  repeats: number;
  /** How many of `plots` the Two Stage rule added, on average. */
  furtherPlots: number;
  truthPlots: number;
  figures: Measure[];
  strata: (Judged & { name: string; hectares: number })[];
  /** The figure that the precision, the estimates and the map are of, with any minimum that it must reach. */
  focus: Measure & { minimum: number | null };
  precision: Precision;
  /** Of the first repeats. */
  estimates: Estimate[];
  map: MeasureMap;
  warnings: string[];
}
