import { searchDesigns } from "../plans/search";
import { tryOnPool, tryOnTrees } from "../plans/trials";
import type { Stand } from "../stand/stand";
import type { SurveySpec } from "../surveys/spec";
import { censusOf } from "./census";
import { repeatOnNewStands, repeatSurveys } from "./repeats";
import { concatColumns, tallyPlaces, type PlotColumns } from "./sampling";

/** The heavy parts of the experiments. */
export const EXPERIMENT_JOBS = {
  tallyPlaces,
  repeatSurveys,
  repeatOnNewStands,
  censusOf,
  searchDesigns,
  tryOnPool,
  tryOnTrees,
};

type Jobs = typeof EXPERIMENT_JOBS;

/** Shares `count` items among whatever workers there are. `part` gives the job's input for some of them. */
export type ShareWork = <Name extends keyof Jobs>(
  step: string,
  job: Name,
  count: number,
  part: (from: number, to: number) => Parameters<Jobs[Name]>[0],
) => Promise<ReturnType<Jobs[Name]>[]>;

/** Tallies each unit's places. A seed of null means a surveyor who makes no errors. */
export async function tallyShared(
  share: ShareWork,
  step: string,
  order: { stand: Stand; spec: SurveySpec; seed: number | null },
  places: Float64Array[],
): Promise<PlotColumns[]> {
  const SHARES = 1000;
  const parts = await share(step, "tallyPlaces", SHARES, (from, to) => {
    const edge = (xy: Float64Array, at: number): number => 2 * Math.round((at * xy.length) / 2 / SHARES);
    return { ...order, places: places.map((xy) => xy.slice(edge(xy, from), edge(xy, to))) };
  });
  return places.map((_, unit) => concatColumns(parts.map((part) => part[unit])));
}
