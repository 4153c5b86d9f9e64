import { sumOf } from "../../collections";
import { InputError } from "../../faults";
import { counted, grouped, plain } from "../../wording";
import { describeSize, middleOf, type Block, type Point } from "../geometry/frame";
import { randomCentres } from "../geometry/plot-centres";
import { regionOf } from "../geometry/regions";
import { circleWindow, type Window } from "../geometry/window";
import { LIMITS } from "../limits";
import { noProgress, span, type Progress } from "../progress";
import { namedStream, type Stream } from "../random/stream";
import { rounded } from "../rounding";
import type { Stand } from "../stand/stand";
import { kFunction, lFunction, type Distances } from "./k-function";
import { treesOfSpecies, valuesOf } from "./species-filter";

export type RipleyDesign =
  | { kind: "Whole Stand" }
  | { kind: "Random"; plots: number; radius: number }
  | { kind: "Grid"; plots: number; across: number; radius: number };

export interface RipleySpec {
  design: RipleyDesign;
  distances: Distances;
  species: string[];
  /** How many random stands make the envelope. */
  simulations: number;
}

/** Values are null in a plot with under two trees. */
export interface RipleyPlot extends Point {
  /** null for the whole stand. */
  radius: number | null;
  trees: number;
  t: number[];
  K: (number | null)[];
  L: (number | null)[];
  /** The least and greatest L of the random stands, or null if there were none. */
  lower: number[] | null;
  upper: number[] | null;
}

export interface RipleyResult {
  seed: number;
  species: string[];
  simulations: number;
  plots: RipleyPlot[];
  warnings: string[];
}

export function ripleyCentres(frame: Block, design: RipleyDesign, seed: number): Point[] {
  if (design.kind === "Whole Stand") return [middleOf(frame)];
  const { plots, radius } = design;
  const across = design.kind === "Grid" ? design.across : 1;
  const up = design.kind === "Grid" ? plots / across : 1;
  const refuse = (layout: string): never => {
    const fits = Math.floor(5 * Math.min(frame.width / across, frame.height / up)) / 10;
    const message = `${counted(plots, "plot")} of ${plain(radius)} m radius${layout} cannot fit in a stand of ${describeSize(frame)}. Set Ripley_Design to Whole Stand, or ${frame.outline ? "to Random with a radius that fits" : `this to ${plain(fits)} or less`}.`;
    throw new InputError({ parameter: "Ripley_Radius", standTooSmall: true, message });
  };
  const ground = regionOf(frame).inset(radius) ?? refuse("");
  if (design.kind === "Random") return randomCentres(ground, plots, namedStream(seed, "Ripley plots"));
  const centres = Array.from({ length: plots }, (_, plot) => ({
    x: frame.x + (((plot % across) + 0.5) * frame.width) / across,
    y: frame.y + ((Math.floor(plot / across) + 0.5) * frame.height) / up,
  }));
  return centres.every(({ x, y }) => ground.contains(x, y)) ? centres : refuse(` on a ${across} × ${up} grid`);
}

function lValues(t: number[], k: number[]): number[] {
  return t.map((distance, i) => rounded(lFunction(distance, k[i]), 1e8));
}

type Envelope = Pick<RipleyPlot, "lower" | "upper">;

function envelopeOf(curves: number[][]): Envelope {
  if (curves.length === 0) return { lower: null, upper: null };
  const extreme = (pick: (...values: number[]) => number): number[] =>
    curves[0].map((_, i) => pick(...curves.map((curve) => curve[i])));
  return { lower: extreme(Math.min), upper: extreme(Math.max) };
}

/** Runs from `from` up to `to`. Run 0 is the stand itself, and the rest are the envelope's random stands. */
interface Runs {
  from: number;
  to: number;
}

/** K for some of one plot's runs. A random stand has as many trees in the same window, and overwrites `x` and `y`. */
function measureRuns(
  { x, y, window }: { x: Float64Array; y: Float64Array; window: Window },
  distances: Distances,
  { from, to }: Runs,
  random: Stream,
  progress: Progress,
): number[][] {
  const curves: number[][] = [];
  for (let run = 0; run < to; run++) {
    // The runs share one stream, so those before `from` are drawn too.
    if (run > 0) for (let tree = 0; tree < x.length; tree++) ({ x: x[tree], y: y[tree] } = window.randomPoint(random));
    if (run < from) continue;
    const share = span(progress, (run - from) / (to - from), (run + 1 - from) / (to - from));
    // K to ten digits, since JavaScript engines differ in the last few.
    curves.push(kFunction(x, y, window, distances, share).map((k) => Number(k.toPrecision(10))));
  }
  return curves;
}

function checkWork(samples: { trees: Int32Array; window: Window }[], { distances, simulations }: RipleySpec): void {
  const circle = Math.PI * (distances.step * distances.steps) ** 2;
  const once = sumOf(samples, ({ trees, window }) => (trees.length ** 2 * Math.min(1, circle / window.area)) / 2);
  if (once * (1 + simulations) <= LIMITS.neighbourPairs) return;
  throw new InputError({
    parameter: once > LIMITS.neighbourPairs ? "Ripley_MaxDistance" : "Ripley_Simulations",
    standTooSmall: true,
    message: `this needs about ${grouped(once * (1 + simulations))} pairs of trees measured, and the limit is ${grouped(LIMITS.neighbourPairs)}. Lower it, or use smaller plots.`,
  });
}

/** With `runs` it does only that part of the work, for `joinRipleyParts`. */
export function ripleyStatistics(
  order: { stand: Stand; spec: RipleySpec; seed: number; runs?: Runs },
  progress: Progress = noProgress,
): RipleyResult {
  const { stand, spec, seed, runs = { from: 0, to: 1 + spec.simulations } } = order;
  const { design, distances, species, simulations } = spec;
  const { x, y } = stand.trees;
  const radius = design.kind === "Whole Stand" ? null : design.radius;
  const { trees: chosen, warnings } = treesOfSpecies(stand, species);
  const samples = ripleyCentres(stand.frame, design, seed).map((centre) => {
    const window = radius === null ? regionOf(stand.frame) : circleWindow(centre, radius);
    return { centre, window, trees: chosen.filter((tree) => window.contains(x[tree], y[tree])) };
  });
  checkWork(samples, spec);

  const t = Array.from({ length: distances.steps }, (_, i) => Number(((i + 1) * distances.step).toPrecision(12)));
  const halfWidth = radius ?? Math.min(stand.frame.width, stand.frame.height) / 2;
  if (t[t.length - 1] > halfWidth) {
    warnings.push(
      `Beyond t = ${plain(halfWidth)} m, which is half the width of the ${radius === null ? "stand" : "plot"}, K rests on few pairs with large edge weights. Do not rely on it there.`,
    );
  }
  const plots = samples.map(({ centre, window, trees }, plot): RipleyPlot => {
    const common = { ...centre, radius, trees: trees.length, t };
    if (trees.length < 2) {
      warnings.push(
        `${radius === null ? "The stand" : `Plot ${plot + 1}`} has ${counted(trees.length, "tree")} to measure, and K needs two.`,
      );
      return { ...common, K: t.map(() => null), L: t.map(() => null), lower: null, upper: null };
    }
    const curves = measureRuns(
      { x: valuesOf(x, trees), y: valuesOf(y, trees), window },
      distances,
      runs,
      namedStream(seed, "Ripley envelope", plot),
      span(progress, plot / samples.length, (plot + 1) / samples.length),
    );
    const K = runs.from === 0 ? curves.shift() : undefined;
    return { ...common, K: K ?? [], L: K ? lValues(t, K) : [], ...envelopeOf(curves.map((k) => lValues(t, k))) };
  });
  return { seed, species, simulations, plots, warnings };
}

/** The parts are in the order of their runs. */
export function joinRipleyParts(parts: RipleyResult[]): RipleyResult {
  const plots = parts[0].plots.map((plot, i) => {
    const bounds = parts.flatMap(({ plots }) => [plots[i].lower, plots[i].upper]);
    return { ...plot, ...envelopeOf(bounds.filter((curve) => curve !== null)) };
  });
  return { ...parts[0], plots };
}
