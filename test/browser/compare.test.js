import { describeInBrowser } from "../host/in-browser";
import { press, pressOnly, shoot } from "../support/pane";

describeInBrowser("comparing in the pane", (open) => {
  test("designs take two presses, and a second factor turns the columns into lines", async () => {
    const { page, errors } = await open({ mode: "offline", viewport: { width: 320, height: 700 } });
    for (const name of ["Stand_MaxX", "Stand_MaxY"]) await page.locator(`[name="${name}"]`).fill("80");
    await pressOnly(page, "Compare designs");
    await page.getByLabel("Replicates of 3 runs").fill("10");
    expect(await press(page, "Run the comparison")).toMatch(/Batch Results has 30 rows\./);
    const summary = page.getByRole("group", { name: "Summary of the last batch" });
    expect(await summary.getByRole("rowheader").allInnerTexts()).toEqual(["Grid", "Random", "Balanced"]);
    expect(await summary.locator("svg").first().locator("rect").count()).toBe(3);
    await shoot(page, "compare-designs");
    expect(await summary.innerText()).toMatch(/SDs within 67% of each other/);
    const stale = page.getByRole("button", { name: "Bring the batch up to date" });
    expect(await stale.count()).toBe(0);
    await page.getByRole("tab", { name: "My block" }).click();
    await page.locator('[name="Stand_MaxX"]').fill("90");
    await page.getByRole("tab", { name: "More" }).click();
    await stale.waitFor();

    await page.getByLabel("Add a factor").selectOption("AT (201): Density (trees/ha)");
    await page.getByLabel("Levels of AT").fill("0 1000 3000");
    await pressOnly(page, "Run the comparison");
    await page.getByRole("button", { name: "Replace them" }).click();
    await page.getByText("Batch Results has 90 rows.").waitFor();
    expect(await summary.locator("svg").first().locator("circle").count()).toBe(9);
    await shoot(page, "compare-lines");
    expect(errors).toEqual([]);
  });
});
