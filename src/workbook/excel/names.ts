import { absoluteReference, type Area } from "../../cells/area";
import { LARGEST_UNCUT_NAME, type NamedRange } from "../workbook";
import { parseAddress } from "./address";
import { roundTrip, roundTripFor } from "./batch";
import { readAreas } from "./reading";
import { cutToUsed, usedBoxes } from "./sheets";

/** One sheet and fixed cells. A relative reference, a table's column or OFFSET(…) is for Excel to work out. */
const PLAIN_REFERENCE = /^=('.+'|[\p{L}\d_.]+)!(\$[A-Z]+|\$\d+|:)+$/u;

type Place = Area | "missing" | "broken";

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

async function locate(names: string[]): Promise<Place[]> {
  const items = await roundTripFor(names, (batch, name) =>
    batch.workbook.names.getItemOrNullObject(name).load("type,formula"),
  );
  const known = items.map(placeByFormula);
  const unknown = names.filter((_, index) => known[index] === null);
  const ranges = await roundTripFor(unknown, (batch, name) =>
    batch.temporary(batch.workbook.names.getItem(name).getRangeOrNullObject()).load("address"),
  );
  const worked = ranges.map((range) => (range.isNullObject ? null : parseAddress(range.address)));
  return names.map((name, index) => known[index] ?? worked[unknown.indexOf(name)] ?? "broken");
}

export async function readNames(names: string[]): Promise<NamedRange[]> {
  const places = await locate(names);
  const found = places.filter((place) => typeof place !== "string");
  const large = found.filter(({ rows, columns }) => rows * columns > LARGEST_UNCUT_NAME);
  const used = await usedBoxes(large.map(({ sheet }) => sheet));
  const areas = found.map((it) => (large.includes(it) ? cutToUsed(it, used[large.indexOf(it)]) : it));
  const grids = await readAreas(areas);
  return places.map((place) => {
    if (typeof place === "string") return { state: place };
    const index = found.indexOf(place);
    return { state: "found", area: areas[index], values: grids[index] };
  });
}

export async function defineNames(names: { name: string; area: Area }[]): Promise<void> {
  const latest = [...new Map(names.map((it) => [it.name.toLowerCase(), it])).values()];
  const existing = await roundTrip((batch) => {
    // Excel would take an unknown sheet in a formula for another file.
    for (const sheet of new Set(latest.map(({ area }) => area.sheet))) batch.sheet(sheet).load("name");
    return latest.map(({ name }) => batch.workbook.names.getItemOrNullObject(name));
  });
  await roundTripFor(latest, (batch, { name, area }, index) => {
    if (existing[index].isNullObject) batch.workbook.names.add(name, `=${absoluteReference(area)}`);
    else batch.workbook.names.getItem(name).formula = `=${absoluteReference(area)}`;
  });
}
