import { createStand } from "../../src/actions/create-stand";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { usePlan } from "../../src/actions/use-plan";
import { box } from "../../src/cells/area";
import { reportHtml } from "../../src/figures/report-html";
import { ExcelWorkbook } from "../../src/workbook/excel/excel-workbook";
import { XlsxWorkbook } from "../../src/workbook/xlsx/xlsx-workbook";
import { BLOCK_FILE } from "../support/blocks";
import { excelWithStand, readyExcel, setCells } from "../support/sessions";
import { strFromU8, unzipSync } from "fflate";
import { makeReport, runPlan, runSpacing, runSurveys } from "../support/presses";

const QUICK = { Survey_Type: "Well-Spaced Stocking", Plan_Designs: "Random", Plan_MostPlots: 10 };
const reportIn = async (session) => (await makeReport(session)).result.report;
const places = (plots) => plots.map(({ x, y }) => [x, y]);
const page = (area, replaces) => ({ page: { orientation: "Portrait", pagesWide: 1, pagesTall: 1, area, replaces } });

test("with a blank seed it shows the plots that the user saw, and says when the design is another", async () => {
  const { host, session } = await excelWithStand({
    ...QUICK,
    Survey_Seed: "",
    Stocking_Minimum: 100,
    Stocking_MinimumPreferred: 100,
  });
  const { result: plan } = await runPlan(session());
  const { result: survey } = await usePlan(session());
  const result = await reportIn(session());
  expect(places(result.map.plotSets[0].centres)).toEqual(places(survey.plots));
  expect(result.seeds).toContain(`stand 7, survey ${survey.summary.seed}, plan ${plan.seed}.`);
  expect(result.plan.at(-1)).toMatch(/uses the plan's design/);
  expect(result.caution).toMatch(/^Not a field result. The trees and the survey are both simulated/);

  host.set("Survey_Design", "Grid");
  const changed = await reportIn(session({ answer: 0 }));
  expect(changed.plan.at(-1)).toMatch(/does not use the plan's design/);
  expect(places(changed.map.plotSets[0].centres)).toEqual(host.values("Plots_Survey"));

  host.set("Stand_Seed", 8);
  await createStand(session());
  expect(host.get("Report!A2")).toMatch(/^OUT OF DATE/);
  expect(host.defects).toEqual([]);
});

test("strata have a row each, names stay text, and the file needs nothing else", async () => {
  const { host, session } = await readyExcel(QUICK);
  await importOutline(session({ answer: 0 }), await previewOutline(session(), { file: BLOCK_FILE, strata: "Unit" }));
  await createStand(session({ answer: 0 }));
  const [{ summary }] = (await runSurveys(session(), "chosen")).surveys;
  host.set("Block_Name", "<script>alert(1)</script>");
  const result = await reportIn(session());
  const rows = host.dump("Report");
  for (const { name, summary: own } of summary.strata)
    expect(rows.find((row) => row[0] === name)[5]).toBe(own.decision.verdict);
  const html = reportHtml(result);
  expect(html).toContain("0.31 ha in 2 strata");
  expect(html).toContain("EPSG:32610");
  expect(html).not.toMatch(/<script|https?:|href|src=/);
});

test("an edited list is not called mapped, and a survey with no pass mark has no verdict", async () => {
  const { host, session } = await excelWithStand({ ...QUICK, Survey_Type: "Density Count", Plan_PlotAreas: "" });
  host.set(`TreeList!${"ABCDEFGH"[host.dump("TreeList")[3].indexOf("X")]}5`, 1.5);
  const result = await reportIn(session());
  expect(result).toMatchObject({ verdict: null, risk: null, caution: expect.stringMatching(/edited/) });
  expect(result.seeds).toMatch(/^Seeds: survey 3, plan 3\./);
});

describe("print areas", () => {
  test("a result page prints its form and charts, until the user sets an area", async () => {
    const { host, session } = await excelWithStand();
    const { settings } = host.book.sheet("Spacing Factor");
    await runSpacing(session());
    expect(settings).toMatchObject({ orientation: "Portrait", printArea: { row: 0, column: 0, columns: 4 } });

    Object.assign(settings, { printArea: box(0, 0, 9, 4), orientation: "Landscape" });
    for (const species of ["AT", "SW"]) {
      setCells(host, { Spacing_Species: species });
      await runSpacing(session());
      expect(settings).toMatchObject({ orientation: "Landscape", printArea: box(0, 0, 9, 4) });
    }
    await new ExcelWorkbook().format("Spacing Factor", page(box(0, 0, 20, 4), box(0, 0, 9, 4)));
    expect(settings.printArea).toEqual(box(0, 0, 20, 4));
  });

  test("in a file, only our own area is replaced", async () => {
    const book = XlsxWorkbook.create();
    for (const name of ["One", "Two"]) await book.addSheet(name, { title: name });
    const printed = () =>
      strFromU8(unzipSync(book.toBytes())["xl/workbook.xml"])
        .match(/Print_Area[^<]*/g)
        .join();
    await book.format("Two", page(box(0, 0, 5, 2)));
    await book.format("Two", page(box(0, 0, 9, 9), box(0, 0, 4, 2)));
    expect(printed()).toMatch(/^Print_Area" localSheetId="1">\S+!\$A\$1:\$B\$5$/);
    await book.format("Two", page(box(0, 0, 7, 3), box(0, 0, 5, 2)));
    expect(printed()).toMatch(/^Print_Area" localSheetId="1">\S+!\$A\$1:\$C\$7$/);
  });
});
