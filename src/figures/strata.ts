import { sumOf } from "../collections";
import { ESTIMATE_PARTS } from "../engine/estimate";
import type { Evaluation } from "../engine/experiments/evaluation";
import type { ModelTable } from "../engine/growth-models/format";
import type { StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { shown } from "../wording";
import { columnsOver, type DataColumn } from "./figure";
import { asText, listOf, mainFigure, type TextTable } from "./tables";

// What each result says of the strata. A block that has none gives null.

function byStratum(strata: { name: string; hectares: number }[], columns: DataColumn[]): TextTable | null {
  const names = columnsOver(strata)("Stratum", "@", ({ name }) => name);
  const areas = columnsOver(strata)("ha", "0.00", ({ hectares }) => hectares);
  return strata.length > 0 ? asText([names, areas, ...columns]) : null;
}

export function standStrataTable({ strata }: StandSummary): TextTable | null {
  return byStratum(strata, [
    columnsOver(strata)("Stems/ha", "#,##0", ({ stemsPerHa }) => stemsPerHa),
    columnsOver(strata)("Height (m)", "0.00", ({ meanHeight }) => meanHeight),
  ]);
}

export function surveyStrataTable(block: SurveySummary): TextTable | null {
  const { key, label, format } = mainFigure(block);
  const column = columnsOver(block.strata.map(({ summary }) => summary));
  const verdicts = column(block.seed === null ? "Verdict" : "Simulated verdict", "@", (it) => it.decision?.verdict);
  return byStratum(block.strata, [
    column("Plots", "#,##0", ({ plots }) => plots),
    column(label, format, ({ estimates }) => estimates[key].mean),
    column("Lower limit", format, ({ estimates }) => estimates[key].lower),
    ...(block.decision ? [verdicts] : []),
  ]);
}

export function unreachedSentence(share: number, strata: { name: string; unreached?: number }[]): string {
  const each = strata.map(({ name, unreached = 0 }) => `${name} ${shown(unreached, "0%")}`).join(", ");
  return `Plots keep clear of edges, so no centre can fall on ${shown(share, "0%")} of the block${each && ` (${each})`}.`;
}

/** Why each stratum that does not pass does not, and how much ground is out of reach. */
export function strataNotes({ strata, unreached }: SurveySummary): string[] {
  const reasons = strata.flatMap(({ name, summary: { decision } }) =>
    decision && decision.verdict !== "Pass" ? [`Stratum ${name}: ${decision.reason}`] : [],
  );
  const shares = strata.map(({ name, summary }) => ({ name, unreached: summary.unreached }));
  return [...reasons, ...(unreached === undefined ? [] : [unreachedSentence(unreached, shares)])];
}

/** For a sheet: every figure of every stratum, and the verdicts. */
export function strataLists(block: SurveySummary): ModelTable[] {
  const hectares = sumOf(block.strata, (stratum) => stratum.hectares);
  const units = [...block.strata, { name: "Whole block", hectares, summary: block }];
  const estimates = units.flatMap(({ name, summary }) =>
    block.figures.map(({ key, label }) => [name, label, ...ESTIMATE_PARTS.map((part) => summary.estimates[key][part])]),
  );
  const verdicts = units.map(({ name, hectares: area, summary: { plots, unreached, decision } }) => {
    return [name, area, plots, unreached, decision?.verdict, decision?.reason];
  });
  return [
    listOf(block.type, ["Stratum", "Measure, for each stratum", "Mean", "SE", "Lower", "Upper"], estimates),
    listOf(
      "Simulated verdicts",
      ["Stratum", "Hectares", "Plots", "Share out of reach", "Decision", "Reason"],
      verdicts,
    ),
  ];
}

export function evaluationStrataTable({ strata, focus, decision }: Evaluation): TextTable | null {
  const column = columnsOver(strata);
  const truly = column("Truly", "@", (it) => it.decision?.truth);
  return byStratum(strata, [
    column("Plots", "#,##0", ({ plots }) => plots),
    column(`True ${focus.label}`, focus.format, ({ measures }) => measures[focus.key].truth),
    column("Coverage", "0%", ({ measures }) => measures[focus.key].coverage),
    ...(decision ? [truly, column("Passed", "0%", (it) => it.decision?.pass)] : []),
  ]);
}
