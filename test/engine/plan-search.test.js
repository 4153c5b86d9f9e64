import { groundOf, outcomeOf, randomPlots, searchOf } from "../support/plans";
import { quadrats, rectangle, stocking, TWO_STAGE } from "../support/specs";

// The trials are stood in for, so that each design's chance is known exactly. Every layout is 20 plots and 600 m.
const trialsOn = jest.fn();
jest.doMock("../../src/engine/plans/trials", () => ({ trialsOn, layoutOf: () => ({ plots: 20, walk: 600 }) }));
const { designOf, judged, PLANNED_DESIGNS, searchDesigns, trialsFor } = require("../../src/engine/plans/search");

const TWO_RISKS = { kind: "risks", poor: 0.4, good: 0.6 };

test("each design is made for a number of plots", () => {
  expect(PLANNED_DESIGNS.map((kind) => designOf(searchOf(), kind, 25))).toEqual([
    { kind: "Grid", interval: 20, angle: 20 },
    { kind: "Random", plots: 25 },
    { kind: "Balanced", plots: 25 },
  ]);
});

test.each([
  [7, 37], // 37.80
  [30, 18.2], // 18.26
  [4_000_000, 0.1], // 0.05
])("a grid of %d plots on a hectare is rounded down to %d m", (plots, interval) => {
  expect(designOf(searchOf(), "Grid", plots).interval).toBe(interval);
});

test("Two Risks tries a design on the poor and the good stand as well", () => {
  const design = randomPlots(5);
  expect(trialsFor(searchOf(), design, 3, 9)).toEqual([{ design, from: 3, to: 9 }]);
  expect(trialsFor(searchOf({ aim: TWO_RISKS }), design, 3, 9).map(({ level }) => level)).toEqual([
    undefined,
    0.4,
    0.6,
  ]);
});

describe("a design", () => {
  const own = { pass: 0.5, fail: 0.3, undecided: 0.2, precise: 0.7, plots: 25 };
  const GRID = { kind: "Grid", interval: 20, angle: 0 };

  test.each([
    [{ kind: "verdict", truly: "pass" }, [], 0.5],
    [{ kind: "verdict", truly: "fail" }, [], 0.3],
    [{ kind: "precision" }, [], 0.7],
    [TWO_RISKS, [0.25, 0.95], 0.75],
    [TWO_RISKS, [0.05, 0.8], 0.8],
  ])("aiming at %j, with poor and good stands passing %j, is right with chance %d", (aim, others, right) => {
    const outcomes = [own, ...others.map((pass) => outcomeOf(pass))];
    expect(judged(searchOf({ aim }), GRID, 24, outcomes)).toMatchObject({ right, outcome: own, isConfirmed: false });
  });

  test.each([
    ["a grid", GRID, quadrats(), 25, 25, 600],
    ["random plots", randomPlots(16), quadrats(), 25, 16, 600],
    // A second stage with a quarter of the plots has half the walk.
    ["a grid in two stages", GRID, stocking(TWO_STAGE), 25, 20, 900],
    ["random plots in two stages", randomPlots(16), stocking(TWO_STAGE), 80, 16, 1800],
    ["a grid that needs no second stage", GRID, stocking(TWO_STAGE), 19, 20, 600],
  ])("of %s takes the time of its plots and its walk", (_, design, spec, inAll, atFirst, walk) => {
    const search = searchOf({ ground: groundOf({ spec }), hoursAPlot: 0.2, hoursAMetre: 0.001 });
    expect(judged(search, design, 16, [outcomeOf(1, inAll)])).toMatchObject({
      plots: atFirst,
      hours: expect.closeTo(0.2 * inAll + walk / 1000, 9),
    });
  });
});

describe("the search", () => {
  /** `chance` is of a design and the number of repeats. */
  function searchWith(chance, others, kind = "Random") {
    const run = jest.fn(({ design, to }) => outcomeOf(chance(design.plots ?? design.interval, to), design.plots));
    trialsOn.mockReturnValue(run);
    const [tried] = searchDesigns([{ search: searchOf(others), kind }]);
    return { tried, sizes: tried.map(({ size }) => size), trials: run.mock.calls.map(([trial]) => trial) };
  }
  const from = (fewest) => (plots) => +(plots >= fewest);
  const fewestOf = ({ tried }) => tried.find(({ right }) => right === 1).size;

  test("finds the fewest plots, or within 4% of them", () => {
    for (let fewest = 5; fewest <= 100; fewest++) {
      const found = fewestOf(searchWith(from(fewest)));
      expect(found).toBeGreaterThanOrEqual(fewest);
      expect(found).toBeLessThanOrEqual(fewest / 0.96);
    }
  });

  test.each([
    // It grows by half, goes 40% past the first that is enough, and halves the gap below.
    [10, 100, [5, 8, 9, 10, 12, 17, 20, 30]],
    [1, 100, [5, 7, 12, 20, 30]],
    [1, 15, [5, 7, 12, 15]],
    [60, 70, [5, 8, 12, 18, 27, 41, 52, 57, 59, 60, 62, 70]],
    [Infinity, 30, [5, 8, 12, 18, 27, 30]],
  ])("where %d plots are enough and %d are the most, tries %j", (fewest, mostPlots, sizes) => {
    expect(searchWith(from(fewest), { mostPlots }).sizes).toEqual(sizes);
  });

  test("looks again, with more repeats, only at a design that is close to the certainty", () => {
    const quick = { 5: 0.83, 8: 0.85, 12: 0.95 };
    const { tried, trials } = searchWith((plots, repeats) => (repeats > 200 ? 0.88 : (quick[plots] ?? 0.97)));
    expect(trials.filter(({ to }) => to > 200).map(({ design }) => design.plots)).toEqual([8, 12]);
    expect(tried.slice(0, 3).map(({ right }) => right)).toEqual([0.83, 0.88, 0.88]);
  });

  test("wants a little to spare, but never more than 99.9%", () => {
    const keptLooking = (right, certainty) => searchWith(() => right, { certainty }).sizes.includes(100);
    expect([keptLooking(0.905, 0.9), keptLooking(0.91, 0.9), keptLooking(0.999, 0.995)]).toEqual([true, false, false]);
  });

  test("tries a design once, though several sizes give it", () => {
    // On 1 m² of ground, 12 to 25 plots all make a grid of 0.2 m.
    const { trials } = searchWith(() => 0.95, { ground: groundOf({ block: rectangle(3, 3) }) }, "Grid");
    expect(trials.map(({ design }) => design.interval)).toEqual([0.4, 0.4, 0.3, 0.3, 0.2, 0.2, 0.1, 0.1]);
  });

  test("reports progress through each order in turn", () => {
    trialsOn.mockReturnValue(() => outcomeOf(0));
    const progress = jest.fn();
    const order = { search: searchOf({ mostPlots: 6 }), kind: "Random" };
    searchDesigns([order, order], progress);
    expect(progress.mock.calls.flat()).toEqual([0.25, 0.3, 0.75, 0.8].map((done) => expect.closeTo(done, 9)));
  });
});
