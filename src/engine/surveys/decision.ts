import { counted, listed, plain, shown } from "../../wording";
import { tMultiplier, type Estimate } from "../estimate";
import { LIMITS } from "../limits";
import { mainCause, type Losses } from "./losses";
import type { Measure, Standard, TwoStage } from "./method";
import { wilsonLimits } from "./wilson";

export type Verdict = "Pass" | "Fail" | "Undecided";

export interface Decision {
  verdict: Verdict;
  /** For an undecided survey, the plots to add if the mean and spread stay as they are. null where none would do. */
  furtherPlots: number | null;
  /** It says why. */
  reason: string;
}

/** A mean of 0.8 over ten plots is a hair under 0.8 in binary. */
export function reaches(value: number | null, minimum: number): boolean {
  return value !== null && value >= minimum - 1e-9 * Math.max(1, minimum);
}

/** What the plots of one stratum or block found. */
export interface Sample {
  estimates: Record<string, Estimate>;
  plots: number;
  confidence: number;
  hectares: number;
  isWilson?: boolean;
}

/** The fewest plots whose lower limit would reach the minimum. */
function plotsToPass({ key, minimum }: Standard, { estimates, plots, confidence, isWilson }: Sample): number {
  const { mean, se } = estimates[key];
  if (mean === null || (se === null && !isWilson)) return plots + 1;
  const lowerLimit = (count: number): number | null =>
    isWilson
      ? wilsonLimits(mean, count, confidence).lower
      : mean - (tMultiplier(confidence, count) * Number(se) * Math.sqrt(plots)) / Math.sqrt(count);
  const passes = (count: number): boolean => reaches(lowerLimit(count), minimum);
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

/** Under the Two Stage rule, this is the verdict once any further plots are in. */
export function verdictOf(standards: Standard[], estimates: Record<string, Estimate>): Verdict {
  if (estimates[standards[0].key].mean === null) return "Undecided";
  const { failed, doubtful } = shortfalls(standards, estimates);
  return failed.length > 0 ? "Fail" : doubtful.length > 0 && !standards[0].twoStage ? "Undecided" : "Pass";
}

/** The plots in all that would make a mean precise enough. One plot shows no spread, so no number is known to do. */
function plotsForPrecision({ mean, lower }: Estimate, plots: number, rule: TwoStage): number {
  if (mean === null || lower === null) return Infinity;
  const wanted = reaches(rule.highMean, mean) ? rule.precision : rule.precisionShare * mean;
  return Math.ceil(plots * ((mean - lower) / wanted) ** 2 - 1e-9);
}

/** The plots that the Two Stage rule adds to these first ones. It is 0 under any other rule. */
export function secondStagePlots(
  standards: Standard[],
  { estimates, plots, hectares }: Omit<Sample, "confidence">,
): number {
  const [{ twoStage }] = standards;
  if (!twoStage) return 0;
  const { failed, doubtful } = shortfalls(standards, estimates);
  if (failed.length > 0) return 0;
  const needed = Math.max(0, ...doubtful.map(({ key }) => plotsForPrecision(estimates[key], plots, twoStage)));
  const allowed = Math.min(LIMITS.plots, Math.floor(twoStage.maxPlotsPerHa * hectares + 1e-9));
  return Math.max(0, Math.min(needed, allowed) - plots);
}

/** For a survey whose means reach their minimums, while the lower limits of `doubtful`, called `names`, do not. */
function decideInStages(doubtful: Standard[], names: string, rule: TwoStage, sample: Sample): Decision {
  const pass = (why: string): Decision => ({
    verdict: "Pass",
    furtherPlots: null,
    reason: `The mean reaches ${names}, and ${why}.`,
  });
  if (doubtful.every(({ key }) => plotsForPrecision(sample.estimates[key], sample.plots, rule) <= sample.plots))
    return pass("is precise enough to decide");
  const furtherPlots = secondStagePlots(doubtful, sample);
  if (furtherPlots === 0)
    return pass(`decides, since no more than ${plain(rule.maxPlotsPerHa)} plots/ha are asked for`);
  if (rule.hasSecondStage) return pass("decides, since Stocking_SecondStage says that the further plots are in");
  return {
    verdict: "Undecided",
    furtherPlots,
    reason: `The lower limit does not reach ${names}. Add ${counted(furtherPlots, "plot")}: set Stocking_SecondStage to 1, and the mean decides. Tallies or listed plots must include them first.`,
  };
}

export function decide(standards: Standard[], sample: Sample & { figures: Measure[]; losses?: Losses }): Decision {
  const { estimates, figures, plots, losses } = sample;
  const [{ twoStage }] = standards;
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
  if (verdict === "Fail") {
    const cause = losses && failed[0] === standards[0] ? ` ${mainCause(losses, failed[0].minimum)}` : "";
    return { verdict, furtherPlots: null, reason: `The mean is under ${named(failed)}.${cause}` };
  }
  if (twoStage && doubtful.length > 0) return decideInStages(doubtful, named(doubtful), twoStage, sample);
  if (verdict === "Pass")
    return {
      verdict,
      furtherPlots: null,
      reason: `The ${standards[0].byLowerLimit ? "lower limit" : "mean"} reaches ${named(standards)}.`,
    };
  const needed = Math.max(...doubtful.map((standard) => plotsToPass(standard, sample)));
  const furtherPlots = Number.isFinite(needed) ? needed - plots : null;
  const advice =
    furtherPlots === null
      ? "The mean is too near it for more plots to help."
      : `Add ${plots > 1 ? "about" : "at least"} ${counted(furtherPlots, "plot")}.`;
  return { verdict, furtherPlots, reason: `The lower limit does not reach ${named(doubtful)}. ${advice}` };
}
