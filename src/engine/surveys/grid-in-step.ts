import { sumOf } from "../../collections";
import { plain } from "../../wording";
import { mean, median, standardDeviation } from "../estimate";
import type { Point } from "../geometry/frame";
import { namedStream } from "../random/stream";
import { Fieldwork } from "./fieldwork";
import { BROADLEAF, CONIFER } from "./plot";
import { strataNamed } from "./units";

// A grid's error comes from the waves in the trees' density that repeat a whole number of times between its plots.
// Rows in step with it make such a wave, which moves every plot alike, and so is hidden from the standard error.

const SAMPLED_TREES = 10_000;
const SAMPLED_PLOTS = 100;
/** Rows are this far apart, in metres. */
const ROW_SPACING = { least: 1.5, most: 10 };
const MOST_CYCLES = 100;
/** The power of a wave among random trees averages 1, and passes this once in 160,000. */
const LEAST_POWER = 12;
/** Clumps make strong waves too, but in every direction. Rows must beat the median direction by this factor. */
const LEAST_CONTRAST = 30;
const DIRECTIONS = 15;
const TURN = 2 * Math.PI;

/** Its cycles between plots along each of the grid's axes, and its structure factor. */
interface Wave extends Point {
  power: number;
}

/** `trees` are measured in grid intervals. They are binned along one axis, which saves most of the work. */
function strongWaves(trees: Point[], cycles: number): Wave[] {
  const bins = 4 * cycles;
  const [real, imaginary] = [0, 1].map(() => new Float64Array(bins * (cycles + 1)));
  for (const { x, y } of trees) {
    const bin = Math.floor((y - Math.floor(y)) * bins) % bins;
    const cos = Math.cos(TURN * x);
    const sin = Math.sin(TURN * x);
    for (let at = bin, re = 1, im = 0; at < real.length; at += bins) {
      real[at] += re;
      imaginary[at] += im;
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
  }
  const [cos, sin] = [Math.cos, Math.sin].map((of) =>
    Float64Array.from({ length: bins }, (_, i) => of((TURN * i) / bins)),
  );
  const waves: Wave[] = [];
  for (let x = 0; x <= cycles; x++) {
    for (let y = x === 0 ? 1 : -cycles; y <= cycles; y++) {
      let [re, im] = [0, 0];
      for (let bin = 0; bin < bins; bin++) {
        const phase = (bin * (y + bins)) % bins;
        re += real[x * bins + bin] * cos[phase] - imaginary[x * bins + bin] * sin[phase];
        im += real[x * bins + bin] * sin[phase] + imaginary[x * bins + bin] * cos[phase];
      }
      const power = (re * re + im * im) / trees.length;
      if (power > LEAST_POWER) waves.push({ x, y, power });
    }
  }
  return waves;
}

/** The median power of waves as long as this one, in other directions. */
function powerElsewhere(trees: Point[], wave: Wave): number {
  const powers = Array.from({ length: DIRECTIONS }, (_, i) => {
    const angle = (Math.PI * (i + 1 / 3)) / DIRECTIONS + Math.atan2(wave.y, wave.x);
    const [east, north] = [Math.cos(angle), Math.sin(angle)].map((part) => TURN * Math.hypot(wave.x, wave.y) * part);
    const sum = (of: (phase: number) => number): number =>
      trees.reduce((total, { x, y }) => total + of(east * x + north * y), 0);
    return (sum(Math.cos) ** 2 + sum(Math.sin) ** 2) / trees.length;
  });
  return median(powers);
}

/** The share of a wave that is left in a circle's mean: 2 J₁(a) / a, where a is the radius in radians of the wave. */
function leftInPlot(radius: number): number {
  const steps = 16 + Math.ceil(radius);
  let sum = 0;
  for (let i = 1; i < steps; i++)
    sum += Math.sin((Math.PI * i) / steps) ** 2 * Math.cos(radius * Math.cos((Math.PI * i) / steps));
  return (2 * sum) / steps;
}

/** Whether rows of one group add as much variance to the grid's count of it as the standard error allows for in all. */
function isInStep({ stand, unit, procedure: { radius } }: Fieldwork, group: number): boolean {
  const { ground, region } = unit;
  const { design } = unit.spec;
  if (design.kind !== "Grid" || !ground) return false;
  const { interval, angle } = design;
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((angle * Math.PI) / 180) / interval);
  const random = namedStream(0, "grid in step");
  const stride = Math.max(1, stand.x.length / SAMPLED_TREES);
  const trees: Point[] = [];
  for (let i = 0; i < Math.min(stand.x.length, SAMPLED_TREES); i++) {
    const first = Math.floor(i * stride);
    const tree = first + Math.floor(random.next() * (Math.floor((i + 1) * stride) - first));
    if (stand.group[tree] !== group || !region.contains(stand.x[tree], stand.y[tree])) continue;
    const [east, north] = [stand.x[tree] - region.bounds.x, stand.y[tree] - region.bounds.y];
    trees.push({ x: east * cos - north * sin, y: east * sin + north * cos });
  }
  if (trees.length <= LEAST_POWER) return false;
  const waves = strongWaves(trees, Math.min(MOST_CYCLES, Math.ceil(interval / ROW_SPACING.least)))
    .map((wave) => ({ ...wave, length: interval / Math.hypot(wave.x, wave.y) }))
    .filter(({ length }) => length <= ROW_SPACING.most)
    .map((wave) => ({
      ...wave,
      variance: ((2 * wave.power) / trees.length) * leftInPlot((TURN * radius) / wave.length) ** 2,
    }))
    .sort((a, b) => b.variance - a.variance);
  if (waves.length === 0) return false;
  const counts = Array.from({ length: SAMPLED_PLOTS }, () => {
    const { x, y } = ground.randomPoint(random);
    return stand.near(x, y, radius).filter((tree) => stand.group[tree] === group).length;
  });
  const allowed = (standardDeviation(counts) / mean(counts)) ** 2 / Math.max(1, ground.area / interval ** 2);
  const added = sumOf(waves, ({ variance }) => variance);
  return added > allowed && waves[0].power > LEAST_CONTRAST * powerElsewhere(trees, waves[0]);
}

export function inStepWarnings(work: Fieldwork[]): string[] {
  return work.flatMap((own) => {
    const { name } = own.unit;
    const { design } = own.spec;
    if (design.kind !== "Grid" || ![CONIFER, BROADLEAF].some((group) => isInStep(own, group))) return [];
    return [
      `The ${plain(design.interval)} m grid is in step with the planting rows${name === undefined ? "" : ` of ${strataNamed([{ name }])}`}, so its plots err alike and its intervals can be too narrow. Turn it about 20° with Survey_GridAngle, or use the Balanced design.`,
    ];
  });
}
