import fs from "node:fs";
import { describeInBrowser } from "../host/in-browser";
import { commandFolder, sets } from "../support/command";
import { press, shoot } from "../support/pane";

const cli = commandFolder();

async function saved(page, name, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  await download.saveAs(process.env.SHOTS ? `${process.env.SHOTS}/${name}` : cli.at(name));
  return fs.readFileSync(await download.path());
}

describeInBrowser("reports and pictures", (open) => {
  test("without Excel, the report is saved, and so are a map and a chart", async () => {
    const { page, errors } = await open({ mode: "offline", viewport: { width: 320, height: 700 } });
    for (const name of ["Stand_MaxX", "Stand_MaxY"]) await page.locator(`[name="${name}"]`).first().fill("50");
    for (const name of ["Create New Stand", "Spacing Factor"]) await press(page, name);
    for (const [name, within] of Object.entries({ "map.png": ".map-tools", "chart.png": ".chart" })) {
      const button = page.locator(`${within} [aria-label^="Save a picture"]`).first();
      const png = await saved(page, name, () => button.dispatchEvent("click"));
      expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1264]);
      // A blank picture packs far smaller.
      expect(png.length).toBeGreaterThan(35_000);
    }
    const html = await saved(page, "report.html", () => press(page, "Make Report"));
    expect(String(html)).toContain("0.25 ha");
    await shoot(page, "report-pane");
    expect(errors).toEqual([]);
  });

  test("a report of twelve strata with long names prints on one page", async () => {
    const features = Array.from({ length: 12 }, (_, i) => ({
      type: "Feature",
      properties: { Unit: `${i} <b>a long name for a unit by the creek` },
      geometry: {
        type: "Polygon",
        coordinates: [
          [0, 1, 3, 2, 0].map((corner) => [500_000 + 20 * (i + (corner & 1)), 6_000_000 + 20 * (corner >> 1)]),
        ],
      },
    }));
    const outline = cli.write("block.geojson", JSON.stringify({ type: "FeatureCollection", features }));
    const cells = {
      Survey_Type: "Well-Spaced Stocking",
      Stocking_Minimum: 1050,
      Plan_Designs: "Random",
      Plan_MostPlots: 5,
    };
    cli.run("report", "--seed", "1", "--outline", outline, "--strata", "Unit", ...sets(cells), "--out", "many.html");
    const { page } = await open({ mode: "offline" });
    await page.setContent(cli.text("many.html"));
    expect(await page.locator("body").innerText()).toMatch(/0 <b>a long[^]*Not shown: 4 more strata/);
    for (const format of ["A4", "Letter"])
      expect((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  });
});
