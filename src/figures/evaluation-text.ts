import type { Evaluation } from "../engine/experiments/evaluation";
import type { Judgement } from "../engine/experiments/judgement";
import { counted, grouped, percent, shown } from "../wording";
import { unreachedSentence } from "./strata";
import type { TextTable } from "./tables";

/** Errors are smaller than the figures that they belong to, so they get one more digit. */
function finer(format: string): string {
  return format === "#,##0" ? "0.0" : format.replace(".", ".0");
}

export function describeEvaluation({ type, description, design, repeats, plots, seed, standSeed }: Evaluation): string {
  const stands = standSeed === null ? "" : `, each on a new stand (base seed ${standSeed})`;
  return `${type}: ${description}; ${design}. ${counted(repeats, "repeat")} of ${Number.isInteger(plots) ? "" : "about "}${counted(Math.round(plots), "plot")}${stands}; plot seed ${seed}.`;
}

function gridClause({ grid, gridCurve }: Evaluation["precision"], random: number): string {
  const [sparsest, densest] = [gridCurve.at(0)?.plots ?? 0, gridCurve.at(-1)?.plots ?? Infinity];
  if (grid === null) return densest < random ? `, or over ${grouped(densest)} on a grid` : "";
  // In a narrow stand a sparse grid can miss the ground, so none sparser was tried.
  const isBound = grid <= sparsest && sparsest >= 4;
  if (isBound && grid > random) return ". A grid of so few can miss this stand";
  return `, or ${isBound ? "at most " : ""}${grouped(grid)} on a grid`;
}

export function plotsSentence(evaluation: Evaluation): string {
  const { precision, focus, confidence, standSeed, measures, hasSurveyorErrors } = evaluation;
  const { target, random } = precision;
  if (random === null)
    return `${focus.label} is 0 or has no value in this stand, so no number of plots gives it to ±${percent(target)}.`;
  const { bias, truth } = measures[focus.key];
  const flaw =
    hasSurveyorErrors && bias && truth
      ? ` The surveyor's errors add a bias of ${shown(bias / truth, "0.0%")}, which no number of plots removes.`
      : "";
  return `To get ${focus.label} to ±${percent(target)} in ${percent(confidence)} of surveys${standSeed === null ? "" : " of the current stand"} takes about ${grouped(random)} random plots${gridClause(precision, random)}.${flaw}`;
}

function stagesSentence({ plots, furtherPlots }: Evaluation): string {
  if (furtherPlots === 0) return "";
  return `The two stages take ${plots.toFixed(1)} plots on average, of which ${furtherPlots.toFixed(1)} are in the second.`;
}

function decisionSentence({ decision, standSeed }: Evaluation): string {
  if (!decision) return "";
  const says = (verdict: "pass" | "fail" | "undecided"): string => `${verdict} ${shown(decision[verdict], "0.0%")}`;
  const subject = standSeed === null ? "The stand" : "The average stand";
  return `${subject} truly ${decision.truth === "Pass" ? "passes" : "fails"}. Surveys say ${says("pass")}, ${says("fail")} and ${says("undecided")} of the time.`;
}

function truthSentence({ focus, measures, truthPlots }: Evaluation): string {
  const { truth, truthSe, withinSd, betweenSd } = measures[focus.key];
  if (truth === null) return "";
  const error = (value: number | null): string => shown(value, finer(focus.format));
  const spread =
    withinSd === undefined
      ? ""
      : ` Surveys of one stand differ with an SD of ${error(withinSd)}, and stands with an SD of ${error(betweenSd ?? null)}.`;
  return `The true ${focus.label} is ${shown(truth, focus.format)}, with a standard error of ${error(truthSe)}, from ${grouped(truthPlots)} error-free plots.${spread}`;
}

function edgeSentence({ unreached, strata, focus, measures, isOutlined }: Evaluation): string {
  const { census, truth } = measures[focus.key];
  const whole =
    typeof census === "number" && truth
      ? ` A census of every tree gives ${shown(census, focus.format)}, so plots read ${shown(Math.abs(truth / census - 1), "0.0%")} ${truth < census ? "low" : "high"}.`
      : "";
  return isOutlined ? unreachedSentence(unreached, strata) + whole : "";
}

/** What the evaluation shows, the most wanted first. */
export function findings(evaluation: Evaluation): string[] {
  const sentences = [plotsSentence, decisionSentence, stagesSentence, truthSentence, edgeSentence];
  return sentences.map((sentence) => sentence(evaluation)).filter(Boolean);
}

/** The figures of a judgement that apply, with their headers. */
export function judgementParts({ standSeed, measures, focus }: Evaluation): [keyof Judgement, string][] {
  const headers = {
    truth: "Truth",
    truthSe: "Truth SE",
    mean: "Mean",
    bias: "Bias",
    sd: "SD",
    rmse: "RMSE",
    coverage: "Coverage",
    ...(standSeed !== null && { withinSd: "SD within", betweenSd: "SD between" }),
    ...(measures[focus.key].census !== undefined && { census: "Census" }),
  };
  return Object.entries(headers) as [keyof Judgement, string][];
}

export function judgementTable(evaluation: Evaluation, only?: (keyof Judgement)[]): TextTable {
  const parts = judgementParts(evaluation).filter(([part]) => only?.includes(part) ?? true);
  const formatOf = (part: keyof Judgement, format: string): string =>
    part === "coverage" ? "0.0%" : ["truth", "mean", "census"].includes(part) ? format : finer(format);
  return {
    headers: ["Measure", ...parts.map(([, header]) => header)],
    rows: evaluation.figures.map(({ key, label, format }) => [
      label,
      ...parts.map(([part]) => shown(evaluation.measures[key][part] ?? null, formatOf(part, format))),
    ]),
    labels: 1,
  };
}
