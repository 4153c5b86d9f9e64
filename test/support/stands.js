import seedrandom from "seedrandom";
import { InputError } from "../../src/index";

/** A hectare with no cohorts, on which no layer has any effect. */
export const BARE = {
  Stand_Seed: 1,
  Stand_MaxX: 100,
  Stand_MaxY: 100,
  Cluster_Occurrence: 0,
  Planted_Density: 0,
  Planted_Species: [],
  Natural_Species: [],
};

/** A frame in UTM metres, where a double keeps only about a nanometre. */
export const UTM = { x: 512_345.678, y: 5_987_654.321 };

export const frameParameters = ({ x = 0, y = 0, width, height }) => ({
  Stand_OriginX: x,
  Stand_OriginY: y,
  Stand_MaxX: width,
  Stand_MaxY: height,
});

const cohortRow = (prefix, id, values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}_${name}[${id}]`, value]));

const SIZES = { Preference: 1, HeightMean: 2, HeightSD: 0, YearsToBH: 4, Overtopped: 0, DbhModel: [8, 0, 1] };

/** The parameters of one natural cohort. `values` are named without their prefix. */
export function natural(id, values = {}) {
  const { Density = 1000 } = values;
  const plain = { Species: "AT", Selected: 1, AgeMin: 8, AgeMax: 8, Decrease: 0, Increase: 0 };
  return cohortRow("Natural", id, { ...SIZES, ...plain, Density, DensityAspect: Density, ...values });
}

/** The parameters of one planted cohort. */
export function planted(id, values = {}) {
  const { Share = 1, Mortality = 0 } = values;
  const plain = { Species: "SW", Selected: 0, Age: 9, ClusterMortality: 0 };
  const byTerrain = { Share, ShareAspect: Share, Mortality, MortalityAspect: Mortality };
  return cohortRow("Planted", id, { ...SIZES, ...plain, ...byTerrain, ...values });
}

/** One object a tree, with the species as its code. */
export function treesOf({ count, trees, speciesCodes }) {
  const keys = Object.keys(trees);
  return Array.from({ length: count }, (_, i) => {
    const tree = {};
    for (const key of keys) tree[key] = trees[key][i];
    tree.species = speciesCodes[tree.species];
    return tree;
  });
}

/** A stand from rows of [x, y, species, height, preference]. The last two may be left out. */
export function listedStand(rows, frame = { x: -50, y: -50, width: 100, height: 100 }) {
  const speciesCodes = [...new Set(rows.map((row) => row[2]))];
  const column = (value) => Float64Array.from(rows, value);
  const trees = {
    x: column((row) => row[0]),
    y: column((row) => row[1]),
    species: column((row) => speciesCodes.indexOf(row[2])),
    height: column((row) => row[3] ?? NaN),
    preference: column((row) => row[4] ?? 1),
  };
  return { frame, count: rows.length, speciesCodes, trees };
}

export const randomOf = (seed) => seedrandom.alea(String(seed));

export const randomPoints = (frame, count, random) =>
  Array.from({ length: count }, () => ({ x: frame.x + random() * frame.width, y: frame.y + random() * frame.height }));

export const distance = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const average = (values) => sum(values) / values.length;
export const shareOf = (items, test) => items.filter(test).length / items.length;
export const range = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

export function deviation(values) {
  const centre = average(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

export function expectNear(actual, expected, margin) {
  expect(actual).toBeGreaterThanOrEqual(expected - margin);
  expect(actual).toBeLessThanOrEqual(expected + margin);
}

/** The faults for which an action is refused, or none if it runs. Any other error is a defect, and is thrown on. */
export function faultsOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
}

export function expectRefusal(action, parameter, message) {
  expect(faultsOf(action)).toMatchObject([{ parameter, message: expect.stringMatching(message) }]);
}

/** The area of a circle within a frame, by adding up thin slices. */
export function slicedArea(frame, { x, y }, radius, slices) {
  const west = Math.max(frame.x, x - radius);
  const step = (Math.min(frame.x + frame.width, x + radius) - west) / slices;
  let area = 0;
  for (let slice = 0; slice < slices; slice++) {
    const half = Math.sqrt(radius ** 2 - (west + (slice + 0.5) * step - x) ** 2);
    area += step * (Math.min(frame.y + frame.height, y + half) - Math.max(frame.y, y - half));
  }
  return area;
}
