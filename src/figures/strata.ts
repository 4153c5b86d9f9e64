import { ESTIMATE_PARTS } from "../engine/estimate";
import type { Evaluation } from "../engine/experiments/evaluation";
import { tableOf, type ModelTable } from "../engine/growth-models/format";
import type { StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { surveyMethod } from "../engine/surveys/methods";
import { grouped, shown } from "../wording";
import type { TextTable } from "./tables";

// What each result says of the strata. A block that has none gives null.

const orNone = (headers: string[], rows: string[][]): TextTable | null =>
  rows.length > 0 ? { headers: ["Stratum", "ha", ...headers], rows, labels: 1 } : null;

export function standStrataTable({ strata }: StandSummary): TextTable | null {
  return orNone(
    ["Stems/ha", "Height (m)"],
    strata.map(({ name, hectares, stemsPerHa, meanHeight }) => [
      name,
      hectares.toFixed(2),
      grouped(stemsPerHa),
      shown(meanHeight, "0.00"),
    ]),
  );
}

export function surveyStrataTable({ type, figures, strata, decision, seed }: SurveySummary): TextTable | null {
  const { key, label, format } = figures.find((figure) => figure.key === surveyMethod(type).main) ?? figures[0];
  return orNone(
    ["Plots", label, "Lower limit", ...(decision ? [seed === null ? "Verdict" : "Simulated verdict"] : [])],
    strata.map(({ name, hectares, summary }) => [
      name,
      hectares.toFixed(2),
      grouped(summary.plots),
      shown(summary.estimates[key].mean, format),
      shown(summary.estimates[key].lower, format),
      ...(decision ? [summary.decision?.verdict ?? ""] : []),
    ]),
  );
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
  const hectares = block.strata.reduce((sum, stratum) => sum + stratum.hectares, 0);
  const units = [...block.strata, { name: "Whole block", hectares, summary: block }];
  const round = (value: number | null | undefined): number | string =>
    typeof value === "number" ? Number(value.toFixed(3)) : "";
  return [
    tableOf(
      block.type,
      ["Stratum", "Measure, for each stratum", "Mean", "SE", "Lower", "Upper"],
      units.flatMap(({ name, summary }) =>
        block.figures.map(({ key, label }) => [
          name,
          label,
          ...ESTIMATE_PARTS.map((part) => round(summary.estimates[key][part])),
        ]),
      ),
    ),
    tableOf(
      "Simulated verdicts",
      ["Stratum", "Hectares", "Plots", "Share out of reach", "Decision", "Reason"],
      units.map(({ name, hectares: area, summary: { plots, unreached, decision } }) => [
        name,
        round(area),
        plots,
        round(unreached),
        decision?.verdict ?? "",
        decision?.reason ?? "",
      ]),
    ),
  ];
}

export function evaluationStrataTable({ strata, focus, decision }: Evaluation): TextTable | null {
  return orNone(
    ["Plots", `True ${focus.label}`, "Coverage", ...(decision ? ["Truly", "Passed"] : [])],
    strata.map(({ name, hectares, plots, measures, decision: own }) => [
      name,
      hectares.toFixed(2),
      grouped(plots),
      shown(measures[focus.key].truth, focus.format),
      shown(measures[focus.key].coverage, "0%"),
      ...(decision ? [own?.truth ?? "", shown(own?.pass ?? null, "0%")] : []),
    ]),
  );
}
