import type { Area } from "../../cells/area";
import { isLarge } from "../references";
import { parseAddress } from "./address";
import { roundTripFor, type Batch } from "./batch";

/** One sheet and fixed cells. A relative reference, a table's column or OFFSET(…) is for Excel to work out. */
const PLAIN_REFERENCE = /^=('.+'|[\p{L}\d_.]+)!(\$[A-Z]+|\$\d+|:)+$/u;

export type Place = Area | "missing" | "broken";

/** So many cells at the top of a large name hold most outlines. */
const HEAD_CELLS = 2000;

export function cellsToReadAhead(places: Place[]): Area[] {
  const found = places.filter((place) => typeof place !== "string");
  return found.map((it) => (isLarge(it) ? { ...it, rows: Math.ceil(HEAD_CELLS / it.columns) } : it));
}

/** Whether a formula lists several ranges: it has a comma outside every sheet name and bracket. */
function isUnion(formula: string): boolean {
  return /^[^([]*,/.test(formula.replace(/'[^']*'/g, "").replace(/^=\(+/, ""));
}

/** Null when only Excel can tell. */
function placeByFormula(item: Excel.NamedItem): Place | null {
  if (item.isNullObject) return "missing";
  const formula = String(item.formula);
  if (PLAIN_REFERENCE.test(formula)) return parseAddress(formula.slice(1)) ?? "broken";
  return item.type !== "Range" || formula.includes("#REF!") || isUnion(formula) ? "broken" : null;
}

/**
 * Queues a look at names, and gives the step that finds their cells once it is back.
 * `workedOut` gains the names whose cells only Excel can tell.
 */
export function loadPlaces(batch: Batch, names: string[], workedOut?: Set<string>): () => Promise<Place[]> {
  const items = names.map((name) => batch.workbook.names.getItemOrNullObject(name).load("type,formula"));
  return async () => {
    const known = items.map(placeByFormula);
    const unknown = names.filter((_, index) => known[index] === null);
    for (const name of unknown) workedOut?.add(name);
    const ranges = await roundTripFor(unknown, (batch, name) =>
      batch.temporary(batch.workbook.names.getItem(name).getRangeOrNullObject()).load("address"),
    );
    const worked = ranges.map((range) => (range.isNullObject ? null : parseAddress(range.address)));
    return names.map((name, index) => known[index] ?? worked[unknown.indexOf(name)] ?? "broken");
  };
}
