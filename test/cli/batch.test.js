import fs from "node:fs";
import { runFileName } from "../../src/cli/run-workbooks";
import { records, sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { SMALL } from "../support/sessions";

const cli = commandFolder();
const TABLE =
  "Run ID,Replicates,Survey_Type,Planted_Tolerance\n'=a,3,,12.5%\nb,3,Mixedwood Well-Spaced,0.125\n../c,,,NA\n";
const batch = (...args) => cli.run("batch", ...sets(SMALL), "--runs", cli.write("runs.csv", TABLE), ...args);
const lines = (name) => cli.text(name).trimEnd().split("\n");

test("one worker and two give the same bytes", () => {
  for (const type of ["csv", "xlsx"]) {
    for (const workers of ["1", "2"]) batch("--workers", workers, "--out", `${workers}.${type}`);
    expect(cli.bytes(`1.${type}`)).toEqual(cli.bytes(`2.${type}`));
  }
  expect(lines("1.csv").map((line) => line.split(",")[0])).toEqual([
    "Run ID",
    "'=a",
    "'=a",
    "'=a",
    "b",
    "b",
    "b",
    "../c",
  ]);
});

test("shards together have the rows of one run, and need every seed", () => {
  batch("--out", "all.csv");
  const shards = [1, 2, 3].map((shard) => (batch("--shard", `${shard}/3`, "--out", "part.csv"), lines("part.csv")));
  const [header, ...rows] = lines("all.csv");
  expect(shards.map(([first]) => first)).toEqual([header, header, header]);
  expect(shards.flatMap((shard) => shard.slice(1)).sort()).toEqual(rows.sort());
  expect(cli.refusal("batch", "--set", "Stand_Seed=1", "--shard", "1/2", "--out", "x.csv")).toMatch(
    /^Survey_Seed: it is blank/,
  );
  expect(cli.refusal("batch", "--seed", "1", "--shard", "0/2", "--out", "x.csv")).toMatch(/from 1 to N/);
});

test("a table saved with semicolons and decimal commas in UTF-16 gives the same results", () => {
  batch("--out", "plain.csv");
  const text = `\uFEFFMy study\r\n\r\n${TABLE.replaceAll(",", ";")
    .replace(/(\d)\.(\d)/g, "$1,$2")
    .replaceAll("\n", "\r\n")}`;
  cli.run("batch", ...sets(SMALL), "--runs", cli.write("wide.csv", Buffer.from(text, "utf16le")), "--out", "other.csv");
  expect(cli.text("other.csv")).toBe(cli.text("plain.csv"));
});

test("a failed row gives a non-zero exit, and the other rows are still written", () => {
  const runs = cli.write("bad.csv", "Run ID,Survey_MITD\ngood,2\nbad,-1\n");
  expect(cli.refusal("batch", ...sets(SMALL), "--runs", runs, "--out", "r.csv")).toMatch(
    /Run "bad". Error: bad.csv, line 3 \(Survey_MITD\)/,
  );
  expect(lines("r.csv")[1]).toMatch(/^good,1,7,3,OK,/);
});

test("each saved workbook is inside the folder, and holds its row's stand", async () => {
  batch("--save-workbooks", "books", "--out", "r.xlsx");
  expect(fs.readdirSync(cli.at("books"))).toEqual(expect.arrayContaining(["%2E.%2Fc.xlsx", "=a (replicate 3).xlsx"]));
  expect(fs.readdirSync(cli.at("books"))).toHaveLength(7);
  const row = records((await sheetsOf(cli.bytes("r.xlsx")))["Batch Results"], 3)[4];
  const { stand, summary } = cli.json("survey", "books/b (replicate 2).xlsx");
  expect([stand.trees, stand.seed]).toEqual([row.Trees, row["Stand Seed"]]);
  expect(summary.total.mean).toBeCloseTo(row["Total WS"], 12);
});

test.each([
  ["C:\\a", "C%3A%5Ca.xlsx"],
  ["nul", "%6Eul.xlsx"],
  ["50%", "50%25.xlsx"],
  ["a (replicate 2)", "a %28replicate 2).xlsx"],
  ["Épinette", "Épinette.xlsx"],
])("the Run ID %s names the file %s", (id, name) => expect(runFileName(id, null, ".xlsx")).toBe(name));

test("the summary is printed, and is the same as CSV and in the workbook", async () => {
  const stdout = batch("--out", "both.xlsx", "--summary", "summary.csv");
  const sheets = await sheetsOf(cli.bytes("both.xlsx"));
  const trees = records(sheets["Batch Results"], 3).map((row) => row["Stems/ha"]);
  const [first] = records(sheets["Batch Summary"], 3);
  expect(first["Stems/ha"]).toBeCloseTo((trees[0] + trees[1] + trees[2]) / 3, 8);
  expect(lines("summary.csv")).toHaveLength(4);
  expect(lines("summary.csv")[1]).toContain(`,${first["Stems/ha"]},${first["Stems/ha SD"]},`);
  expect(stdout).toMatch(/Run +Plots +Mean +SD/);
});
