// The fixture was saved by version 0.1.0. Never make it again: a later version must open it as it is, or migrate it.
import fs from "node:fs";
import path from "node:path";
import { records, sheetsOf } from "../support/books";
import { commandFolder } from "../support/command";

const cli = commandFolder();
const BOOK = path.join(__dirname, "../fixtures/format-1.xlsx");
let saved;
beforeAll(async () => (saved = await sheetsOf(new Uint8Array(fs.readFileSync(BOOK)))));

test("its trees are read whole, and surveying them again gives the plots that it holds", () => {
  expect(saved["Simulator Records"][2]).toEqual(["Format", 1]);
  const { stand, plots } = cli.json("survey", BOOK);
  expect([stand.seed, stand.trees]).toEqual([11, saved.TreeList.length - 4]);
  const at = saved["Survey Outcomes"][3].indexOf("Conifer WS");
  expect(plots.map(({ x, y, conifer, deciduous, total }) => [x, y, conifer, deciduous, total])).toEqual(
    saved["Survey Outcomes"].slice(4, 4 + plots.length).map((row) => row.slice(at - 2, at + 3)),
  );
});

test("running it again gives the same stand and results, from its seed or from its stored nodes", async () => {
  for (const nodes of [0, 1]) {
    cli.run("run", BOOK, "--set", `Stand_UseExistingNodes=${nodes}`, "--out", "again.xlsx");
    const again = await sheetsOf(cli.bytes("again.xlsx"));
    for (const sheet of ["TreeList", "Nodes"]) expect(again[sheet].slice(3)).toEqual(saved[sheet].slice(3));
    expect(records(again["Run Log"], 3).slice(0, 3)).toEqual(records(saved["Run Log"], 3).slice(0, 3));
  }
});

test("every other command works on it without setting it up again", () => {
  for (const command of ["ripley", "spacing", "evaluate"]) expect(cli.json(command, BOOK).stand.seed).toBe(11);
  expect(cli.json("export", BOOK, "--out", "lists").files).toContain("Standlist.txt");
  expect(cli.run("batch", BOOK, "--out", "batch.csv")).toMatch(/12 rows\./);
  expect(cli.run("map", BOOK, "--out", "map.svg")).toMatch(/Wrote/);
});
