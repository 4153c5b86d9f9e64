import fs from "node:fs";
import { describeInBrowser } from "../host/in-browser";
import { PLANTATION } from "../support/blocks";
import { press, shoot } from "../support/pane";
import { setCells } from "../support/sessions";

const placemark = (unit, name, west, east) =>
  `<Placemark><name>${name}</name><ExtendedData><Data name="Unit"><value>${unit}</value></Data></ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>${west},54 ${east},54 ${east},54.001 ${west},54.0012 ${west},54</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;

describeInBrowser("a block in the pane", (open) => {
  test("goes from a KML file to a GPX file, and the functions see it", async () => {
    const { page, host, errors } = await open({ needsDownloads: true });
    await press(page, "Set up workbook");
    setCells(host, {
      ...PLANTATION,
      Stand_Seed: 1,
      Survey_Seed: 1,
      Survey_Type: "Well-Spaced Stocking",
      Survey_GridInterval: 30,
    });
    const places = [
      placemark("A", "Ours", -123, -122.998),
      placemark("&lt;b&gt;B", "Ours", -122.9975, -122.9965),
      placemark("A", "Theirs", -122.99, -122.98),
    ];
    const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${places.join("")}</Document></kml>`;
    await page
      .locator('input[data-for="Import outline"]')
      .setInputFiles({ name: "block.kml", mimeType: "text/xml", buffer: Buffer.from(kml) });
    const preview = page.getByRole("region", { name: "Preview of block.kml" });
    for (const choose of [
      () => preview.getByLabel("Filter the features by").selectOption("name"),
      () => preview.getByLabel("Ours").click(),
      () => preview.getByLabel("Strata are named by").selectOption("Unit"),
    ])
      await choose().then(() => page.locator("main[aria-busy=false]").waitFor());
    await preview.getByText("Strata: <b>B").waitFor();
    expect(await preview.innerText()).toContain("EPSG:32610");
    await shoot(page, "outline-preview");
    // At 54° a degree is 65,576 m by 111,305 m, so 0.003° by 0.0011° is 2.409 ha, and UTM's scale takes off 0.08%.
    expect(await press(page, "Import 2.41 ha")).toContain("on the Outline sheet");

    host.set("Strata!B5", 400);
    for (const button of ["Create New Stand", "Run Silviculture Survey"])
      expect(await press(page, button)).toContain("done");
    const strata = page.getByRole("table", { name: "Each stratum", exact: true });
    expect(await strata.innerText()).toMatch(/<b>B.*Fail\nA.*Pass/);
    await strata.scrollIntoViewIfNeeded();
    await shoot(page, "outline-survey");

    expect(await press(page, "Plan Survey")).toContain("done");
    await page.getByText(/plots give each stratum the right verdict 9 times in 10/).waitFor();
    await shoot(page, "outline-plan");
    expect(await press(page, "Use this plan")).toContain("The survey now has the plan's design");

    const saved = page.waitForEvent("download");
    await press(page, "Save plots");
    const gpx = fs.readFileSync(await (await saved).path(), "utf8");
    const plots = [...gpx.matchAll(/lat="(.*?)" lon="(.*?)".*Stratum (.*?)</g)];
    expect(plots.length).toBeGreaterThanOrEqual(10);
    for (const [, latitude, longitude, stratum] of plots) {
      const [west, east] = stratum === "A" ? [-123, -122.998] : [-122.9975, -122.9965];
      expect(+longitude > west && +longitude < east && +latitude > 54 && +latitude < 54.0012).toBe(true);
    }

    const value = async (measure) =>
      (await host.callFunction("VALUE", [host.values("All_Parameters"), measure, []], { addresses: [] })).value;
    expect(await value("hectares")).toBeCloseTo(2.407, 2);
    expect(await value("plots@A")).toBe(plots.filter(([, , , stratum]) => stratum === "A").length);
    const { value: planned } = await host.callFunction("PLAN", [host.values("All_Parameters"), null, []], {
      addresses: [],
    });
    expect(planned.at(-1)[0]).toMatch(/^\d+ plots give each stratum/);
    expect(host.dump("Plan").flat().join(" ")).toContain(planned.at(-1)[0]);
    expect([...errors, ...host.defects]).toEqual([]);
  });
});
