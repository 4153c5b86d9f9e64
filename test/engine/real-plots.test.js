import { compileRealPlots, plotStrata } from "../../src/engine/surveys/real-plots";
import {
  byStratum,
  densityCount,
  estimateLike,
  meanOnly,
  mixedwood,
  quadrats,
  rectangle,
  stocking,
  strips,
  T90,
} from "../support/specs";

const PLAIN = rectangle(100, 100);
/** 1 ha and 3 ha. */
const TWO = strips({ Bog: 100, Dry: 300 });

/** Each plot is its counts, or an object with those and its place. */
const numbered = (plots) =>
  plots.map((plot, i) => ({ id: `P${i + 1}`, ...(Array.isArray(plot) ? { counts: plot } : { counts: [1], ...plot }) }));
const compile = (spec, speciesCodes, plots, { block = PLAIN, preferred } = {}) =>
  compileRealPlots(block, spec, { speciesCodes, plots: numbered(plots) }, preferred);

describe("a plot's stratum", () => {
  const strataOf = (block, ...plots) => plotStrata(block, numbered(plots));

  test("is the one named, in any case, or else the one that holds it", () => {
    const named = [{ stratum: "Dry" }, { stratum: "dRY" }, { stratum: "bog" }, { stratum: "Dry", x: 5, y: 5 }];
    expect(strataOf(TWO, ...named)).toEqual([1, 1, 0, 1]);
    expect(strataOf(TWO, { x: 99, y: 50 }, { x: 101, y: 50 })).toEqual([0, 1]);
    expect(strataOf(strips({ a: 50, A: 50 }), { stratum: "A" }, { stratum: "a" })).toEqual([1, 0]);
  });

  test("needs no naming where there is one, or none", () => {
    expect(strataOf(strips({ Bog: 100 }), {}, { x: 5 }, { y: 5 })).toEqual([0, 0, 0]);
    expect(strataOf(PLAIN, { stratum: "Bog" }, { stratum: "BOG" }, {}, { x: -5, y: -5 })).toEqual([0, 0, 0, 0]);
  });

  test.each([
    [PLAIN, [{ stratum: "A" }, { stratum: "B" }], 'in strata "A" and "B", but the block has none'],
    [TWO, [{ stratum: "Bog" }, {}, { x: 5, y: 5 }], "1 plot has no stratum or position: P2."],
    [TWO, [{}, {}], "2 plots have no stratum or position: P1 and P2."],
    [TWO, [{ stratum: "Fen" }], 'Plot "P1" is in stratum "Fen", which the block lacks. Use "Bog" or "Dry".'],
    [TWO, [{ x: 401, y: 5 }], 'Plot "P1" at 401, 5 is outside the block (an outline in X 0 to 400, Y 0 to 100).'],
  ])("is refused in case %#", (block, plots, message) => {
    expect(() => strataOf(block, ...plots)).toThrow(message);
  });
});

describe("a density count", () => {
  test("gives trees a hectare, leaves out ignored species, and has no heights", () => {
    const { summary, plots, meaning, notes } = compile(
      densityCount({}, { surveyor: { picksClockwise: true, missedShare: 0.5 } }),
      ["SW", "WILLOW", "AT"],
      [[1, 9, 0], { counts: [5, 9, 2], x: 500, y: 4 }],
    );
    expect(summary).toMatchObject({
      description: "all stems in 50 m² plots",
      seed: null,
      estimates: { conifer: estimateLike(600, 400, T90[1]), total: { mean: 800 }, coniferHeight: meanOnly(null) },
      warnings: [],
    });
    expect(Object.fromEntries(summary.composition)).toEqual({ SW: 0.75, AT: 0.25 });
    const keys = summary.figures.map(({ key }) => key);
    expect(plots.map(({ values }) => Object.fromEntries(keys.map((key, i) => [key, values[i]])))).toEqual([
      { conifer: 200, deciduous: 0, total: 200, stemsPerHa_SW: 200, stemsPerHa_AT: 0 },
      { conifer: 1000, deciduous: 400, total: 1400, stemsPerHa_SW: 1000, stemsPerHa_AT: 400 },
    ]);
    expect(plots[1]).toMatchObject({ id: "P2", x: 500, y: 4 });
    expect(meaning).toBe(
      "Survey_Type is Density Count, so each count was taken as all the stems of a species, in a plot of 50 m² (radius 3.99 m). One tree is 200 trees/ha.",
    );
    expect(notes).toEqual(["Counts give no heights."]);
  });

  test("weighs strata by area", () => {
    const given = [
      { counts: [8], stratum: "dry" },
      { counts: [2], x: 5, y: 5 },
      { counts: [6], stratum: "Bog" },
    ];
    const { summary, plots } = compile(densityCount(), ["SW"], given, { block: TWO });
    expect(plots.map(({ stratum }) => stratum)).toEqual(["Dry", "Bog", "Bog"]);
    expect(summary.estimates.total.mean).toBeCloseTo((800 + 3 * 1600) / 4, 9);
    expect(summary.strata[0].summary.estimates).toMatchObject({ total: { mean: 800 }, coniferHeight: meanOnly(null) });
    expect(summary.warnings).toEqual([]);
  });

  test.each([
    [0.3, 0],
    [0, 1.3],
  ])("notes least heights of %d m and %d m", (minConiferHeight, minBroadleafHeight) => {
    const spec = densityCount({}, { counting: { ...densityCount().counting, minConiferHeight, minBroadleafHeight } });
    expect(compile(spec, ["SW"], [[1]]).notes[1]).toBe(
      `The counts must leave out conifers under ${minConiferHeight} m and broadleaves under ${minBroadleafHeight} m.`,
    );
  });
});

test("deciduous per conifer weighs each plot by its conifers", () => {
  const plots = [
    [1, 6],
    [3, 2],
  ];
  expect(compile(mixedwood(), ["SW", "AT"], plots).summary.estimates.deciduousPerConifer.mean).toBe((6 + 3 * 2) / 4);
});

describe("a stocking survey", () => {
  const PREFERRING = stocking({ Stocking_MinimumPreferred: 600 });

  test("caps each plot, and judges the preferred trees apart", () => {
    // Capped at 6, the plots have 6 and 5 crop trees, of which 2 and 3 are spruce.
    const plots = [
      [2, 7, 1],
      [3, 2, 0],
    ];
    const { summary, notes } = compile(PREFERRING, ["SW", "PL", "AT"], plots, { preferred: ["sw"] });
    expect(summary).toMatchObject({
      estimates: { wellSpaced: { mean: 1100 }, preferred: { mean: 500 } },
      decision: { verdict: "Fail", reason: "The mean is under 600 (Preferred/ha)." },
      warnings: [],
    });
    expect(notes.slice(1)).toEqual(["Preferred: sw."]);
  });

  test.each(["SW", "picea glauca"])("knows Picea glauca when %s is preferred", (code) => {
    const { summary } = compile(PREFERRING, ["Picea glauca", "PL"], [[2, 1]], { preferred: [code] });
    expect(summary).toMatchObject({ estimates: { preferred: { mean: 400 } }, warnings: [] });
  });

  test("has no preferred figure until the species are named, even as none", () => {
    const unnamed = compile(stocking(), ["SW"], [[4]]);
    expect([unnamed.summary.estimates.preferred.mean, unnamed.notes.length]).toEqual([null, 1]);
    const none = compile(stocking(), ["SW"], [[4]], { preferred: [] });
    expect([none.summary.estimates.preferred.mean, none.notes[1]]).toEqual([0, "Preferred: none."]);
  });

  test("is refused if any stratum has a minimum of preferred trees, and they are not named", () => {
    const spec = byStratum(stocking(), {}, { Stocking_MinimumPreferred: 600 });
    expect(() => compile(spec, ["SW"], [{ stratum: "Bog" }], { block: TWO })).toThrow(
      /^Stocking_MinimumPreferred: .* Name the preferred species/,
    );
  });

  test("says what each stratum's counts were taken to be", () => {
    const spec = byStratum(stocking(), {}, { Stocking_MaxPerPlot: 5 });
    expect(compile(spec, ["SW"], [{ stratum: "Bog" }], { block: TWO }).meaning).toMatch(
      /cap of 6, or by stratum as well-spaced trees, 2 m apart and before the cap of 5,/,
    );
  });

  // Discs of radius d / 2 cover at most 91% of a circle of 3.99 m + d / 2.
  test.each([
    [2, 22],
    [4, 8],
  ])("with trees %d m apart takes %d in a plot, and no more", (Survey_MITD, most) => {
    const spec = stocking({ Survey_MITD });
    expect(compile(spec, ["SW"], [[most]]).summary.plots).toBe(1);
    expect(() => compile(spec, ["SW"], [[most + 1]])).toThrow(
      new RegExp(`^Survey_Type: .* plot "P1" cannot hold ${most + 1} trees that are ${Survey_MITD} m apart`),
    );
  });
});

test("5-5-2-2 and unknown species are refused", () => {
  expect(() => compile({ ...quadrats(), type: "5-5-2-2" }, ["SW"], [[1]])).toThrow(
    /^Survey_Type: 5-5-2-2 depends on where each tree stands/,
  );
  expect(() => compile(quadrats(), ["SW", "ZZ"], [[1, 1]])).toThrow('species "ZZ" is in no species list');
});

describe("a warning", () => {
  const warningsOf = (plots, options, spec = densityCount()) => compile(spec, ["SW"], plots, options).summary.warnings;

  test("names plots that lie outside their stratum or the block", () => {
    const bog = [{ x: 5, y: 5 }, { x: 150, y: 5 }, { x: -5, y: 5 }, { x: 150 }, { y: 150 }];
    expect(
      warningsOf(
        bog.map((place) => ({ ...place, stratum: "Bog" })),
        { block: TWO },
      ),
    ).toEqual([
      expect.stringContaining('Stratum "Dry" (3.00 ha) has no plot'),
      "2 plots lie outside the stratum named, and counted all the same: P2 and P3.",
    ]);
    expect(warningsOf(bog.slice(0, 2), { block: strips({ "": 100 }) })).toEqual([
      "1 plot lies outside the block, and counted all the same: P2.",
    ]);
  });

  test("names preferred species that were not tallied, and conifers that are no crop", () => {
    const { summary } = compile(stocking(), ["SW", "BL"], [[1, 1]], { preferred: ["PL", "SW", "FD"] });
    expect(summary.warnings).toEqual([
      expect.stringContaining("does not list BL"),
      'The tallies have no "PL" or "FD", which you named as preferred.',
    ]);
  });

  test.each([
    [50, [200, 400, 1000], 200],
    [500, [20, 40, 100], 20],
    [1000, [20, 40, 100], null],
    [50, [200, 400, 0], null],
    [50, [200, 400, 1001], null],
  ])("in plots of %d m², takes counts of %j for multiples of %s", (Survey_CountArea, counts, multiple) => {
    const plots = counts.map((count) => [count]);
    expect(warningsOf(plots, {}, densityCount({ Survey_CountArea }))).toEqual(
      multiple ? [expect.stringContaining(`Every count is a multiple of ${multiple}.`)] : [],
    );
  });
});
