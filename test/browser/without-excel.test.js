import { describeInBrowser } from "../host/in-browser";
import { sheetsOf } from "../support/books";
import { commandFolder, sets } from "../support/command";
import { outcome, press } from "../support/pane";
import { SMALL } from "../support/sessions";

const cli = commandFolder();

async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the workbook")]);
  await download.saveAs(cli.at(name));
  return sheetsOf(cli.bytes(name));
}

describeInBrowser("the page without Excel", (open) => {
  test.each(["offline", "browser"])(
    "%s: the example is changed, run and saved, and nothing leaves the machine",
    async (mode) => {
      const { page, errors, blocked } = await open({ mode, viewport: { width: 1000, height: 800 } });
      const typed = { Stand_MaxX: "30", Stand_MaxY: "45", Stand_Seed: "5", Planted_Density: "800" };
      for (const [name, text] of Object.entries(typed)) await page.locator(`[name="${name}"]`).fill(text);
      await page.getByText("More inputs: Stand - Natural Trees").click();
      await page.getByLabel("Density by terrain position (trees/ha), cohort 201, Position 3").fill("250");
      for (const name of ["Create New Stand", "Run Silviculture Survey", "Draw Stem Map"])
        expect(await press(page, name)).toMatch(/done/);

      const { TreeList } = await save(page, "saved.xlsx");
      cli.run("stand", ...sets({ ...typed, "Natural_Density[201,3]": 250 }), "--out", "same.csv");
      expect(TreeList.slice(3).map((row) => row.join())).toEqual(cli.text("same.csv").trim().split("\n"));
      expect(cli.json("survey", "saved.xlsx").stand.seed).toBe(5);
      expect(errors).toEqual([]);
      expect(blocked.filter((url) => !url.startsWith("https://appsforoffice.microsoft.com/"))).toEqual([]);
    },
  );

  test("it opens a workbook with its parameters and stand, and refuses a file that is not one", async () => {
    cli.run("run", ...sets(SMALL), "--out", "theirs.xlsx");
    const { page } = await open({ mode: "offline" });
    const chooser = page.locator('[data-for="Open a workbook"]');
    await chooser.setInputFiles(cli.at(cli.write("notes.xlsx", "not a workbook")));
    expect(await outcome(page)).toMatch(/notes.xlsx: this is not an Excel workbook/);
    await page.getByLabel("Dismiss").click();
    await chooser.setInputFiles(cli.at("theirs.xlsx"));
    expect(await outcome(page)).toMatch(/Opened theirs.xlsx/);
    expect(await page.locator('[name="Stand_MaxX"]').inputValue()).toBe("40");
    expect(await page.getByRole("region", { name: "Stand", exact: true }).innerText()).toMatch(/Stand seed 7/);

    await page.locator('[name="Stand_MaxX"]').fill("wide");
    expect(await press(page, "Create New Stand")).toMatch(/"Width, west to east": it holds the text "wide"/);
  });
});
