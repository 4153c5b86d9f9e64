import { linkWorkbook } from "../../src/actions/link";
import { createStand as grow } from "../../src/index";
import { createStand } from "../../src/actions/create-stand";
import { commandFolder, sets } from "../support/command";
import { blankExcel, excelWithStand, failure, setCells } from "../support/sessions";
import { version4Sheets } from "../support/version-4";
import { runSpacing, runSurvey, runSurveys } from "../support/presses";

const cli = commandFolder();
const PLANTATION = {
  Planted_Density: 1400,
  Survey_Type: "Well-Spaced Stocking",
  Stand_MaxX: 30,
  Stand_MaxY: 30,
  Survey_GridInterval: 5,
};
const verdictOf = ({ surveys }) => surveys[0].summary.decision.verdict;

test("a changed density is named, and the old trees are never surveyed", async () => {
  const { host, session } = await excelWithStand(PLANTATION);
  expect(verdictOf(await runSurveys(session(), "chosen"))).toBe("Pass");
  host.set("Planted_Density", 300);

  const declining = session();
  await failure(runSpacing(declining));
  expect(declining.asked).toMatchObject([
    { text: expect.stringMatching(/Planted_Density \(1400 then, 300 now\)/), answers: ["Bring it up to date"] },
  ]);
  expect(verdictOf(await runSurveys(session({ answer: 0 }), "chosen"))).toBe("Fail");
  expect((await runSurvey(session())).warnings).toEqual([]);
});

test("the command warns of a setting that does nothing", () => {
  cli.run("run", ...sets(PLANTATION), "--out", "grown.xlsx");
  expect(cli.json("survey", "grown.xlsx").warnings).toEqual([]);
  expect(cli.json("survey", "grown.xlsx", "--set", "Survey_Plots=9").warnings).toEqual([
    expect.stringMatching(/Survey_Plots has no effect/),
  ]);
});

test.each([
  [{}, null],
  [{ SmallA_NodesPerHa: 0 }, null],
  [{ "Planted_ClusterMortality[101,3]": 0.5 }, /cohort 101 in layer 2° has no effect.*Cluster_Occurrence/],
  [{ "Natural_Increase[202,4]": 2, SmallC_NodesPerHa: 0 }, /cohort 202 in layer 3° C.*SmallC_NodesPerHa is 0/],
  [{ "Natural_Density[201]": 300 }, /Natural_DensityAspect.*cohort 201.*25% of the stand/],
  [{ "Natural_Density[201]": 300, Aspect_Max: 135 }, null],
  [{ "Planted_MortalityAspect[101]": 0.6, Aspect_Max: 135 }, /Aspect_Min equals Aspect_Max/],
  [{ "Natural_Density[203]": 300 }, /cohort 203.*Natural_Species is blank/],
])("%j draws the right warning", (parameters, warning) =>
  expect(grow({ Stand_MaxX: 5, Stand_MaxY: 5, ...parameters }).warnings).toEqual(
    warning ? [expect.stringMatching(warning)] : [],
  ),
);

test("linking finds the map's limits, and a shared cell is pointed out once its choice is switched", async () => {
  const { host, session } = await blankExcel();
  for (const [name, rows] of Object.entries(version4Sheets())) host.addSheet(name, rows);
  host.addSheet("Stem Map", [
    ["Min X", 0],
    ["Max X", 25],
    ["Minimum Y", 0],
  ]);
  const { notFound } = await linkWorkbook(session({ answer: 0 }));
  expect([host.get("Map_MaxX"), notFound.filter((name) => name.startsWith("Map"))]).toEqual([25, ["Map_MaxY"]]);
  setCells(host, {
    Stand_MaxX: 30,
    Stand_MaxY: 30,
    Survey_Design: host.get("Survey_Design") === "Random" ? "Grid" : "Random",
  });
  await createStand(session({ answer: 0 }));
  expect((await runSurvey(session())).warnings).toEqual([
    expect.stringMatching(/^Survey!\w+ is Survey_\w+, which has no effect.*Survey \(sim\)/),
  ]);
});
