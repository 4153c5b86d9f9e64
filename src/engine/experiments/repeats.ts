import { sumOf } from "../../collections";
import { faultsIn } from "../../faults";
import type { Estimate } from "../estimate";
import type { Block, Point } from "../geometry/frame";
import { noProgress, type Progress } from "../progress";
import { replicateSeed } from "../random/stream";
import { growStand, type StandOrder } from "../stand/generate";
import type { Stand } from "../stand/stand";
import { blockEstimates, blockVerdict, estimatesOf } from "../surveys/compile";
import { verdictOf, type Verdict } from "../surveys/decision";
import { Fieldwork, fieldworkOn } from "../surveys/fieldwork";
import type { Tally } from "../surveys/method";
import { furtherCentres } from "../surveys/second-stage";
import type { SurveySpec } from "../surveys/spec";
import { unitCentres, type Centres, type SurveyUnit } from "../surveys/units";
import { tallyAll } from "./sampling";
import { truthPlaces, truthsOf, type Truth } from "./truth";

/** One survey among many. */
export interface Repeat {
  /** In both stages. */
  plots: number;
  /** Those of them that the Two Stage rule added. */
  furtherPlots: number;
  /** In the order of the survey's figures. */
  estimates: Estimate[];
  verdict: Verdict | null;
  unproven: number;
  /** Of its own stand, where it had one. */
  truths?: Truth[];
  /** Each stratum's part of it. */
  strata?: Repeat[];
}

/** A sparse grid may miss a narrow stand from some of its starts. */
export function centresOrNone(block: Block, units: SurveyUnit[], seed: number): Centres {
  try {
    return unitCentres(block, units, seed);
  } catch (error) {
    if (faultsIn(error).every(({ standTooSmall }) => standTooSmall))
      return { byUnit: units.map(() => []), warnings: [] };
    throw error;
  }
}

/** Whatever gives a unit's plots their tallies. */
export interface Tallier extends Pick<Fieldwork, "unit" | "figures"> {
  tally(centre: Point, seed: number | null): Pick<Tally, "values" | "weights" | "upperBounds">;
}

export function surveyOnce(block: Block, work: Tallier[], seed: number): Repeat {
  const units = work.map(({ unit }) => unit);
  const [[{ figures }], [{ spec }]] = [work, units];
  const tallyAt = (centres: Point[], unit: number): ReturnType<Tallier["tally"]>[] =>
    centres.map((centre) => {
      const { values, weights, upperBounds } = work[unit].tally(centre, seed);
      return { values, weights, upperBounds };
    });
  const first = centresOrNone(block, units, seed).byUnit.map(tallyAt);
  const further = first.map((own, unit) => tallyAt(furtherCentres(work[unit], own, seed), unit));
  const tallies = first.map((own, unit) => own.concat(further[unit]));
  const estimates = tallies.map((own) => estimatesOf(figures, own, spec));
  const inOrder = (found: Record<string, Estimate>): Estimate[] => figures.map(({ key }) => found[key]);
  const parts = units.map(({ name, procedure: { standards } }, unit): Repeat => ({
    plots: tallies[unit].length,
    furtherPlots: further[unit].length,
    estimates: inOrder(estimates[unit]),
    verdict:
      standards && (name !== undefined || tallies[unit].length > 0) ? verdictOf(standards, estimates[unit]) : null,
    unproven: tallies[unit].filter(({ upperBounds }) => upperBounds).length,
  }));
  if (units[0].name === undefined) return parts[0];
  return {
    plots: sumOf(parts, ({ plots }) => plots),
    furtherPlots: sumOf(parts, ({ furtherPlots }) => furtherPlots),
    estimates: inOrder(blockEstimates(figures, units, tallies, estimates)),
    verdict: blockVerdict(parts.map(({ verdict }) => verdict)),
    unproven: sumOf(parts, ({ unproven }) => unproven),
    strata: parts,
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
  const work = fieldworkOn(stand, spec);
  return numbers.map(
    (number, i) => (progress(i / numbers.length), surveyOnce(stand.frame, work, replicateSeed(seed, number))),
  );
}

export function repeatOnNewStands(
  { order, spec, seed, numbers, truthPlots }: RepeatOrder & { order: StandOrder; truthPlots: number },
  progress: Progress = noProgress,
): Repeat[] {
  return numbers.map((number, i) => {
    progress(i / numbers.length);
    const work = fieldworkOn(growStand({ ...order, seed: replicateSeed(order.seed, number) }).stand, spec);
    const units = work.map(({ unit }) => unit);
    const { block, byUnit } = truthsOf(
      units,
      truthPlaces(units, truthPlots, seed, number).map((xy, unit) => tallyAll(work[unit], xy, null)),
    );
    const repeat = surveyOnce(order.spec.landscape.frame, work, replicateSeed(seed, number));
    return {
      ...repeat,
      truths: block,
      strata: repeat.strata?.map((part, unit) => ({ ...part, truths: byUnit[unit] })),
    };
  });
}
