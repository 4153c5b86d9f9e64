import type { CurrentStand } from "../actions/support/current-stand";
import { summariseStand } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { lossTable } from "../figures/losses";
import { standStrataTable, strataNotes, surveyStrataTable } from "../figures/strata";
import { cohortTable, describeTrees, surveyTable, type TextTable } from "../figures/tables";
import { describeStatement } from "../files/tables/statement";
import { describeComposition, describeDecision, describeSurvey } from "../sheets/results/survey-summary";
import { counted, wrapped } from "../wording";
import { print, printJson, tableLines, warn } from "./terminal";

type Trees = Pick<CurrentStand, "stand" | "seed" | "system">;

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

/** A table that only some results have. */
export const underneath = (table: TextTable | null): string[] => (table ? ["", ...tableLines(table)] : []);

export function standLines(trees: Trees): string[] {
  const summary = summariseStand(trees.stand);
  return [standLine(trees), "", ...tableLines(cohortTable(summary)), ...underneath(standStrataTable(summary))];
}

export function standJson({ stand, seed, system }: Trees): object {
  return { seed, epsg: typeof system === "number" ? system : null, ...summariseStand(stand) };
}

export function surveyLines(summary: SurveySummary): string[] {
  return [
    "",
    `${summary.type}: ${counted(summary.plots, "plot")}`,
    describeSurvey(summary),
    "",
    ...tableLines(surveyTable(summary)),
    `  Composition: ${describeComposition(summary)}`,
    ...(summary.decision
      ? [`  ${summary.seed === null ? "Decision" : "Simulated verdict"}: ${describeDecision(summary)}`]
      : []),
    ...underneath(lossTable(summary)),
    ...underneath(surveyStrataTable(summary)),
    ...strataNotes(summary).flatMap((note) => wrapped(note, 110).map((line) => `  ${line}`)),
  ];
}

/** Prints what a step found on a stand, as JSON or as text. */
export function printStep(
  { json }: { json?: boolean },
  current: CurrentStand,
  result: { warnings: string[] },
  lines: () => string[],
): void {
  warn([...current.warnings, ...result.warnings]);
  if (json) printJson({ stand: standJson(current), read: current.statement, ...result });
  else print(...openingLines(current), "", ...lines());
}
