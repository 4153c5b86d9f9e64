import { createStand } from "../../src/actions/create-stand";
import { importCentres } from "../../src/actions/import-centres";
import { importOutline, previewOutline } from "../../src/actions/import-outline";
import { loggedRun } from "../../src/actions/repeat-run";
import { savePlots } from "../../src/actions/use-plan";
import { area } from "../../src/cells/area";
import { standDigest } from "../../src/engine/digest";
import { summariseStand } from "../../src/engine/stand/summary";
import { BLOCK_FILE, BLOCK_GEOJSON, PLANTATION } from "../support/blocks";
import { commandFolder, sets } from "../support/command";
import { failure, readyExcel, snapshot } from "../support/sessions";
import { runEvaluation, runSurveys } from "../support/presses";

async function withBlock(cells) {
  const excel = await readyExcel({ ...PLANTATION, ...cells });
  const preview = await previewOutline(excel.session(), { file: BLOCK_FILE, strata: "Unit" });
  await importOutline(excel.session(), preview);
  return excel;
}

test("a preview changes nothing, and an import fills the Outline and Strata sheets", async () => {
  const { host, session } = await readyExcel();
  const before = snapshot(host);
  const preview = await previewOutline(session(), { file: BLOCK_FILE, strata: "Unit" });
  expect(snapshot(host)).toEqual(before);
  await importOutline(session(), preview);
  expect(host.get("Stand_Epsg")).toBe(32610);
  expect(host.values("Strata!A5:A7").flat()).toEqual(["=Dry", "Wet", ""]);
  expect(host.values("Outline!A5:A17").flat()).toEqual([...Array(4).fill("=Dry"), ...Array(8).fill("Wet"), ""]);

  await importOutline(session(), await previewOutline(session(), { file: BLOCK_FILE, where: { Unit: ["=Dry"] } }));
  expect(host.values("Outline!C5:C17").flat().filter(Boolean)).toHaveLength(4);
  expect(host.values("Strata!A5:A6").flat()).toEqual(["", ""]);
  expect(host.defects).toEqual([]);
});

test("each stratum has its own planting, verdict and evaluation", async () => {
  const { host, session } = await withBlock({
    Survey_Type: "Well-Spaced Stocking",
    Planted_Density: 1600,
    Evaluate_Repeats: 20,
  });
  host.set("Strata!B5", 400);
  const [dry, wet] = summariseStand((await createStand(session())).stand).strata;
  expect([dry.hectares, wet.hectares]).toEqual([0.08, 0.23]);
  expect(Math.abs(dry.stemsPerHa / 400 - 1)).toBeLessThan(0.25);
  expect(Math.abs(wet.stemsPerHa / 1600 - 1)).toBeLessThan(0.08);

  const verdicts = async () => {
    const { summary } = (await runSurveys(session(), "chosen")).surveys[0];
    return [...summary.strata.map((it) => it.summary), summary].map(({ decision }) => decision.verdict);
  };
  expect(await verdicts()).toEqual(["Fail", "Pass", "Fail"]);
  expect(JSON.stringify(host.dump("Strata Results"))).toContain("The mean is under 700");
  // A standard does not shape the trees, so it asks no question.
  host.set("Strata!C5:D5", 100);
  expect(await verdicts()).toEqual(["Pass", "Pass", "Pass"]);
  expect((await runEvaluation(session())).result.strata.map(({ decision }) => decision.truth)).toEqual([
    "Pass",
    "Pass",
  ]);
});

test.each([
  ["Outline!C6", 500_079, "the outline"],
  ["Strata!B5", 400, "Planted_Density in the Strata table"],
])("a change at %s makes the stand stale, and its logged run still repeats", async (cell, value, name) => {
  const { host, session } = await withBlock();
  const { stand } = await createStand(session());
  host.set(cell, value);
  if (name === "the outline") host.set("Outline!C7", value);
  const asking = session();
  await failure(runSurveys(asking, "chosen"));
  expect(asking.asked[0].text).toContain(`a change to ${name}.`);
  const logged = await loggedRun(session(), area("Run Log", 5, 0));
  expect(standDigest((await createStand(logged.session, logged.nodeSeed)).stand)).toBe(standDigest(stand));
});

test("faults on the two sheets name their cells", async () => {
  const { host, session } = await withBlock();
  host.set("Outline!D7", "north");
  expect((await failure(createStand(session()))).message).toMatch(/^Outline!D7 .*"north"/);
  host.set("Outline!D7", 6_000_040);
  host.set("Strata!A8:B8", [["Swamp", 300]]);
  expect((await failure(createStand(session()))).message).toMatch(/^Strata!A8 .*no stratum "Swamp"/);
});

test("the plots that are saved are the latest survey's, and never an earlier stand's", async () => {
  const { host, session } = await withBlock({ Survey_Seed: "" });
  await createStand(session());
  const { plots } = (await runSurveys(session(), "chosen")).surveys[0];
  const { result } = await savePlots(session(), "gpx");
  expect(result.text.match(/<wpt /g)).toHaveLength(plots.length);
  expect(host.values(`Field Plots!A5:D${4 + plots.length}`)).toEqual(
    plots.map(({ stratum, x, y }, i) => [i + 1, stratum, x, y]),
  );
  host.set("Stand_Seed", 8);
  await createStand(session());
  const declining = session();
  await failure(savePlots(declining, "gpx"));
  expect(declining.asked[0].text).toBe(
    "This needs the survey, which is out of date. There has been a change to the trees.",
  );
});

describe("on the command line", () => {
  const cli = commandFolder();

  test("a stored outline gives what the file does, in a survey and in a batch", () => {
    const flags = [...sets(PLANTATION), "--seed", "1", "--set", "Planted_Density@Wet=900"];
    const outline = ["--outline", cli.write("block.geojson", BLOCK_GEOJSON), "--strata", "Unit"];
    cli.run("init", "book.xlsx", ...flags, ...outline);
    const stored = cli.json("survey", "book.xlsx");
    expect(stored.stand).toMatchObject({ hectares: 0.31, epsg: 32610 });
    expect(stored).toEqual(cli.json("survey", ...flags, ...outline));
    cli.run(
      "batch",
      "book.xlsx",
      "--runs",
      cli.write("runs.csv", "Run ID,Planted_Density@Wet\nbare,0\n"),
      "--out",
      "out.csv",
    );
    expect(Number(cli.text("out.csv").split("\n")[1].split(",")[5])).toBeLessThan(1.2 * 0.08 * 1200);
  });
});

test("plot centres in degrees are projected into the stand's system", async () => {
  const { host, session } = await withBlock();
  await importCentres(session(), {
    name: "plots.csv",
    bytes: new TextEncoder().encode("Longitude,Latitude\n-123,0.5\n"),
  });
  // On its middle meridian, UTM's northing is 0.9996 of the arc from the equator, which is 55,287.15 m to half a degree.
  const [[x, y]] = host.values("Survey_Centres");
  expect([x, Math.round(y), host.get("Survey_Design")]).toEqual([500_000, 55_265, "Listed"]);
});
