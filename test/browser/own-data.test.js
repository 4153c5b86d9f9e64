import fs from "node:fs";
import { unzipSync } from "fflate";
import { describeInBrowser } from "../host/in-browser";
import { sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { outcome, press, pressOnly } from "../support/pane";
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
  test("a UTM file is imported into a frame that fits it, and its text stays text", async () => {
    const { page, host, errors } = await open();
    await press(page, "Set up workbook");
    const rows = [
      "Easting;Northing;Spp;Ht (cm)",
      "500010,5;6000020,25;Sw;135",
      "500049,5;6000060;<b>x</b>;200",
      "500030;6000040;=1+1;NA",
    ];
    await page
      .locator('input[data-for="Import trees"]')
      .setInputFiles({ name: "stems.csv", mimeType: "text/csv", buffer: Buffer.from(rows.join("\r\n")) });
    expect(await answer(page, "Fit the stand to the trees")).toMatch(/3 trees[^]*add "<b>x<\/b>" and "=1\+1"/);
    expect(["OriginX", "OriginY", "MaxX", "MaxY"].map((side) => host.get(`Stand_${side}`))).toEqual([
      500_010, 6_000_020, 40, 40,
    ]);
    expect(host.values("TreeList!A5:E7")).toEqual([
      [1, 500_010.5, 6_000_020.25, "Sw", 1.35],
      [2, 500_049.5, 6_000_060, "<b>x</b>", 2],
      [3, 500_030, 6_000_040, "=1+1", ""],
    ]);
    expect(await page.getByLabel("Map legend").innerText()).toContain("<b>x</b>");

    expect(await press(page, "Run Silviculture Survey")).toMatch(/TreeList!A6[^]*in no species list/);
    host.set("Species_Ignored", "<b>x</b>, =1+1");
    expect(await press(page, "Run Silviculture Survey")).toMatch(/done/);

    host.set("TreeList!B5", 499_990);
    expect(await press(page, "Run Silviculture Survey")).toMatch(/1 tree lies outside/);
    await pressOnly(page, "Fit to pasted trees");
    await answer(page, "Fit the stand to the trees");
    expect(await press(page, "Run Silviculture Survey")).toMatch(/done/);
    expect([host.get("Stand_MaxX"), errors, host.defects]).toEqual([60, [], []]);
  });

  test("the zip, the sheet and the new workbook hold the command line's lists, and the map shows their plots", async () => {
    const { page, host, errors } = await open();
    const cells = { ...SMALL, Model_Seed: 2, Model_GridInterval: 15, Model_MgmFolder: "C:\\MGM" };
    await press(page, "Set up workbook");
    setCells(host, cells);
    await press(page, "Create New Stand");
    const { files, plots } = cli.json("export", ...sets(cells), "--out", "lists");

    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Export tree lists")]);
    const zipped = unzipSync(fs.readFileSync(await download.path()));
    expect(Object.keys(zipped)).toEqual(files);
    for (const name of files.slice(1)) expect(Buffer.from(zipped[name]).toString()).toBe(cli.text(`lists/${name}`));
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
    expect(await answer(page, "Link them")).toMatch(/Model_GridAngle was not found/);

    setCells(host, { Stand_MaxX: 30, Stand_MaxY: 30 });
    host.deleteName("Planted_Density");
    expect(await press(page, "Create New Stand")).toMatch(/Planted_Density/);
    host.select("Stand - Planted Trees!B2");
    await page.getByLabel("Parameter to link by hand").selectOption("Planted_Density");
    await press(page, "Link");
    expect(await press(page, "Create New Stand")).toMatch(/done/);
    expect([errors, host.defects]).toEqual([[], []]);
  });
});
