import { cellText, type Cell } from "../../cells/cell";
import { IN_STRATA, nameInKey } from "../../parameters/fingerprints";
import { withOverrides } from "../../parameters/overrides";
import { findParameter, parameter } from "../../parameters/table";
import { OUTLINE, STRATA } from "../../parameters/table/block";
import { DESCRIBED_TREES } from "../../parameters/table/describe";
import type { ParameterValues } from "../../parameters/values";
import { heldDigest } from "../../sheets/parameter-cells";
import type { Records } from "../../sheets/records";
import { latestRecord, UNKNOWN, type ResultRecord } from "../../sheets/result-record";
import { cut, percent, plain, some } from "../../wording";
import { standStep } from "../stand-step";
import { readerWithSeeds, usedBy, type Step } from "./step";
import { findStep } from "./steps";

/** Something that is no longer as a result found it. */
export interface Change {
  /** A parameter's name, or words such as "the trees". */
  what: string;
  /** For a single cell, such as "700 then, 800 now". */
  values?: string;
  /** An earlier version of the simulator did not record it, so it may be the same. */
  isUnknown?: boolean;
}

/** All that results are judged against. */
export interface Present {
  cells: ParameterValues;
  records: Pick<Records, "results" | "seen">;
}

/** The TreeList has lost our headers, or is not there. */
export const NOT_OUR_LIST = "not ours";

const MOST_NAMED = 4;

const WORDS: Record<string, string | undefined> = {
  [OUTLINE]: "the outline",
  [DESCRIBED_TREES]: "the description",
  [STRATA]: "the Strata table",
};

function valueText(name: string, value: Cell): string {
  if (typeof value !== "number") return cut(cellText(value), 30) || "blank";
  return parameter(name).columns[0].field.kind === "share" ? percent(value) : plain(value);
}

function changeTo(key: string, then?: Cell, now?: Cell): Change {
  const name = nameInKey(key);
  if (name !== key && name !== STRATA) return { what: `${name} in the Strata table` };
  if (parameter(name).rows.kind !== "cell" || then === undefined || now === undefined)
    return { what: WORDS[name] ?? name };
  return { what: name, values: `${valueText(name, then)} then, ${valueText(name, now)} now` };
}

const isDefault = (name: string, cells: ParameterValues): boolean =>
  heldDigest(name, cells[name]) === heldDigest(name, { values: parameter(name).example });

/** Reads the step's parameters again, as a press would now, and compares. */
function changedParameters(step: Step, record: ResultRecord, cells: ParameterValues, kept: string[]): Change[] {
  const then = record.used;
  const asThen = kept.filter((name) => name in then).map((name) => ({ name, value: then[name], source: step.name }));
  const reader = readerWithSeeds(withOverrides(cells, asThen), record);
  step.read(reader);
  const now = usedBy(reader);
  const differs = (key: string): boolean =>
    key.endsWith(IN_STRATA)
      ? now[key] !== then[key] && (key in now || key.slice(0, -1) in now)
      : key in now && key in then && now[key] !== then[key];
  const changes = [
    ...reader.faultsByParameter().map(({ parameter: name = STRATA }) => changeTo(name)),
    ...Object.keys({ ...then, ...now })
      .filter(differs)
      .map((key) => changeTo(key, then[key], now[key])),
  ];
  // A description or a fit sets dozens at once.
  const others = changes.filter(({ what }) => findParameter(what)?.subject !== "stand");
  if (changes.length - others.length > MOST_NAMED) return [...others, { what: "the stand's forms" }];
  if (changes.length > 0) return changes;
  // A parameter that is newer than the result had its default.
  return Object.keys(now).flatMap((name) => (name in then || isDefault(name, cells) ? [] : [changeTo(name)]));
}

/** Many results need the same stand, and the pane asks each time that it draws. */
const compared = new WeakMap<ParameterValues, Map<string, Change[]>>();

export const distinct = (changes: Change[]): Change[] =>
  changes.filter(({ what }, i) => changes.findIndex((other) => other.what === what) === i);

/** The step whose result is a need. Trees are the stand's, if it was grown here. */
const makerOf = (need: string): string => (need === "trees" ? standStep.name : need);

function changedNeeds(record: ResultRecord, present: Present): Change[] {
  const { results, seen } = present.records;
  return Object.entries(record.needs).flatMap(([need, then]): Change[] => {
    const step = findStep(need);
    const what = step?.result ?? `the ${need.split(".")[0]}`;
    if (then === UNKNOWN) return [{ what, isUnknown: true }];
    const maker = latestRecord(results, makerOf(need));
    const now = step ? maker?.digest : seen[need];
    return [...(now === then ? [] : [{ what }]), ...(maker ? changesSince(maker, present) : [])];
  });
}

/**
 * Says whether a result is still true: it is if this finds nothing. It looks at the parameters that the result read,
 * at the data that it needed, and in the same way at each result that it was made from.
 */
export function changesSince(record: ResultRecord, present: Present): Change[] {
  const step = findStep(record.step);
  // A list that was pasted over ours owes nothing to the parameters.
  if (!step || (step === standStep && present.records.seen.list === NOT_OUR_LIST)) return [];
  const needs = changedNeeds(record, present);
  if (needs.some(({ isUnknown }) => isUnknown)) return needs;
  const isLatest = latestRecord(present.records.results, step.name)?.digest === record.digest;
  const key = `${record.digest} ${isLatest}`;
  const known = compared.get(present.cells) ?? new Map<string, Change[]>();
  const own = known.get(key) ?? changedParameters(step, record, present.cells, isLatest ? [] : (step.keptFor ?? []));
  compared.set(present.cells, known.set(key, own));
  const changes = distinct([...own, ...needs]);
  // On other ground, the rest is beside the point.
  const ofOutline = changes.filter(({ what }) => what === WORDS[OUTLINE]);
  return ofOutline.length > 0 ? ofOutline : changes;
}

/** What has changed since a step's latest result. With no result, nothing has. */
export function changesTo(present: Present, { name }: Step): Change[] {
  const record = latestRecord(present.records.results, name);
  return record ? changesSince(record, present) : [];
}

/** One sentence. */
export function describeChanges(changes: Change[]): string {
  if (changes.every(({ isUnknown }) => isUnknown))
    return "An earlier version of the simulator kept no record of what this was made from.";
  const named = changes.map(({ what, values }) => (values ? `${what} (${values})` : what));
  return `There has been a change to ${some(named, MOST_NAMED)}.`;
}
