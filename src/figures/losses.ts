import { tableOf, type ModelTable } from "../engine/growth-models/format";
import type { SurveySummary } from "../engine/surveys/compile";
import { CAUSES, type Cause, type Losses } from "../engine/surveys/losses";
import { grouped } from "../wording";
import type { TextTable } from "./tables";

/** Sums that are equal but for binary noise must round alike. */
const whole = (value: number): number => Math.round(value + 1e-6);

/** From all stems to the result, as in `block`. The running total is rounded, so that the whole numbers add up. */
function lossRows(losses: Losses, block: Losses): [string, number][] {
  const hasBrush = block.freeGrowing !== null || block.brush > 0;
  const rows: [string, number][] = [["All stems", whole(losses.stems)]];
  let left = losses.stems;
  for (const cause of Object.keys(CAUSES) as Cause[]) {
    if ((cause === "missed" && block.missed === 0) || (cause === "brush" && !hasBrush)) continue;
    rows.push([`− ${CAUSES[cause]}`, whole(left) - whole(left - losses[cause])]);
    left -= losses[cause];
  }
  const result = block.freeGrowing !== null ? "Free growing" : hasBrush ? "Counted" : "Well spaced";
  rows.push([result, whole(losses.counted)]);
  return hasBrush ? [...rows, ["Well spaced, brush or not", whole(losses.wellSpaced)]] : rows;
}

/** A column for the block, and one for each stratum that has plots. */
function lossColumns(
  block: Losses,
  strata: SurveySummary["strata"],
): { names: string[]; rows: [string, ...number[]][] } {
  const own = strata.flatMap(({ name, summary: { losses } }) =>
    losses ? [{ name, rows: lossRows(losses, block) }] : [],
  );
  return {
    names: strata.length > 0 ? ["Block", ...own.map(({ name }) => name)] : ["Trees/ha"],
    rows: lossRows(block, block).map((row, i) => [...row, ...own.map(({ rows }) => rows[i][1])]),
  };
}

export function lossTable({ losses, strata }: SurveySummary): TextTable | null {
  if (!losses) return null;
  const { names, rows } = lossColumns(losses, strata);
  return {
    headers: [strata.length > 0 ? "What counts, trees/ha" : "What counts", ...names],
    rows: rows.map(([label, ...trees]) => [label, ...trees.map(grouped)]),
    labels: 1,
  };
}

/** The same for a sheet. */
export function lossList({ losses, strata, type }: SurveySummary): ModelTable | null {
  if (!losses) return null;
  const { names, rows } = lossColumns(losses, strata);
  return tableOf(`${type}, in trees/ha`, ["From all stems to those that count", ...names], rows);
}
