import { createStand as standFrom } from "../../src/index";
import { createStand } from "../../src/actions/create-stand";
import { setUpWorkbook } from "../../src/actions/set-up";
import { PARAMETERS } from "../../src/parameters/table";
import { blankExcel, excelWithStand, failure, readyExcel, setCells, SMALL, snapshot } from "../support/sessions";
import { runSurveys } from "../support/presses";

const beside = (host, sheet, label) => {
  const row = host.dump(sheet).find((cells) => cells.includes(` ${label}`));
  return row[row.indexOf(` ${label}`) - 1];
};

test("a blank workbook gets the forms, with the guide's example and a name for every parameter", async () => {
  const { host, session } = await blankExcel();
  await setUpWorkbook(session());
  expect(host.sheetNames()).toEqual(
    expect.arrayContaining(["Stand Creation Parameters", "Stand - Planted Trees", "Stand - Natural Trees", "Survey"]),
  );
  expect(Object.keys(host.names())).toEqual(expect.arrayContaining(PARAMETERS.map(({ name }) => name)));
  expect(host.values("Natural_Density")[0]).toEqual([10000, 10000, 10000, 7000, 5000, 4000]);
  expect(host.values("Planted_Share")[1]).toEqual([0.5, 0.5, 0.5, 0.2, 0.2, 0.2]);
  expect(host.values("Natural_DbhModel")[9].slice(0, 3)).toEqual([7, -0.4106, 0.2797]);
  expect(host.style("Survey_Type").rule.list.source).toContain("5-5-2-2");
  expect(host.style("Terrain_UplandArea")).toMatchObject({
    numberFormat: "0.0%",
    rule: { decimal: { formula1: 0, formula2: 1 } },
  });
  // A live function may cost Excel 2021 its Undo.
  expect(JSON.stringify(host.book.sheets.map(({ rows }) => rows))).not.toContain('"formula":"=SILVI');
  expect(
    Object.values(snapshot(host))
      .flat(2)
      .filter((value) => value.error),
  ).toEqual([]);
  expect(host.defects).toEqual([]);
});

test("derived cells follow their inputs", async () => {
  const { host } = await readyExcel({ Stand_MaxX: 300, Stand_MaxY: 50 });
  const sheet = "Stand Creation Parameters";
  expect(beside(host, sheet, "Area (ha), unless there is an outline")).toBe(1.5);
  expect(beside(host, sheet, "Mean cluster area (ha)")).toBe(4.75);
  expect(beside(host, sheet, "Lowland radius in the core, position 6")).toBeCloseTo(0.4, 12);
  const totals = host.dump("Stand - Natural Trees").find((row) => row[0] === "Total");
  expect(totals.slice(5, 11)).toEqual([10500, 10500, 10500, 8000, 7000, 6000]);
});

test("run again, it changes nothing", async () => {
  const { host, session } = await excelWithStand({ Stand_MaxY: { formula: "=Stand_MaxX" } });
  const [before, names] = [snapshot(host), host.names()];
  expect(await setUpWorkbook(session())).toEqual({ changes: [] });
  expect(snapshot(host)).toEqual(before);
  expect(host.names()).toEqual(names);
  expect(host.formula("Stand_MaxY")).toBe("=Stand_MaxX");
});

test("a deleted name returns to its cells, even after rows were inserted, and keeps their values", async () => {
  const { host, session } = await readyExcel({
    SmallB_RadiusMean: 6.5,
    Natural_HeightMean: [[2.25]],
    Natural_DbhModel: [[8]],
  });
  host.insertRows("Stand Creation Parameters", 3, 2);
  const names = host.names();
  for (const name of ["SmallB_RadiusMean", "Natural_HeightMean", "Natural_DbhModel"]) host.deleteName(name);
  await setUpWorkbook(session());
  expect(host.names()).toEqual(names);
  expect([host.get("SmallB_RadiusMean"), host.get("Natural_HeightMean"), host.get("Natural_DbhModel")]).toEqual([
    6.5, 2.25, 8,
  ]);
});

test("a parameter whose row is gone is added below everything else, and the user is told", async () => {
  const { host, session } = await readyExcel();
  const row = host.dump("Survey").findIndex((cells) => cells.includes("Survey_MITD"));
  host.deleteCellsOf("Survey_MITD");
  host.set({ sheet: "Survey", row, column: 0, rows: 1, columns: 3 }, "");
  const before = host.dump("Survey");
  const { changes } = await setUpWorkbook(session());
  expect(changes).toEqual([expect.stringMatching(/Added Survey_MITD at the foot of "Survey"/)]);
  expect(host.get("Survey_MITD")).toBe(2);
  expect(host.dump("Survey").slice(0, before.length)).toEqual(before);
});

test("a deleted form comes back, without the parameter that was moved off it", async () => {
  const { host, session } = await readyExcel({ Planted_Density: 900 });
  host.moveName("Planted_Density", "Sheet1!C3");
  host.deleteSheet("Stand - Planted Trees");
  await setUpWorkbook(session());
  expect(host.names().Planted_Density).toBe("=Sheet1!$C$3");
  expect(host.get("Planted_Density")).toBe(900);
  expect(host.get("Planted_Species")).toBe("SW");
});

test("the user's sheets with our names are never written on", async () => {
  const { host, session } = await blankExcel();
  const theirs = ["Survey", "Nodes", "Run Log", "Survey Outcomes", "Stand Creation Parameters"];
  for (const name of theirs) host.addSheet(name, [["mine", 1]]);
  await setUpWorkbook(session());
  setCells(host, SMALL);
  await createStand(session());
  await runSurveys(session(), "all");
  for (const name of theirs) {
    expect(host.dump(name)).toEqual([["mine", 1]]);
    expect(host.dump(`${name} (sim)`).length).toBeGreaterThan(4);
  }
});

test("a workbook that was never set up, or is of a later format, says what to do", async () => {
  const { host, session } = await blankExcel();
  expect((await failure(createStand(session()))).message).toMatch(/Press Set up workbook/);
  await setUpWorkbook(session());
  expect(host.get("Simulator Records!B3")).toBe(2);
  host.set("Simulator Records!B3", 3);
  expect((await failure(createStand(session()))).message).toMatch(/format 3.*Update the simulator/);
});

test("a parameter that is newer than the workbook has its default, but a deleted one is a fault", async () => {
  const { host, session } = await readyExcel();
  host.deleteName("Planted_Tolerance");
  expect((await failure(createStand(session()))).message).toMatch(/Planted_Tolerance.*no range of this name/);
  host.set("Simulator Records!B4", host.get("Simulator Records!B4").replace('"Planted_Tolerance",', ""));
  expect((await createStand(session())).stand.count).toBe(standFrom(SMALL).count);
});
