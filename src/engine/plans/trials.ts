import { mean } from "../estimate";
import { centresOrNone, surveyOnce } from "../experiments/repeats";
import type { Block, Point } from "../geometry/frame";
import type { PlotDesign } from "../geometry/plot-centres";
import { walkingOrder, walkLength } from "../geometry/walking-order";
import { noProgress, type Progress } from "../progress";
import { namedStream, replicateSeed } from "../random/stream";
import { rounded } from "../rounding";
import type { Stand } from "../stand/stand";
import type { PlotValues } from "../surveys/compile";
import { fieldworkOn } from "../surveys/fieldwork";
import type { Measure } from "../surveys/method";
import type { SurveySpec } from "../surveys/spec";
import { surveyUnits, type SurveyUnit } from "../surveys/units";
import { lookUpIn, shifted, type Pool } from "./pool";

/** One stratum, or a block that has none, as a trial needs it. */
export interface Ground {
  block: Block;
  spec: SurveySpec;
  unit: number;
  /** Those that the standards name, or else the one whose precision is wanted. */
  figures: Measure[];
  /** Of the first figure. */
  truth: number;
  /** An estimate this near the truth, as a share of it, is precise enough. */
  precision: number;
  seed: number;
}

/** How repeated surveys turned out. All but `plots` are shares of them. */
export interface Outcome {
  pass: number;
  fail: number;
  undecided: number;
  precise: number;
  /** The mean number, with any second stage. */
  plots: number;
}

/** Repeats `from` up to `to` of a design. With a `level`, they are on a stand that has that truth. */
export interface Trial {
  design: PlotDesign;
  level?: number;
  from: number;
  to: number;
}

export function meanOutcome(outcomes: Outcome[], weights = outcomes.map(() => 1)): Outcome {
  const of = (key: keyof Outcome): number =>
    rounded(mean(outcomes.map((outcome, i) => weights[i] * outcome[key])) / mean(weights), 1e8);
  return { pass: of("pass"), fail: of("fail"), undecided: of("undecided"), precise: of("precise"), plots: of("plots") };
}

const withDesign = (unit: SurveyUnit, design: PlotDesign): SurveyUnit => ({ ...unit, spec: { ...unit.spec, design } });

/** Gives the function that runs trials, on real trees or on a pool of their plots. */
export function trialsOn(ground: Ground, source: Stand | Pool): (trial: Trial, progress?: Progress) => Outcome {
  const { block, spec, figures, truth, precision, seed } = ground;
  const own = surveyUnits(block, spec)[ground.unit];
  let random = namedStream(seed, "plan");
  let plotAt: (centre: Point, seed: number | null) => PlotValues;
  if ("xy" in source) {
    const lookUp = lookUpIn(source, own.ground?.area ?? 0);
    plotAt = (centre) => lookUp(centre, random);
  } else {
    const work = fieldworkOn(source, spec)[ground.unit];
    const wanted = figures.map(({ key }) => work.figures.findIndex((figure) => figure.key === key));
    plotAt = (centre, errors) => {
      const { values, weights } = work.tally(centre, errors);
      return { values: wanted.map((i) => values[i]), weights: wanted.map((i) => weights?.[i] ?? 1) };
    };
  }
  const [standard] = own.procedure.standards ?? [];
  return ({ design, level, from, to }, progress = noProgress) => {
    const tally: typeof plotAt =
      level === undefined
        ? plotAt
        : (centre, errors) => ({ values: shifted(plotAt(centre, errors).values, standard, truth, level, random) });
    const work = [{ unit: withDesign(own, design), figures, tally }];
    return meanOutcome(
      Array.from({ length: to - from }, (_, i) => {
        progress(i / (to - from));
        // Each repeat has its own draws, so that sharing them among workers changes nothing.
        random = namedStream(seed, "plan", from + i);
        const { verdict, estimates, plots } = surveyOnce(block, work, replicateSeed(seed, from + i + 1));
        const precise = +(Math.abs((estimates[0].mean ?? NaN) - truth) <= precision * truth);
        return {
          pass: +(verdict === "Pass"),
          fail: +(verdict === "Fail"),
          undecided: +(verdict !== "Pass" && verdict !== "Fail"),
          precise,
          plots,
        };
      }),
    );
  };
}

/** Tallies every plot afresh. */
export function tryOnTrees(
  { ground, stand, trials }: { ground: Ground; stand: Stand; trials: Trial[] },
  progress: Progress = noProgress,
): Outcome[] {
  const run = trialsOn(ground, stand);
  return trials.map((trial) => run(trial, progress));
}

export function tryOnPool(
  { ground, pool, trials }: { ground: Ground; pool: Pool; trials: Trial[] },
  progress: Progress = noProgress,
): Outcome[] {
  const run = trialsOn(ground, pool);
  return trials.map((trial, i) => (progress(i / trials.length), run(trial)));
}

const LAYOUTS = 8;

/** The mean number of plots that a design lays out at first, and the metres walked between them. */
export function layoutOf({ block, spec, unit, seed }: Ground, design: PlotDesign): { plots: number; walk: number } {
  const units = [withDesign(surveyUnits(block, spec)[unit], design)];
  const paths = Array.from({ length: LAYOUTS }, (_, i) =>
    walkingOrder(centresOrNone(block, units, replicateSeed(seed, i + 1)).byUnit[0]),
  );
  return { plots: mean(paths.map(({ length }) => length)), walk: mean(paths.map(walkLength)) };
}
