import type { Estimate } from "../engine/estimate";
import type { Decision } from "../engine/surveys/decision";
import { surveyMethod } from "../engine/surveys/methods";
import type { SurveyResult } from "../engine/surveys/survey";

export interface PlotJson {
  x: number;
  y: number;
  /** The tree numbers picked for each well-spaced measure. */
  selected?: Record<string, number[]>;
  proven?: boolean;
  upperBounds?: Record<string, number>;
  /** Each measure, by its key. */
  [measure: string]: unknown;
}

/** A survey as `--json` prints it and the library gives it. */
export interface SurveyJson {
  type: string;
  seed: number;
  confidence: number;
  /** The number of plots, and an estimate for each measure by its key. */
  summary: { plots: number } & Record<string, Estimate | number>;
  composition: Record<string, number>;
  decision: Decision | null;
  plots: PlotJson[];
  warnings: string[];
}

export function surveyJson({ summary, plots }: SurveyResult): SurveyJson {
  const { type, seed, confidence, figures, estimates, composition, decision, warnings } = summary;
  const { searches } = surveyMethod(type);
  return {
    type,
    seed,
    confidence,
    summary: { plots: summary.plots, ...estimates },
    composition: Object.fromEntries(composition),
    decision,
    plots: plots.map(({ x, y, values, selected, upperBounds }) => ({
      x,
      y,
      ...Object.fromEntries(figures.flatMap(({ key, isRatio }, i) => (isRatio ? [] : [[key, values[i]] as const]))),
      ...(searches ? { selected, proven: !upperBounds, upperBounds } : {}),
    })),
    warnings,
  };
}
