import fc from "fast-check";
import { kFunction } from "../../src/engine/spatial/k-function";
import { ripleyStatistics } from "../../src/engine/spatial/ripley";
import { spacingDistribution } from "../../src/engine/spatial/spacing-distribution";
import { rectangleRegion } from "../../src/engine/geometry/rectangle";
import { circleWindow } from "../../src/engine/geometry/window";
import { createStand } from "../../src/index";

const square = rectangleRegion({ x: 0, y: 0, width: 10, height: 10 });
const kOf = (points, window, step, steps) =>
  kFunction(
    points.map(([x]) => x),
    points.map(([, y]) => y),
    window,
    { step, steps },
  );

describe("edge weights, worked by hand", () => {
  const strip = rectangleRegion({ x: 0, y: 0, width: 100, height: 2 });
  const circle = circleWindow({ x: 0, y: 0 }, 10);
  test.each([
    ["clear of the edges", square, 5, 5, 4, 1],
    ["on an edge, half is inside", square, 0, 5, 2, 2],
    ["half the distance from an edge, 120° is outside", square, 1, 5, 2, 1.5],
    ["in a corner, a quarter is inside", square, 0, 0, 3, 4],
    ["near a corner, the two 120° cuts share 30°", square, 1, 1, 2, 360 / 150],
    ["near a corner that the circle misses, two cuts of 60°", square, Math.sqrt(3), Math.sqrt(3), 2, 1.5],
    ["in a narrow stand, both long sides cut 120°", strip, 50, 1, 2, 3],
    ["at the end of a narrow stand, 60° is inside", strip, 0, 1, 2, 6],
    ["corner to corner, capped", square, 0, 0, Math.hypot(10, 10), 100],
    ["on a plot's rim at its radius, 120° is inside", circle, 10, 0, 10, 3],
    ["a 6-8-10 triangle leaves half inside", circle, 6, 0, 8, 2],
    ["from a plot's centre to its rim", circle, 0, 0, 10, 1],
  ])("%s", (_, window, x, y, distance, weight) => {
    expect(window.edgeWeight(x, y)(distance)).toBeCloseTo(weight, 8);
  });
});

test("a pair counts from exactly its distance, with each tree's own weight", () => {
  // Weights 4 and 2, times 100 m² over 2 × 1.
  expect(
    kOf(
      [
        [0, 0],
        [0, 2],
      ],
      square,
      1,
      3,
    ).map((k) => Number(k.toFixed(6))),
  ).toEqual([0, 300, 300]);
});

test("a repeated point weighs 1, even in a corner", () => {
  expect(
    kOf(
      [
        [0, 0],
        [0, 0],
      ],
      square,
      0.5,
      1,
    ),
  ).toEqual([100]);
});

test("more than 2³¹ pairs are counted exactly", () => {
  const count = 46_400;
  expect(count * (count - 1)).toBeGreaterThan(2 ** 31);
  const place = new Float64Array(count).fill(5);
  expect(kFunction(place, place, square, { step: 1, steps: 1 })).toEqual([100]);
});

test("K equals a sum over every pair, with each circle walked round", () => {
  const ANGLES = 4000;
  const weight = (window, [x, y], distance) => {
    let inside = 0;
    for (let i = 0.5; i < ANGLES; i++)
      inside += window.contains(
        x + distance * Math.sin((2 * Math.PI * i) / ANGLES),
        y + distance * Math.cos((2 * Math.PI * i) / ANGLES),
      );
    return distance === 0 ? 1 : Math.min(100, ANGLES / inside);
  };
  const place = fc
    .tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 1, max: 499 }))
    .map(([x, y]) => [x / 100, y / 100]);
  const windows = [rectangleRegion({ x: 0, y: 0, width: 10, height: 5 }), circleWindow({ x: 5, y: 2.5 }, 5.6)];
  const property = fc.property(
    fc.array(place, { minLength: 2, maxLength: 12 }),
    fc.constantFrom(...windows),
    (points, window) => {
      const pairs = points.flatMap((a, i) =>
        points.filter((_, j) => j !== i).map((b) => [a, Math.hypot(a[0] - b[0], a[1] - b[1])]),
      );
      const weighed = pairs
        .filter(([, distance]) => distance < 5.3)
        .map(([a, distance]) => [distance, weight(window, a, distance)]);
      kOf(points, window, 1.3001, 4).forEach((k, i) => {
        const sum = weighed.reduce((total, [distance, w]) => total + (distance <= 1.3001 * (i + 1) ? w : 0), 0);
        expect(Math.abs(k - (window.area * sum) / pairs.length)).toBeLessThanOrEqual(0.004 * k);
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

describe("Ripley's statistics on a stand", () => {
  const stand = createStand({
    Stand_Seed: 2,
    Stand_MaxX: 80,
    Stand_MaxY: 60,
    Natural_Density: 1500,
    Natural_DensityAspect: 1500,
    Cluster_Occurrence: 0,
  });
  const measure = (changes, seed = 1) =>
    ripleyStatistics({
      stand,
      seed,
      spec: {
        design: { kind: "Whole Stand" },
        distances: { step: 0.5, steps: 12 },
        species: [],
        simulations: 0,
        ...changes,
      },
    });

  test("planted trees are evenly spaced, with L = t until the first pair", () => {
    // The grid is 2.89 m, and two trees can close 40% of that.
    const [{ L, upper }] = measure({ species: ["sw", "PL"], simulations: 19 }).plots;
    expect(L.slice(0, 3)).toEqual([0.5, 1, 1.5]);
    expect(L[3]).toBeGreaterThan(upper[3]);
  });

  test("random trees stay near 0 and inside an envelope that its seed fixes", () => {
    const [{ L, lower, upper }] = measure({ species: ["AT"], simulations: 99 }).plots;
    expect(L.filter((value, i) => value >= lower[i] && value <= upper[i]).length).toBeGreaterThanOrEqual(10);
    expect(Math.max(...upper, ...lower.map(Math.abs))).toBeLessThan(0.15);
    expect(measure({ simulations: 2 })).toEqual(measure({ simulations: 2 }));
    expect(measure({ simulations: 2 }, 2).plots[0].lower).not.toEqual(measure({ simulations: 2 }).plots[0].lower);
  });

  test("grid plots sit at the centres of equal cells, and must fit", () => {
    const design = { kind: "Grid", plots: 6, across: 2, radius: 10 };
    expect(measure({ design }).plots.map(({ x, y }) => `${x} ${y}`)).toEqual([
      "20 10",
      "60 10",
      "20 30",
      "60 30",
      "20 50",
      "60 50",
    ]);
    expect(() => measure({ design: { ...design, radius: 10.1 } })).toThrow(
      /Ripley_Radius: 6 plots of 10.1 m radius on a 2 × 3 grid cannot fit/,
    );
  });

  test("it warns of a long distance, an absent species and too few trees", () => {
    expect(measure({ distances: { step: 31, steps: 1 } }).warnings).toEqual([expect.stringMatching(/Beyond t = 30 m/)]);
    const { warnings, plots } = measure({ species: ["ZZ"] });
    expect(warnings).toEqual([expect.stringMatching(/no trees of "ZZ"/), expect.stringMatching(/K needs two/)]);
    expect(new Set(plots[0].K)).toEqual(new Set([null]));
  });
});

test("the spacing-factor distribution, worked by hand", () => {
  // R is 7 m. The point at (15, 15) has two trees in a whole circle, and the one at (5, 15) has none.
  const trees = { x: Float64Array.of(15, 16), y: Float64Array.of(15, 15), height: Float64Array.of(10, 6) };
  const stand = { frame: { x: 0, y: 0, width: 100, height: 100 }, count: 2, speciesCodes: [], trees };
  const { points, classes } = spacingDistribution({ stand, species: [] });
  expect(points[11]).toEqual({
    x: 15,
    y: 15,
    trees: 2,
    spacingFactor: Number((Math.sqrt((49 * Math.PI) / 2) / 8).toFixed(3)),
  });
  expect(points[10]).toMatchObject({ trees: 0, spacingFactor: null });
  expect(classes.at(-1)).toMatchObject({ share: 1, cumulative: 1 });

  // A 1 m lattice of 4 m trees has a spacing factor of about 0.25 everywhere.
  const lattice = (along) => Float64Array.from({ length: 10_000 }, (_, i) => along(i) + 0.3);
  const even = {
    ...stand,
    count: 10_000,
    trees: { x: lattice((i) => i % 100), y: lattice((i) => Math.floor(i / 100)), height: lattice(() => 3.7) },
  };
  expect(spacingDistribution({ stand: even, species: [] }).classes.map(({ cumulative }) => cumulative)).toEqual([
    0, 0, 1, 1, 1, 1, 1, 1, 1, 1,
  ]);
  expect(() =>
    spacingDistribution({ stand: { ...stand, trees: { ...trees, height: Float64Array.of(1, NaN) } }, species: [] }),
  ).toThrow(/tree 2 has no height/);
});
