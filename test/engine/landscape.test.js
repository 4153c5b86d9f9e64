import { VoronoiLayer } from "../../src/engine/landscape/voronoi-layer";
import { PatchLayer } from "../../src/engine/landscape/patch-layer";
import { createStand } from "../../src/index";
import {
  average,
  BARE,
  distance,
  expectNear,
  natural,
  randomOf,
  randomPoints,
  range,
  shareOf,
  treesOf,
  UTM,
} from "../support/stands";

const columns = (points) => ({ x: points.map(({ x }) => x), y: points.map(({ y }) => y), radius: [] });
const around = ({ x, y }, half) => ({ x: x - half, y: y - half, width: 2 * half, height: 2 * half });
const ORIGIN = { x: 0, y: 0 };
const sampled = (parameters, Density = 3000) =>
  treesOf(createStand({ ...BARE, ...natural(201, { Density, HeightMean: 0.1 }), ...parameters }));

/** Follows the ray from the nearest node to every bisector and every side, and takes the first that it meets. */
function relativeRadius(nodes, surround, point) {
  const node = nodes.reduce((best, other) => (distance(other, point) < distance(best, point) ? other : best));
  const [east, north] = [point.x - node.x, point.y - node.y];
  const bisectors = nodes.map(({ x, y }) => {
    const [dx, dy] = [x - node.x, y - node.y];
    return (dx * dx + dy * dy) / (2 * (dx * east + dy * north));
  });
  const [west, south] = [surround.x - node.x, surround.y - node.y];
  const sides = [west / east, (west + surround.width) / east, south / north, (south + surround.height) / north];
  return 1 / Math.min(...[...bisectors, ...sides].filter((steps) => steps > 0));
}

function expectBruteForce(nodes, centre, points) {
  const surround = around(centre, 400);
  const layer = new VoronoiLayer(columns(nodes), surround);
  const wrong = points.filter((point) => {
    const error = layer.locate(point.x, point.y) - relativeRadius(nodes, surround, point);
    const [nearest, second = -1] = [...new Set(nodes.map((node) => distance(node, point)))].sort((a, b) => a - b);
    const found = [layer.nearest, layer.second].map((node) => (node < 0 ? -1 : distance(nodes[node], point)));
    return ![error, found[0] - nearest, found[1] - second].every((gap) => Math.abs(gap) < 1e-6);
  });
  expect(wrong).toEqual([]);
}

describe("relative radius", () => {
  test("ends at the boundary that the ray meets, which need not be the second-nearest node's", () => {
    const layer = new VoronoiLayer({ x: [0, 100, 0], y: [0, 0, 20], radius: [] }, around(ORIGIN, 400));
    expect(layer.locate(20, 0)).toBeCloseTo(20 / 50, 12);
    expect([layer.nearest, layer.second]).toEqual([0, 2]);
    expect(layer.locate(-100, 0)).toBeCloseTo(100 / 400, 12);
    expect(layer.locate(0, 0)).toBe(0);
    expect(layer.locate(50, -5)).toBeCloseTo(1, 12);
  });

  test("summits that differ only by rounding error are one", () => {
    const nodes = { x: [0.1 + 0.2, 0.3, 100.3, 0.3, -150], y: [0, 0, 0, 90, -150], radius: [] };
    const layer = new VoronoiLayer(nodes, around(ORIGIN, 400));
    expect(layer.locate(90.3, 0)).toBeCloseTo(10 / 50, 12);
    expect([layer.nearest, layer.second]).toEqual([2, 0]);
  });

  const scattered = (count) => (random) => randomPoints(around(ORIGIN, 150), count, random);
  const line = (east, north, wobble) => (random) =>
    range(4 + Math.floor(12 * random())).map((i) => {
      const along = ((i * 7) % 17) - 8;
      return { x: along * east + wobble * (random() - 0.5), y: along * north + wobble * (random() - 0.5) };
    });
  const twice = (nodes) => [nodes[1], ...nodes, nodes[0]];

  describe.each([
    ["a local frame", ORIGIN],
    ["UTM", UTM],
  ])("in %s", (_, centre) => {
    test.each([
      ["1 summit", scattered(1)],
      ["2 summits", scattered(2)],
      ["3 summits", scattered(3)],
      ["40 summits", scattered(40)],
      ["one summit repeated", () => range(5).map(() => ({ x: 3, y: 4 }))],
      ["some summits repeated", (random) => twice(scattered(6)(random))],
      ["a square lattice", () => range(16).map((i) => ({ x: 30.1 * (i % 4), y: 30.1 * (i >> 2) }))],
      ["a ring", () => range(12).map((i) => ({ x: 80 * Math.sin(i / 2), y: 80 * Math.cos(i / 2) }))],
      ["an east-west line", line(15, 0, 0)],
      ["a north-south line", line(0, 15, 0)],
      ["a slanting line", line(10.1, 7.3, 0)],
      ["a north-south line with rounding error", line(0, 15, 1e-13)],
      ["a line within a nanometre", line(3.3, -12.7, 1e-9)],
      ["a line within a millimetre", line(12.7, 3.3, 1e-3)],
    ])("agrees with brute force for %s", (name, place) => {
      const random = randomOf(name);
      for (let trial = 0; trial < 8; trial++) {
        const nodes = place(random).map(({ x, y }) => ({ x: centre.x + x, y: centre.y + y }));
        expectBruteForce(nodes, centre, randomPoints(around(centre, 200), 40, random));
      }
    });
  });
});

describe("terrain", () => {
  test("one summit gives square rings out to the surround, and no second summit", () => {
    // The surround is 250 m from the summit, and u = 0.1: rings end at 5, 17.5, 25, 36.25 and 47.5 m.
    const terrain = { Terrain_UplandArea: 0.01, Terrain_Radius4: 0.05, Terrain_Radius5: 0.05 };
    const trees = sampled({ ...terrain, Terrain_Summits: [[50, 50]], Aspect_Min: 270, Aspect_Max: 90 });
    const ring = ({ x, y }) => Math.max(Math.abs(x - 50), Math.abs(y - 50));
    const position = (tree) => 1 + [5, 17.5, 25, 36.25, 47.5].filter((end) => ring(tree) > end).length;
    expect(trees.map((tree) => tree.terrainPosition)).toEqual(trees.map(position));
    expect(trees.map((tree) => tree.affectedAspect)).toEqual(trees.map(({ y }) => +(y >= 50)));
    expect(trees[0]).toMatchObject({ nearestSummit: 1, nearestX: 50, nearestY: 50 });
    expect(trees[0]).toMatchObject({ secondSummit: NaN, secondX: NaN, secondY: NaN });
  });

  test("listed summits keep their numbers, and may lie far outside the stand", () => {
    const [tree] = sampled({ Terrain_Summits: [9000, 0, 50, -700, 50, 2000] }, 20);
    expect(tree).toMatchObject({ nearestSummit: 2, nearestY: -700, secondSummit: 3, secondX: 50, secondY: 2000 });
  });
});

describe("the share of the ground in each layer", () => {
  test("follows the square of the relative radius, and the arc", () => {
    const many = { Terrain_NodesPer10ha: 1000, Primary_NodesPer10ha: 1000, Secondary_NodesPer10ha: 1000 };
    const areas = { Primary_ClusterArea: 0.7, Secondary_ClusterArea: 0.2, Terrain_UplandArea: 0.64 };
    const trees = sampled({ ...many, ...areas, Stand_MaxX: 200, Stand_MaxY: 200 }, 5000);
    const ends = [0, 0.16, 0.56, 0.8, 0.9, 0.92, 1];
    const share = (key, value) => shareOf(trees, (tree) => tree[key] === value);
    for (const position of range(6, 1))
      expectNear(share("terrainPosition", position), ends[position] ** 2 - ends[position - 1] ** 2, 0.012);
    expectNear(share("primaryCluster", 1), 0.7, 0.012);
    expectNear(share("primaryCluster", 2), 0.3, 0.012);
    expectNear(share("secondaryCluster", 1), 0.2, 0.012);
    expectNear(share("affectedAspect", 1), 0.25, 0.03);
  });

  test("with no nodes, all is 1° cluster and nothing is 2° cluster or patch", () => {
    const none = { Primary_NodesPer10ha: 0, Secondary_NodesPer10ha: 0, SmallA_NodesPerHa: 0 };
    const trees = sampled({ ...none, Primary_ClusterArea: 0, Secondary_ClusterArea: 1 }, 300);
    expect(shareOf(trees, (tree) => tree.primaryCluster === 1 && !tree.secondaryCluster && !tree.smallA)).toBe(1);
  });

  test("patches reach in from outside, so a narrow strip has the cover of open ground", () => {
    const patches = { SmallA_RadiusSD: 0, SmallB_NodesPerHa: 2000, SmallB_RadiusMean: 0, SmallB_RadiusSD: 0 };
    const trees = sampled({ ...patches, Terrain_NodesPer10ha: 1, Stand_MaxX: 20_000, Stand_MaxY: 1 });
    const cover = (perHa, squaredRadius) => 1 - Math.exp((-perHa * Math.PI * squaredRadius) / 10_000);
    const found = (key) => average(trees.map((tree) => tree[key]));
    expectNear(found("smallA"), cover(25, 64), 0.04);
    // No radius is under 1 m.
    expectNear(found("smallB"), cover(2000, 1), 0.025);
    expectNear(found("smallC"), cover(25, 100 + 9), 0.04);
  });

  test("patch cover agrees with trying every circle", () => {
    const random = randomOf("patches");
    const frame = around(UTM, 40);
    const patches = randomPoints(around(UTM, 70), 60, random).map((at) => ({ ...at, radius: 1 + 20 * random() ** 4 }));
    const layer = new PatchLayer({ ...columns(patches), radius: patches.map(({ radius }) => radius) }, frame);
    const points = randomPoints(frame, 2000, random);
    expect(points.map(({ x, y }) => layer.covers(x, y))).toEqual(
      points.map((point) => patches.some((patch) => distance(patch, point) <= patch.radius)),
    );
  });
});
