import { runSurvey } from "../../src/index";
import {
  average,
  deviation,
  distance,
  expectNear,
  expectRefusal,
  listedStand,
  range,
  shareOf,
  UTM,
} from "../support/stands";

const FRAME = { ...UTM, width: 130, height: 70 };
const RADIUS = Math.sqrt(50 / Math.PI);
const survey = (parameters, frame = FRAME) => runSurvey(listedStand([], frame), { Survey_Seed: 1, ...parameters });
const centres = (parameters) => survey(parameters).plots.map(({ x, y }) => ({ x: x - FRAME.x, y: y - FRAME.y }));
const fromEdge = ({ x, y }) => Math.min(x, y, FRAME.width - x, FRAME.height - y);

describe("a grid", () => {
  test.each([0, 20, 45, 90, 180, -33.3, 360])("at %d° has every point of its lattice that fits", (angle) => {
    const found = centres({ Survey_Type: "5-5-2-2", Survey_GridInterval: 11, Survey_GridAngle: angle });
    const [east, north] = [Math.sin, Math.cos].map((part) => 11 * part((angle * Math.PI) / 180));
    const lattice = range(31, -15)
      .flatMap((i) =>
        range(31, -15).map((j) => ({ x: found[0].x + i * east + j * north, y: found[0].y + i * north - j * east })),
      )
      .filter((point) => fromEdge(point) >= RADIUS + 5);
    expect(found).toHaveLength(lattice.length);
    expect(lattice.filter((point) => !found.some((centre) => distance(centre, point) < 0.002))).toEqual([]);
  });

  test("starts anywhere with equal chance, so it has area / interval² plots on average", () => {
    const surveys = range(200).map((Survey_Seed) => centres({ Survey_Seed, Survey_QuadratArea: 25 * Math.PI }));
    for (const axis of ["x", "y"]) {
      const starts = surveys.map(([first]) => first[axis] % 20);
      expectNear(average(starts), 10, 1.3);
      expectNear(deviation(starts), 20 / Math.sqrt(12), 0.6);
    }
    expect(new Set(surveys.map((plots) => plots.length))).toEqual(new Set([(120 * 60) / 400]));
  });

  test("that misses the stand is refused", () => {
    expectRefusal(() => survey({ Survey_GridInterval: 100_000 }), "Survey_GridInterval", /no plot/);
  });
});

describe("random centres", () => {
  test.each([
    ["Stocked Quadrats", Math.sqrt(10 / Math.PI)],
    ["Mixedwood Well-Spaced", RADIUS],
    ["5-5-2-2", RADIUS + 5],
  ])("for %s are uniform, and keep %d m from the edge", (Survey_Type, reach) => {
    const found = centres({ Survey_Type, Survey_Design: "Random", Survey_Plots: 2000 });
    expect(found).toHaveLength(2000);
    expectNear(Math.min(...found.map(fromEdge)), reach + 0.05, 0.050001);
    const southWest = shareOf(found, ({ x, y }) => x < 65 && y < 35);
    expectNear(southWest, 0.25, 0.03);
  });

  test("follow their own seed", () => {
    const draw = (seeds) => centres({ Survey_Design: "Random", Survey_Plots: 3, ...seeds });
    expect(draw({ Stand_Seed: 5 })).toEqual(draw({ Stand_Seed: 6 }));
    expect(draw({ Survey_Seed: 11 })).not.toEqual(draw({ Survey_Seed: 1 }));
  });

  test("fit a stand exactly one plot wide, and no narrower one", () => {
    const design = { Survey_Design: "Random", Survey_Plots: 1, Survey_QuadratArea: 25 * Math.PI };
    expect(survey(design, { x: 0, y: 0, width: 10, height: 10 }).plots).toMatchObject([{ x: 5, y: 5 }]);
    expectRefusal(() => survey(design, { ...FRAME, height: 9.99 }), "Stand_MaxY", /none fits/);
  });
});

describe("listed centres", () => {
  const listed = (Survey_Centres) => survey({ Survey_Design: "Listed", Survey_Centres }, { ...FRAME, x: 0, y: 0 });

  test("are used as they are, with a warning for those near the edge", () => {
    const { plots, warnings } = listed([20.12345, 30, 1, 30]);
    expect(plots.map(({ x }) => x)).toEqual([20.12345, 1]);
    expect(warnings).toEqual([expect.stringMatching(/^1 plot is within 1\.78 m.*: 2\.$/)]);
    expect(listed([20, 30]).warnings).toEqual([]);
  });

  test("must be given, and be in the stand", () => {
    expectRefusal(() => listed([]), "Survey_Centres", /no plot centre/);
    expectRefusal(() => listed([20, 30, 131, 30]), "Survey_Centres", /plot 2 .* outside/);
  });
});
