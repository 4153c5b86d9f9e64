import { describeSize, hectares } from "../engine/geometry/frame";
import type { Stand } from "../engine/stand/stand";
import type { StandFigures, StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { counted, grouped, percent, shown } from "../wording";

/** Figures as text, for the pane and the terminal alike. The first `labels` columns name the row. */
export interface TextTable {
  headers: string[];
  rows: string[][];
  labels: number;
}

export function describeTrees({ count, frame }: Stand): string {
  return `${counted(count, "tree")} on ${hectares(frame).toFixed(2)} ha (${describeSize(frame)}), ${grouped(count / hectares(frame))} stems/ha`;
}

export function cohortTable(summary: StandSummary): TextTable {
  const figures = ({ stemsPerHa, meanHeight, meanDbh }: StandFigures): string[] => [
    grouped(stemsPerHa),
    shown(meanHeight, "0.00"),
    shown(meanDbh, "0.0"),
  ];
  return {
    headers: ["Cohort", "Species", "Stems/ha", "Height (m)", "DBH (cm)"],
    rows: [
      ...summary.cohorts.map((row) => [String(row.cohort ?? ""), row.species, ...figures(row)]),
      ["All", "", ...figures(summary)],
    ],
    labels: 2,
  };
}

export function surveyTable({ figures, estimates, confidence }: SurveySummary): TextTable {
  return {
    headers: ["Measure", "Mean", "SE", `${percent(confidence)} interval`],
    rows: figures.map(({ key, label, format }) => {
      const { mean, se, lower, upper } = estimates[key];
      return [
        label,
        shown(mean, format),
        shown(se, format),
        lower === null ? "" : `${shown(lower, format).replace("%", "")} to ${shown(upper, format)}`,
      ];
    }),
    labels: 1,
  };
}
