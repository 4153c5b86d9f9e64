import type { Evaluation } from "../engine/experiments/evaluation";
import { plotsSentence } from "../figures/evaluation-text";

/** An evaluation as `--json` prints it and the library gives it. */
export interface EvaluationJson extends Pick<
  Evaluation,
  | "type"
  | "seed"
  | "standSeed"
  | "confidence"
  | "repeats"
  | "plots"
  | "furtherPlots"
  | "truthPlots"
  | "measures"
  | "decision"
  | "unreached"
  | "strata"
  | "warnings"
> {
  precision: Pick<Evaluation["precision"], "target" | "random" | "grid" | "gridCurve"> & {
    measure: string;
    sentence: string;
  };
}

export function evaluationJson(evaluation: Evaluation): EvaluationJson {
  const { type, seed, standSeed, confidence, repeats, plots, truthPlots, measures, decision, focus, warnings } =
    evaluation;
  const { target, random, grid, gridCurve } = evaluation.precision;
  const precision = { measure: focus.key, target, random, grid, gridCurve, sentence: plotsSentence(evaluation) };
  const { unreached, strata, furtherPlots } = evaluation;
  return {
    type,
    seed,
    standSeed,
    confidence,
    repeats,
    plots,
    furtherPlots,
    truthPlots,
    measures,
    decision,
    precision,
    unreached,
    strata,
    warnings,
  };
}
