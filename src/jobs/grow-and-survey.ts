import { growStand, type StandOrder } from "../engine/stand/generate";
import type { Stand } from "../engine/stand/stand";
import { summariseStand, type StandSummary } from "../engine/stand/summary";
import type { SurveySummary } from "../engine/surveys/compile";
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
  surveys: { spec: SurveySpec; seed: number }[];
}

export interface SurveyedStand {
  stand: StandSummary;
  warnings: string[];
  /** One survey's faults do not stop the others. */
  surveys: (SurveySummary | Fault[])[];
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
  return { stand: summary, warnings, surveys: surveys.map(attempt) };
}

/** A copy of the stand, since a result's columns move out of the worker. Past `most` trees, just their number. */
export function copyOfStand({ order, most }: { order: StandOrder; most: number }): Stand | number {
  const { stand } = cachedStand(order);
  return stand.count > most ? stand.count : structuredClone(stand);
}
