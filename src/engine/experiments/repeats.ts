import { faultsIn } from "../../faults";
import type { Estimate } from "../estimate";
import type { Frame, Point } from "../geometry/frame";
import { plotGround } from "../geometry/plot-centres";
import { noProgress, type Progress } from "../progress";
import { namedStream, replicateSeed } from "../random/stream";
import { growStand, type StandOrder } from "../stand/generate";
import type { Stand } from "../stand/stand";
import { verdictOf, type Verdict } from "../surveys/decision";
import { Fieldwork } from "../surveys/fieldwork";
import { surveyCentres } from "../surveys/survey";
import type { SurveySpec } from "../surveys/spec";
import { pointsIn, tallyAll } from "./sampling";
import { truthPlaces, truthsOf, type Truth } from "./truth";

/** One survey among many. */
export interface Repeat {
  plots: number;
  /** In the order of the survey's figures. */
  estimates: Estimate[];
  verdict: Verdict | null;
  unproven: number;
  /** Of its own stand, where it had one. */
  truths?: Truth[];
}

/** A sparse grid may miss a narrow stand from some of its starts. */
export function centresOrNone(frame: Frame, spec: SurveySpec, seed: number): { centres: Point[]; warnings: string[] } {
  try {
    return surveyCentres(frame, spec, seed);
  } catch (error) {
    if (faultsIn(error).every(({ standTooSmall }) => standTooSmall)) return { centres: [], warnings: [] };
    throw error;
  }
}

function surveyOnce(work: Fieldwork, seed: number): Repeat {
  const { centres } = centresOrNone(work.stand.stand.frame, work.spec, seed);
  const tallies = centres.map((centre) => {
    const { values, weights, upperBounds } = work.tally(centre, seed);
    return { values, weights, upperBounds };
  });
  const estimates = work.estimates(tallies);
  const { standards } = work.procedure;
  return {
    plots: centres.length,
    estimates: work.figures.map(({ key }) => estimates[key]),
    verdict: standards && centres.length > 0 ? verdictOf(standards, estimates) : null,
    unproven: tallies.filter(({ upperBounds }) => upperBounds).length,
  };
}

/** Some of an evaluation's repeats, by their numbers. Each has the seeds that a batch gives that replicate. */
interface RepeatOrder {
  spec: SurveySpec;
  seed: number;
  numbers: number[];
}

export function repeatSurveys(
  { stand, spec, seed, numbers }: RepeatOrder & { stand: Stand },
  progress: Progress = noProgress,
): Repeat[] {
  const work = new Fieldwork(stand, spec);
  return numbers.map((number, i) => (progress(i / numbers.length), surveyOnce(work, replicateSeed(seed, number))));
}

export function repeatOnNewStands(
  { order, spec, seed, numbers, truthPlots }: RepeatOrder & { order: StandOrder; truthPlots: number },
  progress: Progress = noProgress,
): Repeat[] {
  return numbers.map((number, i) => {
    progress(i / numbers.length);
    const { stand } = growStand({ ...order, seed: replicateSeed(order.seed, number) });
    const work = new Fieldwork(stand, spec);
    const { xy } = truthPlaces(
      plotGround(stand.frame, work.procedure.reach),
      truthPlots,
      namedStream(seed, "truth", number),
    );
    return { ...surveyOnce(work, replicateSeed(seed, number)), truths: truthsOf(tallyAll(work, pointsIn(xy), null)) };
  });
}
