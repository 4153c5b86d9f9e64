import { useMemo } from "preact/hooks";
import { evaluationStep } from "../../actions/evaluate";
import { exportStep } from "../../actions/export-lists";
import { ripleyStep } from "../../actions/pattern";
import { PLOT_STEPS } from "../../actions/steps/stored-plots";
import { surveyStep, type SurveyReport } from "../../actions/survey";
import type { Evaluation } from "../../engine/experiments/evaluation";
import { radiusOfArea } from "../../engine/geometry/circle";
import type { PlotSet } from "../../figures/stem-map";
import { Pane, type Making, type Shown } from "../pane";
import { useResults } from "../parts/result";

export interface Mapped {
  surveys: SurveyReport[];
  evaluation?: Evaluation;
  plotSets: PlotSet[];
}

/** The results that the map can draw. Those that are out of date are left off. */
export function useMapped(pane: Pane): Mapped {
  const results = useResults(pane);
  const isTrue = ({ record, changes }: Shown<unknown>): boolean =>
    !!record && (changes.length === 0 || (results.isLookingBack && record.needs.trees === results.current?.digest));
  const steps = [surveyStep, evaluationStep, ripleyStep, exportStep("zip")];
  const trueSteps = steps.filter((step) => isTrue(pane.resultOf<unknown>(step))).map(({ name }) => name);
  return useMemo(() => {
    const ifTrue = <Result>(step: Making<Result>): Result[] =>
      trueSteps.includes(step.name) ? pane.resultOf(step).made.map(({ result }) => result) : [];
    const sampled = ifTrue(ripleyStep).flatMap(({ plots }): PlotSet[] =>
      plots[0].radius === null ? [] : [{ kind: "Ripley", radius: plots[0].radius, centres: plots }],
    );
    const exported = ifTrue(exportStep("zip")).map(({ summary }): PlotSet => ({
      kind: "Model",
      radius: radiusOfArea(summary.plotArea),
      centres: summary.plots,
    }));
    const made = [...sampled, ...exported];
    const stored = results.plotSets.filter(
      ({ kind }) => trueSteps.includes(PLOT_STEPS[kind]) && !made.some((set) => set.kind === kind),
    );
    return { surveys: ifTrue(surveyStep), evaluation: ifTrue(evaluationStep).at(0), plotSets: [...stored, ...made] };
  }, [results.made, results.plotSets, trueSteps.join()]);
}
