import {
  estimate,
  ESTIMATE_PARTS,
  greatest,
  median,
  normalMultiplier,
  ratioEstimate,
  stratifiedEstimate,
} from "../../src/engine/estimate";
import { combinedLimits, wilsonLimits } from "../../src/engine/surveys/wilson";
import { estimateLike, meanOnly, T90 } from "../support/specs";

test("no plots give none of an estimate's parts, and two give all", () => {
  expect(estimate([], 0.9)).toEqual(meanOnly(null));
  expect(estimate([1, 3], 0.9)).toEqual(estimateLike(2, 1, T90[1]));
  expect(ESTIMATE_PARTS).toEqual(["mean", "se", "lower", "upper"]);
});

test("the median sorts by size, and the greatest passes over blanks", () => {
  expect([[10, 2, 9], [10, 1, 9, 2], [7], []].map(median)).toEqual([9, 5.5, 7, NaN]);
  expect([[3, NaN, 8, 5], [-2, -1], []].map(greatest)).toEqual([8, 0, 0]);
});

test.each([
  [0.5, 0.67449],
  [0.9, 1.64485],
  [0.99, 2.57583],
])("at confidence %d, z is the table's %d", (confidence, z) => {
  expect(normalMultiplier(confidence)).toBeCloseTo(z, 5);
});

describe("a ratio", () => {
  test("is of the sums, with the standard error √(Σ(y − Rx)² / n(n − 1)) / x̄", () => {
    // R = 24 / 8, and y − Rx is −1, −2, 3 and 0.
    expect(ratioEstimate([2, 7, 15, 0], [1, 3, 4, 0], 0.9)).toEqual(estimateLike(3, Math.sqrt(14 / 12) / 2, T90[3]));
  });

  test("needs trees for a mean, and trees in two plots for an interval", () => {
    expect(ratioEstimate([], [], 0.9)).toEqual(meanOnly(null));
    expect(ratioEstimate([0, 0], [0, 0], 0.9)).toEqual(meanOnly(null));
    expect(ratioEstimate([0, 6, 0], [0, 4, 0], 0.9)).toEqual(meanOnly(1.5));
    expect(ratioEstimate([2, 6], [2, 2], 0.9)).toEqual(estimateLike(2, 1, T90[1]));
  });
});

describe("strata", () => {
  const stratum = (weight, mean, se, plots) => ({ weight, mean, se, plots });

  test.each([
    // With shares of 1/4 and 3/4, W × SE is 3 and 4. The freedom is 5⁴ / (3⁴ / (n₁ − 1) + 4⁴ / (n₂ − 1)).
    [2, 2, 1], // 1.85
    [10, 2, 2], // 2.36
    [2, 10, 5], // 5.71
    [4, 4, 5], // 5.56
    [5, 9, 11], // 11.96
    [10, 7, 12], // 12.10
  ])("of %d and %d plots have Satterthwaite's %d degrees of freedom", (first, second, freedom) => {
    const strata = [stratum(2, 100, 12, first), stratum(6, 200, 16 / 3, second)];
    expect(stratifiedEstimate(strata, 0.9)).toEqual(estimateLike(175, 5, { ...T90, 11: 1.795885 }[freedom]));
  });

  test.each([0.1, 0.7, 1, 3, 11])("that are alike, with an SE of %d, add up their degrees of freedom", (se) => {
    const strata = [1, 2, 3].map((mean) => stratum(1, mean, se, 3));
    expect(stratifiedEstimate(strata, 0.9)).toEqual(estimateLike(2, se / Math.sqrt(3), T90[6]));
  });

  test("with no mean or no weight are left out", () => {
    const empty = [stratum(5, null, null, 0), stratum(0, 9, null, 1)];
    expect(stratifiedEstimate([stratum(2, 10, 3, 5), ...empty], 0.9)).toEqual(estimateLike(10, 3, T90[4]));
    expect(stratifiedEstimate(empty, 0.9)).toEqual(meanOnly(null));
  });

  test("have no interval if one has a single plot, and one of no width if none varies", () => {
    expect(stratifiedEstimate([stratum(1, 4, 1, 5), stratum(3, 8, null, 1)], 0.9)).toEqual(meanOnly(7));
    expect(stratifiedEstimate([stratum(1, 4, 0, 5), stratum(3, 8, 0, 5)], 0.9)).toEqual(estimateLike(7, 0, 0));
  });
});

describe("Wilson's interval", () => {
  // From SciPy: binomtest(k, n).proportion_ci(confidence, "wilson").
  test.each([
    [81, 263, 0.95, 0.255289, 0.36621],
    [1, 29, 0.95, 0.006113, 0.171755],
    [3, 4, 0.9, 0.356168, 0.942093],
    [20, 20, 0.9, 0.880842, 1],
    [0, 20, 0.9, 0, 0.119158],
  ])("for %d of %d at confidence %d is %d to %d", (stocked, plots, confidence, lower, upper) => {
    expect(wilsonLimits(stocked / plots, plots, confidence)).toEqual({
      lower: expect.closeTo(lower, 5),
      upper: expect.closeTo(upper, 5),
    });
  });

  test("ends at exactly 0 or 1 when the plots all agree", () => {
    for (let plots = 1; plots <= 50; plots++)
      expect([wilsonLimits(0, plots, 0.9).lower, wilsonLimits(1, plots, 0.9).upper]).toEqual([0, 1]);
  });

  test("of a block takes each side from its strata's margins on that side", () => {
    // The weighted margins are 0.03 and 0.04 below, and 0.05 and 0.12 above.
    const strata = [
      { weight: 1, mean: 0.3, lower: 0.15, upper: 0.55 },
      { weight: 4, mean: 0.8, lower: 0.75, upper: 0.95 },
      { weight: 7, ...meanOnly(null) },
    ];
    expect(combinedLimits(0.7, strata)).toEqual({ lower: expect.closeTo(0.65, 9), upper: expect.closeTo(0.83, 9) });
  });

  test("is blank with no plots", () => {
    expect(wilsonLimits(null, 0, 0.9)).toEqual({ lower: null, upper: null });
    expect(combinedLimits(null, [])).toEqual({ lower: null, upper: null });
  });
});
