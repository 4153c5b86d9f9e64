import type { Estimate } from "../engine/estimate";
import type { SurveySummary } from "../engine/surveys/compile";
import type { Decision } from "../engine/surveys/decision";
import type { Losses } from "../engine/surveys/losses";
import { surveyMethod } from "../engine/surveys/methods";
import type { PlotOutcome } from "../engine/surveys/survey";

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
  /** For a simulated survey of stocking, the trees/ha that did not count, by cause. */
  losses?: Losses;
  strata: ({ name: string; hectares: number } & Pick<SurveyJson, "summary" | "decision" | "losses" | "unreached">)[];
  /** In an outline, the share of the ground where no centre can fall. */
  unreached?: number;
  plots: PlotJson[];
  warnings: string[];
}

type Tallied = Pick<PlotOutcome, "values" | "selected" | "upperBounds">;

/** Real plots have no seed, and may have no position. */
export function surveyJson<Seed extends number | null, Plot extends Tallied>(survey: {
  summary: SurveySummary & { seed: Seed };
  plots: Plot[];
}): Omit<SurveyJson, "seed" | "plots"> & { seed: Seed; plots: (Omit<Plot, keyof Tallied> & Partial<PlotJson>)[] } {
  const { summary, plots } = survey;
  const { type, seed, confidence, figures, estimates, composition, decision, warnings } = summary;
  const { searches } = surveyMethod(type);
  return {
    type,
    seed,
    confidence,
    summary: { plots: summary.plots, ...estimates },
    composition: Object.fromEntries(composition),
    decision,
    losses: summary.losses,
    strata: summary.strata.map(({ name, hectares, summary: own }) => ({
      name,
      hectares,
      summary: { plots: own.plots, ...own.estimates },
      decision: own.decision,
      losses: own.losses,
      unreached: own.unreached,
    })),
    unreached: summary.unreached,
    plots: plots.map(({ values, selected, upperBounds, ...place }) => ({
      ...place,
      ...Object.fromEntries(figures.flatMap(({ key, isRatio }, i) => (isRatio ? [] : [[key, values[i]] as const]))),
      ...(searches && seed !== null ? { selected, proven: !upperBounds, upperBounds } : {}),
    })),
    warnings,
  };
}
