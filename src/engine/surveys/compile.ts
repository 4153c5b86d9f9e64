import { percent } from "../../wording";
import { estimate, mean, ratioEstimate, stratifiedEstimate, type Estimate } from "../estimate";
import { describeDesign } from "../geometry/plot-centres";
import { decide, type Decision, type Verdict } from "./decision";
import { meanLosses, type Losses } from "./losses";
import type { Measure, Tally } from "./method";
import { usesWilson, type SurveySpec } from "./spec";
import { strataNamed, unreachedShare, type SurveyUnit } from "./units";
import { combinedLimits, wilsonLimits } from "./wilson";

// From plot tallies, simulated or real, to means, intervals and verdicts.

export type PlotValues = Pick<Tally, "values" | "weights">;

export interface SurveySummary {
  type: string;
  description: string;
  design: string;
  /** null for real plots. */
  seed: number | null;
  confidence: number;
  plots: number;
  /** The measures, the ratios, and any figures for each species. */
  figures: Measure[];
  /** By the key of each figure. */
  estimates: Record<string, Estimate>;
  /** Each species and its share, largest first. */
  composition: [string, number][];
  decision: Decision | null;
  /** Why stems did not count. Only a single simulated survey of stocking has them. */
  losses?: Losses;
  /** In an outline, the share of the ground where no centre can fall. */
  unreached?: number;
  strata: { name: string; hectares: number; summary: SurveySummary }[];
  warnings: string[];
}

export function estimatesOf(figures: Measure[], tallies: PlotValues[], spec: SurveySpec): Record<string, Estimate> {
  const { confidence } = spec;
  const estimateOf = ({ isRatio }: Measure, i: number): Estimate => {
    const values = tallies.map((tally) => tally.values[i]);
    if (usesWilson(spec)) {
      const share = estimate(values, confidence);
      return { ...share, ...wilsonLimits(share.mean, values.length, confidence) };
    }
    return isRatio
      ? ratioEstimate(
          values,
          tallies.map(({ weights }) => weights?.[i] ?? 1),
          confidence,
        )
      : estimate(values, confidence);
  };
  return Object.fromEntries(figures.map((figure, i) => [figure.key, estimateOf(figure, i)]));
}

/** Strata weigh as their areas do, and for a ratio such as a mean height, as their trees do. */
export function blockEstimates(
  figures: Measure[],
  units: SurveyUnit[],
  tallies: PlotValues[][],
  own: Record<string, Estimate>[],
): Record<string, Estimate> {
  if (units.length === 1) return own[0];
  const combined = ({ key, isRatio }: Measure, i: number): Estimate => {
    const strata = units.map(({ hectares }, unit) => ({
      ...own[unit][key],
      plots: tallies[unit].length,
      weight: hectares * (isRatio ? mean(tallies[unit].map(({ weights }) => weights?.[i] ?? 1)) : 1),
    }));
    const whole = stratifiedEstimate(strata, units[0].spec.confidence);
    return usesWilson(units[0].spec) ? { ...whole, ...combinedLimits(whole.mean, strata) } : whole;
  };
  return Object.fromEntries(figures.map((figure, i) => [figure.key, combined(figure, i)]));
}

/** A block passes only when every stratum that has a standard does. */
export function blockVerdict(verdicts: (Verdict | null)[]): Verdict | null {
  return (["Fail", "Undecided", "Pass"] as const).find((verdict) => verdicts.includes(verdict)) ?? null;
}

function blockDecision(strata: SurveySummary["strata"]): Decision | null {
  const decisions = strata.map(({ summary }) => summary.decision);
  const verdict = blockVerdict(decisions.map((decision) => decision?.verdict ?? null));
  if (!verdict) return null;
  const clauses = Object.entries({
    Fail: ["fails", "fail"],
    Undecided: ["is undecided", "are undecided"],
    Pass: ["passes", "pass"],
  }).flatMap(([wanted, verbs]) => {
    const those = strata.filter((_, i) => decisions[i]?.verdict === wanted);
    return those.length > 0 ? [`${strataNamed(those).replace("s", "S")} ${verbs[+(those.length > 1)]}.`] : [];
  });
  const further = decisions.flatMap((decision) =>
    decision?.verdict === "Undecided" ? [decision.furtherPlots ?? NaN] : [],
  );
  const furtherPlots = further.reduce((sum, plots) => sum + plots, 0);
  return {
    verdict,
    furtherPlots: verdict === "Undecided" && furtherPlots > 0 ? furtherPlots : null,
    reason: clauses.join(" "),
  };
}

/** A clause to add to a description, where the surveyor is not perfect. */
export function describeSurveyor({ surveyor }: SurveySpec): string {
  const picking = surveyor.picksClockwise ? ", picked clockwise" : "";
  return picking + (surveyor.missedShare > 0 ? `, ${percent(surveyor.missedShare)} missed` : "");
}

/** What the plots of one unit found. */
export interface UnitPlots {
  tallies: PlotValues[];
  /** How many of each species' trees count towards composition. */
  credited: Map<string, number>;
  /** Whether a simulated second stage added some of the plots. */
  hasFurtherPlots?: boolean;
  /** For each plot. */
  losses?: Losses[];
}

function compositionOf(found: UnitPlots[], units: SurveyUnit[]): [string, number][] {
  const counts = new Map<string, number>();
  found.forEach(({ tallies, credited }, unit) => {
    const weight = found.length > 1 ? units[unit].hectares / tallies.length : 1;
    for (const [species, trees] of credited)
      if (trees > 0) counts.set(species, (counts.get(species) ?? 0) + weight * trees);
  });
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return [...counts]
    .sort(([a, countA], [b, countB]) => countB - countA || (a < b ? -1 : 1))
    .map(([species, count]) => [species, count / total]);
}

/** Names the strata that have no plot, so that none drops out of the block's figures in silence. */
export function unsurveyedWarnings(units: SurveyUnit[], plots: number[]): string[] {
  return units.flatMap((unit, i) =>
    unit.name === undefined || plots[i] > 0
      ? []
      : [
          `${strataNamed([unit]).replace("s", "S")} (${unit.hectares.toFixed(2)} ha) ${unit.ground ? "has no plot" : "is too narrow for any plot"}. The block's figures leave it out, and the block cannot pass.`,
        ],
  );
}

export function compileSurvey(
  spec: SurveySpec,
  units: SurveyUnit[],
  figures: Measure[],
  found: UnitPlots[],
  seed: number | null,
  isOutlined: boolean,
): SurveySummary {
  const { type, confidence } = spec;
  const summaries = units.map((unit, i): SurveySummary => {
    const { description, standards } = unit.procedure;
    const own = {
      confidence,
      figures,
      plots: found[i].tallies.length,
      estimates: estimatesOf(figures, found[i].tallies, spec),
      losses: meanLosses((found[i].losses ?? []).map((losses) => ({ losses, weight: 1 }))),
    };
    return {
      type,
      description: description + describeSurveyor(spec),
      design:
        seed === null
          ? "real plots"
          : describeDesign(unit.spec.design) +
            (found.some(({ hasFurtherPlots }) => hasFurtherPlots) ? ", with a second stage" : ""),
      seed,
      ...own,
      composition: compositionOf([found[i]], [unit]),
      decision: standards ? decide(standards, { ...own, hectares: unit.hectares, isWilson: usesWilson(spec) }) : null,
      unreached: isOutlined && seed !== null ? unreachedShare([unit]) : undefined,
      strata: [],
      warnings: [],
    };
  });
  if (units[0].name === undefined) return summaries[0];
  const strata = units.map(({ name = "", hectares }, i) => ({ name, hectares, summary: summaries[i] }));
  const common = (key: "description" | "design", otherwise: string): string =>
    summaries.every((summary) => summary[key] === summaries[0][key]) ? summaries[0][key] : otherwise;
  return {
    ...summaries[0],
    description: common("description", "each stratum's own standard"),
    design: common("design", "each stratum's own design"),
    plots: summaries.reduce((sum, { plots }) => sum + plots, 0),
    estimates: blockEstimates(
      figures,
      units,
      found.map(({ tallies }) => tallies),
      summaries.map(({ estimates }) => estimates),
    ),
    composition: compositionOf(found, units),
    decision: blockDecision(strata),
    losses: meanLosses(strata.map(({ hectares, summary: { losses } }) => ({ losses, weight: hectares }))),
    unreached: seed === null ? undefined : unreachedShare(units),
    strata,
    warnings: unsurveyedWarnings(
      units,
      summaries.map(({ plots }) => plots),
    ),
  };
}
