// What each result's card shows.
import type { Evaluation } from "../engine/experiments/evaluation";
import type { Plan } from "../engine/plans/plan";
import type { SurveySummary } from "../engine/surveys/compile";
import type { CompiledPlots } from "../engine/surveys/real-plots";
import type { Part } from "../figures/card-parts";
import { describeEvaluation, findings, judgementTable } from "../figures/evaluation-text";
import type { ResultPage } from "../figures/figure";
import { lossTable } from "../figures/losses";
import { describePlan, planFindings, planTable } from "../figures/plan-text";
import { evaluationStrataTable, strataNotes, surveyStrataTable } from "../figures/strata";
import { surveyTable } from "../figures/tables";
import { describeComposition, describeDecision, describeSurvey } from "../sheets/results/survey-summary";
import { counted } from "../wording";

const COVERAGE =
  "Coverage is how often the survey's interval held the truth. The Evaluation sheet has the other figures.";

const findingParts = (sentences: string[]): Part[] =>
  sentences.map((text, i) => ({ kind: i === 0 ? "finding" : "text", text }));

export function pageParts({ notes, figures }: ResultPage): Part[] {
  return [...notes.map((text): Part => ({ kind: "hint", text })), { kind: "charts", figures }];
}

function verdictParts(summary: SurveySummary): Part[] {
  if (!summary.decision) return [];
  const text = describeDecision(summary);
  return summary.seed === null
    ? [{ kind: "finding", text, tone: summary.decision.verdict.toLowerCase() }]
    : [{ kind: "finding", text: `Simulated verdict: ${text}`, tone: "simulated" }];
}

export function surveyParts(summary: SurveySummary): Part[] {
  const plots = counted(summary.plots, summary.seed === null ? "real plot" : "simulated plot");
  return [
    { kind: "heading", text: `${summary.type}: ${plots}`, hint: describeSurvey(summary) },
    { kind: "table", caption: `${summary.type} results`, table: surveyTable(summary) },
    ...verdictParts(summary),
    { kind: "table", caption: "From all stems to the trees that count", table: lossTable(summary) },
    { kind: "table", caption: "Each stratum", table: surveyStrataTable(summary) },
    { kind: "lines", label: "Strata and edges", lines: strataNotes(summary) },
    { kind: "hint", text: `Composition: ${describeComposition(summary)}` },
    { kind: "warnings", lines: summary.warnings },
  ];
}

export function realPlotParts({ summary, meaning }: CompiledPlots): Part[] {
  return [...surveyParts(summary), { kind: "hint", text: meaning }];
}

export function planParts(plan: Plan, page: ResultPage): Part[] {
  return [
    ...findingParts(planFindings(plan)),
    { kind: "table", caption: "The plan", table: planTable(plan) },
    ...pageParts({ ...page, notes: [describePlan(plan)] }),
    { kind: "warnings", lines: plan.warnings },
  ];
}

export function evaluationParts(evaluation: Evaluation, page: ResultPage): Part[] {
  const judged = judgementTable(evaluation, ["truth", "census", "bias", "sd", "coverage"]);
  return [
    ...findingParts(findings(evaluation)),
    { kind: "wide table", caption: "Each measure against its truth", table: judged },
    { kind: "table", caption: "Each stratum against its truth", table: evaluationStrataTable(evaluation) },
    ...pageParts({ ...page, notes: [`${COVERAGE} ${describeEvaluation(evaluation)}`] }),
    { kind: "warnings", lines: evaluation.warnings },
  ];
}
