import type { Evaluation } from "../engine/experiments/evaluation";
import { plotsSentence } from "../figures/evaluation-text";

const RUN = ["type", "seed", "standSeed", "confidence", "repeats", "plots", "furtherPlots", "truthPlots"] as const;

/** An evaluation as `--json` prints it and the library gives it. */
export interface EvaluationJson extends Pick<
  Evaluation,
  (typeof RUN)[number] | "measures" | "decision" | "unreached" | "strata" | "warnings"
> {
  precision: Pick<Evaluation["precision"], "target" | "random" | "grid" | "gridCurve"> & {
    measure: string;
    sentence: string;
  };
}

export function evaluationJson(evaluation: Evaluation): EvaluationJson {
  const { measures, decision, focus, unreached, strata, warnings } = evaluation;
  const run = Object.fromEntries(RUN.map((key) => [key, evaluation[key]])) as Pick<Evaluation, (typeof RUN)[number]>;
  const { target, random, grid, gridCurve } = evaluation.precision;
  const precision = { measure: focus.key, target, random, grid, gridCurve, sentence: plotsSentence(evaluation) };
  return { ...run, measures, decision, precision, unreached, strata, warnings };
}
