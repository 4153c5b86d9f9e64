import type { Estimate } from "../estimate";
import type { Measure } from "../surveys/method";
import type { DecisionRisk, Judgement } from "./judgement";
import type { Precision } from "./precision";
import type { MeasureMap } from "./truth";

/** All that Evaluate Survey finds. */
export interface Evaluation {
  type: string;
  description: string;
  design: string;
  seed: number;
  /** The base seed of the stands, where each repeat had a new one. */
  standSeed: number | null;
  confidence: number;
  hasSurveyorErrors: boolean;
  repeats: number;
  /** The mean number in a repeat. */
  plots: number;
  truthPlots: number;
  figures: Measure[];
  /** By the key of each figure. */
  measures: Record<string, Judgement>;
  decision: DecisionRisk | null;
  /** The figure that the precision, the estimates and the map are of, with any minimum that it must reach. */
  focus: Measure & { minimum: number | null };
  precision: Precision;
  /** Of the first repeats. */
  estimates: Estimate[];
  map: MeasureMap;
  warnings: string[];
}
