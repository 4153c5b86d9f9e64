import { digestOf } from "../engine/digest";
import type { Fingerprints } from "../parameters/fingerprints";

/** By a source of data, such as "tallies", or by the name of a step. */
export type Digests = Record<string, string>;

/** Stands for a digest that an earlier version did not keep. */
export const UNKNOWN = "unknown";

/** What a result was made from, and where it is shown. */
export interface ResultRecord {
  step: string;
  /** The parameters that it read, drawn seeds included. */
  used: Fingerprints;
  /** The data and the other results that it needed, as they were. */
  needs: Digests;
  /** Of `used`, `needs` and any choices in reading, which fix the result. */
  digest: string;
  /** For a pane that was closed since. */
  time: string;
  headline: string;
  /** The names of the ranges that end in its status lines, each with what it says while the result is true. */
  statuses: Record<string, string>;
  /** The size of its plots, whose centres are on its sheet. */
  plots?: { radius: number; reaches?: number[] };
  /** The values that it recommends, and anything to be asked before they are used. */
  advice?: { settings: Record<string, string | number>; question?: string };
}

/** `choices` say how its data were read. The same tallies, read in another way, give another result. */
export function makeRecord({
  choices,
  ...made
}: Pick<ResultRecord, "step" | "used" | "needs" | "headline"> &
  Partial<ResultRecord> & { choices?: unknown }): ResultRecord {
  const time = new Date().toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const digest = digestOf([made.step, made.used, made.needs]);
  return { time, statuses: {}, ...made, digest: choices ? digestOf([digest, choices]) : digest };
}

export function latestRecord(results: ResultRecord[], ...steps: string[]): ResultRecord | undefined {
  return results.filter(({ step }) => steps.includes(step)).pop();
}

/** The new record takes over its status lines. An earlier one of its step lasts while it still has one. */
export function withRecord(results: ResultRecord[], record: ResultRecord): ResultRecord[] {
  const earlier = results.flatMap((old) => {
    const kept = Object.entries(old.statuses).filter(([name]) => !(name in record.statuses));
    return kept.length > 0 ? [{ ...old, statuses: Object.fromEntries(kept) }] : [];
  });
  return [...earlier, record];
}
