import { runSurvey } from "../../src/index";
import { faultsOf, listedStand, randomOf, range } from "../support/stands";

const STOCKING = { Survey_Type: "Well-Spaced Stocking" };
const survey = (rows, parameters, frame) =>
  runSurvey(listedStand(rows, frame), {
    Survey_Design: "Listed",
    Survey_Centres: [0, 0],
    Survey_Seed: 1,
    ...parameters,
  });
const counts = (rows, parameters) => {
  const [{ wellSpaced, preferred }] = survey(rows, { ...STOCKING, ...parameters }).plots;
  return [wellSpaced / 200, preferred / 200];
};
const spruce = (x, y, preference = 1, height = 2) => [x, y, "SW", height, preference];
/** Nine places 2 m apart. */
const SPOTS = [-2, 0, 2].flatMap((x) => [-2, 0, 2].map((y) => [x, y]));

describe("well-spaced stocking", () => {
  test("the cap is the target over 200, and preferred trees fill it first", () => {
    const trees = SPOTS.map(([x, y], i) => spruce(x, y, i < 5 ? 2 : 1));
    expect(counts(trees)).toEqual([6, 4]);
    expect(counts(trees, { Stocking_Target: 1600 })).toEqual([8, 4]);
    expect(counts(trees, { Stocking_MaxPerPlot: 3 })).toEqual([3, 3]);
    expect(counts(trees, { Stocking_PreferredCode: 2 })).toEqual([6, 6]);
  });

  test("only crop species of their least height count, and other conifers are named", () => {
    const trees = [
      spruce(0, 0, 1, 1),
      spruce(2, 0, 1, 0.99),
      [0, 2, "pl", 1.99],
      [-2, 0, "pl", 2],
      [0, -2, "AT", 5],
      [2, 2, "FD", 5],
    ];
    expect(counts(trees)).toEqual([2, 2]);
    expect(survey(trees, STOCKING).warnings).toEqual([expect.stringMatching(/does not list FD/)]);
    expect(counts(trees, { Stocking_CropSpecies: [["at", 0]] })).toEqual([1, 1]);
    expect(faultsOf(() => counts([[0, 0, "SW"]]))[0]).toMatchObject({ parameter: "Stocking_CropSpecies", tree: 0 });
  });

  test.each([
    [[4.5, 0, "AT", 2], 1],
    [[4.5, 0, "AT", 2.01], 0],
    [[4.501, 0, "AT", 9], 1],
  ])("beside the broadleaf %j, outside the plot, %i of a 3 m spruce is free growing", (aspen, count) => {
    expect(counts([spruce(3.5, 0, 1, 3), aspen], { Stocking_FreeGrowing: 1 })[0]).toBe(count);
  });

  test("a preferred tree is kept though it blocks two acceptable ones, unless the count comes first", () => {
    const trees = [spruce(0, 0), spruce(1.5, 0, 2), spruce(-1.5, 0, 2)];
    expect([counts(trees), counts(trees, { Stocking_PreferredFirst: 0 })]).toEqual([
      [1, 1],
      [2, 0],
    ]);
  });

  test.each([1, 0])(
    "with Stocking_PreferredFirst = %i, the counts are the best of every subset",
    (Stocking_PreferredFirst) => {
      const random = randomOf(5);
      for (let trial = 0; trial < 1200; trial++) {
        const [size, cap] = [6 + (trial % 13), 2 + (trial % 5)];
        const trees = range(size).map(() => spruce(5 * random() - 2.5, 5 * random() - 2.5, random() < 0.35 ? 1 : 2));
        let best = [0, 0];
        const extend = (set, from) => {
          const score = [set.length, set.filter((tree) => tree[4] === 1).length];
          const [more, morePreferred] = [score[0] - best[0], score[1] - best[1]];
          if ((Stocking_PreferredFirst ? morePreferred || more : more || morePreferred) > 0) best = score;
          for (let i = from; i < size && set.length < cap; i++)
            if (set.every(([x, y]) => Math.hypot(x - trees[i][0], y - trees[i][1]) >= 2))
              extend([...set, trees[i]], i + 1);
        };
        extend([], 0);
        const [plot] = survey(trees, { ...STOCKING, Stocking_MaxPerPlot: cap, Stocking_PreferredFirst }).plots;
        expect([plot.selected.wellSpaced.length, plot.selected.preferred.length, plot.proven]).toEqual([...best, true]);
        const picked = plot.selected.wellSpaced.map((number) => trees[number - 1]);
        expect(picked.every((a) => picked.every((b) => a === b || Math.hypot(a[0] - b[0], a[1] - b[1]) >= 2))).toBe(
          true,
        );
      }
    },
  );
});

describe("decisions", () => {
  const decisionOf = (tallies, parameters = STOCKING) => {
    const trees = tallies.flatMap((count, plot) =>
      SPOTS.slice(0, count).map(([x, y]) => spruce(x + 10 * plot - 40, y)),
    );
    return survey(trees, { ...parameters, Survey_Centres: tallies.map((_, plot) => [10 * plot - 40, 0]) }).decision;
  };

  test("both lower limits pass, either mean fails, and the rest is undecided", () => {
    // A mean of 1,000 with an SE of 63.2: the limit is 1,000 − 2.132 × 63.2 = 865.
    expect(decisionOf([4, 5, 5, 5, 6]).verdict).toBe("Pass");
    expect(decisionOf([3, 3, 3, 4, 4]).verdict).toBe("Fail");
    expect(decisionOf([4, 5, 5, 5, 6], { ...STOCKING, Stocking_MinimumPreferred: 1001 }).verdict).toBe("Fail");
    expect(decisionOf([4, 5, 5, 5, 6], { ...STOCKING, Stocking_MinimumPreferred: 866 }).verdict).toBe("Undecided");
    // A mean of 800 with an SD of 316.2. From tables, t × 316.2 / √n is 101.8 for 28 plots and 99.9 for 29.
    expect(decisionOf([2, 3, 4, 5, 6])).toMatchObject({ verdict: "Undecided", furtherPlots: 24 });
    expect(decisionOf([3, 4])).toMatchObject({ verdict: "Undecided", furtherPlots: null });
  });

  test("stocked quadrats pass at the mark exactly", () => {
    const quadrats = { Survey_QuadratArea: 30, Survey_PassMark: "80%" };
    expect(decisionOf([1, 1, 1, 1, 0], quadrats).verdict).toBe("Pass");
    expect(decisionOf([1, 1, 1, 0, 0], quadrats).verdict).toBe("Fail");
    expect(decisionOf([1, 1, 1, 1, 0], { ...quadrats, Survey_PassByLowerLimit: 1 }).verdict).toBe("Undecided");
    expect(decisionOf([1, 1, 1, 1, 1], { ...quadrats, Survey_StockedBy: "Broadleaf" }).verdict).toBe("Fail");
    expect(decisionOf([1, 1, 1, 1, 1], { ...quadrats, Survey_MinConiferHeight: 2.1 }).verdict).toBe("Fail");
    expect(decisionOf([1], {})).toBeNull();
  });
});

test("a density count gives stems/ha and pooled mean height by species", () => {
  const trees = [spruce(0, 0, 1, 1), spruce(1, 0, 1, 2), [0, 1, "sw", 3], [1, 1, "AT"], spruce(20, 0, 1, 6)];
  const { summary, plots } = survey(trees, {
    Survey_Type: "Density Count",
    Survey_CountArea: 20,
    Survey_Centres: [0, 0, 20, 0],
  });
  expect(plots[0]).toMatchObject({ conifer: 1500, deciduous: 500, total: 2000, stemsPerHa_SW: 1500 });
  expect(summary.stemsPerHa_SW).toMatchObject({ mean: 1000, se: 500 });
  // The residuals are 6 − 3 × 3 and 6 − 3 × 1, over a mean of 2 trees.
  expect(summary.meanHeight_SW).toMatchObject({ mean: 3, se: expect.closeTo(1.5, 12) });
  expect(summary.meanHeight_AT.mean).toBeNull();
});

test("a plot too large to search is left unproven, with bounds, and does not hang", () => {
  const random = randomOf(1);
  const trees = range(6000).map((i) => spruce(24 * random() - 12, 24 * random() - 12, 1 + (i % 2)));
  const [plot] = survey(trees, {
    ...STOCKING,
    Stocking_PlotArea: 1000,
    Stocking_MaxPerPlot: 10_000,
    Survey_MITD: 0.2,
  }).plots;
  expect(plot.proven).toBe(false);
  expect(plot.upperBounds.wellSpaced).toBeGreaterThan(plot.wellSpaced);
  expect(plot.upperBounds.preferred).toBe(plot.preferred);
});

test("picking clockwise takes the first tree from north, though it blocks two", () => {
  const trees = [spruce(0, 2), spruce(1.5, 2), spruce(-1.5, 2)];
  for (const [type, key] of [
    ["Mixedwood Well-Spaced", "total"],
    [STOCKING.Survey_Type, "wellSpaced"],
  ]) {
    const picked = (Survey_Picking) => survey(trees, { Survey_Type: type, Survey_Picking }).plots[0].selected[key];
    expect([picked("Maximum"), picked("Clockwise")]).toEqual([[2, 3], [1]]);
  }
});
