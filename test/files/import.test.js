import { namedStream } from "../../src/engine/random/stream";
import { hasRunId, readBatchTable } from "../../src/files/tables/batch-reader";
import { readCentres } from "../../src/files/tables/centre-reader";
import { fileSource } from "../../src/files/tables/file-source";
import { emptyGroundWarnings, frameAround } from "../../src/files/tables/framing";
import { csv, fileOf, readTreeFile } from "../support/files";
import { failure } from "../support/sessions";
import { workbookBytes } from "../support/version-4";

const read = (content, choices) => readTreeFile(fileOf(content), choices);
const refusal = async (content, choices) => (await failure(read(content, choices))).message;
const random = namedStream(1, "import");
const SPOTS = Array.from({ length: 400 }, () => [random.next(), random.next()].map((at) => +(40 * at).toFixed(2)));
const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];

test("every row is a tree or is counted", async () => {
  const rows = "Plot,X,Y,Status\n1,1,1,live\n1,2,9,dead\n1,NA,,live\n\n2,4,4,live\n1,5,5,\n1,lost,,live\nTotal,12,19,";
  const table = await read(rows, { where: { plot: ["01"] }, skipUnmapped: true });
  expect([table.count, table.statement.rows]).toEqual([2, 7]);
  expect(table.statement.leftOut).toEqual({ dead: 1, unmapped: 2, filtered: 1, notes: 1 });
  expect(frameAround(table)).toEqual({ x: 1, y: 1, width: 4, height: 8 });
  expect(await refusal(rows, { where: { Plot: ["3"] } })).toMatch(/no row has "3" under "Plot". It has 1 and 2/);
});

test.each([
  ["Status", "Standing dead", "Live, disease damaged"],
  ["status", "D", "A"],
  ["STATUSCD", "2", "1"],
  ["dead", "1", "NA"],
  ["CodeAlive", "FALSE", "TRUE"],
  ["Zustand", "tot", "lebend"],
  ["Crown class", "Dead", "Dominant"],
  ["Species", "snag", "SW"],
])("under %s, %s is dead and %s lives", async (header, dead, living) => {
  const content = `X,Y,${header}\n1,1,"${dead}"\n2,2,"${living}"`;
  const table = await read(content);
  expect([[...table.trees.x], table.warnings()]).toEqual([[2], ["Rows left out: 1 dead or gone."]]);
  expect((await read(content, { allRows: true })).count).toBe(2);
});

test("azimuth runs clockwise from north, in degrees or gon, and FIA is in feet and inches", async () => {
  const { trees } = await read("Azimut,Dist\n100,2\n380,0\n399,0\n200,3");
  expect([[...trees.x], [...trees.y]]).toEqual([
    [2, 0, 0, 0],
    [0, 0, 0, -3],
  ]);
  const fia = (await read("AZIMUTH,DIST,SPCD,DIA,HT,ACTUALHT\n270,10,131,10,50,20")).trees;
  expect([fia.x[0], fia.y[0], fia.dbh[0], fia.height[0]]).toEqual([-3.048, 0, 25.4, 15.24]);
});

test.each([
  ["global beats local", "lx,ly,gx,gy", (i) => [i, i, 100 + i, i], "gx"],
  ["metres beat degrees", "X,Y,UTM_E,UTM_N", (i) => [-123 + i / 1e5, 54 + i / 1e5, 5e5 + i, 6e6 + i], "UTM_E"],
  ["a tree's own position beats its plot's", "Easting,Northing,x,y", (i) => [5e5, 6e6, i, 2 * i], "x"],
])("%s", async (_, header, row, expected) =>
  expect((await read(csv(header, 9, row))).statement.columns.X).toBe(expected),
);

test("a refusal lists the headers, and columns can be chosen by name or number", async () => {
  expect(await refusal("a;b;c\n1,5;2;3")).toMatch(/"a", "b" and "c".*--column X=/);
  const named = await read("a;b;c\n1,5;2;30", { columns: { x: "a", Y: "B", Height: "c" }, units: { height: "dm" } });
  expect([named.trees.x[0], named.trees.y[0], named.trees.height[0]]).toEqual([1.5, 2, 3]);
  expect([...(await read("1 2 3\n4 5 6", { columns: { X: "2", Y: "3" } })).trees.x]).toEqual([2, 5]);
  expect(await refusal("X,Y\n1,2", { units: { Height: "cm" } })).toMatch(/no column has that meaning/);
  expect(await refusal("x y ht sp\n1 2 3 SW\n4 5 SW")).toMatch(/line 3.*3 values under 4/);
});

test("a sheet is chosen where several have trees", async () => {
  const bytes = await workbookBytes({
    A: [
      ["X", "Y"],
      [1, 2],
    ],
    B: [
      ["X", "Y"],
      [3, 4],
      [5, 6],
    ],
  });
  expect(await refusal(bytes)).toMatch(/"A" and "B".*--sheet "B"/);
  expect([...(await read(bytes, { sheet: "a" })).trees.x]).toEqual([1]);
});

describe("groups that lie on one another", () => {
  test.each([
    ["plots", "Plot,X,Y", (i) => [i % 3, SPOTS[i]], "--where Plot=0\\."],
    [
      "a small plot on a large one",
      "Site,X,Y",
      (i) => (i < 40 ? ["B", SPOTS[i].map((at) => at / 3)] : ["A", SPOTS[i]]),
      "--where Site=A",
    ],
    ["censuses", "Year,X,Y", (i) => [2001 + (i % 2), SPOTS[i >> 1]], "--where Year=2002"],
    [
      "censuses of plots",
      "Koeala,Census,X,Y",
      (i) => [(i >> 1) % 2, i % 2, SPOTS[i >> 1]],
      "--where Census=1 --where Koeala=0",
    ],
    ["plots under an unknown header", "nr,X,Y", (i) => [Math.floor(i / 100), SPOTS[i]], "--where nr=0"],
    ["plots with centres of their own", "SUBP,Azimuth,Distance", (i) => [i ? 1 : 2, i % 360, 5], "--where SUBP=1"],
  ])("%s are refused", async (_, header, row, cure) =>
    expect(await refusal(csv(header, 400, row))).toMatch(new RegExp(cure)),
  );

  test.each([
    [
      "subplots side by side, at an angle",
      "Subplot,X,Y",
      (i) => [SPOTS[i].map((at) => Math.floor(at / 8)).join("-"), turned(SPOTS[i])],
    ],
    ["years of planting", "Year,X,Y", (i) => [2001 + (i % 2), SPOTS[i]]],
    ["crown classes", "Class,X,Y", (i) => [i % 3, SPOTS[i]]],
    ["tags", "ID,X,Y", (i) => [i, SPOTS[i]]],
  ])("%s are not", async (_, header, row) => expect((await read(csv(header, 400, row))).count).toBe(400));
});

test("a Count column is tallies, unless it is all ones", async () => {
  expect(await refusal("X,Y,Count\n1,1,1\n2,2,4")).toMatch(/line 3.*tallies/);
  expect((await read("X,Y,Count\n1,1,1\n2,2,1")).count).toBe(2);
});

test.each([
  ["X,Y,Height,DBH", (i) => [SPOTS[i], 12, 14], null],
  ["X,Y,Height", (i) => [SPOTS[i], 45], /--unit Height=cm/],
  ["X,Y,Height,DBH", (i) => [SPOTS[i], 4, 50], /--unit DBH=mm/],
  ["X,Y,Height,DBH", (i) => [SPOTS[i], 12, 0.14], /--unit DBH=m\./],
  ["X,Y", (i) => SPOTS[i].map((at) => 100 * at), /trees.ha.*--unit X=cm/],
  ["X,Y", (i) => SPOTS[i < 40 ? 0 : i], /40 of 400 trees have the same position/],
  ["X,Y,Status", (i) => [SPOTS[i], i < 7 ? "M" : "A"], /"M" \(7 trees\)/],
  ["X,Y,Status,Status 2020", (i) => [SPOTS[i], "A", i < 7 ? "dead" : ""], /"Status 2020" calls 7 trees dead/],
  ["X,Y,Tree", (i) => [SPOTS[i], i % 50], /"Tree" repeat/],
])("%s, case %#, draws the right warning", async (header, row, warning) =>
  expect((await read(csv(header, 400, row))).warnings()).toEqual(warning ? [expect.stringMatching(warning)] : []),
);

test.each([
  ["a full square", SPOTS, 0, 0],
  // A square turned by this angle fills 1 / 1.4² of its box, and the outermost trees stand for a little more.
  ["a turned square", SPOTS.map(turned), 35, 49],
  ["two ends", SPOTS.filter(([x]) => x < 10 || x > 30), 25, 50],
])("the empty share of %s", async (_, spots, least, most) => {
  const table = await read(csv("X,Y", spots.length, (i) => spots[i]));
  const share = Number(/(\d+)%/.exec(emptyGroundWarnings(table, frameAround(table))[0])?.[1] ?? 0);
  expect([share >= least, share <= most]).toEqual([true, true]);
});

test("a plot centre with no position is refused", async () =>
  expect((await failure(readCentres(fileOf("Plot,X,Y\nA,1,1\nB,,\n")))).message).toMatch(
    /line 3: 1 row has no position/,
  ));

describe("a batch table", () => {
  const runs = async (text) => readBatchTable(await fileSource(fileOf(text), hasRunId));
  const valuesOf = async (text) =>
    (await runs(text)).map(({ overrides, faults }) => faults[0]?.message ?? overrides.map(({ value }) => value));

  test("reads 1.400 by the table's decimal mark, and refuses it where nothing shows that", async () => {
    expect(await valuesOf("Run ID;Planted_Density;Survey_MITD\nA;1.400;1,5")).toEqual([[1400, 1.5]]);
    expect(await valuesOf("Run ID,Survey_MITD\nA,1.400")).toEqual([[1.4]]);
    expect(await valuesOf("Run ID;Planted_Density\nA;1.400")).toEqual([expect.stringMatching(/which mark/)]);
  });

  test("takes N/A for a blank, and marks a Total row", async () => {
    expect(await valuesOf("Run ID,Planted_Density,Survey_Type\nA,N/A,N/A")).toEqual([[]]);
    expect((await runs("Run ID,Replicates\nA,2\nTotal,2")).map(({ isTotal }) => !!isTotal)).toEqual([false, true]);
  });

  test("suggests a name only when one is near", async () => {
    expect((await failure(runs("Run ID,Planted Densty\nA,1"))).message).toMatch(/Did you mean Planted_Density/);
    expect((await failure(runs("Run ID,Crew\nA,1"))).message).toMatch(/Use a name from the forms, or Run ID/);
  });
});
