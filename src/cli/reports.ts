import type { CurrentStand } from "../actions/support/current-stand";
import { describeTrees } from "../actions/support/replace-trees";
import { summariseStand } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { cohortTable, surveyTable } from "../figures/tables";
import { describeStatement } from "../files/tables/statement";
import { counted, wrapped } from "../wording";
import { describeComposition, describeDecision, describeSurvey } from "../sheets/results/survey-summary";
import { print, printJson, tableLines, warn } from "./terminal";

type Trees = Pick<CurrentStand, "stand" | "seed">;

function standLine({ stand, seed }: Trees): string {
  return `Stand: ${describeTrees(stand)}${seed === null ? "" : `; stand seed ${seed}`}`;
}

/** What was read, where the trees are the user's own, and the stand that they make. */
export function openingLines(current: CurrentStand): string[] {
  const read = current.statement
    ? [...describeStatement(current.statement).flatMap((line) => wrapped(line, 110).join("\n  ")), ""]
    : [];
  return [...read, standLine(current)];
}

export function standLines(trees: Trees): string[] {
  return [standLine(trees), "", ...tableLines(cohortTable(summariseStand(trees.stand)))];
}

export function standJson({ stand, seed }: Trees): object {
  return { seed, ...summariseStand(stand) };
}

export function surveyLines(summary: SurveySummary): string[] {
  return [
    "",
    `${summary.type}: ${counted(summary.plots, "plot")}`,
    describeSurvey(summary),
    "",
    ...tableLines(surveyTable(summary)),
    `  Composition: ${describeComposition(summary)}`,
    ...(summary.decision ? [`  Decision: ${describeDecision(summary)}`] : []),
  ];
}

/** Prints what a step found on a stand, as JSON or as text. */
export function printStep(
  { json }: { json?: boolean },
  current: CurrentStand,
  result: { warnings: string[] },
  lines: () => string[],
): void {
  const warnings = [...current.warnings, ...result.warnings];
  warn(warnings);
  if (json) printJson({ stand: standJson(current), read: current.statement, ...result, warnings });
  else print(...openingLines(current), "", ...lines());
}
