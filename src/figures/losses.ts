import { tableOf, type ModelTable } from "../engine/growth-models/format";
import type { SurveySummary } from "../engine/surveys/compile";
import { CAUSES, type Cause, type Losses } from "../engine/surveys/losses";
import { columnsOver, headersOf, rowsIn, type DataColumn } from "./figure";
import { asText, type TextTable } from "./tables";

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

/** Labels under `header`, a column for the block, and one for each stratum that has plots. */
function lossColumns(header: string, block: Losses, strata: SurveySummary["strata"]): DataColumn[] {
  const column = (name: string, losses: Losses): DataColumn =>
    columnsOver(lossRows(losses, block))(name, "#,##0", ([, trees]) => trees);
  return [
    columnsOver(lossRows(block, block))(header, "@", ([label]) => label),
    column(strata.length > 0 ? "Block" : "Trees/ha", block),
    ...strata.flatMap(({ name, summary: { losses } }) => (losses ? [column(name, losses)] : [])),
  ];
}

export function lossTable({ losses, strata }: SurveySummary): TextTable | null {
  const header = strata.length > 0 ? "What counts, trees/ha" : "What counts";
  return losses ? asText(lossColumns(header, losses, strata)) : null;
}

/** The same for a sheet. */
export function lossList({ losses, strata, type }: SurveySummary): ModelTable | null {
  if (!losses) return null;
  const columns = lossColumns("From all stems to those that count", losses, strata);
  return tableOf(`${type}, in trees/ha`, headersOf(columns), rowsIn(columns));
}
