import { describeArea } from "../../cells/area";
import { cellText, type Cell } from "../../cells/cell";
import { digestOf } from "../../engine/digest";
import { ParameterReader } from "../../parameters/reader";
import { readStandSpec } from "../../parameters/stand-spec";
import { parameter } from "../../parameters/table";
import { STRATA } from "../../parameters/table/block";
import { exampleValues, type Given } from "../../parameters/values";
import { SHARED_CELLS } from "../../sheets/link/find-links";
import type { Records } from "../../sheets/records";
import { loggedStand } from "../../sheets/results/logged-stand";
import { RUN_LOG } from "../../sheets/results/run-log";
import { some } from "../../wording";
import type { OpenWorkbook } from "./open-workbook";

type GrownWith = NonNullable<NonNullable<Records["treeList"]>["grownWith"]>;

/** Each single cell's value, and each table's digest. */
export function fingerprints(used: Record<string, Cell | Cell[][]>): GrownWith {
  return Object.fromEntries(
    // The strata table holds standards too. What it gives a stand is here as Name@Stratum.
    Object.entries(used).flatMap(([name, value]) =>
      name === STRATA ? [] : [[name, Array.isArray(value) ? digestOf(value) : value]],
    ),
  );
}

const filled = ({ values }: Given): string => values.flat().map(cellText).filter(Boolean).join();

/** Names the parameters that no longer have the values that the TreeList was grown with. */
export async function changedSinceGrown({ book, sheets, records, values }: OpenWorkbook): Promise<string[]> {
  const record = records.treeList;
  if (!record || record.seed === null || records.pasted) return [];
  // An older workbook has the values in its Run Log alone.
  const log = sheets.find(RUN_LOG);
  const logged = record.grownWith || !log ? undefined : await loggedStand(book, log, record.seed);
  const then = record.grownWith ?? (logged && fingerprints(logged));
  if (!then) return [];

  const reader = new ParameterReader(values, () => Number(record.seed));
  readStandSpec(reader);
  reader.seed("Stand_Seed");
  const [now, example] = [fingerprints(reader.used()), exampleValues()];
  return [...new Set([...Object.keys(values), ...Object.keys({ ...then, ...now })])].flatMap((name) => {
    if (name.includes("@")) return now[name] === then[name] ? [] : [name];
    if (reader.hasFault(name) && name in then) return [name];
    if (!(name in now) || now[name] === then[name]) return [];
    // A parameter that is newer than the stand had its default.
    if (!(name in then)) return filled(values[name]) === filled(example[name]) ? [] : [name];
    return parameter(name).rows.kind === "cell"
      ? [`${name} (${then[name] === "" ? "blank" : then[name]} then, ${now[name] === "" ? "blank" : now[name]} now)`]
      : [name];
  });
}

export function describeChanges(changed: string[]): string {
  return `${some(changed, 8)} ${changed.length > 1 ? "have" : "has"} changed since the TreeList was grown.`;
}

/** Version 4 has one cell for two meanings. Linked, it keeps the first, whatever is chosen afterwards. */
export function sharedCellWarnings({ sheets, values }: OpenWorkbook, used: object): string[] {
  const theirs = sheets.theirs();
  return SHARED_CELLS.flatMap((pair) => [pair, [...pair].reverse()]).flatMap(([linked, other]) => {
    const [own, ours] = [values[linked].area, values[other].area];
    if (!own || !ours || !theirs.includes(own.sheet) || theirs.includes(ours.sheet)) return [];
    if (linked in used || !(other in used) || values[other].setBy) return [];
    return [
      `${describeArea(own)} is ${linked}, which has no effect with the present choices. ${other} is ${cellText(values[other].values[0][0])}, from ${describeArea(ours)}. Change it there.`,
    ];
  });
}
