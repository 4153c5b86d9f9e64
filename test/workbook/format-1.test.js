// The fixtures were saved in format 1. Never make them again: a later version must open them as they are, or migrate them.
import fs from "node:fs";
import path from "node:path";
import { records, sheetsOf } from "../support/books";
import { editCells } from "../../src/actions/edit-cells";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { checkResults } from "../../src/actions/steps/statuses";
import { savePlots, usePlan } from "../../src/actions/use-plan";
import { area } from "../../src/cells/area";
import { CURRENT } from "../../src/sheets/results/status";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { sessionOn } from "../support/sessions";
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

describe("a block with strata, a plan and tallies", () => {
  const BLOCK = path.join(__dirname, "../fixtures/format-1-block.xlsx");
  const savedPlots = fs.readFileSync(path.join(__dirname, "../fixtures/format-1-block-plots.csv"), "utf8");
  const open = () => sessionOn(XlsxWorkbook.open(new Uint8Array(fs.readFileSync(BLOCK)), "block.xlsx"));
  const statusIn = async ({ book }, name) => (await book.readNames([name]))[0].values.at(-1)[0];
  const RESULTS = ["Status_Plan", "Summary_Stocking", "Status_Strata"];

  test("its results are still up to date, and it gives the plots that it gave", async () => {
    const session = open();
    await checkResults(session);
    for (const name of RESULTS) expect([name, await statusIn(session, name)]).toEqual([name, CURRENT]);
    expect((await savePlots(sessionOn(session.book, { answer: 0 }), "csv")).result.text).toBe(savedPlots);
    const sheets = await sheetsOf(session.book.toBytes());
    const before = await sheetsOf(new Uint8Array(fs.readFileSync(BLOCK)));
    for (const sheet of ["TreeList", "Outline", "Strata", "My Plots", "Describe"])
      expect(sheets[sheet]).toEqual(before[sheet]);
    expect(sheets["Simulator Records"][2]).toEqual(["Format", 2]);
  });

  test("its plan is the one that it had, and an edit is noticed", async () => {
    const session = open();
    const { strata } = (await usePlan(session)).result.spec;
    expect(strata.map(({ design }) => design)).toEqual([
      { kind: "Grid", interval: 15, angle: 20 },
      { kind: "Random", plots: 8 },
    ]);
    await editCells(session, { name: "Describe_Trees", row: 0, column: 3, value: 0.6, source: "test" });
    await checkResults(session);
    for (const name of RESULTS) expect(await statusIn(session, name)).toMatch(/^OUT OF DATE.*the description/);
  });

  test("its report and tallies, of which it kept no record, are out of date until they are made again", async () => {
    const session = open();
    await checkResults(session);
    for (const name of ["Status_Report", "Status_MyPlots"])
      expect(await statusIn(session, name)).toMatch(/^OUT OF DATE.*earlier version/);
    const { summary } = await compileMyPlots(session, await previewTallies(session, { file: null }));
    expect(summary.strata.map((stratum) => stratum.summary.decision.verdict)).toEqual(["Pass", "Fail"]);
    expect(await session.book.formulasIn([area("My Plot Results", 0, 5)])).toEqual([[[""]]]);
  });

  test("the commands take its trees and its description as they are", () => {
    expect(cli.json("survey", BLOCK).warnings.join()).not.toMatch(/out of date/);
    expect(cli.json("stand", BLOCK).trees).toBe(cli.json("survey", BLOCK).stand.trees);
  });
});
