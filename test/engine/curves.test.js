import { curveAt } from "../../src/engine/stand/curves";
import { createStand } from "../../src/index";
import { average, BARE, deviation, expectNear, expectRefusal, natural, planted, treesOf } from "../support/stands";

const standOf = (values) => createStand({ ...BARE, ...natural(201, { Density: 20, ...values }) });
const oneTree = (values) => treesOf(standOf(values))[0];
const many = (values) => standOf({ Density: 10_000, ...values }).trees;

describe("model forms, as DBH at 2 m", () => {
  test.each([
    ["Weibull: 10(1 − e⁻²)", [1, 10, 0.25, 3], 8.65],
    ["Chapman-Richards: 10(1 − e⁻¹)³", [2, 10, 0.5, 3], 2.53],
    ["logistic: 10 / (0.5 + e⁻¹)", [3, 10, 3, 2, 0.5], 11.52],
    ["Gompertz: 10·exp(−e⁻¹)", [4, 10, 3, 2], 6.92],
    ["segmented, below the break", [5, 5, 9, 1.5], 4.5],
    ["segmented, past the break", [5, 1, 9, 1.5], 9],
    ["polynomial: 1 + 4 + 12 + 32 + 80", [6, 1, 2, 3, 4, 5], 129],
    ["polynomial that stops short", [6, 1, 2], 5],
    ["exponential polynomial: exp(0.1 + 0.4 − 0.4 + 0.4 + 0.16)", [7, 0.1, 0.2, -0.1, 0.05, 0.01], 1.93],
    ["linear, whatever b3 holds", [8, -1.503, 1.4193, 99], 1.34],
    ["never negative", [8, -9, 1], 0],
  ])("%s", (_, DbhModel, dbh) => {
    const tree = oneTree({ DbhModel });
    expect(tree.dbh).toBe(dbh);
    expectNear(tree.crownWidth, 0.31 + 0.148 * dbh, 0.005);
  });

  test("spruce keeps 98.6% of its height at a spacing factor of 0.25", () => {
    expect(curveAt({ form: 1, b: [1, 377.2, 3.2278] }, 0.25)).toBeCloseTo(0.986, 3);
  });

  test("a model with no value is refused by name", () => {
    expectRefusal(() => standOf({ DbhModel: [2, 1, -1, 0.5] }), "Natural_DbhModel", /cohort 201/);
    const overtopped = { Density: 5000, Overtopped: 1, HeightModel: [2, 1, -1, 0.5] };
    expectRefusal(() => standOf(overtopped), "Natural_HeightModel", /cohort 201/);
  });
});

describe("height and diameter", () => {
  test("height is normal, cut at 3 SD", () => {
    const { height, relativeHeight } = many({ HeightMean: 2, HeightSD: 0.5 });
    expectNear(average(height), 2, 0.015);
    // The cut leaves 0.9866 of the SD.
    expectNear(deviation(height), 0.4933, 0.011);
    expectNear(Math.min(...height), 0.55, 0.05);
    expectNear(Math.max(...height), 3.45, 0.05);
    expect(relativeHeight.every((share, i) => Math.abs(share - height[i] / 3.5) < 0.00051)).toBe(true);
  });

  test("height is at least 1 cm", () => {
    expect(Math.min(...many({ HeightMean: 0.1, HeightSD: 0.2 }).height)).toBe(0.01);
  });

  test("DBH starts at 1.3 m", () => {
    expect(oneTree({ HeightMean: 1.3 }).dbh).toBe(1.3);
    expect(oneTree({ HeightMean: 1.29, DbhModel: [8, 5, 1, 0, 0, 0, 2] }).dbh).toBe(0);
  });

  test("b6 is the SD of scatter in DBH, which never goes below 0", () => {
    const { dbh } = many({ DbhModel: [8, 8, 1, 0, 0, 0, 1.5] });
    expectNear(average(dbh), 10, 0.05);
    expectNear(deviation(dbh), 1.5, 0.035);
    expect(Math.min(...many({ DbhModel: [8, 0, 1, 0, 0, 0, 5] }).dbh)).toBe(0);
  });
});

describe("ages", () => {
  test("with no spread in height, total age is the midpoint plus a Beta(1.5, 4) share of the rest", () => {
    const { totalAge } = many({ AgeMin: 0, AgeMax: 1000 });
    const skew = Array.from(totalAge, (age) => (age - 500) / 500);
    expectNear(average(skew), 1.5 / 5.5, 0.006);
    expectNear(deviation(skew), Math.sqrt((1.5 * 4) / (5.5 ** 2 * 6.5)), 0.005);
    expectNear(Math.min(...totalAge), 501, 1);
  });

  test("total age rises with drawn height, whatever overtopping takes", () => {
    const cohort = { HeightSD: 0.5, AgeMin: 100, AgeMax: 700 };
    const { height, totalAge } = many(cohort);
    const least = height.map((metres) => 100 + 200 * (metres - 0.5));
    const skew = least.map((age, i) => (totalAge[i] - age) / Math.max(1, 700 - age));
    expect(least.every((age, i) => totalAge[i] >= age - 0.5 && totalAge[i] <= 700)).toBe(true);
    expectNear(average(skew), 1.5 / 5.5, 0.006);
    expect(many({ ...cohort, Overtopped: 1, HeightModel: [8, 0.5, 0] }).totalAge.join()).toBe(totalAge.join());
  });

  test.each([
    // The line through (6, 1.3) and (12, 3.9) meets the axis at 3, and 2.6 / 3.9 × 9 = 6.
    [{ HeightMean: 3.9, Age: 12, YearsToBH: 6 }, 12, 6],
    [{ HeightMean: 1.29, Age: 8.6 }, 9, 0],
    // The line meets the axis at −10, and half of 20 years is all of the tree's age.
    [{ HeightMean: 2.6, Age: 10, YearsToBH: 0 }, 10, 10],
  ])("a planted cohort with %j is %d years old, and %d at breast height", (values, totalAge, breastHeightAge) => {
    const stand = createStand({ ...BARE, Planted_Density: 20, ...planted(101, values) });
    expect(treesOf(stand)[0]).toMatchObject({ totalAge, breastHeightAge });
    expect(stand.warnings).toEqual([]);
  });

  test.each([
    [8, 2],
    [0, -10],
  ])("with %d years to breast height, a natural cohort's line meets the age axis at %d", (YearsToBH, intercept) => {
    // Hmax is 3.9 m at 20 years.
    const trees = treesOf(standOf({ Density: 500, HeightMean: 2.4, HeightSD: 0.5, AgeMin: 1, AgeMax: 20, YearsToBH }));
    const due = ({ height, totalAge }) =>
      height < 1.3 ? 0 : Math.min(totalAge, Math.max(0, (1 - 1.3 / height) * (totalAge - intercept)));
    expect(trees.filter((tree) => !(Math.abs(tree.breastHeightAge - due(tree)) < 0.0501))).toEqual([]);
  });

  test("where no line rises, breast-height age is 0, with a warning only if trees pass 1.3 m", () => {
    const stand = standOf({ YearsToBH: 8 });
    expect(new Set(stand.trees.breastHeightAge)).toEqual(new Set([0]));
    expect(stand.warnings).toEqual([expect.stringMatching(/201.*Natural_YearsToBH/)]);
    expect(standOf({ YearsToBH: 8, HeightMean: 1 }).warnings).toEqual([]);
  });
});
