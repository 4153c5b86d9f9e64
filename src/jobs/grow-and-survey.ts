import { tallyAll } from "../engine/experiments/sampling";
import { truthPlaces, truthsOf } from "../engine/experiments/truth";
import { growStand, type StandOrder } from "../engine/stand/generate";
import type { Stand } from "../engine/stand/stand";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
import { fieldworkOn } from "../engine/surveys/fieldwork";
import { surveyStand } from "../engine/surveys/survey";
import type { SurveySpec } from "../engine/surveys/spec";
import { faultsIn, type Fault } from "../faults";

/** A worker keeps its latest stands, up to this many trees in all, and always the very latest. */
const CACHED_TREES = 250_000;
const CACHED_STANDS = 16;

type Grown = ReturnType<typeof growStand> & { summary: StandSummary };

const cache = new Map<string, Grown>();

function cachedStand(order: StandOrder): Grown {
  const key = JSON.stringify(order);
  let grown = cache.get(key);
  cache.delete(key);
  if (!grown) {
    const made = growStand(order);
    grown = { ...made, summary: summariseStand(made.stand) };
  }
  let trees = [...cache.values(), grown].reduce((sum, { stand }) => sum + stand.count, 0);
  for (const [oldest, { stand }] of cache) {
    if (trees <= CACHED_TREES && cache.size < CACHED_STANDS) break;
    cache.delete(oldest);
    trees -= stand.count;
  }
  cache.set(key, grown);
  return grown;
}

export interface GrowAndSurveyOrder {
  order: StandOrder;
  /** With `truthPlots`, a survey's true values are found too, from that many plots. */
  surveys: { spec: SurveySpec; seed: number; truthPlots?: number }[];
}

export interface SurveyedStand {
  stand: StandSummary;
  warnings: string[];
  /** One survey's faults do not stop the others. */
  surveys: (SurveySummary | Fault[])[];
  /** For each survey that asked, by the label of each figure. */
  truths: (Record<string, number> | undefined)[];
}

function trueValues(stand: Stand, spec: SurveySpec, seed: number, plots: number): Record<string, number> {
  const work = fieldworkOn(stand, spec);
  const units = work.map(({ unit }) => unit);
  const tallied = truthPlaces(units, plots, seed).map((xy, unit) => tallyAll(work[unit], xy, null));
  const { block } = truthsOf(units, tallied);
  return Object.fromEntries(work[0].figures.map(({ label }, i) => [label, block[i].value]));
}

/** Surveys a stand that never leaves the worker. */
export function growAndSurvey({ order, surveys }: GrowAndSurveyOrder): SurveyedStand {
  const { stand, summary, warnings } = cachedStand(order);
  const attempt = (survey: GrowAndSurveyOrder["surveys"][number]): SurveySummary | Fault[] => {
    try {
      return surveyStand({ stand, ...survey, skipsLosses: true }).summary;
    } catch (error) {
      return faultsIn(error);
    }
  };
  const found = surveys.map(attempt);
  const truths = surveys.map(({ spec, seed, truthPlots }, i) =>
    truthPlots && !Array.isArray(found[i]) ? trueValues(stand, spec, seed, truthPlots) : undefined,
  );
  return { stand: summary, warnings, surveys: found, truths };
}

/** A copy of the stand, since a result's columns move out of the worker. Past `most` trees, just their number. */
export function copyOfStand({ order, most }: { order: StandOrder; most: number }): Stand | number {
  const { stand } = cachedStand(order);
  return stand.count > most ? stand.count : structuredClone(stand);
}
