import type { Cell } from "../cells/cell";
import { describeSize, hectares } from "../engine/geometry/frame";
import { tableOf, type ModelTable } from "../engine/growth-models/format";
import type { Stand } from "../engine/stand/stand";
import type { StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { surveyMethod } from "../engine/surveys/methods";
import { counted, grouped, percent, shown } from "../wording";
import { columnsOver, headersOf, rowsIn, type DataColumn } from "./figure";

/** Figures as text, for the pane and the terminal alike. The first `labels` columns name the row. */
export interface TextTable {
  headers: string[];
  rows: string[][];
  labels: number;
}

export function asText(columns: DataColumn[], labels = 1): TextTable {
  const rows = rowsIn(columns).map((cells) =>
    cells.map((cell, i) => (typeof cell === "number" ? shown(cell, columns[i].format) : String(cell))),
  );
  return { headers: headersOf(columns), rows, labels };
}

/** For a sheet of lists, which has no number formats, so numbers are rounded to three decimals. */
export function listOf(name: string, headers: string[], rows: (Cell | null | undefined)[][]): ModelTable {
  const tidied = rows.map((cells) => cells.map((it) => (typeof it === "number" ? Number(it.toFixed(3)) : (it ?? ""))));
  return tableOf(name, headers, tidied);
}

/** The figure that a survey is mainly read for. */
export function mainFigure({ type, figures }: SurveySummary): SurveySummary["figures"][0] {
  return figures.find(({ key }) => key === surveyMethod(type).main) ?? figures[0];
}

export function describeTrees({ count, frame }: Stand): string {
  return `${counted(count, "tree")} on ${hectares(frame).toFixed(2)} ha (${describeSize(frame)}), ${grouped(count / hectares(frame))} stems/ha`;
}

export function cohortTable(summary: StandSummary): TextTable {
  const column = columnsOver([...summary.cohorts, { ...summary, cohort: "All", species: "" }]);
  const columns = [
    column("Cohort", "@", ({ cohort }) => String(cohort ?? "")),
    column("Species", "@", ({ species }) => species),
    column("Stems/ha", "#,##0", ({ stemsPerHa }) => stemsPerHa),
    column("Height (m)", "0.00", ({ meanHeight }) => meanHeight),
    column("DBH (cm)", "0.0", ({ meanDbh }) => meanDbh),
  ];
  return asText(columns, 2);
}

export function surveyTable({ figures, estimates, confidence }: SurveySummary): TextTable {
  const rows = figures.map(({ key, label, format }) => {
    const { mean, se, lower, upper } = estimates[key];
    const interval = lower === null ? "" : `${shown(lower, format).replace("%", "")} to ${shown(upper, format)}`;
    return [label, shown(mean, format), shown(se, format), interval];
  });
  return { headers: ["Measure", "Mean", "SE", `${percent(confidence)} interval`], rows, labels: 1 };
}
