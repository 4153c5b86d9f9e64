import { counted, percent, shown, some } from "../../wording";
import { mean, standardDeviation, type Estimate } from "../estimate";
import { reaches, type Verdict } from "../surveys/decision";
import type { Standard } from "../surveys/method";
import type { Repeat } from "./repeats";
import type { Truth } from "./truth";

/** How a figure's estimates fell round the truth. What cannot be worked out is null. */
export interface Judgement {
  truth: number | null;
  /** The standard error of the truth itself. */
  truthSe: number | null;
  mean: number | null;
  bias: number | null;
  sd: number | null;
  rmse: number | null;
  /** The share of the intervals that held the truth. */
  coverage: number | null;
  /** For a density count, the figure from every tree. It differs from the truth by what plots miss near the edges. */
  census?: number | null;
  /** With a new stand for each repeat: the parts of `sd` that come from the plots, and from the stands. */
  withinSd?: number | null;
  betweenSd?: number | null;
}

export function holds({ lower, upper }: Estimate, truth: number): boolean | null {
  return lower === null || upper === null ? null : reaches(truth, lower) && reaches(upper, truth);
}

const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
const variance = (values: number[]): number => (values.length < 2 ? NaN : standardDeviation(values) ** 2);

export function judge(repeats: Repeat[], figure: number, truth: Truth): Judgement {
  const estimates = repeats.map((repeat) => repeat.estimates[figure]);
  const means = estimates.map((it) => it.mean).filter((value) => value !== null);
  const held = Number.isNaN(truth.value)
    ? []
    : estimates.map((it) => holds(it, truth.value)).filter((it) => it !== null);
  return {
    truth: known(truth.value),
    truthSe: known(truth.se),
    mean: known(mean(means)),
    bias: known(mean(means) - truth.value),
    sd: known(Math.sqrt(variance(means))),
    rmse: known(Math.sqrt(mean(means.map((value) => (value - truth.value) ** 2)))),
    coverage: known(mean(held.map(Number))),
  };
}

/** The truth is the mean over the stands. Each one's own truth has an error, which is taken out of both variances. */
export function judgeOverStands(repeats: Repeat[], figure: number): Judgement {
  const stands = repeats.flatMap(({ truths, estimates }) =>
    truths && Number.isFinite(truths[figure].value) ? [{ ...truths[figure], estimate: estimates[figure].mean }] : [],
  );
  const values = stands.map(({ value }) => value);
  const errors = stands.flatMap(({ value, estimate }) => (estimate === null ? [] : [estimate - value]));
  const noise = mean(stands.map(({ se }) => se * se));
  const sdOf = (sample: number[]): number | null => known(Math.sqrt(Math.max(0, variance(sample) - noise)));
  return {
    ...judge(repeats, figure, { value: mean(values), se: Math.sqrt(variance(values) / values.length) }),
    withinSd: sdOf(errors),
    betweenSd: sdOf(values),
  };
}

export interface DecisionRisk {
  /** Whether every true value reaches its minimum. */
  truth: "Pass" | "Fail";
  pass: number;
  fail: number;
  undecided: number;
}

export function meetsAll(standards: Standard[], measures: Record<string, Judgement>): boolean {
  return standards.every(({ key, minimum }) => reaches(measures[key].truth, minimum));
}

export function decisionRisk(repeats: Repeat[], trulyPasses: boolean): DecisionRisk {
  const chance = (wanted: Verdict): number =>
    mean(repeats.flatMap(({ verdict }) => (verdict ? [+(verdict === wanted)] : [])));
  return {
    truth: trulyPasses ? "Pass" : "Fail",
    pass: chance("Pass"),
    fail: chance("Fail"),
    undecided: chance("Undecided"),
  };
}

/** What a reader of one figure's coverage should know. */
export function intervalWarnings(estimates: Estimate[], truth: Truth): string[] {
  const count = (isSo: (estimate: Estimate) => boolean): number => estimates.filter(isSo).length;
  const [empty, single] = [count((it) => it.mean === null), count((it) => it.mean !== null && it.lower === null)];
  return [
    empty > 0 &&
      `${counted(empty, "repeat")} had no plot or no tree to give a value, and ${empty === 1 ? "is" : "are"} left out.`,
    single > 0 &&
      `${counted(single, "repeat")} had too few plots for an interval, and ${single === 1 ? "is" : "are"} left out of the coverage.`,
    truth.se > 0 &&
      count(({ lower, upper }) => lower !== null && lower === upper) > estimates.length / 10 &&
      "In many surveys every plot scores alike. Their intervals then have no width, and so miss the truth.",
  ].filter((warning) => warning !== false);
}

/** Names the intervals that fall short of their confidence by 5 points, and by more than the repeats' luck explains. */
export function coverageWarnings(
  judged: { label: string; coverage: number | null }[],
  confidence: number,
  repeats: number,
  hasNewStands: boolean,
): string[] {
  const least = confidence - Math.max(0.05, 3 * Math.sqrt((confidence * (1 - confidence)) / repeats));
  const poor = judged.flatMap(({ label, coverage }) =>
    coverage !== null && coverage < least ? [`${shown(coverage, "0%")} of the time for ${label}`] : [],
  );
  const advice = hasNewStands
    ? "An interval speaks only for its own stand, and the truth here is the mean of many."
    : "Trust them less than they claim.";
  return poor.length > 0
    ? [`The ${percent(confidence)} intervals hold the truth only ${some(poor, 4)}. ${advice}`]
    : [];
}
