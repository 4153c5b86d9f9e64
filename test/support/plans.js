// Parts of a plan, to test each step alone.
import { quadrats, rectangle } from "./specs";

export const STOCKED = { key: "stocked", label: "Stocked", format: "0%" };

/** A hectare on which quadrats' centres can fall, with a pass mark of 50%. */
export const groundOf = (others) => ({
  block: rectangle(102, 102),
  spec: quadrats({ Survey_PassMark: 0.5 }),
  unit: 0,
  figures: [STOCKED],
  truth: 0.6,
  precision: 0.1,
  seed: 1,
  ...others,
});

/** A plot takes an hour, and walking takes no time. */
export const searchOf = (others) => ({
  ground: groundOf(),
  aim: { kind: "verdict", truly: "pass" },
  certainty: 0.9,
  leastPlots: 5,
  mostPlots: 100,
  gridAngle: 20,
  hoursAPlot: 1,
  hoursAMetre: 0,
  ...others,
});

export const randomPlots = (plots) => ({ kind: "Random", plots });

export const outcomeOf = (pass, plots = 10) => ({ pass, fail: 1 - pass, undecided: 0, precise: pass, plots });

/** As a search hands it on. */
export const triedOf = (size, right, design = randomPlots(size)) => ({
  design,
  size,
  plots: size,
  outcome: outcomeOf(right, size),
  right,
  hours: size,
  isConfirmed: false,
});

/** Shares work between two workers, one of which does a quarter. `steps` lists what was shared. */
export function shareAmong(jobs) {
  const share = async (step, job, count, part) => {
    share.steps.push(step);
    const cut = Math.round(count / 4);
    return [jobs[job](part(0, cut)), jobs[job](part(cut, count))];
  };
  return Object.assign(share, { steps: [] });
}

/** Trees 4 m apart, or 625 a hectare. `speciesAt` gives 0 for preferred spruce, 1 for pine, or null for no tree. */
export function lattice(frame, speciesAt = () => 0) {
  const trees = [];
  for (let x = 2; x < frame.width; x += 4)
    for (let y = 2; y < frame.height; y += 4) if (speciesAt(x, y) !== null) trees.push({ x, y, at: speciesAt(x, y) });
  return {
    frame,
    count: trees.length,
    speciesCodes: ["SW", "PL"],
    trees: {
      x: Float64Array.from(trees, ({ x }) => x),
      y: Float64Array.from(trees, ({ y }) => y),
      species: Uint8Array.from(trees, ({ at }) => at),
      preference: Uint8Array.from(trees, ({ at }) => at + 1),
      height: Float64Array.from(trees, ({ at }) => 2 + at),
    },
  };
}
