import { commandFolder, sets } from "../support/command";

const cli = commandFolder();

test("a workbook and a --params file both grow the stand that describe showed", () => {
  const asked = sets({ Describe_Trees: '[["SW","Planted",1400,"15%","Patchy",2]]', Describe_Hectares: 0.5 });
  const { stand } = cli.json("describe", ...asked, "--seed", "4", "--out", "stand.json");
  expect(cli.run("describe", ...asked, "--seed", "4", "--out", "stand.xlsx")).toMatch(/Planted_Density +1200 +1400/);
  expect(stand.cohorts.map(({ species }) => species)).toEqual(["SW"]);
  expect(cli.json("stand", "--params", "stand.json").cohorts).toEqual(stand.cohorts);
  expect(cli.json("stand", "stand.xlsx").cohorts).toEqual(stand.cohorts);
  expect(cli.refusal("describe", "stand.xlsx", "--out", "stand.xlsx")).toMatch(/one of the inputs/);
});
