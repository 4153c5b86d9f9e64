import { createStand, runSurvey } from "../../src/index";
import {
  BARE,
  distance,
  expectNear,
  expectRefusal,
  faultsOf,
  frameParameters,
  listedStand,
  natural,
  range,
  treesOf,
  UTM,
} from "../support/stands";

const CLASSES = ["unstocked", "deciduous", "conifer", "mixed"];
const FIVE = { Survey_Type: "5-5-2-2" };
const SPACED = { Survey_Type: "Mixedwood Well-Spaced" };
const shares = (plot) => CLASSES.map((key) => plot[key]);

/** One plot at the origin, unless others are listed. */
const survey = (rows, parameters) =>
  runSurvey(listedStand(rows), { Survey_Design: "Listed", Survey_Centres: [0, 0], ...parameters });
const classOf = (rows, parameters) => CLASSES[shares(survey(rows, parameters).plots[0]).indexOf(1)];
const spruce = (x, y, ...rest) => [x, y, "SW", ...rest];
const aspen = (x, y, ...rest) => [x, y, "AT", ...rest];

describe("stocked quadrats", () => {
  test.each([
    ["unstocked", [spruce(1.79, 0)]],
    ["conifer", [spruce(1.78, 0), aspen(0, -1.79)]],
    ["deciduous", [aspen(0, 0), [1, 1, "ep"]]],
    ["mixed", [[0, 1, "Fd"], aspen(1, 0)]],
  ])("a 10 m² quadrat is %s", (name, rows) => expect(classOf(rows)).toBe(name));

  test("a tree exactly on the edge is in", () => {
    const plot = { Survey_QuadratArea: 25 * Math.PI, Survey_Centres: [0.1, 0.2] };
    expect([4.2, 4.201].map((y) => classOf([spruce(3.1, y)], plot))).toEqual(["conifer", "unstocked"]);
  });

  test("random trees miss a quadrat with chance exp(−density × area)", () => {
    const cohorts = { ...natural(201, { Species: "SW", Density: 1200 }), ...natural(202, { Density: 500 }) };
    const stand = createStand({ ...BARE, ...cohorts, Stand_MaxX: 300, Stand_MaxY: 300 });
    const { summary } = runSurvey(stand, { Survey_Seed: 1, Survey_GridInterval: 4 });
    const [c, d] = [Math.exp(-1.2), Math.exp(-0.5)];
    const due = [c * d, c * (1 - d), (1 - c) * d, (1 - c) * (1 - d)];
    CLASSES.forEach((key, i) => expectNear(summary[key].mean, due[i], 0.02));
  });

  test("the summary is a t interval over plots", () => {
    const { summary } = survey([spruce(0, 0)], { Survey_Centres: [0, 0, 9, 0, 18, 0, 27, 0], Survey_Confidence: 0.95 });
    expect(summary.plots).toBe(4);
    expect(summary.conifer).toMatchObject({ mean: 0.25, se: 0.25, upper: expect.closeTo(0.25 + 3.1824 / 4, 4) });
  });
});

describe("5-5-2-2", () => {
  // The conifer is at (3.1, 0.2), so that broadleaves to its east are outside the plot.
  const counts = (offsets, adjacent) => {
    const broadleaves = range(offsets.length / 2).map((i) => aspen(3.1 + offsets[2 * i], 0.2 + offsets[2 * i + 1]));
    const [plot] = survey([spruce(3.1, 0.2), ...broadleaves], { ...FIVE, Survey_AdjacentQuadrants: adjacent }).plots;
    return plot.conifer + plot.mixed > 0;
  };

  test.each([
    ["no broadleaf", [], true, true],
    ["one outside the plot at 1.99 m", [1.99, 0], false, false],
    ["one on the same spot", [0, 0], false, false],
    ["one at exactly 2 m", [1.2, 1.6], true, true],
    ["two side by side", [2, 2, 2, -2], true, true],
    ["the two north quadrants clear", [2, -2, -2, -2], true, true],
    ["two opposite", [2, 2, -2, -2], true, false],
    ["three quadrants taken", [2, 2, 2, -2, -3, -3.99], false, false],
    ["the third at exactly 5 m", [2, 2, 2, -2, -3, -4], true, true],
    ["due north with north-east, and due east with south-east", [0, 3, 2, 2, 3, 0, 2, -2], true, true],
    ["due north, east and south", [0, 3, 3, 0, 0, -3], false, false],
  ])("a conifer with %s", (_, offsets, anyTwo, adjacent) => {
    expect([counts(offsets, 0), counts(offsets, 1)]).toEqual([anyTwo, adjacent]);
  });

  test("each quadrant is classed, from north", () => {
    const rows = [spruce(0, 3.5), aspen(3, 0.5), aspen(3, 0), spruce(-3.5, 0), spruce(-3, -3)];
    expect(shares(survey(rows, FIVE).plots[0])).toEqual([0.25, 0.25, 0.25, 0.25]);
  });

  test.each([0, 1])("agrees with brute force, with adjacent quadrants at %d", (adjacent) => {
    const cohorts = { ...natural(201, { Species: "PL", Density: 900 }), ...natural(202, { Density: 400 }) };
    const stand = createStand({ ...BARE, ...cohorts, ...frameParameters({ ...UTM, width: 90, height: 60 }) });
    const [pines, aspens] = [201, 202].map((id) => treesOf(stand).filter((tree) => tree.cohort === id));
    const sides = (trees, from, radius) =>
      trees
        .filter((tree) => distance(tree, from) < radius)
        .map(({ x, y }) => Math.floor(Math.atan2(x - from.x, y - from.y) / (Math.PI / 2) + 4) % 4);
    const growing = pines.filter((pine) => {
      const clear = range(4).filter((side) => !sides(aspens, pine, 5).includes(side));
      const opposite = clear.length === 2 && clear[1] - clear[0] === 2;
      return sides(aspens, pine, 2).length === 0 && clear.length >= 2 && !(adjacent && opposite);
    });
    const due = (plot) => {
      const has = (trees, side) => sides(trees, plot, Math.sqrt(50 / Math.PI)).includes(side);
      const classes = range(4).map((side) => has(aspens, side) + 2 * has(growing, side));
      return range(4).map((index) => classes.filter((found) => found === index).length / 4);
    };
    const design = { Survey_Seed: 1, Survey_GridInterval: 5, Survey_AdjacentQuadrants: adjacent };
    const { plots } = runSurvey(stand, { ...FIVE, ...design });
    expect(plots.map(shares)).toEqual(plots.map(due));
  });
});

describe("mixedwood well-spaced", () => {
  test("counts conifers, broadleaves and both, each by its own largest set", () => {
    const rows = [spruce(-1, 0), spruce(-2, 0), spruce(0, 0), aspen(0.5, 0), aspen(3, 0), spruce(0, 4)];
    const [plot] = survey(rows, SPACED).plots;
    expect(plot).toMatchObject({ conifer: 2, deciduous: 2, total: 3 });
    expect(plot.selected).toMatchObject({ conifer: [2, 3], deciduous: [4, 5] });
    expect(survey(rows, { ...SPACED, Survey_MITD: 0 }).plots[0].total).toBe(5);
  });

  test("deciduous per conifer weights each plot by its conifers, and is blank with none", () => {
    const plot = (x, conifers, broadleaves) => [
      ...range(conifers).map((i) => spruce(x + 2 * i - 2, 1)),
      ...range(broadleaves).map((i) => aspen(x + 2 * i - 2, -1)),
    ];
    const ratio = (rows) =>
      survey(rows, { ...SPACED, Survey_Centres: [0, 0, 20, 0, 40, 0] }).summary.deciduousPerConifer.mean;
    expect(ratio([...plot(0, 3, 1), ...plot(20, 1, 2), ...plot(40, 0, 3)])).toBe((3 * 1 + 1 * 2) / 4);
    expect(ratio(plot(0, 0, 3))).toBeNull();
  });
});

describe("species composition", () => {
  test("a quadrat goes to its most preferred tree, and then its tallest", () => {
    const preferred = [spruce(0, 0, 1, 1), aspen(1, 0, 9, 2)];
    const tallest = [spruce(10, 0, 1), aspen(11, 0, 2), [10, 1, "PL", 3, 2]];
    const rows = [...preferred, ...tallest, [20, 0, "sw"], [30, 0, "Sw"]];
    const Survey_Centres = range(5).map((i) => [10 * i, 0]);
    expect(survey(rows, { Survey_Centres }).composition).toEqual({ SW: 0.75, AT: 0.25 });
  });

  test("a quadrant never goes to a conifer that is not well growing", () => {
    const rows = [spruce(1, 1, 9, 1), aspen(2, 1, 1, 2), [-2, -2, "PL"]];
    expect(survey(rows, FIVE).composition).toEqual({ AT: 0.5, PL: 0.5 });
  });

  test("well-spaced takes the preferred tree, unless that costs a tree", () => {
    const pair = [aspen(-1, 0, 1, 2), spruce(0, 0, 1, 1)];
    expect(survey(pair, SPACED).composition).toEqual({ SW: 1 });
    expect(survey([...pair, aspen(1, 0, 1, 2)], SPACED).composition).toEqual({ AT: 1 });
  });

  test.each(["Stocked Quadrats", "5-5-2-2", "Mixedwood Well-Spaced"])("%s breaks ties by position", (Survey_Type) => {
    const winner = (rows) => Object.keys(survey(rows, { Survey_Type }).composition).join();
    const pair = (south, north) => [south, north].map((species, i) => [1, 0.5 + i / 2, species, 2]);
    const first = winner(pair("SW", "PL"));
    expect(winner(pair("SW", "PL").reverse())).toBe(first);
    expect([first, winner(pair("PL", "SW"))].sort()).toEqual(["PL", "SW"]);
  });

  test("is empty for bare ground", () => expect(survey([]).composition).toEqual({}));
});

describe("which trees exist", () => {
  const pair = [spruce(0.5, 0.5, 0.3), aspen(1, 1, 1.5)];

  test.each([
    [0.3, 1.5, "mixed"],
    [0.31, 1.5, "deciduous"],
    [0.3, 1.51, "conifer"],
    [2, 2, "unstocked"],
  ])("minimum heights of %d and %d m leave %s", (Survey_MinConiferHeight, Survey_MinBroadleafHeight, name) => {
    expect(classOf(pair, { Survey_MinConiferHeight, Survey_MinBroadleafHeight })).toBe(name);
  });

  test("a short or ignored broadleaf does not compete", () => {
    const conifer = (rules) => survey(pair, { ...FIVE, ...rules }).plots[0].conifer;
    const ignored = { Species_Broadleaves: "EP", Species_Ignored: "at" };
    expect([{}, { Survey_MinBroadleafHeight: 2 }, ignored].map(conifer)).toEqual([0, 0.25, 0.25]);
  });

  test("a minimum height needs heights", () => {
    const rule = "Survey_MinConiferHeight";
    expectRefusal(() => survey([aspen(0, 0), spruce(9, 9)], { [rule]: 1 }), rule, /tree 2 has no height/);
  });

  test("every unlisted species is named, even outside the plots", () => {
    expectRefusal(() => survey([...pair, [40, 40, "Qq"], [1, 0, "ZZ"]]), "Species_Conifers", /"Qq" and "ZZ"/);
    expect(faultsOf(() => survey([...pair, [1, 0, ""]]))[0].message).toMatch(/tree 3 has no species/);
  });
});
