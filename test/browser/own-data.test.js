import fs from "node:fs";
import { unzipSync } from "fflate";
import { describeInBrowser } from "../host/in-browser";
import { sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { outcome, press, pressOnly, reveal, shoot } from "../support/pane";
import { setCells, SMALL } from "../support/sessions";
import { version4Sheets } from "../support/version-4";

const cli = commandFolder();
const answer = (page, name) =>
  page
    .getByRole("alertdialog")
    .getByRole("button", { name })
    .click()
    .then(() => outcome(page));

describeInBrowser("users' own data in the pane", (open) => {
  test("a messy file is settled in the preview, confirmed once, and surveyed", async () => {
    const { page, host, errors } = await open();
    await press(page, "Set up workbook");
    const kinds = ["Picea glauca", "<b>x</b>", "=1+1", "Abies alba"];
    const trees = Array.from({ length: 72 }, (_, i) => {
      const [plot, tree] = [1 + (i % 2), i >> 1];
      const [x, y] = [500_010 + 3 * (tree % 6) + plot, 6_000_020 + 3 * Math.floor(tree / 6) + plot];
      return [plot, `${x},5`, tree === 7 ? "NA" : y, kinds[tree % 4], 60 + tree, tree > 32 ? "mort" : "vif"].join(";");
    });
    const content = ["Inventaire 2019", "Placette;Easting;Northing;Essence;Taille;État", ...trees].join("\r\n");
    await page
      .locator('input[data-for="Import trees"]')
      .setInputFiles({ name: "stems.csv", mimeType: "text/csv", buffer: Buffer.from(content, "latin1") });
    const preview = page.getByRole("region", { name: "Preview of stems.csv" });
    const idle = () => page.locator("main[aria-busy=false]").waitFor();
    expect(await preview.getByRole("alert").innerText()).toMatch(
      /"Placette" \(1 and 2\) lie on one another[^]*2 rows have no position/,
    );
    expect(await preview.getByRole("button", { name: /^Import/ }).getAttribute("aria-disabled")).toBe("true");
    await shoot(page, "import-unsettled");

    for (const choose of [
      () => preview.getByLabel("2", { exact: true }).click(),
      () => preview.getByLabel("Leave out rows with no position").click(),
      () => preview.getByLabel("Meaning of Taille").selectOption("Height"),
      () => preview.getByText("Is Height in cm").waitFor(),
      () => preview.getByLabel("Unit of Taille").selectOption("cm"),
      () => preview.getByLabel("Least height of Abies alba").fill("0.5"),
      () => preview.getByLabel("MGM code of Abies alba").fill("Fb"),
      () => preview.getByLabel("Put all that remain in").selectOption("Broadleaf"),
    ])
      await choose().then(idle);
    expect(host.get("TreeList!A2")).toMatch(/^No trees yet/);
    await shoot(page, "import-settled");
    expect(await press(page, "Import 32 trees")).toMatch(
      /Read 72 rows, and left out 36 outside the row filter, 1 with no position and 3 dead/,
    );

    expect(["OriginX", "OriginY", "MaxX", "MaxY"].map((side) => host.get(`Stand_${side}`))).toEqual([
      500_012, 6_000_022, 16, 15,
    ]);
    expect(host.values("TreeList!A5:E7")).toEqual([
      [1, 500_012.5, 6_000_022, "Picea glauca", 0.6],
      [2, 500_015.5, 6_000_022, "<b>x</b>", 0.61],
      [3, 500_018.5, 6_000_022, "=1+1", 0.62],
    ]);
    expect(host.get("Species_Broadleaves")).toMatch(/MB, <b>x<\/b>, =1\+1$/);
    expect(host.dump("Model Species").find((row) => row[1] === "Abies alba")[2]).toBe("Fb");
    expect(JSON.parse(host.get("Run Log!H5")).choices).toMatchObject({
      where: { Placette: ["2"] },
      units: { Height: "cm" },
    });
    expect(await page.getByLabel("Map legend").innerText()).toContain("<b>x</b>");

    // One fir stands within 3.99 m of this centre, and the spruces there are under SW's least height.
    setCells(host, {
      Survey_Type: "Well-Spaced Stocking",
      Survey_Design: "Listed",
      "Survey!N7": 500_024.5,
      "Survey!O7": 6_000_025,
    });
    expect(await press(page, "Run Silviculture Survey")).toMatch(/done/);
    expect(await page.getByLabel("Well-Spaced Stocking results").innerText()).toMatch(/Well spaced.ha\s+200/);
    expect([errors, host.defects]).toEqual([[], []]);
  });

  test("pasted trees get the same checks, and their choices are kept", async () => {
    const { page, host, errors } = await open();
    await press(page, "Set up workbook");
    const trees = Array.from({ length: 72 }, (_, i) => [
      2001 + (i % 2),
      3 * ((i >> 1) % 6),
      3 * Math.floor(i / 12),
      "SW",
    ]);
    const rows = [["Year", "X", "Y", "Species"], ...trees];
    host.set("TreeList!A1", rows);
    expect(await press(page, "Run Silviculture Survey")).toMatch(
      /"Year".*Press Use pasted trees and keep the rows of one/,
    );
    await pressOnly(page, "Use pasted trees");
    await page.getByLabel("2002").click();
    await press(page, "Use 36 trees");
    host.set("Survey_GridInterval", 2.3);
    expect(await press(page, "Run Silviculture Survey")).toMatch(/read as you chose: only Year 2002/);
    expect([host.get("Stand_MaxX"), host.dump("TreeList"), errors, host.defects]).toEqual([15, rows, [], []]);
  });

  test("the zip, the sheet and the new workbook hold the command line's lists, and the map shows their plots", async () => {
    const { page, host, errors } = await open({ needsDownloads: true });
    const cells = { ...SMALL, Model_Seed: 2, Model_GridInterval: 15, Model_MgmFolder: "C:\\MGM" };
    await press(page, "Set up workbook");
    setCells(host, cells);
    await press(page, "Create New Stand");
    const { files, plots } = cli.json("export", ...sets(cells), "--out", "lists");

    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Export tree lists")]);
    const zipped = unzipSync(fs.readFileSync(await download.path()));
    expect(Object.keys(zipped)).toEqual(files);
    for (const name of files.filter((file) => !file.endsWith(".xlsx")))
      expect(Buffer.from(zipped[name]).toString()).toBe(cli.text(`lists/${name}`));
    expect(cli.text("lists/Standlist.txt")).toContain("\r\nC:\\MGM\\Stand_001.txt\r\n");

    await press(page, "Put them on a sheet");
    await press(page, "Open them in a new workbook");
    const flat = cli.text("lists/MGM Trees.csv").trim().split("\n");
    expect(host.dump("Model Lists").slice(3).map(String)).toEqual(flat);
    const opened = await sheetsOf(new Uint8Array(host.openedWorkbooks()[0]));
    expect([opened["MGM Trees"].map(String), Object.keys(opened).length]).toEqual([flat, plots.length + 1]);

    expect(await page.getByLabel("Map legend").innerText()).toContain("Growth-model plots");
    host.set("Map_ModelPlots", 1);
    await press(page, "Draw Stem Map");
    expect(host.dump("Stem Map").filter((row) => row[4] === "Growth-model plots")).toHaveLength(plots.length);
    expect([errors, host.defects]).toEqual([[], []]);
  });

  test("a version 4 workbook is linked, and a deleted name is mended by hand", async () => {
    const { page, host, errors } = await open();
    for (const [name, rows] of Object.entries(version4Sheets())) host.addSheet(name, rows);
    await pressOnly(page, "Set up workbook");
    expect(await answer(page, "Cancel")).toMatch(/cancelled/);
    await pressOnly(page, "Link this workbook");
    expect(await page.getByLabel("Details").innerText()).toContain("Planted_Density: Stand - Planted Trees!B2 (1200)");
    expect(await answer(page, "Link them")).toMatch(/Model_GridAngle, Map_MinX.* were not found/);

    setCells(host, { Stand_MaxX: 30, Stand_MaxY: 30 });
    host.deleteName("Planted_Density");
    expect(await press(page, "Create New Stand")).toMatch(/Planted_Density/);
    host.select("Stand - Planted Trees!B2");
    await (await reveal(page, page.getByLabel("Parameter to link by hand"))).selectOption("Planted_Density");
    await press(page, "Link");
    expect(await press(page, "Create New Stand")).toMatch(/done/);
    expect([errors, host.defects]).toEqual([[], []]);
  });
});
