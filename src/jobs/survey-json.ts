import type { Estimate } from "../engine/estimate";
import type { Decision } from "../engine/surveys/decision";
import { surveyMethod } from "../engine/surveys/methods";
import type { PlotOutcome, SurveyResult } from "../engine/surveys/survey";
import type { FieldPlot } from "../files/exports/field-plots";

export interface PlotJson {
  x: number;
  y: number;
  stratum?: string;
  longitude?: number;
  latitude?: number;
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
  strata: ({ name: string; hectares: number } & Pick<SurveyJson, "summary" | "decision" | "unreached">)[];
  /** In an outline, the share of the ground where no centre can fall. */
  unreached?: number;
  plots: PlotJson[];
  warnings: string[];
}

export function surveyJson({
  summary,
  plots,
}: {
  summary: SurveyResult["summary"];
  plots: (PlotOutcome & FieldPlot)[];
}): SurveyJson {
  const { type, seed, confidence, figures, estimates, composition, decision, warnings } = summary;
  const { searches } = surveyMethod(type);
  return {
    type,
    seed,
    confidence,
    summary: { plots: summary.plots, ...estimates },
    composition: Object.fromEntries(composition),
    decision,
    strata: summary.strata.map(({ name, hectares, summary: own }) => ({
      name,
      hectares,
      summary: { plots: own.plots, ...own.estimates },
      decision: own.decision,
      unreached: own.unreached,
    })),
    unreached: summary.unreached,
    plots: plots.map(({ values, selected, upperBounds, ...place }) => ({
      ...place,
      ...Object.fromEntries(figures.flatMap(({ key, isRatio }, i) => (isRatio ? [] : [[key, values[i]] as const]))),
      ...(searches ? { selected, proven: !upperBounds, upperBounds } : {}),
    })),
    warnings,
  };
}
