import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describeInBrowser } from "../host/in-browser";
import { sheetsOf } from "../support/books";
import { commandFolder } from "../support/command";
import { geoPackage } from "../support/geopackage";
import { press, reveal } from "../support/pane";

const cli = commandFolder();
const CORNERS = [
  [-123, 54],
  [-122.999, 54],
  [-122.999, 54.001],
  [-123, 54.001],
  [-123, 54],
];
const KML = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${CORNERS.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;

describeInBrowser("the single file", (open) => {
  test("goes from an outline to a plan and a saved workbook, alone in a folder and with no network", async () => {
    fs.copyFileSync(path.join(__dirname, "../../dist/survey-simulator.html"), cli.at("alone.html"));
    const file = pathToFileURL(cli.at("alone.html")).href;
    const { page, errors } = await open({ mode: "offline", offline: true, file });
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    await page.reload();

    await reveal(page, page.locator('input[data-for="Import outline"]'));
    for (const [name, buffer] of [
      ["block.kml", Buffer.from(KML)],
      ["block.gpkg", Buffer.from(await geoPackage({ block: CORNERS }))],
    ]) {
      await page.locator('input[data-for="Import outline"]').setInputFiles({ name, mimeType: "", buffer });
      // At 54° a degree is 65,576 m by 111,305 m.
      await page
        .getByRole("region", { name: `Preview of ${name}` })
        .getByText("Import 0.73 ha")
        .waitFor();
    }
    expect(await press(page, "Import 0.73 ha")).toContain("on the Outline sheet");
    for (const name of ["Create New Stand", "Run Silviculture Survey", "Plan Survey"])
      expect(await press(page, name)).toContain("done");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the workbook")]);
    const sheets = await sheetsOf(fs.readFileSync(await download.path()));
    expect(sheets.TreeList.length).toBeGreaterThan(1000);
    expect(sheets.Plan.flat().join(" ")).toMatch(/\d+ plots/);

    const help = await reveal(page, page.getByLabel("Help: Evaluate"));
    const [manual] = await Promise.all([page.context().waitForEvent("page"), help.click()]);
    await manual.getByRole("heading", { name: "Evaluation", exact: true }).waitFor();
    await manual.getByRole("navigation").getByRole("link", { name: "Limits" }).click();
    await manual.getByRole("heading", { name: "Limits", level: 1 }).waitFor();

    expect(requests.filter((url) => !/^(blob|data):/.test(url) && url.split("?")[0] !== file)).toEqual([]);
    expect(requests).toContain(file);
    expect(errors).toEqual([]);
  });
});
