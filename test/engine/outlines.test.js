import { blockOf } from "../../src/engine/geometry/outline";
import { centreGround, regionOf } from "../../src/engine/geometry/regions";
import { walkingOrder, walkLength } from "../../src/engine/geometry/walking-order";
import { namedStream } from "../../src/engine/random/stream";
import { kFunction } from "../../src/engine/spatial/k-function";
import { createStand, runSurvey } from "../../src/index";
import { BLOCKS, boxRing, bruteForce, outlineOf, placed } from "../support/outlines";
import {
  average,
  BARE,
  distance,
  expectNear,
  natural,
  planted,
  randomOf,
  randomPoints,
  range,
  shareOf,
  sum,
  treesOf,
  UTM,
} from "../support/stands";

describe.each(Object.entries(BLOCKS))("%s", (name, rings) => {
  const { block } = blockOf([{ stratum: "", label: name, rings }]);
  const [region, slow] = [regionOf(block), bruteForce(rings)];
  const random = randomOf(name);
  const corners = rings.flat();
  const nearCorners = range(600)
    .flatMap((i) => {
      const { x, y } = corners[i % corners.length];
      const side = [1, 10, 60][Math.floor(3 * random())];
      return randomPoints({ x: x - side / 2, y: y - side / 2, width: side, height: side }, 1, random);
    })
    .filter((point) => slow.clearance(point) > 0.002);
  const inside = nearCorners.filter(slow.contains);
  const stream = namedStream(1, name);
  const scattered = range(3000).map(() => region.randomPoint(stream));
  const grown = (parameters) => createStand({ ...BARE, Stand_Outline: outlineOf(rings), ...parameters });

  test("knows its area, what it holds, and how far off its edge is", () => {
    expectNear(region.area, slow.area, 1e-4);
    expect(nearCorners.filter(({ x, y }) => region.contains(x, y))).toEqual(inside);
    expect(corners.filter(({ x, y }) => !region.contains(x, y))).toEqual([]);
    for (const point of inside)
      expectNear(Math.min(9, region.clearance(point.x, point.y, 9)), Math.min(9, slow.clearance(point)), 1e-5);
  });

  test("knows the share of a circle and of its rim that it holds, even from a corner", () => {
    for (const [i, point] of [...inside.slice(0, 40), ...corners.slice(0, 10)].entries()) {
      const radius = [0.7, 6, 31][i % 3];
      expectNear(
        region.areaWithin(point.x, point.y, radius) / radius ** 2,
        slow.circleArea(point, radius) / radius ** 2,
        0.01,
      );
      expectNear(
        1 / region.edgeWeight(point.x, point.y, 31)(radius),
        Math.max(0.01, slow.arcShare(point, radius)),
        1e-4,
      );
    }
  });

  test("leaves for plot centres exactly the ground that is clear of its edge", () => {
    const ground = centreGround(block, { radius: 4, reach: 4 });
    const clear = (point) => slow.contains(point) && slow.clearance(point) >= 4;
    const plain = [...nearCorners, ...scattered.slice(0, 500)].filter(
      (point) => Math.abs(slow.clearance(point) - 4) > 0.01,
    );
    expect(plain.filter(({ x, y }) => ground.contains(x, y))).toEqual(plain.filter(clear));
    // This also holds only if random points are even.
    expectNear(ground.area / region.area, shareOf(scattered, clear), 0.03);
  });

  test("gives K as the sum over every pair does", () => {
    const some = scattered.slice(0, 120);
    const weights = some.flatMap((a) =>
      some
        .filter((b) => a !== b && distance(a, b) <= 12)
        .map((b) => Math.min(100, 1 / slow.arcShare(a, distance(a, b)))),
    );
    const k = kFunction(
      some.map(({ x }) => x),
      some.map(({ y }) => y),
      region,
      { step: 4, steps: 3 },
    );
    expectNear(k[2], (slow.area * sum(weights)) / (120 * 119), 0.05);
  });

  test("is filled with natural trees, whose spacing factors are level up to the edge", () => {
    const trees = treesOf(grown(natural(201, { Density: 10_000, HeightMean: 6 })));
    expectNear(trees.length, slow.area, 4 * Math.sqrt(slow.area));
    expect(trees.filter((tree) => !slow.contains(tree) && slow.clearance(tree) > 0.001)).toEqual([]);
    // At a tree a square metre, the spacing is 1 m. Without the correction it would be about 1.3 m here.
    const atEdge = trees.filter((tree) => slow.clearance(tree) < 1 && !Number.isNaN(tree.spacingAll));
    expectNear(average(atEdge.map(({ spacingAll }) => 6 * spacingAll)), 1, 0.06);
    for (const tree of atEdge.filter((_, i) => i % 40 === 0)) {
      const neighbours = trees.filter((other) => distance(tree, other) <= 4.2).length - 1;
      expectNear(tree.spacingAll, Math.sqrt(slow.circleArea(tree, 4.2) / neighbours) / 6, 0.002);
    }
  });

  test("is planted at the density asked for, and its plots lie whole in it", () => {
    const stand = grown({ ...planted(101), Planted_Density: 2500, Planted_RowSpacing: 3, Planted_RowBearing: 71 });
    expectNear(stand.count / slow.area, 0.25, 0.005);
    for (const Survey_Design of ["Grid", "Random"]) {
      const { plots } = runSurvey(stand, {
        Survey_Seed: 1,
        Survey_Design,
        Survey_GridInterval: 9,
        Survey_GridAngle: 15,
        Survey_QuadratArea: 16 * Math.PI,
      });
      expect(plots.length).toBeGreaterThan(20);
      expect(plots.filter((plot) => !slow.contains(plot) || slow.clearance(plot) < 4 - 0.001)).toEqual([]);
    }
  });
});

test.each([0, 30, 90, 135, -20])("rows at a bearing of %d° are 4 m apart, with a tree every 2.5 m", (bearing) => {
  const rings = [placed(boxRing(0, 0, 60, 40), 10, UTM), placed(boxRing(500, 0, 30, 40), 10, UTM)];
  const rows = { Planted_Density: 1000, Planted_Tolerance: 0, Planted_RowSpacing: 4, Planted_RowBearing: bearing };
  const trees = treesOf(createStand({ ...BARE, ...planted(101), ...rows, Stand_Outline: outlineOf(rings) }));
  const slow = bruteForce(rings);
  const spots = range(281, -140)
    .flatMap((row) =>
      placed(
        range(461, -230).map((spot) => ({ x: 4 * row, y: 2.5 * spot })),
        bearing,
        trees[0],
      ),
    )
    .filter(slow.contains);
  expect(trees).toHaveLength(spots.length);
  expect(spots.filter((spot) => !trees.some((tree) => distance(tree, spot) < 0.003))).toEqual([]);
});

test("patches cover a slanting strip as they do open ground, though most of their nodes lie outside it", () => {
  const patches = { SmallA_NodesPerHa: 60, SmallA_RadiusMean: 6, SmallA_RadiusSD: 0 };
  const Stand_Outline = outlineOf([placed(boxRing(0, 0, 3, 4000), 45, UTM)]);
  const { trees } = createStand({ ...BARE, ...natural(201), ...patches, Stand_Outline });
  expectNear(average(trees.smallA), 1 - Math.exp(-0.006 * 36 * Math.PI), 0.08);
});

describe("the walking order", () => {
  const grid = (side) =>
    placed(
      range(side ** 2).map((i) => ({ x: 20 * (i % side), y: 20 * Math.floor(i / side) })),
      25,
      UTM,
    );

  test.each([
    [7, 1.05],
    [45, 1.5],
  ])("takes each of %d² plots once, by nearly the shortest way", (side, allowance) => {
    const plots = grid(side);
    const path = walkingOrder(plots);
    expect([path.length, new Set(path).size]).toEqual([side ** 2, side ** 2]);
    expect(walkLength(path)).toBeLessThan(allowance * 20 * (side ** 2 - 1));
    expect(walkingOrder([...plots].reverse())).toEqual(path);
  });

  test.each([4, 30])("crosses once between distant parts of %d² plots", (side) => {
    const path = walkingOrder([...grid(side), ...placed(grid(side), 0, { x: 5000, y: 0 })]);
    expect(path.filter((plot, i) => i > 0 && distance(plot, path[i - 1]) > 3000)).toHaveLength(1);
  });
});
