import { createStand } from "../../src/actions/create-stand";
import { linkByHand, linkWorkbook } from "../../src/actions/link";
import { standDigest } from "../../src/engine/digest";
import { treeRows } from "../../src/engine/stand/columns";
import { createStand as standFrom } from "../../src/index";
import { sheetsOf, trimmed } from "../support/books";
import { commandFolder } from "../support/command";
import { blankExcel, failure, setCells, snapshot } from "../support/sessions";
import { range } from "../support/stands";
import { VERSION_4_HEADERS, version4Sheets, workbookBytes } from "../support/version-4";
import { runSurveys } from "../support/presses";

const cli = commandFolder();

async function oldWorkbook(sheets) {
  const excel = await blankExcel();
  for (const [name, rows] of Object.entries(sheets)) excel.host.addSheet(name, rows);
  return { ...excel, link: () => linkWorkbook(excel.session({ answer: 0 })) };
}

test.each([
  ["as printed", {}],
  ["moved", { down: 37, across: 11 }],
  ["with gaps", { gap: 1 }],
  ["with tables side by side", { wide: true }],
  ["side by side with gaps, and a survey form without labels", { wide: true, gap: 1, down: 3, labelled: false }],
])("the guide's example %s links whole, is left as it was, and gives our own stand", async (_, layout) => {
  const sheets = version4Sheets(layout);
  cli.write("old.xlsx", await workbookBytes(sheets));
  const { stderr } = cli.attempt("link", "old.xlsx", "--out", "new.xlsx");
  // The growth-model form's angle is blank, which we would refuse.
  expect(stderr).toMatch(/^Warning: Model_GridAngle, Map_MinX.* were not found/);
  const after = await sheetsOf(cli.bytes("new.xlsx"));
  for (const [name, rows] of Object.entries(sheets)) expect(after[name]).toEqual(trimmed(rows));

  cli.run("stand", "new.xlsx", "--seed", "9", "--out", "theirs.csv");
  if (!cli.exists("ours.csv")) cli.run("stand", "--seed", "9", "--out", "ours.csv");
  expect(cli.text("theirs.csv") === cli.text("ours.csv")).toBe(true);
});

test("nothing changes without a yes, and the question lists what was found", async () => {
  const { host, session } = await oldWorkbook(version4Sheets());
  const [before, refusing] = [snapshot(host), session()];
  await failure(linkWorkbook(refusing));
  expect(refusing.asked[0].details).toContain("Stand_MaxX: Stand Creation Parameters!B3 (200)");
  expect([snapshot(host), host.names()]).toEqual([before, {}]);
});

test.each([
  [
    ["Systematic", 25, "Mixedwood Well Spaced", 1.6],
    { Survey_GridInterval: 25, Survey_MITD: 1.6 },
    { Survey_Plots: 100, Survey_QuadratArea: 10 },
  ],
  [
    ["Random", 30, "Quadrat", 7.5],
    { Survey_Plots: 30, Survey_QuadratArea: 7.5 },
    { Survey_GridInterval: 20, Survey_MITD: 2 },
  ],
])(
  "the shared cells of %j take the names for its choices, and the others get new cells",
  async (survey, theirs, fresh) => {
    const { host, link } = await oldWorkbook(version4Sheets({ survey }));
    await link();
    for (const [sheet, cells] of [
      ["Survey!", theirs],
      ["'Survey (sim)'!", fresh],
    ])
      for (const [name, value] of Object.entries(cells))
        expect([host.get(name), host.names()[name].replace("'Survey'", "Survey")]).toEqual([
          value,
          expect.stringContaining(sheet),
        ]);
    expect(["Model_Plots", "Model_PlotArea", "Ripley_Plots", "Ripley_Radius"].map((name) => host.get(name))).toEqual([
      12, 80, 6, 22,
    ]);
  },
);

test("labels on the left of their values, a blank row and a column of the user's own mislead nothing", async () => {
  const sheets = version4Sheets();
  const stand = sheets["Stand Creation Parameters"];
  for (const row of stand)
    for (const at of [1, 10])
      if (typeof row[at] === "number" && typeof row[at + 1] === "string")
        [row[at], row[at + 1]] = [row[at + 1], row[at]];
  stand.splice(24, 0, []);
  sheets["Stand - Planted Trees"]
    .slice(5, 17)
    .forEach((row, i) => row.splice(17, 0, i === 0 ? "Stock age" : i > 1 ? 2 : ""));
  const { host, link } = await oldWorkbook(sheets);
  await link();
  expect(
    ["Stand_MaxY", "SmallB_RadiusMean", "SmallC_RadiusSD", "Planted_Age", "Planted_YearsToBH"].map((name) =>
      host.get(name),
    ),
  ).toEqual([200, 8, 3, 9, 6]);
  expect(host.values("Cluster_Occurrence")[4]).toEqual([1, 1, 1, 0, 0, 0]);
  for (const name of ["SmallB_RadiusMean", "Planted_Age", "Cluster_Occurrence"])
    expect(host.names()[name]).not.toContain("(sim)");
});

test("a table with a column missing is not linked askew, and can be linked by hand", async () => {
  const sheets = version4Sheets();
  for (const row of sheets["Stand - Natural Trees"].slice(0, 17)) {
    row.splice(16, 1);
    row.splice(2, 1);
  }
  const { host, session, link } = await oldWorkbook(sheets);
  expect((await link()).notFound).toEqual([
    "Natural_Preference",
    "Natural_Density",
    "Natural_DensityAspect",
    "Model_GridAngle",
    ...["MinX", "MaxX", "MinY", "MaxY"].map((limit) => `Map_${limit}`),
  ]);
  expect(host.get("Natural_HeightMean")).toBe(3.5);

  const byHand = (name, where) => (host.select(where), linkByHand(session(), { name, area: host.selection() }));
  expect((await failure(byHand("Natural_Density", "Stand - Natural Trees!E8:J16"))).message).toMatch(
    /Select 10 rows by 6 columns/,
  );
  expect((await failure(byHand("Stand_OriginX", "Stand Creation Parameters!B3"))).message).toMatch(
    /Stand_MaxX already/,
  );
  await byHand("Natural_Density", "Stand - Natural Trees!E8:J17");
  expect(host.values("Natural_Density")[1]).toEqual([500, 500, 500, 1000, 2000, 2000]);
});

test("the old TreeList is read by position, with its overflow sheets, and is replaced only after a yes", async () => {
  const size = { Stand_MaxX: 40, Stand_MaxY: 40 };
  const stand = standFrom({ ...size, Stand_Seed: 3, "Natural_Preference[202]": 2 });
  const rows = range(stand.count).map(treeRows(stand));
  const top = [["TreeList"], [], [], VERSION_4_HEADERS];
  const lists = {
    TreeList: [...top, ...rows.slice(0, 700)],
    "TreeList 2": [...top, ...rows.slice(700, 1400)],
    "TreeList 3": rows.slice(1400),
    "TreeList 4": top,
  };
  const { host, session, link } = await oldWorkbook({ ...version4Sheets(), ...lists });
  await link();
  setCells(host, size);
  expect((await runSurveys(session(), "chosen")).current.digest).toBe(standDigest(stand));

  const before = snapshot(host);
  await failure(createStand(session()));
  expect(snapshot(host)).toEqual(before);
  const made = await createStand(session({ answer: 0 }));
  expect((await runSurveys(session(), "chosen")).current.stand.count).toBe(made.stand.count);
  expect(host.dump("TreeList 2")).toEqual(before["TreeList 2"]);
});

test("an .xls is told to be saved again, and a workbook without the forms is refused", async () => {
  cli.write("old.xls", Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(600)]));
  expect(cli.refusal("link", "old.xls", "--out", "new.xlsx")).toMatch(/\.xls workbook.*\.xlsx/);
  cli.write("other.xlsx", await workbookBytes({ Notes: [["Plot Area", 5]] }));
  expect(cli.refusal("link", "other.xlsx", "--out", "none.xlsx")).toMatch(/No sheet here has the labels/);
});
