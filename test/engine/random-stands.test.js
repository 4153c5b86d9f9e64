import fc from "fast-check";
import { createStand, runSurvey } from "../../src/index";
import { parameter } from "../../src/parameters/table";
import { BARE, faultsOf, natural, planted, range } from "../support/stands";

const between = (min, max) => fc.integer({ min: 0, max: 9973 }).map((step) => min + ((max - min) * step) / 9973);
const six = (cell) => fc.array(cell, { minLength: 6, maxLength: 6 });
const record = (fields) => fc.record(fields, { noNullPrototype: true });

/** Either bound of a parameter, a hair above the lower one, or an everyday value up to `usual`. */
function anyValue(name, usual, greatest) {
  const { min, max, kind } = parameter(name).columns[0].field;
  if (kind !== "number" && kind !== "share") return fc.integer({ min, max });
  const extreme = fc.constantFrom(min, min + 1e-9, min + 1e-300, greatest ?? max);
  return fc.oneof(extreme, { arbitrary: between(Math.max(min, -(usual ?? max)), usual ?? max), weight: 2 });
}

/** Each entry is a name, or a name with its everyday and greatest values where the bound would only be slow. */
const anyOf = (prefix, entries) =>
  Object.fromEntries(
    entries.map((entry) => [entry].flat()).map(([name, ...caps]) => [name, anyValue(prefix + name, ...caps)]),
  );

const model = fc.constantFrom(
  [1, 1, 377.2, 3.2278],
  [2, 1, 9, 0.5],
  [3, 1, 1e12, -1e12, 1],
  [4, 1e12, 2, 9],
  [5, 0.3, 1, 1e12],
  [6, -1e12, 1e12],
  [7, 0.1, -0.3],
  [8, 0, 1e-300],
);

const sizes = (prefix) => ({
  ...anyOf(prefix, ["Preference", ["HeightMean", 5], ["HeightSD", 1], ["YearsToBH", 9], "Overtopped", "Selected"]),
  HeightModel: model,
  DbhModel: fc.tuple(model, fc.constantFrom(0, 100)).map(([b, sd]) => [...range(6).map((i) => b[i] ?? 0), sd]),
});

const plantedCohort = record({
  ...sizes("Planted_"),
  ...anyOf("Planted_", [["Age", 20], ["Mortality", 0.3], "ClusterMortality"]),
}).map((values) => planted(101, values));

const naturalCohort = (id) =>
  record({
    ...sizes("Natural_"),
    ...anyOf("Natural_", [
      ["AgeMin", 20],
      ["AgeMax", 20],
    ]),
    Density: six(anyValue("Natural_Density", 2000, 3000)),
    Decrease: six(anyValue("Natural_Decrease")),
    Increase: anyValue("Natural_Increase", 1, 2),
  }).map((values) => natural(id, { ...values, AgeMin: Math.min(values.AgeMin, values.AgeMax) }));

const layers = record({
  ...anyOf("", [
    ...["Stand_Seed", "Stand_OriginX", "Stand_OriginY", "Aspect_Min", "Aspect_Max", "Height_Competition"],
    ...["Terrain_UplandArea", "Primary_ClusterArea", "Secondary_ClusterArea", "Cluster_Occurrence"],
    ...["Planted_Tolerance", ["Planted_Density", 2000, 5000], ["Stand_MaxX", 40, 60], ["Stand_MaxY", 40, 60]],
    ...["Terrain", "Primary", "Secondary"].map((layer) => [`${layer}_NodesPer10ha`, 20, 100]),
    ...["A", "B", "C"].flatMap((set) => [
      [`Small${set}_NodesPerHa`, 2, 3],
      [`Small${set}_RadiusMean`, 15],
      [`Small${set}_RadiusSD`, 5],
    ]),
  ]),
  ...anyOf("", ["Terrain_Radius1", "Terrain_Radius4"]),
  Terrain_Summits: fc.array(fc.tuple(anyValue("Terrain_Summits", 50), anyValue("Terrain_Summits", 50)), {
    maxLength: 6,
  }),
}).map((values) => ({
  ...values,
  Terrain_NodesPer10ha: values.Terrain_NodesPer10ha || 1,
  Terrain_Radius2: 1 - values.Terrain_Radius1,
  Terrain_Radius5: (1 - values.Terrain_Radius4) / 2,
}));

const surveys = record({
  ...anyOf("", ["Survey_Seed", "Survey_GridAngle", "Survey_Confidence", "Survey_MITD", "Survey_AdjacentQuadrants"]),
  ...anyOf("", [
    ["Survey_QuadratArea", 50],
    ["Survey_MinConiferHeight", 2],
  ]),
  Survey_Type: fc.constantFrom(...parameter("Survey_Type").columns[0].field.choices),
  Survey_Picking: fc.constantFrom("Maximum", "Clockwise"),
  ...anyOf("", [
    ["Survey_MissedTrees", 0.3],
    "Survey_PassMark",
    ["Survey_CountArea", 50],
    ["Stocking_Target", 2000],
    ["Stocking_Minimum", 2000],
    ["Stocking_PlotArea", 50],
    "Stocking_FreeGrowing",
    "Stocking_PreferredFirst",
    "Stocking_HeightRatio",
    ["Stocking_BrushRadius", 2],
  ]),
  Survey_Design: fc.constantFrom("Grid", "Random"),
  Survey_GridInterval: between(8, 20),
  Survey_Plots: fc.integer({ min: 1, max: 5 }),
});

const MAY_BE_BLANK = /^(spacing|second)/;

function expectSound({ frame, count, trees }) {
  const outside = (key, min, max) => Array.from(trees[key]).filter((value) => !(value >= min && value <= max));
  for (const [key, column] of Object.entries(trees)) {
    const sound = (value) => Number.isFinite(value) || (Number.isNaN(value) && MAY_BE_BLANK.test(key));
    expect([key, column.length, column.every(sound)]).toEqual([key, count, true]);
  }
  expect(outside("x", frame.x - 1e-6, frame.x + frame.width + 1e-6)).toEqual([]);
  expect(outside("y", frame.y - 1e-6, frame.y + frame.height + 1e-6)).toEqual([]);
  expect(outside("height", 0.01, 145)).toEqual([]);
  expect(outside("dbh", 0, Infinity)).toEqual([]);
  expect(outside("terrainPosition", 1, 6)).toEqual([]);
  expect(trees.breastHeightAge.every((age, i) => age >= 0 && age <= trees.totalAge[i])).toBe(true);
}

const numbersIn = (value) =>
  typeof value === "object" ? Object.values(value ?? {}).flatMap(numbersIn) : typeof value === "number" ? [value] : [];

test("any valid parameters give a sound stand, and a sound survey if its plots fit", () => {
  let surveyed = 0;
  const parts = fc.tuple(layers, plantedCohort, naturalCohort(201), naturalCohort(210));
  const property = fc.property(parts, surveys, (parameters, survey) => {
    const stand = createStand(Object.assign({ ...BARE }, ...parameters));
    expectSound(stand);
    const faults = faultsOf(() => {
      expect(numbersIn(runSurvey(stand, survey)).every(Number.isFinite)).toBe(true);
      if (stand.count > 0) surveyed++;
    });
    expect(faults.filter((fault) => !fault.standTooSmall)).toEqual([]);
  });
  fc.assert(property, { seed: 20_090, numRuns: 120, endOnFailure: true });
  expect(surveyed).toBeGreaterThan(15);
});
