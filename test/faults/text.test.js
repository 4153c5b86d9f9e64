import { runBatch } from "../../src/actions/batch/run-batch";
import { sheetsOf } from "../support/books";
import { commandFolder } from "../support/command";
import { excelWithStand, SMALL } from "../support/sessions";
import { drawStemMap, exportTreeLists, runSurveys } from "../support/presses";

const cli = commandFolder();
const TEXTS = ["=1+1", "@A1", "MAR1", "<b>x</b>"];
const CELLS = {
  Planted_Species: [[TEXTS[0]], [TEXTS[1]]],
  Natural_Species: [[TEXTS[2]], [TEXTS[3]]],
  Species_Conifers: TEXTS.slice(0, 2).join(),
  Species_Broadleaves: TEXTS.slice(2).join(),
  Survey_Type: "Density Count",
  Model_Format: "CSV",
  Model_GridInterval: 10,
};

test("species codes and Run IDs stay text on every sheet in Excel", async () => {
  const { host, session } = await excelWithStand(CELLS);
  host.set("Batch!A5:G8", "");
  host.set(
    "Batch!A5",
    TEXTS.map((text) => [text]),
  );
  await runSurveys(session(), "chosen");
  await drawStemMap(session());
  await exportTreeLists(session(), "sheet");
  await runBatch(session());
  for (const sheet of ["TreeList", "Survey Outcomes", "Stem Map", "Model Lists", "Batch Results"])
    expect(host.dump(sheet).flat()).toEqual(expect.arrayContaining(TEXTS));
  expect(host.dump("Batch Results")[3]).toContain("=1+1 stems/ha");
});

test("they stay text in a workbook file, a CSV and a drawing", async () => {
  const given = ["--params", cli.write("params.json", JSON.stringify({ ...SMALL, ...CELLS }))];
  cli.run("run", ...given, "--out", "book.xlsx");
  expect((await sheetsOf(cli.bytes("book.xlsx"))).TreeList.flat()).toEqual(expect.arrayContaining(TEXTS));

  cli.run("stand", ...given, "--out", "trees.csv");
  cli.run("batch", ...given, "--runs", cli.write("runs.csv", ["Run ID", ...TEXTS].join("\n")), "--out", "results.csv");
  for (const file of ["trees.csv", "results.csv"]) expect(cli.text(file)).not.toMatch(/(^|,)"?[=@]/m);
  expect(Object.keys(cli.json("survey", "book.xlsx", "--trees", "trees.csv").composition).sort()).toEqual(
    [...TEXTS].sort(),
  );

  cli.run("map", "book.xlsx", "--out", "map.svg");
  expect(cli.text("map.svg")).toContain("&#60;b&#62;x&#60;/b&#62;");
});
