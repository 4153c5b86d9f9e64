import { sumOf } from "../../collections";
import { describeFault, faultsIn, InputError } from "../../faults";
import { estimate, mean, standardDeviation, stratifiedEstimate, tMultiplier, type Estimate } from "../estimate";
import { describeSize } from "../geometry/frame";
import { randomCentres } from "../geometry/plot-centres";
import { noProgress, type Progress } from "../progress";
import { namedStream, replicateSeed } from "../random/stream";
import type { Stand } from "../stand/stand";
import { fieldworkOn } from "../surveys/fieldwork";
import type { Measure } from "../surveys/method";
import { surveyMethod } from "../surveys/methods";
import type { SurveySpec } from "../surveys/spec";

/** Real plots, as their survey compiles them. */
export interface Compiled {
  plots: number;
  /** By the key of each measure. The mean is null where tallies do not give it. */
  estimates: Record<string, Estimate>;
  /** The survey of each stratum that has plots, or of the block. */
  strata: { spec: SurveySpec; hectares: number }[];
}

export interface CheckedMeasure extends Measure {
  data: number;
  fitted: number;
  /** The difference that chance stays within, 19 times in 20. */
  chance: number;
}

/** The user's own survey, of their data and of the fitted stands. */
export interface SurveyCheck {
  measures: CheckedMeasure[];
  /** Why the survey could not run. There are then no measures. */
  problem: string | null;
}

/** On a stem map, and again over all the fitted stands. */
const PLOTS = 4000;
const LEAST_PLOTS = 20;
const CONFIDENCE = 0.95;

/** Each measure from random plots. A stand fitted to tallies has no strata, so each one's survey covers all of it. */
function surveyed(
  stand: Stand,
  spec: SurveySpec,
  { strata, plots, seed }: { strata?: Compiled["strata"]; plots: number; seed: number },
): Estimate[] {
  const parts =
    strata?.map(({ spec: own, hectares }) => ({ work: fieldworkOn(stand, own)[0], hectares })) ??
    fieldworkOn(stand, spec).map((work) => ({ work, hectares: work.unit.hectares }));
  if (parts.every(({ work }) => !work.unit.ground))
    throw new InputError(`Its plots are too large for a stand of ${describeSize(stand.frame)}.`);
  const whole = sumOf(parts, ({ hectares }) => hectares);
  const random = namedStream(seed, "fit survey");
  const tallies = parts.map(({ work, hectares }) => {
    const { ground } = work.unit;
    const share = Math.max(LEAST_PLOTS, Math.round((plots * hectares) / whole));
    return ground ? randomCentres(ground, share, random).map((centre) => work.tally(centre, seed).values) : [];
  });
  return surveyMethod(spec.type).measures.map((_, measure) => {
    const byPart = tallies.map((own, part) => {
      const values = own.map((plot) => plot[measure]);
      return { ...estimate(values, CONFIDENCE), plots: own.length, weight: parts[part].hectares };
    });
    return stratifiedEstimate(byPart, CONFIDENCE);
  });
}

interface Comparison {
  spec: SurveySpec;
  data: Stand | Compiled;
  stands: Stand[];
  seed: number;
}

function compared({ spec, data, stands, seed }: Comparison, progress: Progress): CheckedMeasure[] {
  const { measures } = surveyMethod(spec.type);
  const isMap = "trees" in data;
  const ofData = isMap ? surveyed(data, spec, { plots: PLOTS, seed }) : measures.map(({ key }) => data.estimates[key]);
  const plots = Math.ceil(PLOTS / stands.length);
  const ofStands = stands.map((stand, i) => {
    progress(i / stands.length);
    return surveyed(stand, spec, { strata: isMap ? undefined : data.strata, plots, seed: replicateSeed(seed, i + 2) });
  });
  return measures.flatMap((measure, i) => {
    const own = ofData[i];
    if (own.mean === null) return [];
    const means = ofStands.map((found) => Number(found[i].mean));
    const amongStands = standardDeviation(means) ** 2;
    const fromPlots = mean(ofStands.map((found) => Number(found[i].se) ** 2));
    const ownVariance = Number(own.se) ** 2;
    // A map is one stand among those that its pattern could give. Tallies that all agree have an SE of 0, by luck.
    const dataVariance = isMap
      ? ownVariance + Math.max(0, amongStands - fromPlots)
      : Math.max(ownVariance, (fromPlots * plots) / data.plots);
    const t = tMultiplier(CONFIDENCE, isMap ? stands.length : data.plots);
    const chance = t * Math.sqrt(dataVariance + amongStands / stands.length);
    return [{ ...measure, data: own.mean, fitted: mean(means), chance }];
  });
}

/** A survey that cannot run does not spoil the fit, so its faults are given back and not thrown. */
export function checkBySurvey(comparison: Comparison, progress: Progress = noProgress): SurveyCheck {
  try {
    return { measures: compared(comparison, progress), problem: null };
  } catch (error) {
    return { measures: [], problem: describeFault(faultsIn(error)[0]) };
  }
}
