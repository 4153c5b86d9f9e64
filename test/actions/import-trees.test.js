import { importTrees, previewTrees } from "../../src/actions/import-trees";
import { TINY } from "../support/actions";
import { csv, fileOf } from "../support/files";
import { excelWithStand, failure } from "../support/sessions";
import { runSurveys } from "../support/presses";

const SURVEY = { ...TINY, Survey_Design: "Random", Survey_Plots: 10 };
const surveyed = async (session) => (await runSurveys(session(), "chosen")).current;

test("a circle is stored, holds later imports, and a pasted list stays clipped to it", async () => {
  const { host, session } = await excelWithStand(SURVEY);
  const file = fileOf("Azimuth,Distance,Species\n0,10,SW\n47,10,SW\n200,3,SW");
  const preview = await previewTrees(session(), file, { shape: "circle", radius: 10 });
  const { current } = await importTrees(session(), preview);
  expect(current.stand.frame.outline.area).toBeCloseTo(100 * Math.PI, 0);
  expect((await surveyed(session)).digest).toBe(current.digest);

  host.deleteSheet("TreeList");
  host.addSheet("TreeList", [
    ["X", "Y", "Species"],
    [1, 1, "SW"],
    [9, 9, "AT"],
    [-3, 2, "SW"],
  ]);
  expect((await failure(surveyed(session))).message).toMatch(/1 tree lies beyond the outline: TreeList!A3.* by 2.7 m/);
  await importTrees(session(), await previewTrees(session(), null, { clip: true }));
  const { stand, warnings } = await surveyed(session);
  expect([[...stand.trees.x], stand.speciesCodes]).toEqual([[1, -3], ["SW"]]);
  expect(warnings).toContain("Left out 1 tree beyond the outline.");

  await importTrees(session(), await previewTrees(session(), null, { shape: "outline" }));
  expect((await surveyed(session)).stand.count).toBe(3);
});

test("degrees set Stand_Epsg, and a rectangle can take an outline's place", async () => {
  const { host, session } = await excelWithStand(SURVEY);
  const file = fileOf(csv("Lat,Lon,Species", 100, (i) => [-38 - (i % 10) / 3e4, 176 + Math.floor(i / 10) / 3e4, "SW"]));
  for (const shape of ["outline", "rectangle"]) {
    await importTrees(session(), await previewTrees(session(), file, { shape }));
    const { stand } = await surveyed(session);
    expect([host.get("Stand_Epsg"), stand.count, "outline" in stand.frame]).toEqual([32760, 100, shape === "outline"]);
  }
});
