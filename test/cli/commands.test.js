import fs from "node:fs";
import { version } from "../../package.json";
import { records, sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { SMALL } from "../support/sessions";

const cli = commandFolder();

beforeAll(() => {
  cli.run("init", "book.xlsx", ...sets(SMALL));
  cli.run("run", "book.xlsx", "--out", "result.xlsx");
});

test("it gives its version and help", () => {
  expect(cli.run("--version").trim()).toBe(version);
  expect(cli.run("survey", "--help")).toMatch(/--trees <file>/);
});

test("stand and run give the same trees, from a workbook or from --set", async () => {
  cli.run("stand", "book.xlsx", "--out", "a.csv");
  expect(cli.run("stand", ...sets(SMALL), "--out", "b.csv")).toMatch(/Cohort +Species +Stems\/ha/);
  expect(cli.text("a.csv")).toBe(cli.text("b.csv"));
  const { TreeList } = await sheetsOf(cli.bytes("result.xlsx"));
  expect(
    `${TreeList.slice(3)
      .map((row) => row.join())
      .join("\n")}\n`,
  ).toBe(cli.text("a.csv"));
});

test("survey takes the TreeList, a file of trees or a new stand, with one answer", () => {
  cli.run("stand", "book.xlsx", "--out", "trees.csv");
  const type = sets({ Survey_Type: "mixedwood well spaced" });
  const sources = [
    ["result.xlsx"],
    ["book.xlsx"],
    ["book.xlsx", "--trees", "trees.csv"],
    ["book.xlsx", "--trees", "result.xlsx"],
  ];
  const [first, ...others] = sources.map((source) => cli.json("survey", ...source, ...type));
  expect(first.plots[0].selected.total).toHaveLength(first.plots[0].total);
  for (const other of others) expect([other.summary, other.plots]).toEqual([first.summary, first.plots]);
});

test("--plots gives a hand-worked answer", () => {
  // A greedy pick of the middle tree would give 1.
  cli.write("row.csv", "X,Y,Species\n10,10,SW\n8.5,10,SW\n11.5,10,SW\n");
  cli.write("plots.csv", "X,Y\n10,10\n");
  const { plots } = cli.json(
    "survey",
    "--trees",
    "row.csv",
    "--plots",
    "plots.csv",
    ...sets({ Survey_Type: "Mixedwood Well-Spaced" }),
  );
  expect(plots).toMatchObject([
    { x: 10, y: 10, conifer: 2, deciduous: 0, total: 2, selected: { total: [2, 3] }, proven: true },
  ]);
});

test("run writes its overrides into the copy, makes room for a long list, and leaves the input alone", async () => {
  const before = cli.bytes("result.xlsx");
  const centres = Array.from({ length: 130 }, (_, i) => [10 + (i % 10), 10 + i / 10]);
  cli.write("p.json", JSON.stringify({ Stand_MaxX: 30, Survey_Design: "Listed", Survey_Centres: centres }));
  cli.run("run", "result.xlsx", "--params", "p.json", "--out", "second.xlsx");
  expect(cli.bytes("result.xlsx")).toEqual(before);
  const { summary, stand } = cli.json("survey", "second.xlsx");
  expect([summary.plots, stand.hectares, stand.seed]).toEqual([130, 0.12, 7]);
  const log = records((await sheetsOf(cli.bytes("second.xlsx")))["Run Log"], 3);
  expect(log.filter(({ Action }) => Action === "Create New Stand")).toHaveLength(2);
});

test("the Run Log's parameters repeat a run whose seed was blank", async () => {
  cli.run("run", ...sets({ Stand_MaxX: 20, Stand_MaxY: 20, "Natural_Density[202,3]": 50 }), "--out", "drawn.xlsx");
  const sheets = await sheetsOf(cli.bytes("drawn.xlsx"));
  cli.run(
    "stand",
    "--params",
    cli.write("logged.json", records(sheets["Run Log"], 3)[0].Parameters),
    "--out",
    "again.csv",
  );
  expect(cli.text("again.csv").trim().split("\n")).toEqual(sheets.TreeList.slice(3).map((row) => row.join()));
});

test.each([
  [["init", "book.xlsx"], /book.xlsx: this file exists.*--force/],
  [["init", "new.xlsx", "--set", "Survey_MITD=far"], /--set \(Survey_MITD\).*"far"/],
  [["run", "book.xlsx", "--out", "./book.xlsx"], /one of the inputs/],
  [["run", "--out", "x.csv"], /must end in .xlsx/],
  [["run", "--out", "nowhere/x.xlsx"], /no such file or folder/],
  [["run", "absent.xlsx", "--out", "x.xlsx"], /absent.xlsx: there is no such file/],
  [["stand", "--set", "Stand_MaxZ=1", "--set", "MITD"], /Did you mean Stand_MaxX[^]*"MITD" has no "="/],
  [["stand", "--seed", "1.5"], /--seed \(Stand_Seed\)/],
  [["survey", "result.xlsx", "--set", "Planted_Density=5"], /\(Planted_Density\): this shapes a new stand/],
  [["survey", "result.xlsx", "--set", "Stand_MaxX=90"], /TreeList was made when it was 40/],
])("%j is refused", (args, message) => {
  const before = fs.readdirSync(cli.folder);
  expect(cli.refusal(...args)).toMatch(message);
  expect(fs.readdirSync(cli.folder)).toEqual(before);
});

test("broken JSON names its file and line", () => {
  expect(cli.refusal("stand", "--params", cli.write("bad.json", '{\n"Stand_MaxX": 10\n"Stand_MaxY": 10}'))).toMatch(
    /^bad.json, line 3: this is not valid JSON/,
  );
});

test.each([
  [["survey"], { Survey_GridInterval: 6 }, "Survey_GridInterval"],
  [["evaluate"], { Evaluate_Repeats: 100_000, Survey_Design: "Random", Survey_Plots: 1001 }, "Evaluate_Repeats"],
  [["export", "--out", "lists"], { Model_Design: "Random", Model_Plots: 2001 }, "Model_Plots"],
])("%j just past a limit is refused before any stand is made", (command, cells, name) => {
  // Making this stand would be refused too, but by another name.
  const stand = { Stand_MaxX: 2000, Stand_MaxY: 2000, Planted_Density: 100_000 };
  expect(cli.refusal(...command, ...sets({ ...stand, ...cells }))).toMatch(new RegExp(`^--set \\(${name}\\): .*limit`));
});
