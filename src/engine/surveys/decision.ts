import { counted, listed, shown } from "../../wording";
import { tMultiplier, type Estimate } from "../estimate";
import { LIMITS } from "../limits";
import type { Measure, Standard } from "./method";

export type Verdict = "Pass" | "Fail" | "Undecided";

export interface Decision {
  verdict: Verdict;
  /** For an undecided survey, the plots to add if the mean and spread stay as they are. null where none would do. */
  furtherPlots: number | null;
  /** One sentence that says why. */
  reason: string;
}

/** A mean of 0.8 over ten plots is a hair under 0.8 in binary. */
export function reaches(value: number | null, minimum: number): boolean {
  return value !== null && value >= minimum - 1e-9 * Math.max(1, minimum);
}

/** The fewest plots whose lower limit would reach the minimum. */
function plotsToPass({ mean, se }: Estimate, minimum: number, plots: number, confidence: number): number {
  if (mean === null || se === null) return plots + 1;
  const passes = (count: number): boolean =>
    reaches(mean - (tMultiplier(confidence, count) * se * Math.sqrt(plots)) / Math.sqrt(count), minimum);
  if (!passes(LIMITS.plots)) return Infinity;
  let [few, enough] = [plots, LIMITS.plots as number];
  while (enough - few > 1) {
    const middle = (few + enough) >> 1;
    if (passes(middle)) enough = middle;
    else few = middle;
  }
  return enough;
}

function shortfalls(
  standards: Standard[],
  estimates: Record<string, Estimate>,
): { failed: Standard[]; doubtful: Standard[] } {
  return {
    failed: standards.filter(({ key, minimum }) => !reaches(estimates[key].mean, minimum)),
    doubtful: standards.filter(
      ({ key, minimum, byLowerLimit }) => byLowerLimit && !reaches(estimates[key].lower, minimum),
    ),
  };
}

export function verdictOf(standards: Standard[], estimates: Record<string, Estimate>): Verdict {
  if (estimates[standards[0].key].mean === null) return "Undecided";
  const { failed, doubtful } = shortfalls(standards, estimates);
  return failed.length > 0 ? "Fail" : doubtful.length > 0 ? "Undecided" : "Pass";
}

export function decide(
  standards: Standard[],
  {
    estimates,
    figures,
    plots,
    confidence,
  }: { estimates: Record<string, Estimate>; figures: Measure[]; plots: number; confidence: number },
): Decision {
  if (plots === 0) return { verdict: "Undecided", furtherPlots: null, reason: "It has no plot." };
  const { failed, doubtful } = shortfalls(standards, estimates);
  const verdict = verdictOf(standards, estimates);
  const named = (which: Standard[]): string =>
    listed(
      which.map(({ key, minimum }) => {
        const { label, format } = figures.find((figure) => figure.key === key) as Measure;
        return `${shown(minimum, format)} (${label})`;
      }),
    );
  if (verdict === "Fail") return { verdict, furtherPlots: null, reason: `The mean is under ${named(failed)}.` };
  if (verdict === "Pass")
    return {
      verdict,
      furtherPlots: null,
      reason: `The ${standards[0].byLowerLimit ? "lower limit" : "mean"} reaches ${named(standards)}.`,
    };
  const needed = Math.max(
    ...doubtful.map(({ key, minimum }) => plotsToPass(estimates[key], minimum, plots, confidence)),
  );
  const furtherPlots = Number.isFinite(needed) ? needed - plots : null;
  const advice =
    furtherPlots === null
      ? "The mean is too near it for more plots to help."
      : `Add ${plots > 1 ? "about" : "at least"} ${counted(furtherPlots, "plot")}.`;
  return { verdict, furtherPlots, reason: `The lower limit does not reach ${named(doubtful)}. ${advice}` };
}
