import { arcCosine } from "../../src/engine/geometry/arc-cosine";
import { CellGrid } from "../../src/engine/geometry/cell-grid";
import { areaInside } from "../../src/engine/geometry/circle";
import { bearing, inArc, quadrant } from "../../src/engine/geometry/compass";
import { distance, expectNear, randomOf, randomPoints, range, slicedArea, UTM } from "../support/stands";

const SQUARE = { x: 0, y: 0, width: 100, height: 100 };

describe("the area of a circle inside the stand", () => {
  test.each([
    ["clear of the edges", 50, 50, 10, 100 * Math.PI],
    ["touching an edge", 10, 50, 10, 100 * Math.PI],
    ["on an edge", 100, 50, 10, 50 * Math.PI],
    ["on a corner", 0, 100, 10, 25 * Math.PI],
    // The lost segment spans 120°: r²(θ − sin θ) / 2.
    ["half a radius from an edge", 50, 5, 10, 100 * Math.PI - 50 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2)],
    ["round the whole stand", 30, 60, 500, 10_000],
  ])("%s", (_, x, y, radius, area) => expect(areaInside(SQUARE, x, y, radius)).toBeCloseTo(area, 8));

  test("agrees with slicing where several edges cut it", () => {
    const random = randomOf("areas");
    const frame = { ...UTM, width: 13, height: 4 };
    for (const centre of randomPoints(frame, 100, random)) {
      const radius = 0.1 + 12 * random();
      expectNear(areaInside(frame, centre.x, centre.y, radius) / slicedArea(frame, centre, radius, 2000), 1, 2e-5);
    }
  });
});

describe("neighbour search", () => {
  const even = (frame, random) => randomPoints(frame, 300, random);
  const clumped = (frame, random) =>
    randomPoints({ ...frame, width: 98, height: 98 }, 3, random).flatMap((corner) =>
      randomPoints({ ...corner, width: 2, height: 2 }, 100, random),
    );
  const lattice = ({ x, y }) => range(121).map((i) => ({ x: x + (i % 11) * 0.7, y: y + Math.floor(i / 11) * 0.7 }));

  describe.each([
    ["even", SQUARE, even],
    ["clumped", SQUARE, clumped],
    ["an east-west strip", { x: -500, y: 3, width: 1000, height: 1 }, even],
    ["a north-south strip", { x: 3, y: -500, width: 1, height: 1000 }, even],
    ["UTM", { ...UTM, width: 60, height: 35 }, even],
    ["a UTM lattice with trees on the edges and exactly a radius apart", { ...UTM, width: 7, height: 7 }, lattice],
    ["all on one spot", SQUARE, () => range(20).map(() => ({ x: 100, y: 100 }))],
    ["empty", SQUARE, () => []],
  ])("%s", (name, frame, place) => {
    const points = place(frame, randomOf(name));
    const column = (axis) => points.map((point) => point[axis]);
    const grid = new CellGrid(frame, column("x"), column("y"), 3.5);
    const near = (centre, radius) => range(points.length).filter((i) => distance(points[i], centre) <= radius + 1e-6);

    test.each([0, 0.7, 3.5, 40, 2000])("finds the points within %d m", (radius) => {
      const outside = { x: frame.x - 1, y: frame.y + frame.height + 1 };
      for (const centre of [outside, ...points.slice(0, 15), ...randomPoints(frame, 10, randomOf(radius))]) {
        const found = grid.within(centre.x, centre.y, radius).sort((a, b) => a - b);
        expect(found.join()).toBe(near(centre, radius).join());
      }
    });
  });
});

describe("directions", () => {
  test.each([
    [0, 1, 0, 0],
    [1, 1, 45, 0],
    [1, 0, 90, 1],
    [1, -1, 135, 1],
    [0, -1, 180, 2],
    [-0, -1, 180, 2],
    [-1, -1, 225, 2],
    [-1, 0, 270, 3],
    [-1, 1, 315, 3],
  ])("%d east and %d north is bearing %d, in quadrant %d", (east, north, degrees, side) => {
    expect(bearing(east, north)).toBeCloseTo(degrees, 10);
    expect(quadrant(east, north)).toBe(side);
  });

  test("a millimetre short of a boundary is the quadrant before", () => {
    expect([quadrant(5, 0.001), quadrant(0.001, -5), quadrant(-5, -0.001), quadrant(-0.001, 5)]).toEqual([0, 1, 2, 3]);
  });

  test.each([
    [135, 225, [135, 180, 225], [0, 134.99, 225.01]],
    [315, 45, [315, 359.99, 0, 45], [45.01, 180, 314.99]],
    [270, 360, [270, 359.99, 0], [0.01, 269.99]],
    [360, 90, [0, 90], [90.01, 359.99]],
    [0, 360, [0, 180, 359.99], []],
    [90, 90, [], [0, 90, 270]],
  ])("the arc from %d to %d", (from, to, inside, outside) => {
    expect([...inside, ...outside].filter((degrees) => inArc(degrees, from, to))).toEqual(inside);
  });

  test("an arc holds its far limit, whatever fraction its near one has", () => {
    expect(range(900).filter((tenths) => !inArc(90, tenths / 10, 90))).toEqual([]);
  });
});

test("the quick arc cosine agrees with Math.acos to 12 decimals", () => {
  const cosines = [0, 1 - 2 ** -53, ...Array.from({ length: 20_011 }, (_, i) => i / 20_011)];
  expect(Math.max(...cosines.map((cosine) => Math.abs(arcCosine(cosine) - Math.acos(cosine))))).toBeLessThan(1e-12);
});
