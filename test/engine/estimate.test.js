import { estimate } from "../../src/engine/estimate";
import { expectNear, range } from "../support/stands";

test("mean, standard error and interval of a worked sample", () => {
  // The squared deviations add up to 32, and t is 2.3646 on 7 degrees of freedom.
  const se = Math.sqrt(32 / 7 / 8);
  expect(estimate([2, 4, 4, 4, 5, 5, 7, 9], 0.95)).toEqual({
    mean: 5,
    se: expect.closeTo(se, 12),
    lower: expect.closeTo(5 - 2.3646 * se, 3),
    upper: expect.closeTo(5 + 2.3646 * se, 3),
  });
});

test.each([
  [0.5, 1, 1],
  [0.9, 1, 6.314],
  [0.999, 1, 636.619],
  [0.95, 2, 4.303],
  [0.999, 2, 31.599],
  [0.8, 5, 1.476],
  [0.9, 10, 1.812],
  [0.99, 10, 3.169],
  [0.95, 30, 2.042],
  [0.9, 120, 1.658],
  [0.5, 99_999, 0.6745],
  [0.95, 99_999, 1.96],
  [0.999, 99_999, 3.291],
])("at confidence %d on %d degrees of freedom, t is the table's %d", (confidence, freedom, t) => {
  const { mean, se, upper } = estimate(range(freedom + 1), confidence);
  expectNear((upper - mean) / se, t, 0.0006);
});

test("one plot has no interval, and equal plots have one of no width", () => {
  expect(estimate([3], 0.9)).toEqual({ mean: 3, se: null, lower: null, upper: null });
  expect(estimate([3, 3, 3], 0.9)).toEqual({ mean: 3, se: 0, lower: 3, upper: 3 });
});
