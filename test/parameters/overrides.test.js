import { overridesFrom, withOverrides } from "../../src/parameters/overrides";
import { exampleValues } from "../../src/parameters/values";
import { expectRefusal, faultsOf, range } from "../support/stands";

const apply = (object, base = exampleValues()) => withOverrides(base, overridesFrom(object, "--set"));
const six = (...cells) => range(6).map((i) => cells[i] ?? "");
const all = (cell) => range(6).map(() => cell);
const ASPEN = [10_000, 10_000, 10_000, 7000, 5000, 4000];
const COTTONWOOD = [500, 500, 500, 1000, 2000, 2000];

test.each([
  ["Natural_Density", 7, [all(7), all(7), all(7)]],
  ["Natural_Density[201]", 2400, [all(2400), COTTONWOOD, six()]],
  ["Natural_Density[201,6]", 0, [[...ASPEN.slice(0, 5), 0], COTTONWOOD, six()]],
  [" natural_density [ 203 , 2 ] ", 9, [ASPEN, COTTONWOOD, six("", 9)]],
  ["Natural_Density[202]", [1, 2], [ASPEN, six(1, 2), six()]],
  ["Natural_Density[202]", null, [ASPEN, six(), six()]],
  ["Natural_Density", [[1], [2, null, 3]], [six(1), six(2, "", 3), six()]],
  ["Natural_Density", range(7, 1), [range(6, 1), six(7), six()]],
  ["Natural_Density", [], [six(), six(), six()]],
])("%s = %j", (key, value, firstRows) => {
  const { values } = apply({ [key]: value }).Natural_Density;
  expect(values).toHaveLength(10);
  expect(values.slice(0, 3)).toEqual(firstRows);
});

test("tables that are not by cohort count rows from 1, and lists grow", () => {
  const values = apply({ "Cluster_Occurrence[2,1]": 0.4, "Survey_Centres[2]": [3, 4] });
  expect(values.Cluster_Occurrence.values[1]).toEqual([0.4, 0, 0, 0, 0, 0]);
  expect(values.Survey_Centres.values.flat()).toEqual(["", "", 3, 4]);
});

test("an array replaces a longer list, and may give species codes", () => {
  const values = apply(
    { Survey_Centres: [[9, 9]], Species_Ignored: ["WI", "DG"] },
    apply({ Survey_Centres: range(8) }),
  );
  expect(values.Survey_Centres.values).toEqual([[9, 9]]);
  expect(values.Species_Ignored.values).toEqual([["WI, DG"]]);
});

test("later overrides win, and what they started from is unchanged", () => {
  const base = exampleValues();
  const values = apply({ "Natural_Density[201]": 1, "Natural_Density[201,2]": 2, Stand_MaxX: 5 }, base);
  expect(values.Natural_Density.values[0]).toEqual([1, 2, 1, 1, 1, 1]);
  expect(base).toEqual(exampleValues());
});

test.each([
  ["Stand_MaxX[1]", 1, /one cell/],
  ["Natural_Density[1]", 1, /no row 1\. Use 201 to 210/],
  ["Planted_Age[111]", 1, /101 to 110/],
  ["Cluster_Occurrence[0]", 1, /1 to 5/],
  ["Natural_Density[201,0]", 1, /no column 0/],
  ["Natural_Density[201,7]", 1, /no column 7/],
  ["Natural_Density[201]", range(7), /too many/],
  ["Natural_Density[201,1]", [1, 2], /too many/],
  ["Natural_Species", range(11), /too many/],
  ["Stand_MaxX", { value: 1 }, /give a number/],
  ["Natural_Density", [[1], 2], /give a number/],
  ["Survey_Centres", 5, /this is a list/],
])("%s = %j is refused", (key, value, message) => {
  expectRefusal(() => apply({ [key]: value }), key.split("[")[0], message);
});

test("every unknown name is reported, with the nearest known one", () => {
  const faults = faultsOf(() => apply({ Stand_MaxXX: 1, MITD: 2, "Natral_Density[201]": 3 }));
  expect(faults.map(({ message }) => /Did you mean (\w+)\?/.exec(message)[1])).toEqual([
    "Stand_MaxX",
    "Survey_MITD",
    "Natural_Density",
  ]);
});

test.each([[null], [[1]], ["Stand_MaxX=1"]])("%j is not an object of parameters", (object) => {
  expect(() => apply(object)).toThrow(/^--set: this is not an object/);
});
